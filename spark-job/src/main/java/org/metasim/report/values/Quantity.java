package org.metasim.report.values;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.simulation.Simulation;
import org.metasim.study.SimulationStudy;

/** A measure of performance for one estimand, such as the bias of τ². */
public record Quantity(Target estimand, Measure measure) {
  /**
   * What a measure is called.
   *
   * @param name as in a table's row
   * @param definition as in the sentence "We computed ..."
   */
  private record Wording(String name, String definition) {}

  private static final Set<Measure> ON_THE_ESTIMANDS_SCALE =
      EnumSet.of(
          Measure.BIAS,
          Measure.MEAN,
          Measure.EMPSE,
          Measure.MODEL_SE,
          Measure.WIDTH,
          Measure.BIAS_DIFFERENCE,
          Measure.WIDTH_DIFFERENCE);

  private boolean predicts() {
    return estimand.kind() == Target.Kind.PREDICTION;
  }

  private Wording wording() {
    return switch (measure) {
      case BIAS -> new Wording("Bias", "the bias");
      case MSE -> new Wording("Mean squared error", "the mean squared error (MSE)");
      case EMPSE -> new Wording("Empirical standard error", "the empirical standard error");
      case ZERO_RATE -> new Wording("Share of estimates at 0", "the share of estimates at 0");
      case OVER_RATE ->
          new Wording("Share of overestimates", "the share of estimates above the truth");
      case MSE_RATIO -> new Wording("MSE ratio", "the ratio of MSEs");
      case COVERAGE ->
          new Wording(
              "Coverage",
              predicts()
                  ? "the coverage (the mean over the replicates of the probability that a new true effect falls within the interval)"
                  : "the coverage of the intervals");
      case MISS_BELOW ->
          predicts()
              ? new Wording(
                  "Chance of lying too low",
                  "the mean probability that the interval lies below that effect")
              : new Wording(
                  "Share of intervals too low", "the share of intervals wholly below the truth");
      case MISS_ABOVE ->
          predicts()
              ? new Wording("Chance of lying too high", "the mean probability that it lies above")
              : new Wording("Share of intervals too high", "the share wholly above it");
      case WIDTH -> new Wording("Mean interval width", "the intervals' mean width");
      case EMPTY_RATE -> new Wording("Share of empty intervals", "the share of empty intervals");
      case REJECT_RATE ->
          new Wording(
              "Rejection rate",
              "the rejection rate (the type I error rate where the null hypothesis holds, and otherwise the power)");
      case ADEQUATE_RATE ->
          new Wording(
              "Share of intervals that reach the level",
              "the share of replicates whose coverage probability reaches the nominal level");
      case MEAN -> new Wording("Mean estimate", "the mean estimate");
      case MODEL_SE ->
          new Wording(
              "Model standard error",
              "the model standard error (the root of the mean squared standard error that a method reported)");
      case WARNING_RATE ->
          new Wording(
              "Share of replicates with a warning",
              "the share of replicates in which a method warned");
      case BIAS_DIFFERENCE -> difference("bias");
      case MSE_DIFFERENCE -> difference("MSE");
      case COVERAGE_DIFFERENCE -> difference("coverage");
      case WIDTH_DIFFERENCE -> difference("mean width");
      case REJECT_RATE_DIFFERENCE -> difference("rejection rate");
    };
  }

  private static Wording difference(String of) {
    return new Wording("Difference in " + of, of);
  }

  public boolean isDifference() {
    return Measure.DIFFERENCES.contains(measure);
  }

  public String measureName() {
    return wording().name;
  }

  /** Returns words for the methods text. For a difference, they say what is subtracted. */
  public String definition() {
    return wording().definition;
  }

  /** Returns words such as "Bias of τ²". */
  public String title() {
    if (predicts()) {
      return switch (measure) {
        case WIDTH -> "Mean width of prediction intervals";
        case MISS_BELOW -> "Chance that a prediction interval is too low";
        case MISS_ABOVE -> "Chance that a prediction interval is too high";
        case ADEQUATE_RATE -> "Share of prediction intervals that reach the level";
        default -> measureName() + " of prediction intervals";
      };
    }
    String link =
        switch (measure) {
          case BIAS, COVERAGE, MSE, EMPSE, MEAN, MODEL_SE -> " of ";
          default -> " for ";
        };
    return measureName() + link + subject(estimand);
  }

  /** Returns words such as "the overall effect (δ)". */
  public static String inWords(Target estimand) {
    return switch (estimand.kind()) {
      case EFFECT, SPREAD -> estimand.words() + " (" + estimand.symbol() + ")";
      case PREDICTION, HYPOTHESIS, OWN -> estimand.words();
    };
  }

  /** Returns what a measure is of, as in "Rejection rate for tests of homogeneity". */
  public static String subject(Target estimand) {
    return (estimand.kind() == Target.Kind.HYPOTHESIS ? "tests of " : "") + estimand.symbol();
  }

  /**
   * Returns the title, with the scale of the effects if the measure is on it and they share one.
   */
  String axisTitle(Collection<DesignPoint> points) {
    boolean ofEffects = predicts() || estimand.kind() == Target.Kind.EFFECT;
    return ofEffects && ON_THE_ESTIMANDS_SCALE.contains(measure)
        ? title() + DesignPoint.scaleInBrackets(points)
        : title();
  }

  /** Returns the value to judge the measure against in a study, or NaN if there is none. */
  public double benchmark(SimulationStudy study) {
    return switch (measure) {
      case OVER_RATE -> 0.5;
      case MSE_RATIO -> 1;
      case COVERAGE -> study.level();
      case MISS_BELOW, MISS_ABOVE -> Simulation.complement(study.level()) / 2;
      case REJECT_RATE -> study.alpha();
      case ADEQUATE_RATE, MEAN -> Double.NaN;
      default -> 0;
    };
  }
}
