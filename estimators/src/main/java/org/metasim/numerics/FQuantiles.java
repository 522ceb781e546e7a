package org.metasim.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.Internal;

/**
 * The α/2 and 1 − α/2 quantiles of F(d, f), for one d and any f above 4. They are tabulated in 1 +
 * d/f, in which they are smooth all the way to f = ∞.
 */
@Internal
public final class FQuantiles {
  private record Key(int d, double level) {}

  private static final Map<Key, FQuantiles> KNOWN = new ConcurrentHashMap<>();

  /** The quantiles at the most extreme level lie within e to the power of plus or minus this. */
  private static final double LOG_RANGE = 40;

  /** An f beyond this many times d moves no quantile by more than rounding in the beta function. */
  private static final double LARGEST_RATIO = 1e8;

  private final int d;
  private final ChebyshevTable low;
  private final ChebyshevTable high;

  private FQuantiles(Key key) {
    double tail = (1 - key.level()) / 2;
    d = key.d();
    low = new ChebyshevTable(x -> lowerQuantile(d, secondDf(x), tail), 16, 9, 1e-9);
    high = new ChebyshevTable(x -> 1 / lowerQuantile(secondDf(x), d, tail), 16, 9, 1e-9);
  }

  public static FQuantiles of(int d, double level) {
    return KNOWN.computeIfAbsent(new Key(d, level), FQuantiles::new);
  }

  /** Returns the quantile at α/2, given 1/f. */
  public double low(double inverseF) {
    return low.at(1 + d * inverseF);
  }

  /** Returns the quantile at 1 − α/2, given 1/f. */
  public double high(double inverseF) {
    return high.at(1 + d * inverseF);
  }

  private double secondDf(double x) {
    return d * Math.min(1 / (x - 1), LARGEST_RATIO);
  }

  private static double lowerQuantile(double first, double second, double tail) {
    UnivariateFunction excess =
        log -> {
          double scaled = first * FastMath.exp(log);
          return Beta.regularizedBeta(scaled / (scaled + second), first / 2, second / 2) - tail;
        };
    return FastMath.exp(new BrentSolver(1e-15, 1e-14, 0).solve(1_000, excess, -LOG_RANGE, 1));
  }
}
