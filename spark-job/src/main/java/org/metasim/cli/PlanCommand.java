package org.metasim.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.Target;
import org.metasim.method.Method;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.numerics.Vectors;
import org.metasim.plan.RunForecast;
import org.metasim.plugin.OwnCode;
import org.metasim.plugin.OwnMethods;
import org.metasim.simulation.Track;
import org.metasim.study.DesignBlock;
import org.metasim.study.MethodNames;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyWarnings;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "plan",
    description =
        "Check a study file, and show its scenarios, methods, Monte Carlo error and time. Writes nothing.")
final class PlanCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StudyArguments arguments;
  @Mixin JarsOption jars;
  @Mixin FormatOption format;

  @Option(
      names = "--mcse",
      paramLabel = "E",
      description =
          "Plan for the replicates that give a coverage this Monte Carlo error, such as 0.002.")
  @Nullable BigDecimal mcse;

  @Override
  public Integer call() throws Exception {
    return arguments.offeringReplay(jars, this::plan);
  }

  /** Returns the least R with √(level (1 − level)/R) ≤ the error. */
  private int replicatesFor(BigDecimal error, double level) {
    if (arguments.replicates != null) {
      throw new BadInput("--mcse finds the replicates, so leave --replicates out");
    }
    if (!(error.doubleValue() > 1e-30 && error.doubleValue() < 0.5)) {
      throw new BadInput(
          "--mcse must be above 0 and below 0.5 (0.002 for 0.2 percentage points), but is "
              + error);
    }
    BigDecimal share = BigDecimal.valueOf(level);
    BigDecimal needed =
        share
            .multiply(BigDecimal.ONE.subtract(share))
            .divide(error.pow(2), 0, RoundingMode.CEILING);
    if (needed.doubleValue() > SimulationStudy.MAX_REPLICATES) {
      throw new BadInput(
          "--mcse "
              + error.toPlainString()
              + " needs more than the limit of 1,000,000,000 replicates");
    }
    return needed.intValueExact();
  }

  private int plan() {
    OwnCode code = jars.code();
    SimulationStudy read = arguments.read(code, Map.of());
    SimulationStudy study =
        mcse == null ? read : read.with(read.seed(), replicatesFor(mcse, read.level()));
    OwnMethods own = jars.noted(code.methods());
    List<Scenario> scenarios = study.scenarios();
    RunForecast estimate = RunForecast.of(study, scenarios, own);
    PrintWriter out = spec.commandLine().getOut();
    if (format.value == TextTable.Format.TABLE) {
      printDesign(study, scenarios.size(), out);
      printMethods(study, own, out);
      printOutlook(study, estimate, out);
      if (mcse != null) {
        out.println(
            "An error of "
                + mcse.toPlainString()
                + " needs "
                + Words.count(study.replicates(), "replicate")
                + ": run it with --replicates "
                + study.replicates());
      }
    } else {
      new TextTable(
              "name",
              "scenarios",
              "replicates",
              "coverage_mcse",
              "seconds",
              "cores",
              "replicate_rows",
              "replicate_bytes")
          .add(
              study.name(),
              scenarios.size(),
              study.replicates(),
              coverageError(study),
              estimate.seconds(),
              estimate.cores(),
              (long) estimate.replicateRows(),
              (long) estimate.replicateBytes())
          .print(format.value, out);
    }
    Stream.concat(
            StudyWarnings.of(study, scenarios, own.catalogue()).stream(),
            StudyOutline.ownWarnings(study, own).stream())
        .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    return 0;
  }

  private static void printDesign(SimulationStudy study, int scenarios, PrintWriter out) {
    out.println(StudyOutline.headline(study, scenarios));
    long combinations = 0;
    for (DesignBlock block : study.blocks()) {
      combinations += (long) block.combinations();
      out.println(
          "\n"
              + Objects.requireNonNullElse(block.label(), "design")
              + ": "
              + Words.count((long) block.combinations(), "combination"));
      Map<String, String> keys = StudyOutline.keys(block);
      int width = keys.keySet().stream().mapToInt(String::length).reduce(6, Math::max);
      keys.forEach((key, values) -> out.printf("  %-" + width + "s %s%n", key, values));
    }
    if (combinations > scenarios) {
      out.println(
          "\nRepeated scenarios run once, which leaves out "
              + Words.number(combinations - scenarios)
              + ".");
    }
  }

  private static void printMethods(SimulationStudy study, OwnMethods own, PrintWriter out) {
    out.println("\n" + StudyOutline.methodCount(study, own.catalogue()));
    for (Target estimand : study.methods().stream().map(MethodId::target).distinct().toList()) {
      List<String> names =
          study.methods().stream()
              .filter(m -> m.target().equals(estimand))
              .map(MethodId::name)
              .toList();
      out.printf(
          "  %-11s %s%n",
          estimand.key(),
          WordUtils.wrap(String.join(", ", names), 86, "\n" + " ".repeat(14), false));
    }
    printWhereMethodsRun(study, own, out);
    printLeftOutOfAll(study, own, out);
    if (!study.compare().isEmpty()) {
      out.println(
          "  MSE ratios: "
              + study.compare().stream()
                  .map(pair -> pair.method().name() + "/" + pair.reference())
                  .collect(Collectors.joining(", ")));
    }
    if (!study.differences().isEmpty()) {
      out.println("  Differences: " + Words.listed(study.differences(), 12));
    }
  }

  /** In a study of several measures, names the methods that run in only some scenarios. */
  private static void printWhereMethodsRun(SimulationStudy study, OwnMethods own, PrintWriter out) {
    Map<List<String>, Set<String>> byMeasures = new LinkedHashMap<>();
    for (MethodId id : study.methods()) {
      List<String> measures =
          study.sources().stream()
              .filter(source -> own.suits(Track.of(id), source))
              .map(DataSource::toString)
              .toList();
      if (measures.size() < study.sources().size()) {
        byMeasures.computeIfAbsent(measures, unused -> new LinkedHashSet<>()).add(id.name());
      }
    }
    byMeasures.forEach(
        (measures, names) ->
            out.println(
                "  Only for " + String.join(", ", measures) + ": " + Words.listed(names, 8)));
  }

  /** Names the slow methods that are absent, for each estimand that has all of the others. */
  private static void printLeftOutOfAll(SimulationStudy study, OwnMethods own, PrintWriter out) {
    Set<String> leftOut = new LinkedHashSet<>();
    for (Target estimand : Target.builtIn()) {
      List<Procedure> absent =
          new MethodNames(own, study.sources())
              .selectFor(estimand, "all").stream()
                  .filter(method -> !study.methods().contains(method.id()))
                  .toList();
      boolean hasAny = study.methods().stream().anyMatch(id -> id.target().equals(estimand));
      if (hasAny && absent.stream().allMatch(Procedure::isCostly)) {
        absent.stream()
            .flatMap(method -> method.lineage().stream())
            .filter(Method::isCostly)
            .forEach(slow -> leftOut.add(slow.name()));
      }
    }
    if (!leftOut.isEmpty()) {
      out.println(
          "  'all' leaves out the slow "
              + String.join(", ", leftOut)
              + ", and what rests on them. Name them to run them.");
    }
  }

  private static void printOutlook(SimulationStudy study, RunForecast estimate, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%nMonte Carlo error: %.2g for a coverage of %s; %.2g times an estimator's SD for its bias%n",
        coverageError(study),
        study.level(),
        1 / Math.sqrt(study.replicates()));
    if (study.kept() > 0) {
      out.printf(
          Locale.ROOT,
          "Replicates table: %,.0f rows, about %s%n",
          estimate.replicateRows(),
          Words.bytes(estimate.replicateBytes()));
    }
    out.println(
        "Estimated time: "
            + Words.duration(estimate.seconds())
            + " on this machine's "
            + Words.count(estimate.cores(), "core")
            + ", with "
            + Vectors.path());
    Vectors.missingOption()
        .ifPresent(option -> out.println("Java's option " + option + " turns the vectors on."));
  }

  private static double coverageError(SimulationStudy study) {
    return Math.sqrt(study.level() * (1 - study.level()) / study.replicates());
  }
}
