package org.metasim.review.analysis;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.special.Gamma;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.review.input.Dataset;
import org.metasim.text.Numbers;

/** Prints a {@link Headline} in words, with ratios and correlations also on their own scale. */
public final class HeadlineText {
  private static final int LABEL_WIDTH = 26;

  private final Findings findings;
  private final Analysis analysis;
  private final Dataset data;
  private final Effect scale;
  private final String level;
  private final PrintWriter out;

  public HeadlineText(Findings findings, PrintWriter out) {
    this.findings = findings;
    this.analysis = findings.analysis();
    this.data = findings.data();
    this.scale = data.ownScale();
    this.level = Numbers.level(analysis.level());
    this.out = out;
  }

  public void print(Headline headline) {
    printDelta(headline.delta());
    printTau2(headline.tau2(), headline.tau2Interval());
    printHeterogeneity();
    Result prediction = headline.prediction();
    if (prediction != null) {
      printPrediction(prediction);
    }
  }

  private void printDelta(Result delta) {
    List<String> lines = new ArrayList<>();
    if (!delta.failed()) {
      lines.addAll(onEveryScale(delta));
      if (Double.isFinite(delta.standardError())) {
        lines.add(
            "standard error "
                + Prose.number(delta.standardError())
                + (Double.isNaN(delta.p()) || scale.isProportion()
                    ? ""
                    : ", " + Numbers.p(delta.p())));
      }
    }
    lines.add("by " + named(MethodWords.delta(delta.procedure()), delta));
    printBlock("Overall effect", lines, List.of(delta));
  }

  private void printTau2(Result estimate, Result interval) {
    List<String> lines = new ArrayList<>();
    if (!estimate.failed()) {
      lines.add(
          "τ² " + withInterval(estimate.estimate(), interval.lower(), interval.upper(), interval));
    }
    lines.add(
        estimate.equals(interval)
            ? "by "
                + named(MethodWords.tau2Estimator(estimate.procedure()) + " and interval", estimate)
            : "by %s and %s"
                .formatted(
                    named(MethodWords.tau2Estimator(estimate.procedure()), estimate),
                    named(MethodWords.tau2Interval(interval.procedure()), interval)));
    printBlock("Between-study variance", lines, List.of(estimate, interval));
  }

  private void printHeterogeneity() {
    Result interval = findings.resultOf(Catalogue.builtIn().get(new MethodId(Target.I2, "QP")));
    String limits =
        interval.failed()
            ? ""
            : ", %s confidence interval %s to %s (%s)"
                .formatted(
                    level,
                    Numbers.percent(interval.lower(), 1),
                    Numbers.percent(interval.upper(), 1),
                    interval.name());
    printBlock(
        "Heterogeneity",
        List.of("I² = " + Numbers.percent(analysis.iSquared(), 1) + limits, cochransQ(analysis)),
        List.of());
  }

  /** Where events are rare, prints the answers of methods that need no correction for zeros. */
  void printForRareEvents() {
    List<String> lines = new ArrayList<>();
    for (Procedure method : RareEvents.methods(data)) {
      Result result = findings.resultOf(method);
      lines.add(
          result.name() + ": " + (result.failed() ? result.note() : onEveryScale(result).get(0)));
    }

    printBlock("For rare events", lines, List.of());
  }

  /** Returns a line for the measure's own scale, if it has one, and then that of the analysis. */
  private List<String> onEveryScale(Result result) {
    List<String> lines = new ArrayList<>();
    if (scale.transform() != Effect.Transform.NONE) {
      lines.add(data.ownScaleName() + " " + on(scale::onOwnScale, result));
    }
    if (scale == Effect.FREEMAN_TUKEY && data.studies().hasSizes()) {
      lines.add(
          "by Miller's inverse " + on(new MillersInverse(data.studies())::proportion, result));
    }
    lines.add(data.effectName() + " " + on(effect -> effect, result));
    return lines;
  }

  private String on(DoubleUnaryOperator back, Result result) {
    double lower = back.applyAsDouble(result.lower());
    double upper = back.applyAsDouble(result.upper());
    return result.isFor(Target.PREDICTION)
        ? Prose.range(lower, upper)
        : withInterval(back.applyAsDouble(result.estimate()), lower, upper, result);
  }

  private void printPrediction(Result prediction) {
    List<String> lines = new ArrayList<>();
    if (!prediction.failed()) {
      lines.addAll(onEveryScale(prediction));
    }
    lines.add("by " + named(MethodWords.prediction(prediction.procedure()), prediction));
    printBlock(level + " prediction interval", lines, List.of(prediction));
  }

  private String withInterval(double estimate, double lower, double upper, Result interval) {
    List<String> parts = new ArrayList<>();
    if (!Double.isNaN(estimate)) {
      parts.add(Prose.number(estimate));
    }
    if (!Double.isNaN(lower)) {
      parts.add(level + kindOf(interval) + Prose.range(lower, upper));
    }
    return String.join(", ", parts);
  }

  private static String kindOf(Result interval) {
    return interval.procedure().method().description().contains("credible")
        ? " credible interval "
        : " confidence interval ";
  }

  private static String named(String words, Result result) {
    return "the "
        + words
        + (words.startsWith(result.name() + " ") ? "" : " (" + result.name() + ")");
  }

  private void printBlock(String title, List<String> lines, List<Result> noted) {
    List<String> all = new ArrayList<>(lines);
    noted.stream()
        .map(Result::note)
        .filter(note -> !note.isEmpty())
        .distinct()
        .forEach(note -> all.add("note: " + note));
    String label = StringUtils.rightPad("  " + title + " ", LABEL_WIDTH);
    for (String line : all) {
      Prose.print(label, line, out);
      label = " ".repeat(label.length());
    }
  }

  /** Returns Cochran's Q with its p-value from χ². */
  public static String cochransQ(Analysis analysis) {
    int df = analysis.studies().count() - 1;
    return "Cochran's Q = %s on %d df, %s"
        .formatted(
            Numbers.fixed(analysis.q(0), 4),
            df,
            Numbers.p(Gamma.regularizedGammaQ(df / 2.0, analysis.q(0) / 2)));
  }
}
