package org.metasim.numerics;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.metasim.internal.Internal;

/**
 * The exponential and the logarithm, with the same bits on every JDK. {@code FastMath} is portable
 * too, and rounds more carefully, but it looks up tables, which {@link LaneElementary} could not do
 * quickly. So does {@link Logarithm}, which the likelihoods keep for their released bits.
 */
@Internal
public final class Elementary {
  /** Every {@link #polynomial} has this many coefficients. */
  static final int TERMS = 12;

  /** Adding this to a number rounds it to a whole one, which the sum has in its last bits. */
  static final double ROUNDER = 0x1.8p52;

  // log 2 in two parts. The first is short, so that its product with an exponent is exact.
  static final double LOG_2_HIGH = 0x1.62e42fee00000p-1;
  static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;

  // These give the powers of two whose bits are those of 0 and of infinity.
  static final double LEAST_EXPONENT = -709;
  static final double GREATEST_EXPONENT = 710;

  static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
  static final long BITS_OF_ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final long FRACTION = (1L << 52) - 1;

  static final double[] EXP_SERIES =
      IntStream.range(0, TERMS).mapToDouble(i -> 1.0 / CombinatoricsUtils.factorial(i)).toArray();

  /** The series of log((1 + s)/(1 − s))/s, in s². */
  static final double[] LOG_SERIES =
      IntStream.range(0, TERMS).mapToDouble(i -> 2.0 / (2 * i + 1)).toArray();

  private Elementary() {}

  /** Returns exp x, to a relative 1e-14; but 0 below −708.7, and infinity above 709.4. */
  public static double exp(double x) {
    double within =
        x < LEAST_EXPONENT ? LEAST_EXPONENT : x > GREATEST_EXPONENT ? GREATEST_EXPONENT : x;
    double rounded = within * (1 / Logarithm.OF_TWO) + ROUNDER;
    double twos = rounded - ROUNDER;
    double power =
        Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) << 52) + BITS_OF_ONE);
    return polynomial(EXP_SERIES, within - twos * LOG_2_HIGH - twos * LOG_2_LOW) * power;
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
    long shifted = Double.doubleToRawLongBits(x) + (BITS_OF_ONE - BITS_OF_ROOT_OF_HALF);
    double twos = (double) ((shifted >>> 52) - Double.MAX_EXPONENT);
    double m = Double.longBitsToDouble((shifted & FRACTION) + BITS_OF_ROOT_OF_HALF);
    double s = (m - 1) / (m + 1);
    return polynomial(LOG_SERIES, s * s) * s + twos * Logarithm.OF_TWO;
  }

  /** Evaluates a polynomial by Estrin's scheme, whose steps the processor can overlap. */
  static double polynomial(double[] c, double x) {
    double square = x * x;
    double fourth = square * square;
    double low = (x * c[1] + c[0]) + (x * c[3] + c[2]) * square;
    double middle = (x * c[5] + c[4]) + (x * c[7] + c[6]) * square;
    double high = (x * c[9] + c[8]) + (x * c[11] + c[10]) * square;
    return (high * fourth + middle) * fourth + low;
  }
}
