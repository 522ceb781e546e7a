package org.metasim.internal.numerics.search;

import java.util.function.DoubleFunction;

/**
 * The root of a function that falls through zero once, by Newton's method inside a shrinking
 * bracket. From the second step on, the change in the slope serves as a curvature, as in Halley's
 * method. Commons Math's Newton solver keeps no bracket, and its others use no slope.
 */
public final class Newton {
  /** Enough to cross the whole range of a double by doubling, and then to bisect. */
  private static final int MAX_EVALUATIONS = 2_200;

  /** A step this small against the root is a few roundings. */
  private static final double ROUNDING = 1e-15;

  /** A function's value and slope at one point. */
  public record Tangent(double value, double slope) {}

  private Newton() {}

  /**
   * Returns the root, which is the last point evaluated plus a step of at most the tolerance times
   * the scale. The error is far smaller than that step.
   *
   * @param low a point left of the root, or −∞
   * @param high a point right of the root, or ∞
   * @param scale the longest first step towards an infinite end; each one that long doubles it
   */
  public static double root(
      DoubleFunction<Tangent> falling,
      double low,
      double high,
      double start,
      double scale,
      double tolerance) {
    double x = start;
    double reach = scale;
    double lastSlope = Double.NaN;
    double lastStep = Double.POSITIVE_INFINITY;
    double stepBeforeLast = Double.POSITIVE_INFINITY;
    for (int evaluations = 0; evaluations < MAX_EVALUATIONS; evaluations++) {
      Tangent at = falling.apply(x);
      if (at.value > 0) {
        low = x;
      } else if (at.value < 0) {
        high = x;
      } else if (at.value == 0) {
        return x;
      } else {
        break;
      }
      double step = at.slope < 0 ? -at.value / at.slope : Double.NaN;
      double bend = 0.5 * step * (at.slope - lastSlope) / (lastStep * at.slope);
      if (Math.abs(bend) < 0.5) {
        step /= 1 + bend;
      }
      double negligible = ROUNDING * Math.abs(x);
      if (Math.abs(step) <= tolerance * scale + negligible) {
        return Math.min(Math.max(x + step, low), high);
      }
      boolean shrinks = Math.abs(step) <= Math.abs(stepBeforeLast) / 2;
      if (Double.isInfinite(high - low)) {
        if (!(shrinks && Math.abs(step) < reach)) {
          step = Math.copySign(reach, at.value);
          reach *= 2;
        }
      } else if (high - low <= tolerance * tolerance * scale + negligible) {
        return x;
      } else if (!(shrinks && x + step > low && x + step < high)) {
        step = (low + high) / 2 - x;
      }
      stepBeforeLast = lastStep;
      lastStep = step;
      lastSlope = at.slope;
      x += step;
    }
    throw new ArithmeticException("the search for a root did not converge");
  }
}
