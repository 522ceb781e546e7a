package org.metasim.internal.numerics.distribution;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Adds up weighted upper tails of normal distributions, and their densities. Each is a Taylor step
 * from a table, good to 1e-6 of the tail, and about a hundred times as fast as {@code Erf}.
 */
public final class NormalTail {
  /** Beyond this the tail is taken to be 0 or 1. */
  private static final int REACH = 8;

  private static final int STEPS_A_UNIT = 64;
  private static final double[] TAILS = new double[2 * REACH * STEPS_A_UNIT + 1];
  private static final double[] DENSITIES = new double[TAILS.length];

  static {
    for (int i = 0; i < TAILS.length; i++) {
      double z = (double) i / STEPS_A_UNIT - REACH;
      TAILS[i] = Erf.erfc(z / Math.sqrt(2)) / 2;
      DENSITIES[i] = FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
  }

  public double tail;
  public double density;

  /** Adds a normal variable's chance of exceeding its mean by a distance, and its density there. */
  public void add(double weight, double distance, double inverseSd) {
    double z = distance * inverseSd;
    if (Math.abs(z) < REACH) {
      int i = (int) (z * STEPS_A_UNIT + (REACH * STEPS_A_UNIT + 0.5));
      double near = i * (1.0 / STEPS_A_UNIT) - REACH;
      double step = z - near;
      double first = near * step;
      double second = first * first - step * step;
      double height = weight * DENSITIES[i];
      tail += weight * TAILS[i] - height * step * (1 - first * 0.5 + second * (1.0 / 6));
      density += height * inverseSd * (1 - first + second * 0.5);
    } else if (z < 0) {
      tail += weight;
    }
  }
}
