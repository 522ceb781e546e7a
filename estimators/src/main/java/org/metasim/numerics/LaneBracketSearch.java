package org.metasim.numerics;

import java.util.Arrays;

/**
 * The search of {@link FallingEquation} for many replicates in step. A round evaluates the lanes
 * that are still searching and takes their steps, a vector at a time. Most lanes end there; the
 * brackets of the others are then narrowed one by one.
 */
abstract class LaneBracketSearch extends LaneSearch {
  static final SearchKernel STEPS = SearchKernel.VECTORS;

  /** Nearly every root takes under five rounds. The scalar search takes over from this one. */
  private static final int MAX_ROUNDS = 24;

  final LaneSet searching;

  // The fields and variables of FallingEquation, for each lane.
  final double[] t;
  final double[] low;
  final double[] high;
  final double[] value;
  final double[] slope;
  final double[] curvature;
  final double[] noise;
  final double[] step;
  private final double[] lastStep;
  private final double[] stepBeforeLast;
  private final boolean[] positiveAtLow;

  /**
   * Where a step ends if it is the last and stays in the bracket; otherwise {@link #WANTED}. A step
   * has the sign of the value, so the bracket need not be narrowed before that test.
   */
  final double[] result;

  private final LaneSet unfinished;

  LaneBracketSearch(LaneSums sums) {
    super(sums);
    t = sums.newRow();
    low = sums.newRow();
    high = sums.newRow();
    value = sums.newRow();
    slope = sums.newRow();
    curvature = sums.newRow();
    noise = sums.newRow();
    step = sums.newRow();
    lastStep = sums.newRow();
    stepBeforeLast = sums.newRow();
    result = sums.newRow();
    positiveAtLow = new boolean[sums.capacity];
    searching = new LaneSet(sums.capacity);
    unfinished = new LaneSet(sums.capacity);
  }

  /** Evaluates the searching lanes at their t, and writes their steps and results. */
  abstract void takeSteps();

  /** Writes the steps of the searching lanes, once they are evaluated. */
  final void findSteps() {
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.step(this, searching.vectors[i]);
    }
  }

  /** Writes the steps and results of lanes that have been evaluated with their exact curvature. */
  final void takeHalleySteps(double tolerance) {
    findSteps();
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.testHalley(this, tolerance, searching.vectors[i]);
    }
  }

  /** Sets every lane's bracket to [0, ∞). */
  final void openBrackets() {
    Arrays.fill(low, 0, sums.size, 0);
    Arrays.fill(high, 0, sums.size, Double.POSITIVE_INFINITY);
  }

  /**
   * As {@link FallingEquation#solve}, for each {@link #WANTED} root, from its t and its bracket.
   */
  final void solve(double[] roots) {
    searching.selectWanted(roots, sums.size);
    for (int i = 0; i < searching.count; i++) {
      int r = searching.lanes[i];
      if (!(t[r] > low[r] && t[r] < high[r])) {
        t[r] = FallingEquation.middle(sums.leastVariance[r], low[r], high[r]);
      }
    }
    search(roots, true);
  }

  /** As {@link FallingEquation#solveFromZero}, for starts that are finite and not negative. */
  final void solveFromZero(double[] roots) {
    searching.selectWanted(roots, sums.size);
    openBrackets();
    search(roots, false);
  }

  private void search(double[] roots, boolean positiveAtStart) {
    Arrays.fill(positiveAtLow, 0, sums.size, positiveAtStart);
    for (int round = 0; searching.count > 0; round++) {
      searching.findVectors();
      takeSteps();
      unfinished.selectWanted(searching, result, roots);
      searching.clear();
      for (int i = 0; i < unfinished.count; i++) {
        int r = unfinished.lanes[i];
        roots[r] = round < MAX_ROUNDS ? narrow(r, round) : Double.NaN;
        if (roots[r] == WANTED) {
          searching.add(r);
        }
      }
    }
  }

  /** Narrows a bracket and moves to the next t. Returns {@link #WANTED}, or how the search ends. */
  private double narrow(int r, int round) {
    double here = t[r];
    if (value[r] > noise[r]) {
      low[r] = here;
      positiveAtLow[r] = true;
    } else if (value[r] < -noise[r]) {
      if (here == 0) {
        return FallingEquation.BELOW_ZERO;
      }
      high[r] = here;
    }
    double next = here + step[r];
    boolean shrinking =
        round < 2
            || Math.abs(step[r]) <= stepBeforeLast[r] / 2
            || high[r] == Double.POSITIVE_INFINITY;
    if (!(next > low[r] && next < high[r] && shrinking)) {
      double least = sums.leastVariance[r];
      double narrowest =
          FallingEquation.NARROWEST_BRACKET * FallingEquation.errorScale(least, low[r]);
      // The rare ways in which a search can end here are left to the scalar code.
      if (next == low[r] || next == high[r] || high[r] - low[r] <= narrowest) {
        return Double.NaN;
      }
      next = positiveAtLow[r] ? FallingEquation.middle(least, low[r], high[r]) : 0;
      if (next == here || Double.isNaN(value[r])) {
        return Double.NaN;
      }
    }
    stepBeforeLast[r] = lastStep[r];
    lastStep[r] = Math.abs(next - here);
    t[r] = next;
    return WANTED;
  }
}
