package org.metasim.numerics;

/**
 * An equation in t = τ² whose left side falls through zero once in a given range. It is solved by
 * Halley's iteration inside a shrinking bracket, with bisection on the scale of log(v + t) when the
 * iteration strays. Commons Math's solvers use at most one derivative and take 3 to 5 times as many
 * evaluations, each of which costs O(K).
 */
abstract class FallingEquation {
  /** Returned when the left side is already negative at t = 0. */
  static final double BELOW_ZERO = -1;

  /** Errors in t are relative to t plus this, so that they are absolute near t = 0. */
  static final double ERROR_FLOOR = 0.1;

  /** A bracket this narrow, against {@link #errorScale}, is a few roundings wide. */
  static final double NARROWEST_BRACKET = 1e-14;

  /** Enough to cross the whole range of a double in factors of 4, and then to bisect. */
  private static final int MAX_EVALUATIONS = 2_000;

  double value;
  double slope;
  double curvature;

  /** The least within-study variance: the functions are smooth on the scale of this plus t. */
  double leastVariance;

  /** A bound on the error of {@link #value}; a smaller value does not move the bracket. */
  double noise;

  /** Sets the value, the slope and the curvature (0 if unknown) at t. */
  abstract void evaluate(double t);

  /** Returns whether t + step is near enough to the root. */
  abstract boolean isLastStep(double t, double step);

  /** Returns what an error in t is relative to: t + 0.1, or t + v where a variance is smaller. */
  static double errorScale(double leastVariance, double t) {
    return t + (leastVariance < ERROR_FLOOR ? leastVariance : ERROR_FLOOR);
  }

  /**
   * Returns whether Halley's step leaves an error within the tolerance. That error is the cube of
   * the step times two terms: (f''/2f')², and one in f'''/f' that is of order 1/(v + t)².
   */
  final boolean halleyConverged(double t, double step, double tolerance) {
    double size = Math.abs(step);
    double scale = leastVariance + t;
    double allowed = tolerance * errorScale(leastVariance, t + step);
    double slopeChange = step * curvature;
    return size * size * size <= allowed * scale * scale
        && size * slopeChange * slopeChange <= 4 * allowed * slope * slope;
  }

  /** Returns the root in [low, high], given a positive left side at low; high may be infinite. */
  final double solve(double low, double high, double start) {
    return search(
        low, high, start > low && start < high ? start : middle(leastVariance, low, high), true);
  }

  /** Returns the root in [0, ∞), or {@link #BELOW_ZERO}. */
  final double solveFromZero(double start) {
    return search(0, Double.POSITIVE_INFINITY, notNegative(start), false);
  }

  /** Returns a start if it is positive and finite, and otherwise 0. */
  static double notNegative(double start) {
    return start > 0 && start < Double.POSITIVE_INFINITY ? start : 0;
  }

  private double search(double low, double high, double t, boolean positiveAtLow) {
    double lastStep = Double.POSITIVE_INFINITY;
    double stepBeforeLast = Double.POSITIVE_INFINITY;
    for (int evaluations = 0; evaluations < MAX_EVALUATIONS; evaluations++) {
      evaluate(t);
      if (value > noise) {
        low = t;
        positiveAtLow = true;
      } else if (value < -noise) {
        if (t == 0) {
          return BELOW_ZERO;
        }
        high = t;
      } else if (Double.isNaN(value)) {
        break;
      }
      double step = step();
      double next = t + step;
      if (next >= low && next <= high && isLastStep(t, step)) {
        return next;
      }
      boolean shrinking = Math.abs(step) <= stepBeforeLast / 2 || high == Double.POSITIVE_INFINITY;
      if (!(next > low && next < high && shrinking)) {
        next = positiveAtLow ? middle(leastVariance, low, high) : 0;
        if (positiveAtLow && high - low <= NARROWEST_BRACKET * errorScale(leastVariance, low)) {
          return next;
        }
        if (next == t && value <= 0 && isLastStep(t, 0)) {
          return t;
        }
      }
      stepBeforeLast = lastStep;
      lastStep = Math.abs(next - t);
      t = next;
    }
    throw new ArithmeticException("the search for a root did not converge");
  }

  /** Returns Halley's step, or Newton's where that points the wrong way; NaN unless falling. */
  private double step() {
    if (!(slope < 0)) {
      return Double.NaN;
    }
    double denominator = slope * slope - value * curvature / 2;
    return denominator > 0 ? -value * slope / denominator : -value / slope;
  }

  /** Returns a point between the two, midway on the scale of log(v + t) where that matters. */
  static double middle(double leastVariance, double low, double high) {
    double near = leastVariance + low;
    double far = leastVariance + high;
    if (far == Double.POSITIVE_INFINITY) {
      return low + 3 * near; // This makes v + t four times as large.
    }
    return far < 4 * near ? (low + high) / 2 : Math.sqrt(near) * Math.sqrt(far) - leastVariance;
  }
}
