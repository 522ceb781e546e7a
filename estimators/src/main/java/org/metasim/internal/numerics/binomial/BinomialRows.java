package org.metasim.internal.numerics.binomial;

import java.util.Arrays;
import org.metasim.internal.numerics.Kernels;
import org.metasim.internal.numerics.elementary.PolynomialRows;
import org.metasim.internal.numerics.elementary.Series;

/** {@link BinomialSum} and {@link CornishFisher} for a row of replicates, with vectors. */
public final class BinomialRows {
  /** The sums take two vectors at a time, so these rows are padded to two tiles. */
  private static final int PADDING = 2 * Kernels.TILE;

  final PolynomialRows polynomials;
  final long[] longs;
  final double[] uniforms;
  final double[] sizes;
  final double[] risks;

  /** The risk p of the rarer outcome. */
  final double[] lesserRisks;

  /** The variance of the count, which decides between the sum and the expansion. */
  final double[] variances;

  final double[] odds;
  final double[] sds;
  final double[] inverseSds;
  final double[] expansions;

  /** (1 − p)ⁿ or the normal quantile, and the steps on the way to either. */
  final double[] work;

  /** The count of the rarer outcome, or NaN. */
  final double[] counts;

  double leastVariance;
  double greatestVariance;

  public BinomialRows(int replicates) {
    int capacity = padded(replicates);
    polynomials = new PolynomialRows(capacity);
    longs = new long[capacity];
    uniforms = new double[capacity];
    sizes = new double[capacity];
    risks = new double[capacity];
    lesserRisks = new double[capacity];
    variances = new double[capacity];
    odds = new double[capacity];
    sds = new double[capacity];
    inverseSds = new double[capacity];
    expansions = new double[capacity];
    work = new double[capacity];
    counts = new double[capacity];
  }

  private static int padded(int size) {
    return (size + PADDING - 1) / PADDING * PADDING;
  }

  /** Returns whether every lane is settled. The others get NaN. */
  public boolean fill(long[] random, double[] n, double[] risk, double[] out, int size) {
    int lanes = padded(size);
    // The padding repeats the last replicate, so that it asks for no work of its own.
    System.arraycopy(random, 0, longs, 0, size);
    System.arraycopy(n, 0, sizes, 0, size);
    System.arraycopy(risk, 0, risks, 0, size);
    Arrays.fill(longs, size, lanes, random[size - 1]);
    Arrays.fill(sizes, size, lanes, n[size - 1]);
    Arrays.fill(risks, size, lanes, risk[size - 1]);

    BinomialKernel kernel = BinomialKernel.VECTORS;
    kernel.load(this, lanes);
    if (leastVariance < CornishFisher.LEAST_VARIANCE) {
      findBySum(kernel, lanes);
    }
    if (greatestVariance >= CornishFisher.LEAST_VARIANCE) {
      findByExpansion(kernel, lanes);
    }
    return kernel.events(this, out, size);
  }

  private void findBySum(BinomialKernel kernel, int lanes) {
    kernel.prepareSum(this, lanes);
    polynomials.evaluate(Series.LOG_SERIES, work, lanes);
    polynomials.exp(work, lanes);
    for (int lane = 0; lane < lanes; lane += 2 * Kernels.WIDTH) {
      kernel.sum(this, lane);
    }
  }

  private void findByExpansion(BinomialKernel kernel, int lanes) {
    kernel.prepareExpansion(this, lanes);
    polynomials.log(work, lanes);
    kernel.prepareNormalQuantile(this, lanes);
    polynomials.evaluate(NormalQuantile.COEFFICIENTS, work, lanes);
    kernel.expand(this, lanes);
    kernel.round(this, lanes);
  }
}
