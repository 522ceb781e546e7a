package org.metasim.internal.bayes;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.metasim.method.Interval;

/** The posterior distribution of one number, and its credible intervals. */
interface Posterior {
  /** The search for the shortest interval divides the lower tail's range into so many parts. */
  int PARTS = 6;

  /** The search for a quantile ends with a step this small against its scale. */
  double LAST_STEP = 1e-4;

  /** Returns a quantile. At 0 and 1 it is an end of the range, and may be infinite. */
  double quantile(double probability);

  double density(double x);

  /** Writes the interval that leaves out as much on one side as on the other. */
  default void central(double level, Interval out) {
    out.set(quantile((1 - level) / 2), quantile((1 + level) / 2));
  }

  /**
   * Writes the shortest interval. Either its ends have the same density, or it starts where the
   * range does. A posterior with two peaks may have several such intervals.
   */
  default void shortest(double level, Interval out) {
    double alpha = 1 - level;
    UnivariateFunction lower = share -> quantile(alpha * share);
    UnivariateFunction upper = share -> quantile(1 - alpha * (1 - share));
    UnivariateFunction widening =
        share -> density(lower.value(share)) - density(upper.value(share));
    out.set(lower.value(0), upper.value(0));
    boolean narrows = widening.value(0) < 0;
    for (double part = 1; part <= PARTS; part++) {
      boolean narrowed = narrows;
      narrows = widening.value(part / PARTS) < 0;
      if (narrowed && !narrows) {
        double share =
            new BrentSolver(1e-9, 1e-14, 0)
                .solve(1_000, widening, (part - 1) / PARTS, part / PARTS);
        double from = lower.value(share);
        double to = upper.value(share);
        if (to - from < out.upper() - out.lower()) {
          out.set(from, to);
        }
      }
    }
  }
}
