package org.metasim.numerics;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.special.Erf;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.binomial.BinomialSum;
import org.metasim.internal.numerics.binomial.CornishFisher;
import org.metasim.internal.numerics.binomial.NormalQuantile;
import org.metasim.internal.numerics.elementary.Series;

/**
 * Turns one random long into a binomial count, in a time that does not grow with n. It inverts the
 * distribution function, so the draw is exact. See "Binomial counts" in docs/internals/numerics.md.
 *
 * <p>Where the variance is small, it takes the {@link BinomialSum}. Elsewhere it rounds a {@link
 * CornishFisher} expansion, and asks Commons Math only if that is too close to call.
 */
@Internal
public final class BinomialQuantile {
  private BinomialQuantile() {}

  /**
   * Returns the events among n subjects who each have the risk. The count of the rarer outcome is
   * the least at which its distribution function passes the random long's {@link #uniform}.
   */
  public static double of(long random, double n, double risk) {
    double u = uniform(random);
    double p = lesser(risk);
    boolean isNarrow = n * p * (1 - p) < CornishFisher.LEAST_VARIANCE;
    double count = isNarrow ? BinomialSum.quantile(u, n, p) : byExpansion(u, n, p);
    if (Double.isNaN(count)) {
      count = law(n, p).inverseCumulativeProbability(u);
    }
    return risk > 0.5 ? n - count : count;
  }

  /** Returns the number in [0, 1) whose binary digits are the first 52 bits. */
  static double uniform(long random) {
    return Double.longBitsToDouble((random >>> 12) | Series.BITS_OF_ONE) - 1;
  }

  static double lesser(double risk) {
    return risk > 0.5 ? 1 - risk : risk;
  }

  private static double byExpansion(double u, double n, double p) {
    double z = NormalQuantile.of(u);
    double near = CornishFisher.quantile(z, n, p);
    double count = Math.rint(near);
    if (Math.abs(near - count) + CornishFisher.error(z, NormalQuantile.ERROR, n, p) < 0.5) {
      return count;
    }
    return withCare(u, n, p);
  }

  /** Tries again with an accurate normal quantile, and then decides between two neighbours. */
  private static double withCare(double u, double n, double p) {
    double z = Math.sqrt(2) * Erf.erfInv(2 * u - 1);
    if (!(Math.abs(z) <= CornishFisher.REACH)) {
      return Double.NaN;
    }
    double near = CornishFisher.quantile(z, n, p);
    // This z is all but exact. The error that is allowed for covers the rounding of np.
    if (Math.abs(near - Math.rint(near)) + CornishFisher.error(z, 1e-10, n, p) < 0.5) {
      return Math.rint(near);
    }
    int below = (int) Math.floor(near);
    return u < law(n, p).cumulativeProbability(below) ? below : below + 1;
  }

  private static BinomialDistribution law(double n, double p) {
    return new BinomialDistribution(null, (int) n, p);
  }
}
