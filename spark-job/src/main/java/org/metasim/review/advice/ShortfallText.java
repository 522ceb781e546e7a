package org.metasim.review.advice;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.metasim.design.Decimals;
import org.metasim.design.Scenario;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.review.analysis.Prose;
import org.metasim.text.Numbers;

/** Says what to distrust in an analysis that misses some margins, and what to report instead. */
record ShortfallText(Advice advice, PrintWriter out) {
  void print(WholeAnalysis analysis, List<Target> inadequate) {
    out.println();
    out.println("What to distrust");
    inadequate.stream()
        .flatMap(estimand -> analysis.parts(estimand).stream())
        .flatMap(part -> faults(part).stream())
        .distinct()
        .forEach(fault -> Prose.print("  - ", fault, out));
    out.println("What to report");
    Prose.print(
        "  ",
        AdviceText.IN_REPORTS.stream()
            .map(estimand -> toReport(estimand, inadequate.contains(estimand)))
            .collect(Collectors.joining(" ")),
        out);
  }

  private static String toReport(Target estimand, boolean inadequate) {
    if (!inadequate) {
      return "Give " + AdviceText.inWords(List.of(estimand)) + " as it stands.";
    }
    if (estimand.equals(Target.DELTA)) {
      return "Call the overall effect approximate, show each study's own result beside it, and rest"
          + " no conclusion on where its interval ends, or on its p-value.";
    }
    return estimand.equals(Target.TAU2)
        ? "Give the between-study variance as a rough guide only."
        : "Leave the prediction interval out, or say that it may be too narrow.";
  }

  /** Returns a sentence for each margin that a part misses. */
  private List<String> faults(Part part) {
    List<String> sentences = new ArrayList<>();
    String subject = AdviceText.inWords(List.of(part.target()));
    Performance performance = advice.performance(part.method());
    Set<Fault> faults = Fault.of(List.of(part), advice);
    if (faults.contains(Fault.BIAS)) {
      sentences.add(
          "The estimate of %s can be biased. On average it is %s."
              .formatted(
                  subject,
                  figures(
                      performance,
                      performance.worstRelativeBias().orElseThrow(),
                      ShortfallText::bias)));
    }
    if (faults.contains(Fault.COVERAGE)) {
      sentences.add(
          "The %s can miss the truth too often. It holds it %s."
              .formatted(
                  part.target().equals(Target.PREDICTION)
                      ? "prediction interval"
                      : "interval for " + subject,
                  figures(
                      performance,
                      performance.lowestCoverage().orElseThrow(),
                      each ->
                          Numbers.percent(each.get(Measure.COVERAGE).value(), 1)
                              + " of the time")));
    }
    if (faults.contains(Fault.FAILURES)) {
      sentences.add(
          "The method for %s gives no answer in up to %s of the simulated reviews."
              .formatted(subject, Numbers.percent(performance.failureRate(), 1)));
    }
    return sentences;
  }

  private static String bias(PointResult result) {
    return Numbers.fixed(Math.abs(result.relativeBias()), 2)
        + " standard errors too "
        + (result.relativeBias() < 0 ? "low" : "high");
  }

  /** Returns a figure at the user's estimates, and at the worst point if that is another. */
  private String figures(
      Performance performance, PointResult worst, Function<PointResult, String> figure) {
    Scenario estimates = advice.atEstimates();
    PointResult central =
        performance.points().stream()
            .filter(each -> each.point().scenario().equals(estimates))
            .findFirst()
            .orElseThrow();
    String atEstimates = figure.apply(central) + " if your estimates are the truth";
    Scenario scenario = worst.point().scenario();
    return central.equals(worst)
        ? atEstimates
        : "%s, and %s if τ² is %s and the %s is %s"
            .formatted(
                atEstimates,
                figure.apply(worst),
                Decimals.text(BigDecimal.valueOf(scenario.tau2())),
                advice.findings().data().effectName(),
                Decimals.text(BigDecimal.valueOf(scenario.delta())));
  }
}
