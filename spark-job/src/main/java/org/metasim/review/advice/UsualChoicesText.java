package org.metasim.review.advice;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.metasim.effect.Effect;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodFamily;
import org.metasim.method.Tau2Estimator;
import org.metasim.performance.Measure;
import org.metasim.pooling.Family;
import org.metasim.prediction.PredictionFamily;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Prose;
import org.metasim.review.analysis.Result;
import org.metasim.text.Numbers;

/** The table that sets the chosen analysis beside the usual ones, each at its worst point. */
final class UsualChoicesText {
  private static final String ROW = "%-38s %20s %8s %5s  ";

  private final Advice advice;
  private final Companions companions;
  private final Effect measure;
  private final PrintWriter out;
  private boolean anyBorderline;

  UsualChoicesText(Advice advice, PrintWriter out) {
    this.advice = advice;
    this.companions = new Companions(advice.request().catalogue());
    this.measure = advice.findings().data().ownScale();
    this.out = out;
  }

  void print() {
    out.println(
        ROW.formatted("On studies like yours, at worst", "your interval", "coverage", "bias")
            .stripTrailing());
    List<Tau2Estimator> usual = List.of(MethodOfMoments.DL, MaximumLikelihood.REML);
    printChosen("Overall effect (" + advice.findings().data().ownScaleName() + ")", Target.DELTA);
    for (Tau2Estimator tau2 : usual) {
      printMember(words(tau2) + ", Wald", Family.Z, tau2);
      printMember(words(tau2) + ", Hartung-Knapp", Family.HKSJ, tau2);
    }
    printUsersOwn(Target.DELTA);
    printChosen("Between-study variance", Target.TAU2);
    for (Tau2Estimator tau2 : usual) {
      printRow(
          words(tau2) + ", Q-profile",
          List.of(
              Part.estimator(companions.of(tau2).id()),
              Part.interval(companions.of(QProfileInterval.QP).id())));
    }
    printUsersOwn(Target.TAU2);
    printChosen("Prediction", Target.PREDICTION);
    printMember(
        words(MaximumLikelihood.REML) + ", normal", PredictionFamily.PIZ, MaximumLikelihood.REML);
    printUsersOwn(Target.PREDICTION);
    Prose.print(
        "Adequate means coverage of at least %s, and a bias within %s standard errors (for τ², up to %s upwards).%s%s"
            .formatted(
                Numbers.level(advice.margins().leastCoverage()),
                Margins.BIAS,
                Margins.upwardBias(Target.TAU2),
                anyBorderline ? " A verdict with ? is within Monte Carlo error of a margin." : "",
                advice.choice().filter(choice -> !choice.inadequate().isEmpty()).isPresent()
                    ? " An analysis is chosen as a whole, and for the overall effect first, so another row may do better for the rest."
                    : ""),
        out);
  }

  private static String words(Tau2Estimator tau2) {
    return tau2.equals(MethodOfMoments.DL) ? "DerSimonian-Laird" : "restricted likelihood";
  }

  private void printChosen(String title, Target estimand) {
    out.println(title);
    advice
        .choice()
        .ifPresent(choice -> printRow("the analysis above", choice.analysis().parts(estimand)));
  }

  private void printUsersOwn(Target estimand) {
    advice.candidates().stream()
        .filter(method -> method.id().target().equals(estimand) && Origin.of(method) == Origin.USER)
        .filter(method -> Companions.familyOf(method).isEmpty())
        .forEach(method -> printRow("your " + method.id().name(), advice.partsOf(method)));
  }

  private void printMember(String label, MethodFamily family, Tau2Estimator tau2) {
    companions.member(family, tau2).ifPresent(method -> printRow(label, advice.partsOf(method)));
  }

  /** Prints an estimate and then its interval, or either alone. */
  private void printRow(String label, List<Part> parts) {
    Part interval = parts.get(parts.size() - 1);
    Result onData = advice.onData(interval.method());
    DoubleUnaryOperator scale =
        interval.target().equals(Target.TAU2) ? x -> x : measure::onOwnScale;
    String coverage =
        advice
            .performance(interval.method())
            .lowestCoverage()
            .map(worst -> Numbers.percent(worst.get(Measure.COVERAGE).value(), 1))
            .orElse("");
    String bias =
        advice
            .performance(parts.get(0).method())
            .worstRelativeBias()
            .map(worst -> Numbers.fixed(worst.relativeBias(), 2))
            .orElse("");
    Set<Fault> faults = Fault.of(parts, advice);
    boolean borderline = advice.isBorderline(parts);
    anyBorderline |= borderline;
    Prose.print(
        ROW.formatted(
            "  " + label,
            Double.isNaN(onData.lower())
                ? ""
                : brief(scale.applyAsDouble(onData.lower()))
                    + " to "
                    + brief(scale.applyAsDouble(onData.upper())),
            coverage,
            bias),
        (onData.failed() ? "no answer" : faults.isEmpty() ? "adequate" : Fault.inBrief(faults))
            + (borderline ? "?" : ""),
        out);
  }

  private static String brief(double x) {
    return Math.abs(x) >= 100 ? Numbers.fixed(x, 0) : Numbers.significant(x, 3);
  }
}
