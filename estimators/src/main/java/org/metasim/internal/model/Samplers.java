package org.metasim.internal.model;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.metasim.numerics.Elementary;

/**
 * Exact samplers for the laws where the library's call Math.exp or Math.pow, which are not
 * portable.
 */
public final class Samplers {
  private static final double LEAST_MEAN_FOR_REJECTION = 10;

  private Samplers() {}

  /** Returns a sampler of the gamma law with scale 1. */
  static ContinuousSampler gamma(UniformRandomProvider stream, double shape) {
    return shape >= 1
        ? AhrensDieterMarsagliaTsangGammaSampler.of(stream, shape, 1)
        : gammaFromNextShape(stream, shape);
  }

  /** Draws a gamma variable of shape a as G(a + 1) U^(1/a). */
  public static ContinuousSampler gammaFromNextShape(UniformRandomProvider stream, double shape) {
    ContinuousSampler next = gamma(stream, shape + 1);
    return () -> next.sample() * FastMath.pow(stream.nextDouble(), 1 / shape);
  }

  public static double poisson(UniformRandomProvider stream, double mean) {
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
