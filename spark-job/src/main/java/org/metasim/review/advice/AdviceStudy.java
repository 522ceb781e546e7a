package org.metasim.review.advice;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Decimals;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.internal.method.Target;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.study.StudyFile;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;

/** The study file with which {@code run} repeats the simulation behind the advice. */
public final class AdviceStudy {
  private static final String MARK =
      "# Written by metasim advise, which replaces this file unless it has been edited. Checksum ";
  private static final int ENTRIES_IN_A_LINE = 8;

  private final String name;
  private final Path file;

  /**
   * Finds a place for the file: the one chosen, or else results/NAME.yaml or the next free name.
   *
   * @param source the data file, after which the study is named
   */
  public AdviceStudy(Path source, @Nullable Path chosen) {
    name = nameFor(source);
    Path free = chosen != null ? chosen : Path.of("results", name + ".yaml");
    try {
      for (int copy = 2; !isFree(free); copy++) {
        if (chosen != null) {
          throw new BadInput(
              Words.printable(chosen.toString())
                  + " exists, and is not a study file as advise left it; give --out another name");
        }
        free = free.resolveSibling(name + "-" + copy + ".yaml");
      }
      Path folder = free.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    file = free;
  }

  /**
   * Writes the file, and returns its path.
   *
   * @throws BadInput if {@code plan} would refuse it, and then nothing is written
   */
  public Path save(Advice advice) {
    byte[] bytes = signed(text(advice)).getBytes(StandardCharsets.UTF_8);
    StudyFile.parse(bytes, String.valueOf(file.getFileName()), advice.request().catalogue());
    try {
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private static CommandFailure cannotWrite(IOException e) {
    return new CommandFailure(
        "cannot write the study file (" + CommandFailure.cause(e) + "); give --out another place",
        e);
  }

  private String text(Advice advice) {
    Integer fixed = advice.request().replicates();
    return """
        # The design of a data file, at the values that its studies leave plausible.

        name: "%s"
        seed: %s
        replicates: %s
        level: %s

        design:
        %s
        methods:
        %s"""
        .formatted(
            name,
            advice.request().seed(),
            fixed != null ? fixed : usualReplicates(advice),
            Decimals.text(BigDecimal.valueOf(advice.margins().level())),
            design(advice),
            methods(advice));
  }

  /** Returns the replicates that most methods had at most points. */
  private static int usualReplicates(Advice advice) {
    int[] counts =
        advice.performances().values().stream()
            .flatMap(performance -> performance.points().stream())
            .mapToInt(PointResult::replicates)
            .sorted()
            .toArray();
    return counts[counts.length / 2];
  }

  private static String design(Advice advice) {
    Scenario scenario = advice.atEstimates();
    StringBuilder text = new StringBuilder();
    for (DesignKey<?> key : scenario.keys()) {
      Object value = scenario.find(key).orElse(null);
      if (key.equals(DesignKeys.TAU2) || key.equals(DesignKeys.DELTA)) {
        PlausibleValues values = advice.values();
        text.append(
            "  %s: [%s]\n"
                .formatted(
                    key, listed(key.equals(DesignKeys.TAU2) ? values.tau2() : values.delta())));
      } else if (value != null && !key.isDefault(value)) {
        boolean pattern = value instanceof List<?> || value instanceof PerStudy;
        text.append(
            "  %s: %s\n"
                .formatted(
                    key,
                    pattern
                        ? "[" + bracketed(List.of(key.text(value).split(",", -1))) + "]"
                        : key.text(value)));
      }
    }
    return text.toString();
  }

  static String listed(Collection<BigDecimal> values) {
    return values.stream().map(Decimals::text).collect(Collectors.joining(", "));
  }

  private static String methods(Advice advice) {
    StringBuilder text = new StringBuilder();
    for (Target estimand : Part.TARGETS) {
      List<String> names =
          advice.performances().keySet().stream()
              .filter(id -> id.target().equals(estimand))
              .map(id -> '"' + id.name() + '"')
              .toList();
      text.append("  %s: %s\n".formatted(estimand.key(), bracketed(names)));
    }
    return text.toString();
  }

  private static String bracketed(List<String> entries) {
    return IntStream.iterate(0, from -> from < entries.size(), from -> from + ENTRIES_IN_A_LINE)
        .mapToObj(
            from ->
                String.join(
                    ", ",
                    entries.subList(from, Math.min(entries.size(), from + ENTRIES_IN_A_LINE))))
        .collect(Collectors.joining(",\n    ", "[\n    ", "\n    ]"));
  }

  private static String nameFor(Path source) {
    String stem =
        String.valueOf(source.getFileName())
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\p{N}_]+", "-")
            .replaceAll("^-|-$", "");
    return stem.isEmpty() || stem.length() > 60 ? "advice" : stem + "-advice";
  }

  private static String signed(String body) {
    CRC32 checksum = new CRC32();
    checksum.update(body.getBytes(StandardCharsets.UTF_8));
    return MARK + HexFormat.of().toHexDigits((int) checksum.getValue()) + "\n" + body;
  }

  private static boolean isFree(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    }
    if (Files.size(file) > StudyFile.MAX_BYTES) {
      return false;
    }
    String old = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return old.equals(signed(old.substring(old.indexOf('\n') + 1)));
  }
}
