package org.metasim.numerics;

/**
 * The steps of {@link LaneOddsRatioQ} for one study, each over the first lanes of its rows. They
 * repeat the operations of {@link OddsRatioQ} in their order.
 */
interface OddsRatioKernel {
  /** Only code that runs when {@link Vectors#inUse} may touch this. */
  OddsRatioKernel VECTORS = Vectors.create("VectorOddsRatioKernel", OddsRatioKernel.class);

  /** Writes the odds ratio and its logarithm's variance, with ½ added to every cell. */
  void correct(LaneOddsRatioQ study, double[] ratios, double[] variances, int size);

  /** Adds the weight at the null point to the total. */
  void addWeight(LaneOddsRatioQ study, int size);

  /** Finds the weight, and each arm's spread, lean and share. */
  void loadStudy(LaneOddsRatioQ study, int size);

  /** Adds the terms in the first two moments to the sums, and finds the coefficients of G. */
  void addLowTerms(LaneOddsRatioQ study, int size);

  /** Adds the terms that need the third and fourth moments. */
  void addHighTerms(LaneOddsRatioQ study, int size);
}
