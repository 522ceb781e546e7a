package org.metasim.numerics;

/**
 * The steps of {@link LaneBinomial}, each over the first lanes of its rows. They repeat the
 * operations of the scalar code in their order.
 */
interface BinomialKernel {
  /** Only code that runs when {@link Vectors#inUse} may touch this. */
  BinomialKernel VECTORS = Vectors.create("VectorBinomialKernel", BinomialKernel.class);

  /** Finds the uniform numbers u, the risks p, and the variances with their range. */
  void load(LaneBinomial rows, int size);

  /** Finds the odds, and prepares the polynomial that gives the logarithm of (1 − p)ⁿ. */
  void prepareSum(LaneBinomial rows, int size);

  /** As {@link BinomialSum#quantile}, for the two vectors that start at a lane. */
  void sum(LaneBinomial rows, int lane);

  /** Finds the standard deviations, and leaves 4u(1 − u) as the work. */
  void prepareExpansion(LaneBinomial rows, int size);

  /** Prepares the polynomial of {@link NormalQuantile}, from the logarithm of that. */
  void prepareNormalQuantile(LaneBinomial rows, int size);

  /** As {@link CornishFisher#quantile}. */
  void expand(LaneBinomial rows, int size);

  /** Rounds the expansion into the counts, in the lanes whose variance calls for it. */
  void round(LaneBinomial rows, int size);

  /** Writes the events, and returns whether none of them is NaN. */
  boolean events(LaneBinomial rows, double[] out, int size);
}
