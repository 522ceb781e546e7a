package org.metasim.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Batch;
import org.metasim.internal.Internal;

/**
 * What one method gave for many meta-analyses, in arrays that are padded as a {@link Batch}'s rows
 * are. A part that the method lacks is NaN, and so is every number of a failure.
 */
public final class Answers {
  private static final byte EMPTY = 1;
  private static final byte IN_PIECES = 2;

  private final double[] estimates;
  private final double[] lowers;
  private final double[] uppers;
  private final double[] standardErrors;
  private final byte[] shapes;
  private final @Nullable String[] failures;
  // Few methods have these, so they are made when they are first asked for.
  private double @Nullable [] pValues;
  private boolean @Nullable [] warned;

  private boolean anyFailed;
  private int size;

  public Answers(int capacity) {
    int width = Batch.padded(capacity);
    estimates = new double[width];
    lowers = new double[width];
    uppers = new double[width];
    standardErrors = new double[width];
    shapes = new byte[width];
    failures = new String[width];
  }

  /**
   * Returns room for answers that has not been cleared, since {@link #copy} will fill all of it.
   */
  static Answers toBeCopiedInto(int size) {
    Answers answers = new Answers(size);
    answers.size = size;
    return answers;
  }

  /** Forgets all answers, and makes room for that many new ones. */
  public void clear(int size) {
    this.size = size;
    Arrays.fill(estimates, 0, size, Double.NaN);
    Arrays.fill(lowers, 0, size, Double.NaN);
    Arrays.fill(uppers, 0, size, Double.NaN);
    Arrays.fill(standardErrors, 0, size, Double.NaN);
    Arrays.fill(shapes, 0, size, (byte) 0);
    if (pValues != null) {
      Arrays.fill(pValues, Double.NaN);
    }
    if (warned != null) {
      Arrays.fill(warned, false);
    }
    if (anyFailed) {
      Arrays.fill(failures, null);
      anyFailed = false;
    }
  }

  public int size() {
    return size;
  }

  /** Returns the estimates, or the centres of an interval that has no estimate of its own. */
  public double[] estimates() {
    return estimates;
  }

  public double[] lowers() {
    return lowers;
  }

  public double[] uppers() {
    return uppers;
  }

  /** Returns the standard errors of a symmetric interval. */
  public double[] standardErrors() {
    return standardErrors;
  }

  @Internal
  public double[] pValues() {
    if (pValues == null) {
      pValues = new double[estimates.length];
      Arrays.fill(pValues, Double.NaN);
    }
    return pValues;
  }

  /** Returns whether a script warned, whether or not it then answered. */
  @Internal
  public boolean[] warned() {
    if (warned == null) {
      warned = new boolean[estimates.length];
    }
    return warned;
  }

  public boolean isEmpty(int index) {
    return shapes[index] == EMPTY;
  }

  /** Returns how many of the confidence sets are empty. */
  public int countEmpty() {
    int count = 0;
    for (int j = 0; j < size; j++) {
      count += shapes[j] & EMPTY;
    }
    return count;
  }

  public boolean isInPieces(int index) {
    return shapes[index] == IN_PIECES;
  }

  public boolean anyFailed() {
    return anyFailed;
  }

  /** Returns why a meta-analysis has no answer, or null if it has one. */
  public @Nullable String failure(int index) {
    return failures[index];
  }

  /** Records that a meta-analysis has no answer. The first reason that is given stays. */
  public void fail(int index, String reason) {
    if (failures[index] == null) {
      failures[index] = reason;
    }
    anyFailed = true;
    estimates[index] = Double.NaN;
    lowers[index] = Double.NaN;
    uppers[index] = Double.NaN;
    standardErrors[index] = Double.NaN;
    shapes[index] = 0;
    if (pValues != null) {
      pValues[index] = Double.NaN;
    }
  }

  /** Sets an interval, and its centre as the estimate. */
  public void setInterval(int index, Interval interval) {
    estimates[index] = interval.centre();
    lowers[index] = interval.lower();
    uppers[index] = interval.upper();
    standardErrors[index] = interval.standardError();
    shapes[index] = interval.isEmpty() ? EMPTY : interval.isInPieces() ? IN_PIECES : 0;
  }

  /** Copies one of these answers. */
  void copyTo(Answer out, int index) {
    out.interval.set(lowers[index], uppers[index]);
    out.interval.setStandardError(standardErrors[index]);
    if (isEmpty(index)) {
      out.interval.setEmpty();
    } else if (isInPieces(index)) {
      out.interval.markInPieces();
    }
    out.setTest(estimates[index], pValues()[index]);
    out.failure = failures[index];
  }

  /** Returns whether every estimate is finite. It may also say no if they are near overflowing. */
  boolean hasFiniteEstimates() {
    double sum = 0;
    int j = 0;
    for (; j + 3 < size; j += 4) {
      sum += (estimates[j] + estimates[j + 1]) + (estimates[j + 2] + estimates[j + 3]);
    }
    for (; j < size; j++) {
      sum += estimates[j];
    }
    return Double.isFinite(sum);
  }

  /** Returns the next interval that is missing, infinite or reversed; or the size if none is. */
  int nextImproperInterval(int from) {
    for (int j = from; j < size; j++) {
      double width = uppers[j] - lowers[j];
      if (!(width >= 0 && width <= Double.MAX_VALUE)) {
        return j;
      }
    }
    return size;
  }

  /** Records that no τ² ≥ 0 is in a confidence set. It is reported as [0, 0]. */
  public void setEmpty(int index) {
    lowers[index] = 0;
    uppers[index] = 0;
    shapes[index] = EMPTY;
  }

  /** Sets every interval to its centre ± critical · its standard error, once those are filled. */
  public void setSymmetric(double[] centres, double critical) {
    System.arraycopy(centres, 0, estimates, 0, size);
    for (int j = 0; j < size; j++) {
      double centre = estimates[j];
      double halfWidth = critical * standardErrors[j];
      lowers[j] = centre - halfWidth;
      uppers[j] = centre + halfWidth;
    }
  }

  /** Copies each of some other answers to its own place, which has been cleared. */
  @Internal
  public void scatter(Answers from, int[] places) {
    for (int j = 0; j < from.size; j++) {
      int place = places[j];
      estimates[place] = from.estimates[j];
      lowers[place] = from.lowers[j];
      uppers[place] = from.uppers[j];
      standardErrors[place] = from.standardErrors[j];
      shapes[place] = from.shapes[j];
    }
    for (int j = 0; from.pValues != null && j < from.size; j++) {
      pValues()[places[j]] = from.pValues[j];
    }
    for (int j = 0; from.warned != null && j < from.size; j++) {
      warned()[places[j]] = from.warned[j];
    }
    for (int j = 0; from.anyFailed && j < from.size; j++) {
      failures[places[j]] = from.failures[j];
    }
    anyFailed |= from.anyFailed;
  }

  /** Copies some answers from others, to a place that has been cleared. */
  public void copy(int index, Answers from, int fromIndex, int count) {
    System.arraycopy(from.estimates, fromIndex, estimates, index, count);
    System.arraycopy(from.lowers, fromIndex, lowers, index, count);
    System.arraycopy(from.uppers, fromIndex, uppers, index, count);
    System.arraycopy(from.standardErrors, fromIndex, standardErrors, index, count);
    System.arraycopy(from.shapes, fromIndex, shapes, index, count);
    if (from.pValues != null) {
      System.arraycopy(from.pValues, fromIndex, pValues(), index, count);
    }
    if (from.warned != null) {
      System.arraycopy(from.warned, fromIndex, warned(), index, count);
    }
    if (from.anyFailed) {
      System.arraycopy(from.failures, fromIndex, failures, index, count);
      anyFailed = true;
    }
  }
}
