package org.metasim.numerics;

import org.metasim.effect.Batch;
import org.metasim.internal.Internal;

/**
 * {@link Elementary} for a row of numbers, with its bits. Without vectors it calls that class. A
 * row must be padded as those of a {@link Batch} are, and its padding may change.
 *
 * <p>A function takes two passes, since the processor overlaps short steps better than long ones.
 * The first finds the argument of a polynomial, with a factor and an addend for its value.
 */
@Internal
public final class LaneElementary {
  final double[] arguments;
  final double[] factors;
  final double[] addends;

  public LaneElementary(int replicates) {
    int capacity = Batch.padded(replicates);
    arguments = new double[capacity];
    factors = new double[capacity];
    addends = new double[capacity];
  }

  /** Replaces the first numbers of a row by their exponentials. */
  public void exp(double[] row, int size) {
    if (Vectors.inUse()) {
      ElementaryKernel.VECTORS.prepareExp(row, this, size);
      finish(Elementary.EXP_SERIES, row, size);
    } else {
      for (int j = 0; j < size; j++) {
        row[j] = Elementary.exp(row[j]);
      }
    }
  }

  /** Replaces the first numbers of a row by their logarithms. */
  public void log(double[] row, int size) {
    if (Vectors.inUse()) {
      ElementaryKernel.VECTORS.prepareLog(row, this, size);
      finish(Elementary.LOG_SERIES, row, size);
    } else {
      for (int j = 0; j < size; j++) {
        row[j] = Elementary.log(row[j]);
      }
    }
  }

  /** Takes the second pass, which needs vectors. */
  void finish(double[] coefficients, double[] out, int size) {
    ElementaryKernel.VECTORS.finish(coefficients, this, out, size);
  }
}
