package org.metasim.numerics;

/** The steps of {@link LaneLogitMoments}. They repeat the operations of {@link LogitTable}. */
interface LogitKernel {
  /** Only code that runs when {@link Vectors#inUse} may touch this. */
  LogitKernel VECTORS = Vectors.create("VectorLogitKernel", LogitKernel.class);

  /** Finds each replicate's panel, and its place within that, from n and pq. */
  void findPanels(LaneLogitMoments out, double[] sizes, double[] spreads, int size);

  /**
   * Evaluates the patches of replicates that have the table's size, with the four moments in the
   * lanes of a vector. Returns the first replicate whose patch is not in the table, or the end.
   */
  int evaluate(LaneLogitMoments out, LogitTable table, int from, int to);
}
