package org.metasim.internal.numerics.binomial;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.numerics.elementary.Series;
import org.metasim.numerics.Elementary;

/**
 * A rough normal quantile that takes no branch, so that vectors can follow it. It is (2u − 1) times
 * a polynomial in √(4 − log 4u(1 − u)), which interpolates Commons Math's at Chebyshev nodes.
 */
public final class NormalQuantile {
  public static final double ERROR = 5e-7;

  /** A logarithm below this gives NaN. That is for one u in 44,000, where |z| is above 4.2. */
  static final double LEAST_LOG = -10;

  static final double SHIFT = 4;
  private static final double LEAST_ROOT = Math.sqrt(SHIFT);
  private static final double GREATEST_ROOT = Math.sqrt(SHIFT - LEAST_LOG);
  static final double CENTRE = (LEAST_ROOT + GREATEST_ROOT) / 2;

  /** The polynomial, in the root less its centre. */
  static final double[] COEFFICIENTS = interpolate(Series.TERMS);

  private NormalQuantile() {}

  public static double of(double u) {
    double log = Elementary.log(4 * u * (1 - u));
    double root = log < LEAST_LOG ? Double.NaN : Math.sqrt(SHIFT - log);
    return Series.polynomial(COEFFICIENTS, root - CENTRE) * (u + u - 1);
  }

  private static double[] interpolate(int terms) {
    double[] nodes = new double[terms];
    double[] values = new double[terms];
    for (int i = 0; i < terms; i++) {
      nodes[i] = (LEAST_ROOT - CENTRE) * FastMath.cos(Math.PI * (i + 0.5) / terms);
      double root = CENTRE + nodes[i];
      double x = Math.sqrt(-FastMath.expm1(SHIFT - root * root));
      values[i] = Math.sqrt(2) * Erf.erfInv(x) / x;
    }
    return new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
  }
}
