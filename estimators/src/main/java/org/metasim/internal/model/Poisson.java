package org.metasim.internal.model;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.metasim.numerics.Elementary;

/** Draws Poisson counts, exactly. The library's samplers call Math.exp, which is not portable. */
public final class Poisson {
  private static final double LEAST_MEAN_FOR_REJECTION = 10;

  private Poisson() {}

  public static double draw(UniformRandomProvider stream, double mean) {
    return mean < LEAST_MEAN_FOR_REJECTION
        ? byInversion(stream.nextDouble(), mean)
        : byRejection(stream, mean);
  }

  private static double byInversion(double uniform, double mean) {
    double count = 0;
    double chance = Elementary.exp(-mean);
    // Rounding can leave the sum of all the chances below the uniform number.
    for (double left = uniform; left >= chance && chance > 0x1p-60; chance *= mean / count) {
      left -= chance;
      count++;
    }
    return count;
  }

  /** Transformed rejection with a squeeze: PTRS of Hörmann (1993), with its constants and names. */
  private static double byRejection(UniformRandomProvider stream, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = stream.nextDouble() - 0.5;
      double v = stream.nextDouble();
      double us = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / us + b) * u + mean + 0.43);
      if (us >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (us * us) + b);
      if (count >= 0
          && FastMath.log(v * hat)
              <= count * FastMath.log(mean) - mean - Gamma.logGamma(count + 1)) {
        return count;
      }
    }
  }
}
