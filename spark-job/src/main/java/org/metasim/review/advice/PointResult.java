package org.metasim.review.advice;

import java.util.Map;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;

/**
 * How one method did at one point of the grid.
 *
 * @param replicates how many were drawn, with or without an answer
 * @param failures the share without an answer, of those that had enough studies to analyse
 */
record PointResult(
    GridPoint point,
    Target estimand,
    int replicates,
    Measured failures,
    Map<Measure, Measured> measures) {

  private static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN);

  /** Returns a measure. It is NaN if the method has none such, or never answered. */
  Measured get(Measure measure) {
    return measures.getOrDefault(measure, UNKNOWN);
  }

  /**
   * Returns the worst fault in a role, in units of its {@linkplain Margins margin}.
   *
   * @param errors by how many Monte Carlo errors to take each figure as worse than it came out;
   *     negative for better
   */
  double shortfall(Part.Role role, Margins margins, double errors) {
    double failing = (failures.value() + errors * failures.mcse()) / Margins.FAILURES;
    double own = ownShortfall(role, margins, errors);
    return Double.isNaN(own) ? failing : Math.max(failing, own);
  }

  /** Returns the shortfall in an estimator's bias or an interval's coverage, or NaN. */
  double ownShortfall(Part.Role role, Margins margins, double errors) {
    return role == Part.Role.ESTIMATOR ? biasShortfall(errors) : coverageShortfall(margins, errors);
  }

  /** Returns the bias in standard errors. */
  double relativeBias() {
    return get(Measure.BIAS).value() / point.standardError(estimand);
  }

  double biasShortfall(double errors) {
    Measured bias = get(Measure.BIAS);
    double doubt = errors == 0 ? 0 : errors * bias.mcse();
    return Math.max(
            (doubt - bias.value()) / Margins.BIAS,
            (doubt + bias.value()) / Margins.upwardBias(estimand))
        / point.standardError(estimand);
  }

  private double coverageShortfall(Margins margins, double errors) {
    Measured coverage = get(Measure.COVERAGE);
    // An interval that has never missed shows an error of 0, but one miss is always possible.
    double error = coverage.mcse() > 0 ? coverage.mcse() : 1.0 / replicates;
    return margins.coverageShortfall(coverage.value() - errors * error);
  }
}
