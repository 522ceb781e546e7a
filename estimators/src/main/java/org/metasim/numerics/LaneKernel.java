package org.metasim.numerics;

import org.metasim.internal.numerics.Kernels;

/**
 * The passes over the studies for the {@code Lane} classes. Each call works on the one vector of
 * replicates that starts at {@code lane}, and repeats the operations of the scalar method that it
 * names, in their order.
 */
interface LaneKernel {
  /** Only code that runs where vectors are in use may touch this. */
  LaneKernel VECTORS = Kernels.create(LaneKernel.class);

  /** As the first half of {@link WeightedSums#load}: finds the anchor, and the offsets from it. */
  void anchor(LaneSums sums, double[][] effects, double[][] variances, int lane);

  /** As the second half of {@link WeightedSums#load}: the sum of squares and typical variance. */
  void scatter(LaneSums sums, int lane);

  /** As {@link WeightedSums#poolAt}, with its getters. */
  void pool(LaneSums sums, double[] t, LaneFit out, int lane);

  /** As {@link WeightedSums#at}, with its getters. */
  void evaluate(LaneSums sums, double[] t, LaneDerivatives out, int lane);

  /** As the product in {@link WeightedSums#logProduct}, but never rescaled. */
  void product(LaneSums sums, double[] t, double[] factors, double[] out, int lane);

  /** As {@link FixedWeights#load}. */
  void weigh(LaneWeights weights, double[][] effects, double[][] variances, int lane);
}
