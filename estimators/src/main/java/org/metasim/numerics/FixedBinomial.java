package org.metasim.numerics;

import static org.metasim.numerics.BinomialSum.TERMS;

/** Internal. {@link BinomialQuantile} for one n and one risk, from a table of the sums. */
public final class FixedBinomial {
  /** This many first bits of a random long say where the search of the table starts. */
  private static final int GUIDE_BITS = 9;

  private final double n;
  private final double risk;
  private final double[] sums;
  private final byte[] starts = new byte[1 << GUIDE_BITS];

  /** Makes the table, for an n and a risk that {@link #suits} accepts. */
  public FixedBinomial(double n, double risk) {
    this.n = n;
    this.risk = risk;
    sums = BinomialSum.all(n, BinomialQuantile.lesser(risk));
    int count = 0;
    for (int i = 0; i < starts.length; i++) {
      count = search(count, (double) i / starts.length);
      starts[i] = (byte) count;
    }
  }

  /** Returns whether the variance is small enough for a table. */
  public static boolean suits(double n, double risk) {
    return BinomialQuantile.isBySum(n, BinomialQuantile.lesser(risk));
  }

  /** Writes the events that each of the first random longs stands for. */
  public void fill(long[] random, double[] out, int size) {
    double origin = risk > 0.5 ? n : 0;
    double direction = risk > 0.5 ? -1 : 1;
    for (int j = 0; j < size; j++) {
      int start = starts[(int) (random[j] >>> (Long.SIZE - GUIDE_BITS))];
      int count = search(start, BinomialQuantile.uniform(random[j]));
      out[j] = count < TERMS ? origin + direction * count : BinomialQuantile.of(random[j], n, risk);
    }
  }

  private int search(int start, double u) {
    int count = start;
    while (count < TERMS && sums[count] <= u) {
      count++;
    }
    return count;
  }
}
