package org.metasim.numerics;

import java.util.Arrays;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.binomial.BinomialRows;

/**
 * {@link BinomialQuantile} for a row of replicates, each with its own random long, n and risk. A
 * lane that the vectors cannot settle goes to the scalar code, as all do without them.
 */
@Internal
public final class LaneBinomial {
  private final BinomialRows rows;

  public LaneBinomial(int replicates) {
    rows = new BinomialRows(replicates);
  }

  /** Writes to a batch's row the events that each of the first random longs stands for. */
  public void fill(long[] random, double[] n, double[] risk, double[] out, int size) {
    if (!Vectors.inUse()) {
      Arrays.fill(out, Double.NaN);
    } else if (rows.fill(random, n, risk, out, size)) {
      return;
    }
    for (int j = 0; j < size; j++) {
      if (Double.isNaN(out[j])) {
        out[j] = BinomialQuantile.of(random[j], n[j], risk[j]);
      }
    }
  }
}
