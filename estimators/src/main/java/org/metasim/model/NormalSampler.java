package org.metasim.model;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Normal numbers by McFarland's (2016) modified ziggurat, as Commons RNG draws them. The density is
 * covered by stacked rectangles, called layers, and a random long's last byte picks one.
 *
 * <p>In the fast case, 253 times in 256, the layer lies wholly under the density, and the number is
 * that long times the layer's width. A row takes the fast case for all its replicates at once. In
 * the slow case the number comes from an overhang or the tail, and the row asks the library for it.
 */
final class NormalSampler implements RowSampler {
  private static final int LAYERS = 256;
  private static final double[] WIDTHS =
      IntStream.range(0, LAYERS).mapToDouble(NormalSampler::widthOf).toArray();

  private final ContinuousSampler standard;
  private final double mean;
  private final double sd;

  /** Takes a ziggurat on the model's stream. */
  NormalSampler(ContinuousSampler standard, double mean, double sd) {
    this.standard = standard;
    this.mean = mean;
    this.sd = sd;
  }

  /** Asks the library for a layer's width. It is NaN for a last byte of the slow case. */
  private static double widthOf(int layer) {
    SplittableRandom later = new SplittableRandom(0);
    int[] taken = {0};
    // As a double, the first long is 2^62.
    UniformRandomProvider probe = () -> taken[0]++ == 0 ? (1L << 62) + layer : later.nextLong();
    double sample = ZigguratSampler.NormalizedGaussian.of(probe).sample();
    return taken[0] == 1 ? sample * 0x1p-62 : Double.NaN;
  }

  /** Returns the standard normal number of a random long in the fast case, and otherwise NaN. */
  static double fastCase(long random) {
    return WIDTHS[(int) random & (LAYERS - 1)] * (double) random;
  }

  @Override
  public double sample() {
    return mean + sd * standard.sample();
  }

  @Override
  public void fill(Row row, double[] out) {
    long[] longs = row.nextLongs();
    int slow = fillUntilSlowCase(longs, 0, row.size(), out);
    while (slow < row.size()) {
      row.rewind(slow, 1);
      out[slow] = sample();
      slow = fillUntilSlowCase(longs, slow + 1, row.size(), out);
    }
  }

  /** Fills the places from one on. Returns that of the first slow case, or else the size. */
  private int fillUntilSlowCase(long[] longs, int from, int size, double[] out) {
    for (int j = from; j < size; j++) {
      double z = fastCase(longs[j]);
      if (Double.isNaN(z)) {
        return j;
      }
      out[j] = mean + sd * z;
    }
    return size;
  }
}
