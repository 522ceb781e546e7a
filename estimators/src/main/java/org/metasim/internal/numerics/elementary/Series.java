package org.metasim.internal.numerics.elementary;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The Taylor series of exp and log, and the constants that bring an argument into their range. */
public final class Series {
  /** Every {@link #polynomial} has this many coefficients. */
  public static final int TERMS = 12;

  /** Adding this to a number rounds it to a whole one, which the sum has in its last bits. */
  public static final double ROUNDER = 0x1.8p52;

  // log 2 in two parts. The first is short, so that its product with an exponent is exact.
  public static final double LOG_2_HIGH = 0x1.62e42fee00000p-1;
  public static final double LOG_2_LOW = 0x1.a39ef35793c76p-33;

  // These give the powers of two whose bits are those of 0 and of infinity.
  public static final double LEAST_EXPONENT = -709;
  public static final double GREATEST_EXPONENT = 710;

  public static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);
  public static final long BITS_OF_ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
  public static final long FRACTION = (1L << 52) - 1;

  public static final double[] EXP_SERIES =
      IntStream.range(0, TERMS).mapToDouble(i -> 1.0 / CombinatoricsUtils.factorial(i)).toArray();

  /** The series of log((1 + s)/(1 − s))/s, in s². */
  public static final double[] LOG_SERIES =
      IntStream.range(0, TERMS).mapToDouble(i -> 2.0 / (2 * i + 1)).toArray();

  private Series() {}

  /** Evaluates a polynomial by Estrin's scheme, whose steps the processor can overlap. */
  public static double polynomial(double[] c, double x) {
    double square = x * x;
    double fourth = square * square;
    double low = (x * c[1] + c[0]) + (x * c[3] + c[2]) * square;
    double middle = (x * c[5] + c[4]) + (x * c[7] + c[6]) * square;
    double high = (x * c[9] + c[8]) + (x * c[11] + c[10]) * square;
    return (high * fourth + middle) * fourth + low;
  }
}
