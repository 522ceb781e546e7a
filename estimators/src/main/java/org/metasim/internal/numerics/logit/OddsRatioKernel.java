package org.metasim.internal.numerics.logit;

import org.metasim.internal.numerics.Kernels;
import org.metasim.numerics.OddsRatioQ;

/**
 * The steps of {@link OddsRatioRows} for one study, each over the first lanes of its rows. They
 * repeat the operations of {@link OddsRatioQ} in their order.
 */
interface OddsRatioKernel {
  /** Only code that runs where vectors are in use may touch this. */
  OddsRatioKernel VECTORS = Kernels.create(OddsRatioKernel.class);

  /** Writes the odds ratio and its logarithm's variance, with ½ added to every cell. */
  void correct(OddsRatioRows study, double[] ratios, double[] variances, int size);

  /** Adds the weight at the null point to the total. */
  void addWeight(OddsRatioRows study, int size);

  /** Finds the weight, and each arm's pq, gap of the risks and share. */
  void loadStudy(OddsRatioRows study, int size);

  /** Adds the terms in the first two moments to the sums, and finds the coefficients of G. */
  void addLowTerms(OddsRatioRows study, int size);

  /** Adds the terms that need the third and fourth moments. */
  void addHighTerms(OddsRatioRows study, int size);
}
