package org.metasim.review.advice;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.method.Target;
import org.metasim.method.Procedure;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;
import org.metasim.review.analysis.Prose;
import org.metasim.review.analysis.Result;
import org.metasim.text.Numbers;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** How every candidate did, as tables. */
public record AdviceTables(Advice advice) {
  /** Prints the grid, and a table for each estimand, for people. */
  public void print(PrintWriter out) {
    IntSummaryStatistics replicates = advice.replicates(advice.performances().keySet());
    out.println();
    Prose.print(
        "The grid is every pair of these values, with seed %d and %s replicates for a method at a point."
            .formatted(
                advice.request().seed(),
                Stream.of(replicates.getMin(), replicates.getMax())
                    .distinct()
                    .map(Words::number)
                    .collect(Collectors.joining(" to "))),
        out);
    Prose.print("  tau2: ", AdviceStudy.listed(advice.values().tau2()), out);
    Prose.print("  delta: ", AdviceStudy.listed(advice.values().delta()), out);
    for (Target estimand : Part.TARGETS) {
      TextTable table =
          new TextTable(
              estimand.key(),
              "worst bias",
              "mcse",
              "rmse",
              "worst coverage",
              "mcse",
              "mean width",
              "mcse",
              "bias/SE",
              "note");
      for (Procedure method : advice.candidates()) {
        if (method.id().target().equals(estimand)) {
          List<@Nullable Object> row = new ArrayList<>(List.of(method.id().name()));
          addMeasures(method, row);
          row.add(relativeBias(method));
          String roles = roles(method);
          row.add(
              joined(
                  Stream.concat(
                      Stream.of(
                          roles.isEmpty() || !isRecommended(method) ? "" : "recommended " + roles),
                      notes(method))));
          table.add(row.toArray());
        }
      }
      out.println();
      table.print(TextTable.Format.TABLE, out);
    }
    Prose.print(
        "mcse is the Monte Carlo standard error of the figure before it. bias/SE is the bias in standard errors, where it is largest beside its margin.",
        out);
  }

  /** Returns everything in one table, for programs. */
  public TextTable table() {
    TextTable table =
        new TextTable(
            "estimand",
            "method",
            "bias",
            "bias_mcse",
            "rmse",
            "coverage",
            "coverage_mcse",
            "width",
            "width_mcse",
            "failure_rate",
            "bias_scenario",
            "coverage_scenario",
            "recommended",
            "estimate",
            "lower",
            "upper",
            "note",
            "chosen",
            "adequate",
            "relative_bias",
            "bias_replicates",
            "coverage_replicates");
    for (Procedure method : advice.candidates()) {
      Performance performance = advice.performance(method.id());
      Optional<PointResult> bias = ofCentre(method).flatMap(Performance::largestBias);
      Optional<PointResult> coverage = performance.lowestCoverage();
      Result onData = advice.onData(method.id());
      String roles = roles(method);
      List<@Nullable Object> row =
          new ArrayList<>(List.of(method.id().target().key(), method.id().name()));
      addMeasures(method, row);
      Collections.addAll(
          row,
          performance.failureRate(),
          bias.map(worst -> worst.point().scenario().id()).orElse(null),
          coverage.map(worst -> worst.point().scenario().id()).orElse(null),
          roles.isEmpty() || !isRecommended(method) ? null : roles,
          onData.estimate(),
          onData.lower(),
          onData.upper(),
          joined(Stream.concat(notes(method), Stream.of(onData.note()))),
          roles.isEmpty() ? null : roles,
          !onData.failed() && Fault.of(advice.partsOf(method), advice).isEmpty(),
          relativeBias(method),
          bias.map(PointResult::replicates).orElse(null),
          coverage.map(PointResult::replicates).orElse(null));
      table.add(row.toArray());
    }
    return table;
  }

  /** Returns how the method's estimate did, or for an interval for δ, its centre. */
  private Optional<Performance> ofCentre(Procedure method) {
    return advice.partsOf(method).stream()
        .filter(part -> part.role() == Part.Role.ESTIMATOR)
        .findFirst()
        .map(part -> advice.performance(part.method()));
  }

  private void addMeasures(Procedure method, List<@Nullable Object> row) {
    Performance performance = advice.performance(method.id());
    Optional<Performance> centre = ofCentre(method);
    add(centre.flatMap(Performance::largestBias), worst -> worst.get(Measure.BIAS), row);
    row.add(centre.map(each -> Math.sqrt(each.average(Measure.MSE).value())).orElse(null));
    add(performance.lowestCoverage(), worst -> worst.get(Measure.COVERAGE), row);
    add(Optional.of(performance), each -> each.average(Measure.WIDTH), row);
  }

  private static <T> void add(
      Optional<T> source, Function<T, Measured> figure, List<@Nullable Object> row) {
    row.add(source.map(figure).map(Measured::value).orElse(null));
    row.add(source.map(figure).map(Measured::mcse).orElse(null));
  }

  private @Nullable Double relativeBias(Procedure method) {
    return ofCentre(method)
        .flatMap(Performance::worstRelativeBias)
        .map(PointResult::relativeBias)
        .orElse(null);
  }

  /**
   * Returns what the method is in the chosen analysis. For δ, one row has estimate and interval.
   */
  private String roles(Procedure method) {
    List<Part> chosen = advice.choice().map(each -> each.analysis().parts()).orElse(List.of());
    List<Part> own = advice.partsOf(method);
    boolean isChosen =
        chosen.containsAll(own)
            && (method.hasInterval() || method.id().target().equals(Target.TAU2));
    return !isChosen
        ? ""
        : own.stream()
            .map(part -> part.role().name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" and "));
  }

  /** A chosen method is recommended only if the analysis is adequate for its estimand. */
  private boolean isRecommended(Procedure chosen) {
    return !advice.choice().orElseThrow().inadequate().contains(chosen.id().target());
  }

  private Stream<String> notes(Procedure method) {
    List<String> notes = new ArrayList<>();
    if (!roles(method).isEmpty() && !isRecommended(method)) {
      notes.add("part of the nearest analysis");
    }
    List<Part> parts = advice.partsOf(method);
    Set<Fault> faults = Fault.of(parts, advice);
    notes.add(Fault.listed(faults));
    if (advice.isBorderline(parts)) {
      notes.add("within Monte Carlo error of a margin");
    }
    double failures = advice.performance(method.id()).failureRate();
    if (failures > 0) {
      notes.add("fails in up to " + Numbers.percent(failures, 2) + " of replicates");
    }
    if (advice.onData(method.id()).failed()) {
      notes.add("passed over: fails on these studies");
    }
    return notes.stream();
  }

  private static @Nullable String joined(Stream<String> notes) {
    String text = notes.filter(note -> !note.isEmpty()).collect(Collectors.joining("; "));
    return text.isEmpty() ? null : text;
  }
}
