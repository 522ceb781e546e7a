package org.metasim.model;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * χ²/df for df ≥ 2, from the library's gamma sampler (Marsaglia and Tsang 2000).
 *
 * <p>That takes a normal x and a uniform u. With d = df/2 − ⅓, y = x/(3√d) and v = (1 + y)³, it
 * accepts dv if log u < x²/2 + d (1 − v + log v). The right side is −3d ∫ t³/(1 + t) dt from 0 to
 * y, which for y > −½ is at least −x⁴/(54d). And log u ≤ u − 1. So in the fast case, where u < 1 −
 * x⁴/(54d), a row accepts with no logarithm. In the slow case, which is rare, it puts both random
 * numbers back and asks the library.
 */
final class MeanSquareSampler implements RowSampler {
  private static final double THIRD = 1.0 / 3;

  /** Times 1 + d, this is far above the rounding error of the library's test. */
  private static final double MARGIN = 1e-13;

  private final ContinuousSampler gamma;
  private final double d;
  private final double scale;

  MeanSquareSampler(UniformRandomProvider stream, double df) {
    gamma = AhrensDieterMarsagliaTsangGammaSampler.of(stream, df / 2, 2 / df);
    d = df / 2 - THIRD;
    scale = 2 / df * d;
  }

  @Override
  public double sample() {
    return gamma.sample();
  }

  @Override
  public void fill(Row row, double[] out) {
    int size = row.size();
    long[] longs = row.nextLongs();
    for (int j = 0; j < size; j++) {
      out[j] = NormalSampler.fastCase(longs[j]);
    }
    longs = row.nextLongs();
    int slow = fillUntilSlowCase(longs, 0, size, out);
    while (slow < size) {
      row.rewind(slow, 2);
      out[slow] = sample();
      slow = fillUntilSlowCase(longs, slow + 1, size, out);
    }
  }

  /**
   * Turns the normal numbers in {@code out} into mean squares, from one place on. Returns the place
   * of the first slow case, or else the size.
   */
  private int fillUntilSlowCase(long[] uniforms, int from, int size, double[] out) {
    double slope = THIRD / Math.sqrt(d);
    double squeeze = 1 / (54 * d);
    double top = 1 - MARGIN * (1 + d);
    for (int j = from; j < size; j++) {
      double x = out[j];
      double root = 1 + slope * x;
      double u = Row.uniform(uniforms[j]);
      if (!(root > 0.5 && u < top - squeeze * ((x * x) * (x * x)))) {
        return j;
      }
      out[j] = scale * (root * root * root);
    }
    return size;
  }
}
