package org.metasim.study;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.method.Analysis;
import org.metasim.method.MethodId;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;
import org.metasim.text.BadInput;
import org.metasim.text.DecodedText;

/**
 * Reads a study file. Its mistakes are one {@link BadInput} that gives the line, key and cause of
 * each.
 */
public final class StudyFile {
  public static final int MAX_BYTES = 1_000_000;

  /** What a study file may name: the user's generators, and the methods. */
  public interface Code {
    Map<String, GeneratorKeys> generators();

    /** Returns the methods, having tried the user's own on a design's data. */
    MethodOffer methodsFor(List<DesignBlock> blocks, long seed);
  }

  /** The scenarios and the seed, which are all that fixes the draws. */
  public record Draws(List<DesignBlock> blocks, long seed, int replicates) {}

  /** Null for a stored study, whose names are final and whose methods need not be at hand. */
  private final @Nullable Code code;

  private final Mistakes mistakes = new Mistakes();
  private final YamlValue.Keys keys;

  private StudyFile(YamlValue root, @Nullable Code code) {
    this.code = code;
    this.keys =
        root.keys(
            mistakes,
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
  }

  /** Reads the bytes of a file that a user wrote; {@code file} names it in messages. */
  public static SimulationStudy parse(byte[] bytes, String file, Catalogue catalogue) {
    return parse(
        bytes,
        file,
        new Code() {
          @Override
          public Map<String, GeneratorKeys> generators() {
            return Map.of();
          }

          @Override
          public MethodOffer methodsFor(List<DesignBlock> blocks, long seed) {
            return () -> catalogue;
          }
        },
        null);
  }

  /** As above, with the user's code, and perhaps a seed in place of the file's. */
  public static SimulationStudy parse(byte[] bytes, String file, Code code, @Nullable Long seed) {
    return new StudyFile(tree(bytes, file), code).study(seed);
  }

  /**
   * Reads no more than is needed to draw a study's replicates, and calls none of the user's code.
   */
  public static Draws parseDraws(byte[] bytes, String file, Code code) {
    StudyFile study = new StudyFile(tree(bytes, file), code);
    Draws draws = study.draws();
    study.mistakes.throwIfAny();
    return draws;
  }

  private static YamlValue tree(byte[] bytes, String file) {
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(file + ": the file is past the limit of 1 MB for a study file");
    }
    return YamlTree.parse(text(bytes), file, MAX_BYTES);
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
    return new StudyFile(YamlTree.parse(json, file, Long.MAX_VALUE), null).study(null);
  }

  /** Returns a key's value; or the stand-in if it is absent or a mistake, which is noted. */
  private <T> T optional(String key, Function<YamlValue, T> reading, T standIn) {
    return keys.optional(key)
        .flatMap(value -> mistakes.attempt(() -> reading.apply(value)))
        .orElse(standIn);
  }

  private <T> T required(String key, Function<YamlValue, T> reading, T standIn) {
    if (!keys.misspelt().contains(key)) {
      mistakes.attempt(() -> keys.required(key));
    }
    return optional(key, reading, standIn);
  }

  private Draws draws() {
    long seed = required("seed", value -> value.whole(Long.MIN_VALUE, Long.MAX_VALUE), 0L);
    int replicates =
        required("replicates", value -> (int) value.whole(1, SimulationStudy.MAX_REPLICATES), 1);
    return new Draws(
        required(
            "design",
            design -> DesignReader.read(design, code == null ? null : code.generators(), mistakes),
            List.of()),
        seed,
        replicates);
  }

  private SimulationStudy study(@Nullable Long otherSeed) {
    String name = required("name", YamlValue::line, "");
    Draws draws = draws();
    long seed = otherSeed == null ? draws.seed() : otherSeed;
    double level = optional("level", StudyFile::level, 0.95);
    double alpha = optional("alpha", StudyFile::alpha, Simulation.complement(level));
    int kept =
        optional(
            "keep_replicates",
            keep ->
                keep.is("all")
                    ? SimulationStudy.MAX_REPLICATES
                    : (int) keep.whole(0, SimulationStudy.MAX_REPLICATES),
            0);
    boolean hasDesign = !draws.blocks().isEmpty();
    if (!hasDesign && code != null && !code.generators().isEmpty()) {
      // The user's methods are known only once they have been tried on the generators' data.
      mistakes.throwIfAny();
    }
    List<DataSource> sources =
        hasDesign
            ? SimulationStudy.sourcesOf(draws.blocks())
            : Stream.of(Effect.values()).map(effect -> new DataSource("", effect)).toList();
    MethodsReader reader =
        new MethodsReader(
            code == null ? null : code.methodsFor(draws.blocks(), seed), sources, mistakes);
    List<MethodId> methods =
        optional("methods", value -> reader.methods(value, hasDesign), List.of());
    if (keys.optional("methods").isEmpty() && hasDesign && !keys.misspelt().contains("methods")) {
      methods = mistakes.attempt(() -> reader.defaultMethods(keys.parent())).orElse(List.of());
    }
    List<MethodId> named = methods;
    if (named.isEmpty()) {
      mistakes.throwIfAny();
    }
    List<Track> compare =
        optional("compare", pairs -> reader.pairs(pairs, named), reader.defaultPairs(named));
    List<Track> differences =
        optional("differences", pairs -> reader.differences(pairs, named), List.of());
    mistakes.throwIfAny();
    return new SimulationStudy(
        name,
        seed,
        draws.replicates(),
        level,
        alpha,
        kept,
        draws.blocks(),
        named,
        compare,
        differences);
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
