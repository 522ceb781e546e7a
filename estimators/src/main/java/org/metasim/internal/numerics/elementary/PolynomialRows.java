package org.metasim.internal.numerics.elementary;

/**
 * Functions of a row of numbers that are a polynomial times a factor, plus an addend. They need
 * vectors. A function takes two passes, since the processor overlaps short steps better than long
 * ones. The first fills these rows, and {@link #evaluate} is the second.
 */
public final class PolynomialRows {
  public final double[] arguments;
  public final double[] factors;
  public final double[] addends;

  public PolynomialRows(int capacity) {
    arguments = new double[capacity];
    factors = new double[capacity];
    addends = new double[capacity];
  }

  public void exp(double[] row, int size) {
    ElementaryKernel.VECTORS.prepareExp(row, this, size);
    evaluate(Series.EXP_SERIES, row, size);
  }

  public void log(double[] row, int size) {
    ElementaryKernel.VECTORS.prepareLog(row, this, size);
    evaluate(Series.LOG_SERIES, row, size);
  }

  public void evaluate(double[] coefficients, double[] out, int size) {
    ElementaryKernel.VECTORS.evaluate(coefficients, this, out, size);
  }
}
