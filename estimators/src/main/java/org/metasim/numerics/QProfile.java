package org.metasim.numerics;

import org.metasim.internal.Internal;

/**
 * Solves Q(t) = target. Q is convex and falls to 0, so the root is unique. A target of 0 gives
 * infinity.
 */
@Internal
public final class QProfile extends FallingEquation {
  static final double ESTIMATE_TOLERANCE = 1e-10;
  static final double LIMIT_TOLERANCE = 1e-8;

  /** A root beyond this counts as infinite, since the weights 1/t would leave the doubles. */
  static final double GREATEST_ROOT = 1e300;

  private final WeightedSums sums;
  private double qAtZero;
  private double meanAtZero;
  private double target;
  private double tolerance;

  // Q(t) = Σ(g − ḡ)² / (u(t) + t), where u rises from u(0) to a typical variance.
  private double uAtZero;
  private double uSlopeAtZero;

  public QProfile(WeightedSums sums) {
    this.sums = sums;
  }

  /** Reloads from the current studies. */
  public void load() {
    qAtZero = sums.at(0).q();
    meanAtZero = sums.mean();
    leastVariance = sums.leastVariance();
    uAtZero = sums.sumOfSquares() / qAtZero;
    uSlopeAtZero = uAtZero * sums.qFall() / qAtZero - 1;
  }

  /** Returns ḡ_w(0). */
  public double meanAtZero() {
    return meanAtZero;
  }

  /** Returns Q(0). */
  public double atZero() {
    return qAtZero;
  }

  /** Returns the root, or 0 if it is negative, to the accuracy of an estimate. */
  public double estimate(double target) {
    return root(target, ESTIMATE_TOLERANCE);
  }

  /** Returns the root, or 0 if it is negative, to the accuracy of a confidence limit. */
  public double limit(double target) {
    return root(target, LIMIT_TOLERANCE);
  }

  private double root(double target, double tolerance) {
    if (qAtZero <= target) {
      return 0;
    }
    this.target = target;
    this.tolerance = tolerance;
    double ifFlat = sums.sumOfSquares() / target - uAtZero;
    if (ifFlat > GREATEST_ROOT) {
      return Double.POSITIVE_INFINITY;
    }
    double start = start(ifFlat, sums.typicalVariance() - uAtZero);
    return solve(0, Double.POSITIVE_INFINITY, start);
  }

  /**
   * Returns the root if u(t) were the hyperbola that has its value and slope at 0, and its limit.
   *
   * @param ifFlat the root if u stayed at u(0), as it does for equal variances
   * @param rise u(∞) − u(0)
   */
  private double start(double ifFlat, double rise) {
    if (!(rise > 0 && uSlopeAtZero > 0)) {
      return ifFlat;
    }
    double halfway = rise / uSlopeAtZero;
    double b = (ifFlat - halfway - rise) / 2;
    double root = Math.sqrt(b * b + ifFlat * halfway);
    return b > 0 ? b + root : ifFlat * halfway / (root - b);
  }

  @Override
  void evaluate(double t) {
    value = sums.at(t).q() - target;
    slope = -sums.qFall();
    curvature = sums.qCurvature();
  }

  @Override
  boolean isLastStep(double t, double step) {
    return halleyConverged(t, step, tolerance);
  }
}
