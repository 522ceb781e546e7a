package org.metasim.internal.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.numerics.ChebyshevTable;

/**
 * Says whether a statistic's one-sided p-value is below a cut, from critical values that are worked
 * out once. The statistic is Student's t, or normal if its degrees of freedom are infinite.
 */
final class Significance {
  private static final Map<Double, Significance> BY_CUT = new ConcurrentHashMap<>();

  /** From here on, two terms of Fisher's expansion give Student's quantile to about 1e-9. */
  private static final double LARGE_DF = 1e4;

  private final double cut;
  private final double normal;
  private final ChebyshevTable student = new ChebyshevTable(this::solve, 2, 14, 1e-9);

  private Significance(double cut) {
    this.cut = cut;
    this.normal = solve(Double.POSITIVE_INFINITY);
  }

  static Significance at(double cut) {
    return BY_CUT.computeIfAbsent(cut, Significance::new);
  }

  /** Returns the chance of a statistic above one that is not negative. */
  static double upperTail(double statistic, double df) {
    return df == Double.POSITIVE_INFINITY
        ? Normal.tail(statistic)
        : Student.twoSidedP(statistic, df) / 2;
  }

  /** Finds the critical value on the scale of asinh, since for few degrees it can be huge. */
  private double solve(double df) {
    double tail = Math.min(cut, 1 - cut);
    double root =
        new BrentSolver(1e-15, 1e-15, 0)
            .solve(1_000, x -> upperTail(FastMath.sinh(x), df) - tail, 0, 50);
    return Math.copySign(FastMath.sinh(root), 0.5 - cut);
  }

  boolean isReachedBy(double statistic, double df) {
    // Student's critical value is further from 0 than the normal one, which settles most cases.
    if (normal == 0 || df == Double.POSITIVE_INFINITY || (statistic > normal) == (normal < 0)) {
      return statistic > normal;
    }
    return statistic > (df < LARGE_DF ? student.at(df) : expansion(df));
  }

  private double expansion(double df) {
    double square = normal * normal;
    return normal
        * (1 + (square + 1) / (4 * df) + ((5 * square + 16) * square + 3) / (96 * df * df));
  }
}
