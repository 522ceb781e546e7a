package org.metasim.performance;

import java.util.List;
import java.util.Locale;
import org.metasim.internal.Internal;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;

/** A measure of performance. A method has those that its parts and its estimand's truth allow. */
public enum Measure {
  BIAS,
  MSE,
  EMPSE,
  ZERO_RATE,
  OVER_RATE,
  MSE_RATIO,
  COVERAGE,
  MISS_BELOW,
  MISS_ABOVE,
  WIDTH,
  EMPTY_RATE,
  REJECT_RATE,
  ADEQUATE_RATE,
  /** The mean of an estimate that has no truth. */
  MEAN,
  /** The root of the mean squared standard error that the method reports. */
  MODEL_SE,
  /** The share of all replicates in which a script's method warned. */
  WARNING_RATE,
  BIAS_DIFFERENCE,
  MSE_DIFFERENCE,
  COVERAGE_DIFFERENCE,
  WIDTH_DIFFERENCE,
  REJECT_RATE_DIFFERENCE;

  /** One method's measure less another's, on the replicates where both answered. */
  @Internal
  public static final List<Measure> DIFFERENCES =
      List.of(
          BIAS_DIFFERENCE,
          MSE_DIFFERENCE,
          COVERAGE_DIFFERENCE,
          WIDTH_DIFFERENCE,
          REJECT_RATE_DIFFERENCE);

  /** Returns the name in the {@code measure} column. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether a built-in method for the estimand can have this measure on a built-in model.
   */
  public boolean isReportedFor(Estimand estimand) {
    return compareTo(MEAN) < 0
        && isReportedFor(Target.of(estimand))
        && (this != REJECT_RATE || estimand == Estimand.DELTA);
  }

  /** Returns whether any method for the estimand can have this measure. */
  @Internal
  public boolean isReportedFor(Target target) {
    Target.Kind kind = target.kind();
    return switch (this) {
      case WARNING_RATE -> true;
      case ZERO_RATE, EMPTY_RATE -> kind == Target.Kind.SPREAD;
      case ADEQUATE_RATE -> kind == Target.Kind.PREDICTION;
      case REJECT_RATE, REJECT_RATE_DIFFERENCE -> kind != Target.Kind.PREDICTION;
      case COVERAGE, MISS_BELOW, MISS_ABOVE, WIDTH, COVERAGE_DIFFERENCE, WIDTH_DIFFERENCE ->
          kind != Target.Kind.HYPOTHESIS;
      default -> kind != Target.Kind.HYPOTHESIS && kind != Target.Kind.PREDICTION;
    };
  }
}
