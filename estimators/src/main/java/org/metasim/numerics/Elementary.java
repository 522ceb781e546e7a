package org.metasim.numerics;

import org.metasim.internal.Internal;
import org.metasim.internal.numerics.elementary.Logarithm;
import org.metasim.internal.numerics.elementary.Series;

/**
 * The exponential and the logarithm, with the same bits on every JDK. {@code FastMath} is portable
 * too, and rounds more carefully, but it looks up tables, which {@link LaneElementary} could not do
 * quickly. So does {@link Logarithm}, which the likelihoods keep for their released bits.
 */
@Internal
public final class Elementary {
  private Elementary() {}

  /** Returns exp x, to a relative 1e-14; but 0 below −708.7, and infinity above 709.4. */
  public static double exp(double x) {
    double within =
        x < Series.LEAST_EXPONENT
            ? Series.LEAST_EXPONENT
            : x > Series.GREATEST_EXPONENT ? Series.GREATEST_EXPONENT : x;
    double rounded = within * (1 / Logarithm.OF_TWO) + Series.ROUNDER;
    double twos = rounded - Series.ROUNDER;
    double power =
        Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) << 52) + Series.BITS_OF_ONE);
    return Series.polynomial(
            Series.EXP_SERIES, within - twos * Series.LOG_2_HIGH - twos * Series.LOG_2_LOW)
        * power;
  }

  /**
   * Returns log x, to a relative 1e-15; but NaN unless x is finite and at least {@link
   * Double#MIN_NORMAL}.
   */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Double.NaN;
    }
    // x is a power of two times a number m from √½ to √2.
    long shifted =
        Double.doubleToRawLongBits(x) + (Series.BITS_OF_ONE - Series.BITS_OF_ROOT_OF_HALF);
    double twos = (double) ((shifted >>> 52) - Double.MAX_EXPONENT);
    double m = Double.longBitsToDouble((shifted & Series.FRACTION) + Series.BITS_OF_ROOT_OF_HALF);
    double s = (m - 1) / (m + 1);
    return Series.polynomial(Series.LOG_SERIES, s * s) * s + twos * Logarithm.OF_TWO;
  }
}
