package org.metasim.internal.numerics.binomial;

/**
 * The Cornish-Fisher expansion of a binomial quantile, from the cumulants with Sheppard's
 * corrections. With the standard deviation σ, d = 1 − 2p and the normal quantile z, it is
 *
 * <p>np + σz + d (z² − 1)/6 + z A/σ + d B/σ² + z C/σ³,
 *
 * <p>where A, B and C are polynomials in z² and d². It passes k + ½ where the normal distribution
 * function passes the binomial one of k, so rounding it gives the count.
 */
public final class CornishFisher {
  /** The bound on the error holds from this variance on. */
  public static final double LEAST_VARIANCE = 16;

  /** The bound holds up to this |z|. */
  public static final double REACH = 5;

  /** The error is below this times (2 + z²)³/σ⁴. The greatest factor on a fine grid is 0.0012. */
  static final double ERROR_FACTOR = 0.002;

  private CornishFisher() {}

  public static double quantile(double z, double n, double p) {
    double sd = Math.sqrt(n * p * (1 - p));
    double inverse = 1 / sd;
    double d = 1 - (p + p);
    double dd = d * d;
    double zz = z * z;
    double a = zz * (dd - 3) + (3 - dd * 7);
    double b = (9 - dd) * (zz * (zz * 3 + 7) - 16);
    double c =
        zz * (zz * (dd * (dd * 9 - 486) - 351) + (dd * (dd * 256 - 2124) - 324))
            + (dd * (6282 - dd * 433) + 4887);
    double inverseVariance = inverse * inverse;
    double odd = (c * inverseVariance * (1.0 / 622_080) + a * (1.0 / 144)) * inverse + sd;
    double even = b * inverseVariance * (1.0 / 6480) + (zz - 1) * (1.0 / 6);
    return z * odd + d * even + n * p;
  }

  /** Returns a bound on the error of {@link #quantile}, given one on that of z. */
  public static double error(double z, double errorOfZ, double n, double p) {
    double sd = Math.sqrt(n * p * (1 - p));
    double inverse = 1 / sd;
    double growth = z * z + 2;
    double relative = growth * (inverse * inverse);
    // The quantile's slope in z is below 2σ.
    return relative * relative * growth * ERROR_FACTOR + sd * (2 * errorOfZ);
  }
}
