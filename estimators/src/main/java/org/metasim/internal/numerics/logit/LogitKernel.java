package org.metasim.internal.numerics.logit;

import org.metasim.internal.numerics.Kernels;

/** The steps of {@link LaneLogitMoments}. They repeat the operations of {@link LogitTable}. */
interface LogitKernel {
  /** Only code that runs where vectors are in use may touch this. */
  LogitKernel VECTORS = Kernels.create(LogitKernel.class);

  /** Finds each replicate's panel, and its place within that, from n and pq. */
  void findPanels(LaneLogitMoments out, double[] sizes, double[] pq, int size);

  /**
   * Evaluates the patches of replicates that have the table's size, with the four moments in the
   * lanes of a vector. Returns the first replicate whose patch is not in the table, or the end.
   */
  int evaluate(LaneLogitMoments out, LogitTable table, int from, int to);
}
