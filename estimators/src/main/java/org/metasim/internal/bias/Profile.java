package org.metasim.internal.bias;

import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.numerics.Elementary;

/**
 * A log-likelihood as a function of t = τ² alone, with every other parameter at its best. It can
 * have several peaks. They are found by a scan that is even in log(min v + t), from 0 up to T =
 * 100[(max y − min y)² + max v]. Wherever the slope falls through 0, Newton's method finds the
 * peak. The scan ends early only where a bound proves that nothing high enough lies beyond.
 */
abstract class Profile {
  private static final int LEAST_STEPS = 15;

  /** Very unequal variances get more steps, so that none is longer than this. */
  private static final double LONGEST_STEP = 0.75;

  /** A peak is found when Newton's step is this part of min v + t. */
  private static final double TOLERANCE = 3e-7;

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
  double heightAtTop;

  Profile(Sample studies) {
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

  /** Takes note of a peak, which is at the last t or within the tolerance of it. */
  abstract void keep(double peak);

  /** Keeps every peak that is within a margin of the highest, and perhaps lower ones. */
  final void scan(double margin) {
    double span = Elementary.log(1 + top / leastVariance);
    int steps = Math.max(LEAST_STEPS, (int) Math.ceil(span / LONGEST_STEP));
    double growth = Elementary.exp(span / steps);
    double highest = Double.NEGATIVE_INFINITY;
    heightAtTop = Double.NEGATIVE_INFINITY;
    double t = 0;
    double before = 0;
    Tangent atBefore = new Tangent(1, 0);
    for (int i = 0; i <= steps; i++) {
      moveTo(t, i == steps);
      Tangent here = straightened(t);
      double ceiling = ceiling();
      if (i == steps) {
        heightAtTop = height;
      }
      if (here.value() > 0 ? i == steps : atBefore.value() > 0) {
        if (i == 0 || here.value() > 0) {
          moveTo(t, true);
          keep(t);
        } else {
          keep(peakBetween(before, atBefore, t, here));
        }
        highest = Math.max(highest, height);
      }
      if (ceiling < highest - margin) {
        return;
      }
      before = t;
      atBefore = here;
      t = i + 1 == steps ? top : (leastVariance + t) * growth - leastVariance;
    }
  }

  /** Returns the slope times (min v + t)², which is a straight line if the variances are equal. */
  private Tangent straightened(double t) {
    double u = leastVariance + t;
    return new Tangent(slope * u * u, (2 * slope + curvature * u) * u);
  }

  private double peakBetween(double low, Tangent atLow, double high, Tangent atHigh) {
    // The start is one Newton step on the cubic that has both tangents, from the root of the chord.
    double width = high - low;
    double chord = atHigh.value() - atLow.value();
    double a = atLow.slope() * width - chord;
    double b = chord - atHigh.slope() * width;
    double x = -atLow.value() / chord;
    double bulge = a + (b - a) * x;
    double better = x - x * (1 - x) * bulge / (chord + (1 - 2 * x) * bulge + x * (1 - x) * (b - a));
    return Newton.root(
        t -> {
          moveTo(t, false);
          return straightened(t);
        },
        low,
        high,
        low + width * (better > 0 && better < 1 ? better : x),
        leastVariance + low,
        TOLERANCE);
  }
}
