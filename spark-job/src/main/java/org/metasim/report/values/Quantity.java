package org.metasim.report.values;

import java.math.BigDecimal;
import java.util.Collection;
import org.metasim.method.Estimand;
import org.metasim.performance.Measure;

/** A measure of performance for one estimand, such as the bias of τ². */
public record Quantity(Estimand estimand, Measure measure) {
  /** Returns words such as "Bias of τ²". */
  public String title() {
    if (estimand == Estimand.PREDICTION) {
      return switch (measure) {
        case WIDTH -> "Mean width of prediction intervals";
        case MISS_BELOW -> "Chance that a prediction interval is too low";
        case MISS_ABOVE -> "Chance that a prediction interval is too high";
        case ADEQUATE_RATE -> "Share of prediction intervals that reach the level";
        default -> measureName() + " of prediction intervals";
      };
    }
    return measureName()
        + switch (measure) {
          case BIAS, COVERAGE, MSE, EMPSE -> " of ";
          default -> " for ";
        }
        + estimandName(estimand);
  }

  /**
   * Returns the title, with the scale of the effects if the measure is on it and they share one.
   */
  public String axisTitle(Collection<DesignPoint> points) {
    boolean onTheScale =
        estimand != Estimand.TAU2
            && (measure == Measure.BIAS || measure == Measure.EMPSE || measure == Measure.WIDTH);
    return title() + (onTheScale ? DesignPoint.scaleInBrackets(points) : "");
  }

  public static String estimandName(Estimand estimand) {
    return switch (estimand) {
      case TAU2 -> "τ²";
      case DELTA -> "δ";
      case PREDICTION -> "prediction";
    };
  }

  public String measureName() {
    return switch (measure) {
      case BIAS -> "Bias";
      case MSE -> "Mean squared error";
      case EMPSE -> "Empirical standard error";
      case ZERO_RATE -> "Share of estimates at 0";
      case OVER_RATE -> "Share of overestimates";
      case MSE_RATIO -> "MSE ratio";
      case COVERAGE -> "Coverage";
      case MISS_BELOW ->
          estimand == Estimand.PREDICTION
              ? "Chance of lying too low"
              : "Share of intervals too low";
      case MISS_ABOVE ->
          estimand == Estimand.PREDICTION
              ? "Chance of lying too high"
              : "Share of intervals too high";
      case WIDTH -> "Mean interval width";
      case EMPTY_RATE -> "Share of empty intervals";
      case REJECT_RATE -> "Rejection rate";
      case ADEQUATE_RATE -> "Share of intervals that reach the level";
      default -> measure.key();
    };
  }

  /** Returns the value to judge the measure against at a confidence level, or NaN for none. */
  public double target(double level) {
    double alpha = BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
    return switch (measure) {
      case BIAS, MSE, EMPSE, ZERO_RATE, WIDTH, EMPTY_RATE -> 0;
      case OVER_RATE -> 0.5;
      case MSE_RATIO -> 1;
      case COVERAGE -> level;
      case MISS_BELOW, MISS_ABOVE -> alpha / 2;
      case REJECT_RATE -> alpha;
      default -> Double.NaN;
    };
  }
}
