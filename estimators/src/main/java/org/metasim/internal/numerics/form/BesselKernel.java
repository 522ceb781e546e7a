package org.metasim.internal.numerics.form;

import org.metasim.internal.numerics.Kernels;

/**
 * The steps of {@link LaneBesselSearch}. Each works on the vector of replicates that starts at
 * {@code lane}, and repeats the operations of the scalar method that it names, in their order.
 */
interface BesselKernel {
  BesselKernel VECTORS = Kernels.create(BesselKernel.class);

  /** Lays out the studies, and finds {@link Form#leastScale}. */
  void load(LaneBesselSearch search, int lane);

  /** As the start of {@link BesselSearch#root}. Returns whether a lane must be searched. */
  boolean start(LaneBesselSearch search, double quantile, double[] roots, int lane);

  /** Starts the sums over a rule's nodes. */
  void startSums(LaneBesselSearch search, BesselRule rule, int lane);

  /**
   * As the pass over the studies in {@code BesselSearch.add}, into the parts from {@code at} on.
   */
  void multiply(LaneBesselSearch search, BesselRule.Node node, int at, int lane);

  /** As R in {@code BesselSearch.add}, which takes the place of the product among the parts. */
  void invertRoot(LaneBesselSearch search, int at);

  /** As the rest of {@code BesselSearch.add}, from those parts. */
  void add(LaneBesselSearch search, BesselRule.Node node, int at, int lane);

  /** As the first half of {@code BesselSearch.step}, which finds the step. */
  void step(LaneBesselSearch search, double quantile, int lane);

  /** As its second half. Returns whether a lane is still without its root. */
  boolean move(LaneBesselSearch search, BesselRule rule, double[] roots, int lane);
}
