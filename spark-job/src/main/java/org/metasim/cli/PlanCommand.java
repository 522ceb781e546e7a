package org.metasim.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.Method;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.numerics.Vectors;
import org.metasim.plan.RunForecast;
import org.metasim.study.DesignBlock;
import org.metasim.study.MethodNames;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyWarnings;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "plan",
    description =
        "Check a study file, and show its scenarios, methods, Monte Carlo error and time. Writes nothing.")
final class PlanCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin StudyArguments arguments;
  @Mixin JarsOption jars;
  @Mixin FormatOption format;

  @Override
  public void run() {
    Catalogue catalogue = jars.load().catalogue();
    SimulationStudy study = arguments.read(catalogue, Map.of());
    List<Scenario> scenarios = study.scenarios();
    RunForecast estimate = RunForecast.of(study, scenarios, catalogue);
    PrintWriter out = spec.commandLine().getOut();
    if (format.value == TextTable.Format.TABLE) {
      printDesign(study, scenarios.size(), out);
      printMethods(study, catalogue, out);
      printOutlook(study, estimate, out);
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
    StudyWarnings.of(study, scenarios, catalogue)
        .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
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

  private static void printMethods(SimulationStudy study, Catalogue catalogue, PrintWriter out) {
    out.println("\n" + StudyOutline.methodCount(study, catalogue));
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
    printWhereMethodsRun(study, catalogue, out);
    printLeftOutOfAll(study, catalogue, out);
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
  private static void printWhereMethodsRun(
      SimulationStudy study, Catalogue catalogue, PrintWriter out) {
    Map<List<String>, Set<String>> byMeasures = new LinkedHashMap<>();
    for (MethodId id : study.methods()) {
      List<String> measures =
          study.effects().stream().filter(catalogue.get(id)::appliesTo).map(Effect::key).toList();
      if (measures.size() < study.effects().size()) {
        byMeasures.computeIfAbsent(measures, unused -> new LinkedHashSet<>()).add(id.name());
      }
    }
    byMeasures.forEach(
        (measures, names) ->
            out.println(
                "  Only for " + String.join(", ", measures) + ": " + Words.listed(names, 8)));
  }

  /** Names the slow methods that are absent, for each estimand that has all of the others. */
  private static void printLeftOutOfAll(
      SimulationStudy study, Catalogue catalogue, PrintWriter out) {
    Set<String> leftOut = new LinkedHashSet<>();
    for (Target estimand : Target.builtIn()) {
      List<Procedure> absent =
          new MethodNames(catalogue, study.effects())
              .selectFor(estimand, "all").stream()
                  .filter(method -> !study.methods().contains(method.id()))
                  .toList();
      if (absent.stream().allMatch(Procedure::isCostly)) {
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
