package org.metasim.internal.numerics.elementary;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * A portable natural logarithm, with an absolute error of about 1e-16 (1 + |log x|). {@code
 * FastMath} rounds more carefully, which takes three times as long and which a likelihood does not
 * need.
 */
public final class Logarithm {
  public static final double OF_TWO = 0.6931471805599453;

  private static final int CELLS = 128;
  private static final double[] INVERSES = new double[CELLS];
  private static final double[] LOGS = new double[CELLS];

  static {
    Arrays.setAll(INVERSES, i -> 1 / (1 + (i + 0.5) / CELLS));
    Arrays.setAll(LOGS, i -> -FastMath.log(INVERSES[i]));
  }

  private Logarithm() {}

  public static double of(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return FastMath.log(x);
    }
    // x = 2ᵉ · centre · (1 + r), with |r| < 1/256.
    long bits = Double.doubleToRawLongBits(x);
    int cell = (int) (bits >>> 45) & (CELLS - 1);
    double r =
        Double.longBitsToDouble((bits & 0xfffffffffffffL) | 0x3ff0000000000000L) * INVERSES[cell]
            - 1;
    double r2 = r * r;
    double series = r + r2 * ((r * (1.0 / 3) - 0.5) + r2 * ((r * 0.2 - 0.25) - r2 * (1.0 / 6)));
    return ((bits >>> 52) - 1023) * OF_TWO + LOGS[cell] + series;
  }
}
