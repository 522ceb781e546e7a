package org.metasim.internal.bias;

import java.util.function.DoubleFunction;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.numerics.Elementary;

/**
 * A log-likelihood as a function of t = τ² alone, with every other parameter at its best. It can
 * have several peaks. They are found by a scan that is even in log(min v + t), from 0 up to T =
 * 100[(max y − min y)² + max v]. Wherever the slope falls through 0, Newton's method finds the
 * peak. The scan ends early only where a bound proves that nothing high enough lies beyond.
 */
abstract class PeakScan {
  private static final int LEAST_STEPS = 15;

  /** Very unequal variances get more steps, so that none is longer than this. */
  private static final double LONGEST_STEP = 0.75;

  private static final int MOST_HALVINGS = 3;
  private static final int LAST_STEPS = 3;

  /** A step of this part of min v + t leaves an error of its square, and one more step follows. */
  private static final double TOLERANCE = 3e-4;

  final Sample studies;
  final double leastVariance;
  final double greatestVariance;
  final double leastEffect;
  final double greatestEffect;

  /** T. */
  final double top;

  // These three are set by moveTo.
  double height;
  double slope;
  double curvature;

  /** The height at T, or −∞ if the scan had no need to go there. */
  double heightAtTop = Double.NEGATIVE_INFINITY;

  /** The height of the highest peak so far. */
  double highest = Double.NEGATIVE_INFINITY;

  PeakScan(Sample studies) {
    this.studies = studies;
    leastVariance = Sample.least(studies.v);
    greatestVariance = Sample.greatest(studies.v);
    leastEffect = Sample.least(studies.y);
    greatestEffect = Sample.greatest(studies.y);
    double range = greatestEffect - leastEffect;
    top = 100 * (range * range + greatestVariance);
  }

  /**
   * Sets the height and its two derivatives at t.
   *
   * @param exactly if false, the slope need only be right to a small part of itself
   */
  abstract void moveTo(double t, boolean exactly);

  /** Returns a height that the profile never exceeds beyond the last t. */
  abstract double ceiling();

  /** Takes note of a peak, which is at the last t or very near it. */
  abstract void keep(double peak);

  /** Keeps every peak that is within a margin of the highest, and perhaps lower ones. */
  final void scan(double margin) {
    double span = Elementary.log(1 + top / leastVariance);
    int steps = Math.max(LEAST_STEPS, (int) Math.ceil(span / LONGEST_STEP));
    double growth = Elementary.exp(span / steps);
    Slope before = slopeAt(0, false);
    double ceiling = ceiling();
    if (!before.rises()) {
      settle(0, 0, 0);
    }
    for (int i = 1; i <= steps; i++) {
      if (ceiling < highest - margin) {
        return;
      }
      double t = i == steps ? top : (leastVariance + before.t) * growth - leastVariance;
      Slope here = slopeAt(t, i == steps);
      ceiling = ceiling();
      if (i == steps) {
        heightAtTop = height;
      }
      search(before, here, MOST_HALVINGS);
      before = here;
    }
    if (before.rises()) {
      settle(top, top, top);
    }
  }

  /** The slope at t times (min v + t)², with its derivative. For equal variances it is a line. */
  private record Slope(double t, double value, double change) {
    boolean rises() {
      return value > 0;
    }

    /** Returns how far to the right its tangent meets 0. */
    double run() {
      return -value / change;
    }
  }

  private Slope slopeAt(double t, boolean exactly) {
    moveTo(t, exactly);
    double u = leastVariance + t;
    return new Slope(t, slope * u * u, (2 * slope + curvature * u) * u);
  }

  private void search(Slope low, Slope high, int halvings) {
    if (low.rises() && !high.rises()) {
      DoubleFunction<Tangent> falling =
          t -> {
            Slope at = slopeAt(t, false);
            return new Tangent(at.value, at.change);
          };
      double scale = leastVariance + low.t;
      settle(
          Newton.root(falling, low.t, high.t, start(low, high), scale, TOLERANCE), low.t, high.t);
    } else if (low.rises() == high.rises()
        && halvings > 0
        && low.run() > 0
        && high.run() < 0
        && Math.min(low.run(), -high.run()) < high.t - low.t) {
      // The slope heads for 0 and turns back, so a peak and a valley may lie between the points.
      Slope middle = slopeAt((low.t + high.t) / 2, false);
      search(low, middle, halvings - 1);
      search(middle, high, halvings - 1);
    }
  }

  /** Takes a Newton step on the cubic that has both tangents, from the root of the chord. */
  private static double start(Slope low, Slope high) {
    double width = high.t - low.t;
    double chord = high.value - low.value;
    double a = low.change * width - chord;
    double b = chord - high.change * width;
    double x = -low.value / chord;
    double bulge = a + (b - a) * x;
    double better = x - x * (1 - x) * bulge / (chord + (1 - 2 * x) * bulge + x * (1 - x) * (b - a));
    return low.t + width * (better > 0 && better < 1 ? better : x);
  }

  /** Takes the last steps from a t that is nearly a peak, and keeps that peak. */
  private void settle(double t, double low, double high) {
    for (int round = 0; round < LAST_STEPS; round++) {
      moveTo(t, true);
      double step = curvature < 0 ? Math.min(Math.max(-slope / curvature, low - t), high - t) : 0;
      t += step;
      if (Math.abs(step) <= TOLERANCE * TOLERANCE * (leastVariance + t)) {
        break;
      }
    }
    highest = Math.max(highest, height);
    keep(t);
  }
}
