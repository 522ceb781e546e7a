package org.metasim.internal.numerics.binomial;

import org.metasim.internal.numerics.Kernels;

/**
 * The steps of {@link BinomialRows}, each over the first lanes of its rows. They repeat the
 * operations of the scalar code in their order.
 */
interface BinomialKernel {
  /** Only code that runs where vectors are in use may touch this. */
  BinomialKernel VECTORS = Kernels.create(BinomialKernel.class);

  /** Finds the uniform numbers u, the risks p, and the variances with their range. */
  void load(BinomialRows rows, int size);

  /** Finds the odds, and prepares the polynomial that gives the logarithm of (1 − p)ⁿ. */
  void prepareSum(BinomialRows rows, int size);

  /** As {@link BinomialSum#quantile}, for the two vectors that start at a lane. */
  void sum(BinomialRows rows, int lane);

  /** Finds the standard deviations, and leaves 4u(1 − u) as the work. */
  void prepareExpansion(BinomialRows rows, int size);

  /** Prepares the polynomial of {@link NormalQuantile}, from the logarithm of that. */
  void prepareNormalQuantile(BinomialRows rows, int size);

  /** As {@link CornishFisher#quantile}. */
  void expand(BinomialRows rows, int size);

  /** Rounds the expansion into the counts, in the lanes whose variance calls for it. */
  void round(BinomialRows rows, int size);

  /** Writes the events, and returns whether none of them is NaN. */
  boolean events(BinomialRows rows, double[] out, int size);
}
