package org.metasim.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.method.Analysis;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.DesignKey;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.review.input.DataFile;
import org.metasim.review.input.Dataset;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.BadInput;
import org.metasim.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The data file of {@code analyze} and {@code advise}, and the options for reading and analysing
 * it.
 */
final class DataOptions {
  private static final int MAX_WARNINGS = 100;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A CSV, TSV, xlsx, xls or RevMan file of studies; - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--columns",
      paramLabel = "ROLE=COLUMN",
      split = ",(?=\\s*[\\w-]+\\s*=)",
      splitSynopsisLabel = ",",
      description =
          "Which column holds what, by name or as #3. The roles are "
              + ReadRequest.ROLES
              + ". ROLE= takes no column.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Only the rows with this value. Repeat it for other columns, or for other values of one.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "STUDY",
      description = "Leave out the study of this name. It can be repeated.")
  List<String> drop = new ArrayList<>();

  @Option(
      names = "--skip-bad-rows",
      description = "Leave out the rows with impossible numbers, and list them.")
  boolean skipsBadRows;

  @Option(
      names = "--control",
      paramLabel = "ARM",
      description = "The name of the control arm, where each arm has a row.")
  @Nullable String control;

  @Option(
      names = "--ignore-revman",
      description = "Ignore the measure, the exclusions and the swap of events that RevMan states.")
  boolean ignoresRevMan;

  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description = "The name or number of a workbook's sheet.")
  @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a text file that is not Unicode, such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--reverse",
      paramLabel = "COLUMN=VALUE",
      description = "Change the sign of the rows with this value. It can be repeated.")
  List<String> reverse = new ArrayList<>();

  @Option(
      names = "--combine",
      paramLabel = "RHO",
      description = "Give each study the mean of its effects, whose correlation is RHO.")
  @Nullable Double combine;

  @Option(
      names = "--zeros",
      paramLabel = "only|always|tacc",
      description =
          "Add 1/2 to a study's counts only if one is 0 (the default), or always; tacc adds each arm's share.")
  @Nullable String zeros;

  @Option(
      names = "--double-zeros",
      paramLabel = "drop|counts|keep",
      description =
          "Drop a study without events (the default), keep it for UMRS, BB and your own methods, or keep it for all.")
  @Nullable String doubleZeros;

  @Option(
      names = "--effect",
      paramLabel = "MEASURE",
      description =
          "g, d, md, log-rom, log-or, log-rr, rd, log-irr, fisher-z, logit, log-p, arcsine, freeman-tukey or generic. By default the file decides.")
  @Nullable String effect;

  @Option(
      names = "--variance",
      paramLabel = "FORMULA",
      description = "For the variance of g: unbiased (the default) or large-sample.")
  @Nullable String variance;

  @Option(names = "--level", paramLabel = "L", description = "Of the intervals; 0.95 by default.")
  double level = 0.95;

  /** Checks the options, and reads the file's one meta-analysis. */
  Dataset read(Consumer<String> warn) {
    return open(warn, (opened, few) -> opened.studies());
  }

  /** Opens the file for a use, which gets a way to warn that shows only so many single rows. */
  <T> T open(Consumer<String> warn, BiFunction<DataFile, Consumer<String>, T> use) {
    if (!(level >= Analysis.MIN_LEVEL && level <= Analysis.MAX_LEVEL)) {
      throw new BadInput("--level must be from 0.01 to 0.999999 (0.95 for 95%), but is " + level);
    }
    AtomicInteger warnings = new AtomicInteger();
    // A warning about a single row starts with its number. There can be one for every row.
    Consumer<String> few =
        warning -> {
          if (!warning.startsWith("Row ") || warnings.incrementAndGet() <= MAX_WARNINGS) {
            warn.accept(warning);
          }
        };
    try {
      return use.apply(DataFile.open(file, request(), few), few);
    } finally {
      if (warnings.get() > MAX_WARNINGS) {
        warn.accept(
            "and "
                + Words.count(warnings.get() - MAX_WARNINGS, "more warning")
                + " about single rows.");
      }
    }
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "--encoding: "
              + Words.quoted(String.valueOf(encoding))
              + " is not known; some that are: UTF-8, windows-1250, windows-1251, MacRoman, Shift_JIS, GBK",
          e);
    }
  }

  private ReadRequest request() {
    String key = oneOf("--effect", effect, Stream.of(Effect.values()).map(Effect::key).toList());
    Effect measure = key == null ? null : Effect.withKey(key).orElseThrow();
    String formula = oneOf("--variance", variance, List.of("unbiased", "large-sample"));
    if (measure == Effect.D && "unbiased".equals(formula)) {
      throw new BadInput("--variance: Cohen's d has only the large-sample variance");
    }
    if (combine != null && !(Math.abs(combine) <= 1)) {
      throw new BadInput("--combine takes a correlation from -1 to 1, such as 0.5, not " + combine);
    }
    Map<DesignKey<String>, String> keys = new LinkedHashMap<>();
    keys.put(StandardizedMeanDifference.VARIANCE, formula);
    keys.put(BinaryOutcome.ZEROS, oneOf("--zeros", zeros, BinaryOutcome.ZEROS.choices()));
    keys.put(
        BinaryOutcome.DOUBLE_ZEROS,
        oneOf("--double-zeros", doubleZeros, BinaryOutcome.DOUBLE_ZEROS.choices()));
    keys.values().removeIf(Objects::isNull);
    String command =
        Stream.concat(
                Stream.of(System.getProperty("metasim.command", "metasim")),
                spec.commandLine().getParseResult().originalArgs().stream())
            .map(word -> Words.shell(Words.printable(word)))
            .collect(Collectors.joining(" "));
    return new ReadRequest(
        command,
        columns,
        where,
        reverse,
        drop,
        control,
        sheet,
        charset(),
        measure,
        keys,
        combine,
        skipsBadRows,
        ignoresRevMan);
  }

  /** Returns the choice that was given, in any letter case, or null if none was. */
  private static @Nullable String oneOf(
      String option, @Nullable String given, List<String> choices) {
    if (given == null) {
      return null;
    }
    int last = choices.size() - 1;
    return choices.stream()
        .filter(given.replace('_', '-')::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "%s is %s or %s, not %s"
                        .formatted(
                            option,
                            String.join(", ", choices.subList(0, last)),
                            choices.get(last),
                            Words.quoted(given))));
  }
}
