package org.metasim.internal.numerics.elementary;

import org.metasim.internal.numerics.Kernels;
import org.metasim.numerics.Elementary;

/**
 * The passes of {@link PolynomialRows}, each over the first lanes of its rows. They repeat the
 * operations of {@link Elementary} in their order.
 */
interface ElementaryKernel {
  /** Only code that runs where vectors are in use may touch this. */
  ElementaryKernel VECTORS = Kernels.create(ElementaryKernel.class);

  void prepareExp(double[] row, PolynomialRows out, int size);

  void prepareLog(double[] row, PolynomialRows out, int size);

  /** Writes the polynomial at each argument, times the factor, plus the addend. */
  void evaluate(double[] coefficients, PolynomialRows prepared, double[] out, int size);
}
