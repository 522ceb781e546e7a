package org.metasim.numerics;

/**
 * The passes of {@link LaneElementary}, each over the first lanes of its rows. They repeat the
 * operations of {@link Elementary} in their order.
 */
interface ElementaryKernel {
  /** Only code that runs when {@link Vectors#inUse} may touch this. */
  ElementaryKernel VECTORS = Vectors.create("VectorElementaryKernel", ElementaryKernel.class);

  void prepareExp(double[] row, LaneElementary out, int size);

  void prepareLog(double[] row, LaneElementary out, int size);

  /** Writes the polynomial at each argument, times the factor, plus the addend. */
  void finish(double[] coefficients, LaneElementary prepared, double[] out, int size);
}
