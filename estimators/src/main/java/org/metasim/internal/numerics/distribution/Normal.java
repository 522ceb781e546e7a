package org.metasim.internal.numerics.distribution;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.metasim.numerics.Elementary;

/**
 * The standard normal distribution, with the density φ and the upper tail Φ̄. Each value is a
 * Taylor step from a table, which is about a hundred times as fast as {@code Erf}. The relative
 * error is below 1e-11 for |z| up to 3, and below 1e-9 everywhere.
 */
public final class Normal {
  /** The 0.975 quantile. */
  public static final double Z_975 = 1.959963984540054;

  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

  /** The table goes this far either side of 0. */
  public static final int REACH = 8;

  private static final int STEPS_A_UNIT = 128;
  private static final int STEPS = 2 * REACH * STEPS_A_UNIT;

  /**
   * Adding this to a small number rounds it to a step, whose index the sum has in its last bits.
   */
  public static final double ROUNDER = 0x1.8p52 / STEPS_A_UNIT + REACH;

  /** From here on, {@link #excessMoments} runs its recurrence backwards. */
  private static final double FAR = 2.5;

  private static final double[] TAILS = new double[STEPS + 1];
  private static final double[] DENSITIES = new double[STEPS + 1];

  static {
    for (int i = STEPS; i >= 0; i--) {
      double z = (double) i / STEPS_A_UNIT - REACH;
      TAILS[i] = z < 0 ? 1 - TAILS[STEPS - i] : Erf.erfc(z / Math.sqrt(2)) / 2;
      DENSITIES[i] = PEAK * FastMath.exp(-z * z / 2);
    }
  }

  private Normal() {}

  /** Returns φ(z). */
  public static double density(double z) {
    if (!(Math.abs(z) <= REACH)) {
      return PEAK * Elementary.exp(-z * z / 2);
    }
    double rounded = z + ROUNDER;
    double near = rounded - ROUNDER;
    // The series is that of exp(−x), since φ(z) = φ(near) exp(−x).
    double x = (z - near) * (z + near) * 0.5;
    double square = x * x;
    return DENSITIES[(int) Double.doubleToRawLongBits(rounded)]
        * (1 - x + square * (0.5 - x * (1.0 / 6) + square * (1.0 / 24)));
  }

  /** Returns Φ̄(z), the chance of exceeding z. */
  public static double tail(double z) {
    if (!(Math.abs(z) <= REACH)) {
      return z < 0 ? 1 : farTail(z);
    }
    double rounded = z + ROUNDER;
    double near = rounded - ROUNDER;
    int i = (int) Double.doubleToRawLongBits(rounded);
    double step = z - near;
    double x = near * step;
    double series = 1 - 0.5 * x + (x * x - step * step) * (1.0 / 6 - x * (1.0 / 24));
    return TAILS[i] - DENSITIES[i] * step * (series + x * step * step * (1.0 / 12));
  }

  /** Writes the table's values nearest to each z, for vector code that takes the Taylor steps. */
  public static void lookUp(double[] z, int count, double[] tails, double[] densities) {
    for (int i = 0; i < count; i++) {
      int near = (int) Double.doubleToRawLongBits(z[i] + ROUNDER);
      tails[i] = TAILS[near];
      densities[i] = DENSITIES[near];
    }
  }

  private static double farTail(double z) {
    double density = density(z);
    return density == 0 ? 0 : density / (z + meanExcess(z));
  }

  /** Returns the chance of a value farther from 0 than z. */
  public static double twoSidedP(double z) {
    return 2 * tail(Math.abs(z));
  }

  /** Returns the z whose upper tail is the given one. */
  public static double upperQuantile(double tail) {
    return Math.sqrt(2) * Erf.erfcInv(2 * tail);
  }

  /** Returns the mean of Z − a, given Z &gt; a. Adding a gives the hazard φ(a)/Φ̄(a). */
  public static double meanExcess(double a) {
    if (a < REACH / 2.0) {
      return density(a) / tail(a) - a;
    }
    double[] moments = new double[4];
    excessMoments(a, moments);
    return moments[0];
  }

  /**
   * Writes the first four moments of Z − a, given Z &gt; a. They obey m(k + 1) = k m(k − 1) − a
   * m(k). For a large a that loses every digit, so it is run backwards instead, from a start so far
   * out that its error dies away (Miller's algorithm).
   */
  public static void excessMoments(double a, double[] out) {
    if (a < FAR) {
      out[0] = density(a) / tail(a) - a;
      out[1] = 1 - a * out[0];
      out[2] = 2 * out[0] - a * out[1];
      out[3] = 3 * out[1] - a * out[2];
      return;
    }
    // The terms are m(k) aᵏ/k!, up to one factor, so that none overflows.
    double inverse = 1 / a;
    double later = 0;
    double term = 1;
    for (int k = 6 + (int) (inverse * (80 + 230 * inverse)); k > 0; k--) {
      if (k <= out.length) {
        out[k - 1] = term;
      }
      double earlier = term + (k + 1) * inverse * inverse * later;
      later = term;
      term = earlier;
    }
    double factor = 1 / term;
    for (int k = 1; k <= out.length; k++) {
      factor *= k * inverse;
      out[k - 1] *= factor;
    }
  }
}
