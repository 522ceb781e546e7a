package org.metasim.numerics;

import static org.metasim.numerics.LogitPatch.MOMENTS;

import java.util.Arrays;

/** {@link LogitMoments} for a row of replicates. */
final class LaneLogitMoments {
  private static final LogitKernel KERNEL = LogitKernel.VECTORS;

  private final LogitMoments scalar = new LogitMoments();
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

  void load(double[] sizes, double[] spreads, int size) {
    KERNEL.findPanels(this, sizes, spreads, size);
    int runEnd = 0;
    // The scalar code starts each run of one size, and fits each patch that is missing.
    for (int j = 0; j < size; j = KERNEL.evaluate(this, scalar.table, j + 1, runEnd)) {
      if (j == runEnd) {
        int equal = Arrays.mismatch(sizes, j, size - 1, sizes, j + 1, size);
        runEnd = equal < 0 ? size : j + 1 + equal;
      }
      scalar.load(sizes[j], spreads[j]);
      System.arraycopy(scalar.moments, 0, found, MOMENTS * j, MOMENTS);
    }
    fillRows(size);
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
