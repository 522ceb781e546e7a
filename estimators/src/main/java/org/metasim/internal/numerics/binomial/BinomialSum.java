package org.metasim.internal.numerics.binomial;

import java.util.stream.IntStream;
import org.metasim.internal.numerics.elementary.Logarithm;
import org.metasim.internal.numerics.elementary.Series;
import org.metasim.numerics.Elementary;

/**
 * The distribution function of a binomial count whose variance is small, as the sum of its chances
 * from 0 up. The risk p is at most ½.
 */
public final class BinomialSum {
  /** The sum has at most this many terms. Together the rest are below 1e-20. */
  static final int TERMS = 100;

  /** Above this risk, log(1 − p) is found from 2(1 − p), which is nearer to 1. */
  static final double DOUBLED_ABOVE = 0.3;

  /** Each count i, which a vector loads more quickly than it converts an int. */
  static final double[] COUNTS = IntStream.range(0, TERMS).asDoubleStream().toArray();

  /** 1/(i + 1), for each count i. */
  static final double[] RECIPROCALS =
      IntStream.range(0, TERMS).mapToDouble(i -> 1.0 / (i + 1)).toArray();

  private BinomialSum() {}

  /**
   * Returns the least count at which the sum passes u. Rounding can leave the sum a little short of
   * 1, and a u in that gap gives NaN.
   */
  public static double quantile(double u, double n, double p) {
    double odds = p / (1 - p);
    double chance = chanceOfNone(n, p);
    double sum = 0;
    for (int count = 0; count < TERMS; count++) {
      sum += chance;
      if (sum > u) {
        return count;
      }
      chance *= (n - count) * odds * RECIPROCALS[count];
    }
    return Double.NaN;
  }

  /**
   * Returns (1 − p)ⁿ, from the series of log((1 + s)/(1 − s)) at the s that makes that ratio 1 − p
   * or twice it. It never forms 1 − p, whose rounding a large n would multiply.
   */
  private static double chanceOfNone(double n, double p) {
    boolean doubled = p > DOUBLED_ABOVE;
    double shortfall = doubled ? p + p - 1 : p;
    double s = shortfall / (shortfall - 2);
    return Elementary.exp(
        Series.polynomial(Series.LOG_SERIES, s * s) * (s * n)
            + (doubled ? n * -Logarithm.OF_TWO : 0));
  }
}
