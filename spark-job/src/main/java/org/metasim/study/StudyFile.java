package org.metasim.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.method.Analysis;
import org.metasim.method.MethodId;
import org.metasim.simulation.Simulation;
import org.metasim.text.BadInput;
import org.metasim.text.DecodedText;

/**
 * Reads a study file. Any mistake in it is a {@link BadInput} that gives its line, key and cause.
 */
public final class StudyFile {
  public static final int MAX_BYTES = 1_000_000;

  /** Null for a stored study, whose names are final and whose methods need not be at hand. */
  private final @Nullable Catalogue catalogue;

  private StudyFile(@Nullable Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Reads the bytes of a file that a user wrote; {@code file} names it in messages. */
  public static SimulationStudy parse(byte[] bytes, String file, Catalogue catalogue) {
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(file + ": the file is past the limit of 1 MB for a study file");
    }
    return new StudyFile(catalogue).study(YamlTree.parse(text(bytes), file, MAX_BYTES));
  }

  private static String text(byte[] bytes) {
    DecodedText decoded = DecodedText.of(bytes);
    // Word processors and web pages turn spaces into no-break spaces, which YAML takes for text.
    String text =
        decoded
            .text()
            .replaceAll("\r\n?", "\n")
            .replace('\u00A0', ' ')
            .replaceFirst("(?<![\0\032])[\0\032]++$", "");
    // Letters of an unknown code page do no harm in a comment, but a name must not be guessed.
    return decoded.guessed() ? text.replaceAll("[^\\p{ASCII}–]", YamlValue.UNREADABLE) : text;
  }

  /** Reads {@link SimulationStudy#written} back from its JSON. */
  public static SimulationStudy parseStored(String json, String file) {
    return new StudyFile(null).study(YamlTree.parse(json, file, Long.MAX_VALUE));
  }

  private SimulationStudy study(YamlValue root) {
    YamlValue.Keys keys =
        root.keys(
            "name",
            "seed",
            "replicates",
            "level",
            "alpha",
            "design",
            "methods",
            "compare",
            "differences",
            "keep_replicates");
    List<DesignBlock> blocks = DesignReader.read(keys.required("design"));
    MethodsReader reader = new MethodsReader(catalogue, SimulationStudy.effectsOf(blocks));
    List<MethodId> methods =
        keys.optional("methods").map(reader::methods).orElseGet(reader::defaultMethods);
    double level = keys.optional("level").map(StudyFile::level).orElse(0.95);
    return new SimulationStudy(
        keys.required("name").line(),
        keys.required("seed").whole(Long.MIN_VALUE, Long.MAX_VALUE),
        (int) keys.required("replicates").whole(1, SimulationStudy.MAX_REPLICATES),
        level,
        keys.optional("alpha").map(StudyFile::alpha).orElse(Simulation.complement(level)),
        keys.optional("keep_replicates")
            .map(
                keep ->
                    keep.is("all")
                        ? SimulationStudy.MAX_REPLICATES
                        : (int) keep.whole(0, SimulationStudy.MAX_REPLICATES))
            .orElse(0),
        blocks,
        methods,
        keys.optional("compare")
            .map(pairs -> reader.pairs(pairs, methods))
            .orElseGet(() -> reader.defaultPairs(methods)),
        keys.optional("differences")
            .map(pairs -> reader.differences(pairs, methods))
            .orElse(List.of()));
  }

  private static double level(YamlValue value) {
    double level = value.number().doubleValue();
    if (level < Analysis.MIN_LEVEL || level > Analysis.MAX_LEVEL) {
      throw value.error("must be from 0.01 to 0.999999 (0.95 for 95%), but is " + value.text());
    }
    return level;
  }

  private static double alpha(YamlValue value) {
    double alpha = value.number().doubleValue();
    if (alpha < 1e-6 || alpha > 0.99) {
      throw value.error("must be from 0.000001 to 0.99 (0.05 for 5%), but is " + value.text());
    }
    return alpha;
  }
}
