package org.metasim.internal.model;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.metasim.model.Randomness;

/**
 * The subjects of a study under a {@link Practice}, and the analyses that can be made of them. They
 * fill four cells: two levels of a moderator in each arm. Each has two standard normal outcomes,
 * with the correlation 0.2. The true effect is added only when the arms are compared.
 */
final class Subjects {
  static final int BOTH_LEVELS = -1;

  private static final double CORRELATION = 0.2;
  private static final double OWN_PART = Math.sqrt(1 - CORRELATION * CORRELATION);

  /** An outlier is this many SDs or more from the mean of its arm. */
  private static final double OUTLIER = 2;

  private static final Significance SIGNIFICANT = Significance.at(0.025);

  // A cell's index is that of its arm plus its level, 0 or 1.
  private static final int TREATED = 0;
  private static final int CONTROLS = 2;
  private static final int CELLS = 4;

  /** Below this many subjects in a cell, it is quicker to draw them than their sums. */
  private static final int LEAST_FOR_SUMS = 8;

  private final UniformRandomProvider stream;
  private final ContinuousSampler normal;

  /** Indexed by outcome, cell and subject. */
  private final double[][][] values = new double[2][CELLS][0];

  private final Sums[] all = {new Sums(), new Sums()};
  private final Sums[] trimmed = {new Sums(), new Sums()};
  private final boolean[] isTrimmed = new boolean[2];
  private double trueEffect;
  private int inACell;

  // What the last comparison found.
  int treated;
  int controls;
  double cohensD;

  /** One outcome's count, sum and sum of squares in each cell. */
  static final class Sums {
    private final int[] counts = new int[CELLS];
    private final double[] sums = new double[CELLS];
    private final double[] squares = new double[CELLS];

    private void set(int cell, int count, double sum, double square) {
      counts[cell] = count;
      sums[cell] = sum;
      squares[cell] = square;
    }

    // These three take one level of an arm, or both.
    private int count(int arm, int level) {
      return level == BOTH_LEVELS ? counts[arm] + counts[arm + 1] : counts[arm + level];
    }

    private double mean(int arm, int level) {
      return total(sums, arm, level) / count(arm, level);
    }

    private double squaredDeviations(int arm, int level) {
      return total(squares, arm, level) - total(sums, arm, level) * mean(arm, level);
    }

    private static double total(double[] ofCells, int arm, int level) {
      return level == BOTH_LEVELS ? ofCells[arm] + ofCells[arm + 1] : ofCells[arm + level];
    }

    /**
     * Returns whether the levels' effects differ significantly, with the cells' pooled variance.
     */
    boolean interacts() {
      double within = 0;
      double inverseCounts = 0;
      int df = -CELLS;
      for (int cell = 0; cell < CELLS; cell++) {
        within += squares[cell] - sums[cell] * sums[cell] / counts[cell];
        inverseCounts += 1.0 / counts[cell];
        df += counts[cell];
      }
      double contrast = mean(TREATED, 0) - mean(CONTROLS, 0) - mean(TREATED, 1) + mean(CONTROLS, 1);
      return SIGNIFICANT.isReachedBy(
          Math.abs(contrast) / Math.sqrt(within / df * inverseCounts), df);
    }
  }

  Subjects(UniformRandomProvider stream) {
    this.stream = stream;
    normal = ZigguratSampler.NormalizedGaussian.of(stream);
  }

  /**
   * Begins a new study, with so many subjects in each cell.
   *
   * @param needsOutliers whether {@link #withoutOutliers} may be called; if not, the sums will do
   */
  void start(double trueEffect, int count, boolean needsOutliers) {
    this.trueEffect = trueEffect;
    if (!needsOutliers && count >= LEAST_FOR_SUMS) {
      drawSums(count);
      return;
    }
    inACell = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      all[0].set(cell, 0, 0, 0);
      all[1].set(cell, 0, 0, 0);
    }
    add(count);
  }

  /** Draws each cell's means, and its squared deviations by Bartlett's decomposition. */
  private void drawSums(int count) {
    inACell = count;
    double root = Math.sqrt(count);
    ContinuousSampler ofFirst = Randomness.meanSquare(stream, count - 1);
    ContinuousSampler ofResiduals = Randomness.meanSquare(stream, count - 2);
    for (int cell = 0; cell < CELLS; cell++) {
      double first = normal.sample();
      double second = correlatedWith(first);
      double deviations = (count - 1) * ofFirst.sample();
      double along = correlatedWith(Math.sqrt(deviations));
      double across = OWN_PART * OWN_PART * (count - 2) * ofResiduals.sample();
      all[0].set(cell, count, root * first, first * first + deviations);
      all[1].set(cell, count, root * second, second * second + along * along + across);
    }
  }

  private double correlatedWith(double first) {
    return CORRELATION * first + OWN_PART * normal.sample();
  }

  /** Adds so many subjects to each cell. */
  void add(int count) {
    int from = inACell;
    inACell += count;
    for (int cell = 0; cell < CELLS; cell++) {
      double[] first = room(0, cell);
      double[] second = room(1, cell);
      for (int i = from; i < inACell; i++) {
        first[i] = normal.sample();
        second[i] = correlatedWith(first[i]);
      }
      addUp(first, from, all[0], cell);
      addUp(second, from, all[1], cell);
    }
    Arrays.fill(isTrimmed, false);
  }

  private double[] room(int outcome, int cell) {
    if (values[outcome][cell].length < inACell) {
      values[outcome][cell] = Arrays.copyOf(values[outcome][cell], 2 * inACell);
    }
    return values[outcome][cell];
  }

  private void addUp(double[] outcomes, int from, Sums into, int cell) {
    double sum = into.sums[cell];
    double square = into.squares[cell];
    for (int i = from; i < inACell; i++) {
      sum += outcomes[i];
      square += outcomes[i] * outcomes[i];
    }
    into.set(cell, inACell, sum, square);
  }

  /** Returns the sums of an outcome, 0 or 1, over all subjects. */
  Sums all(int outcome) {
    return all[outcome];
  }

  /** Returns them without the outliers on that outcome, as judged on the subjects so far. */
  Sums withoutOutliers(int outcome) {
    if (!isTrimmed[outcome]) {
      trim(outcome, TREATED);
      trim(outcome, CONTROLS);
      isTrimmed[outcome] = true;
    }
    return trimmed[outcome];
  }

  private void trim(int outcome, int arm) {
    Sums whole = all[outcome];
    double mean = whole.mean(arm, BOTH_LEVELS);
    double reach =
        OUTLIER * Math.sqrt(whole.squaredDeviations(arm, BOTH_LEVELS) / (2 * inACell - 1));
    for (int cell = arm; cell < arm + 2; cell++) {
      double[] outcomes = values[outcome][cell];
      int count = inACell;
      double sum = whole.sums[cell];
      double square = whole.squares[cell];
      for (int i = 0; i < inACell; i++) {
        if (Math.abs(outcomes[i] - mean) >= reach) {
          count--;
          sum -= outcomes[i];
          square -= outcomes[i] * outcomes[i];
        }
      }
      trimmed[outcome].set(cell, count, sum, square);
    }
  }

  /** Compares the arms, within one level or in both. */
  void compare(Sums outcome, int level) {
    treated = outcome.count(TREATED, level);
    controls = outcome.count(CONTROLS, level);
    double within =
        outcome.squaredDeviations(TREATED, level) + outcome.squaredDeviations(CONTROLS, level);
    double difference = trueEffect + outcome.mean(TREATED, level) - outcome.mean(CONTROLS, level);
    cohensD = difference / Math.sqrt(within / (treated + controls - 2));
  }

  /** Compares them, and returns whether the pooled t is above Student's 0.975 quantile. */
  boolean succeeds(Sums outcome, int level) {
    compare(outcome, level);
    double t = cohensD * Math.sqrt((double) treated * controls / (treated + controls));
    return SIGNIFICANT.isReachedBy(t, treated + controls - 2);
  }
}
