package org.metasim.review.advice;

import java.util.List;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;

/**
 * Methods that belong together, and give all that a review reports.
 *
 * @param deltaEstimator the estimator on which {@code deltaInterval} is centred; that interval
 *     itself if the two are one method
 * @param published whether every part comes from the literature
 */
record WholeAnalysis(
    MethodId tau2Estimator,
    MethodId tau2Interval,
    MethodId deltaEstimator,
    MethodId deltaInterval,
    MethodId prediction,
    boolean published) {

  List<Part> parts() {
    return List.of(
        Part.estimator(tau2Estimator),
        Part.interval(tau2Interval),
        Part.estimator(deltaEstimator),
        Part.interval(deltaInterval),
        Part.interval(prediction));
  }

  List<Part> parts(Target estimand) {
    return estimand.equals(Target.PREDICTION)
        ? List.of(interval(estimand))
        : List.of(
            Part.estimator(estimand.equals(Target.TAU2) ? tau2Estimator : deltaEstimator),
            interval(estimand));
  }

  Part interval(Target estimand) {
    return Part.interval(
        estimand.equals(Target.TAU2)
            ? tau2Interval
            : estimand.equals(Target.DELTA) ? deltaInterval : prediction);
  }

  /** Returns whether the two differ at most in their prediction intervals. */
  boolean hasSameFitAs(WholeAnalysis other) {
    return tau2Estimator.equals(other.tau2Estimator)
        && tau2Interval.equals(other.tau2Interval)
        && deltaInterval.equals(other.deltaInterval);
  }
}
