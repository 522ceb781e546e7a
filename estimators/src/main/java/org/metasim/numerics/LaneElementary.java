package org.metasim.numerics;

import org.metasim.effect.Batch;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.elementary.PolynomialRows;

/**
 * {@link Elementary} for a row of numbers, with its bits. Without vectors it calls that class. A
 * row must be padded as those of a {@link Batch} are, and its padding may change.
 */
@Internal
public final class LaneElementary {
  private final PolynomialRows rows;

  public LaneElementary(int replicates) {
    rows = new PolynomialRows(Batch.padded(replicates));
  }

  /** Replaces the first numbers of a row by their exponentials. */
  public void exp(double[] row, int size) {
    if (Vectors.inUse()) {
      rows.exp(row, size);
    } else {
      for (int j = 0; j < size; j++) {
        row[j] = Elementary.exp(row[j]);
      }
    }
  }

  /** Replaces the first numbers of a row by their logarithms. */
  public void log(double[] row, int size) {
    if (Vectors.inUse()) {
      rows.log(row, size);
    } else {
      for (int j = 0; j < size; j++) {
        row[j] = Elementary.log(row[j]);
      }
    }
  }
}
