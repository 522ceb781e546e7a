package org.metasim.internal.numerics.logit;

import static org.metasim.internal.numerics.logit.LogitPatch.MOMENTS;

import java.util.Arrays;

/** {@link LogitMoments} for a row of replicates. */
final class LaneLogitMoments {
  private static final LogitKernel KERNEL = LogitKernel.VECTORS;

  /** Random sizes are seldom equal this many times in a row. */
  private static final int LONG_RUN = 4;

  private final LogitMoments scalar = new LogitMoments();

  // Each replicate's panel of the table, and its place within that.
  final long[] panels;
  final double[] withinPanels;

  /** The four moments of one replicate after another. */
  final double[] found;

  final double[] first;
  final double[] second;
  final double[] third;
  final double[] fourth;

  LaneLogitMoments(int capacity) {
    panels = new long[capacity];
    withinPanels = new double[capacity];
    found = new double[MOMENTS * capacity];
    first = new double[capacity];
    second = new double[capacity];
    third = new double[capacity];
    fourth = new double[capacity];
  }

  void load(double[] sizes, double[] pq, int size) {
    KERNEL.findPanels(this, sizes, pq, size);
    int runEnd = 0;
    // The scalar code starts each run of one size, and fits each patch that is missing.
    for (int j = 0; j < size; j = KERNEL.evaluate(this, scalar.table, j + 1, runEnd)) {
      if (j == runEnd) {
        runEnd = startRun(sizes, j, size);
      }
      scalar.load(sizes[j], pq[j]);
      System.arraycopy(scalar.moments, 0, found, MOMENTS * j, MOMENTS);
    }
    fillRows(size);
  }

  /** Returns the end of the run of equal sizes that starts at a replicate. */
  private int startRun(double[] sizes, int from, int size) {
    int change = Arrays.mismatch(sizes, from, size - 1, sizes, from + 1, size);
    int end = change < 0 ? size : from + 1 + change;
    if (end - from >= LONG_RUN) {
      scalar.expectMany(sizes[from]);
    }
    return end;
  }

  private void fillRows(int size) {
    for (int j = 0; j < size; j++) {
      first[j] = found[MOMENTS * j];
      second[j] = found[MOMENTS * j + 1];
      third[j] = found[MOMENTS * j + 2];
      fourth[j] = found[MOMENTS * j + 3];
    }
  }
}
