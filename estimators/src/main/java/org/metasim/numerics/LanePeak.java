package org.metasim.numerics;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;

/**
 * {@link TurningPoints} for many replicates. It gives the maximum of each likelihood that has one
 * peak, and NaN for those that have more.
 */
@Internal
public final class LanePeak extends LaneBracketSearch {
  final boolean restricted;
  private final int df;
  private final double[] maximum;
  private final double[] ratioAtZero;
  private final double[] traceVariance;

  /** Where the lanes in {@link #splitting} are evaluated next. */
  private final double[] split;

  private final LaneSet splitting;

  /** For each lane, a stack of the ranges that may hold more than one crossing. */
  private final @Nullable Range[] unproved;

  private record Range(
      double t0,
      double ratio0,
      double b,
      double t1,
      double ratio1,
      double a,
      @Nullable Range next) {}

  public LanePeak(LaneSums sums, boolean restricted) {
    super(sums);
    this.restricted = restricted;
    df = sums.k - (restricted ? 1 : 0);
    maximum = sums.newRow();
    ratioAtZero = sums.newRow();
    traceVariance = sums.newRow();
    split = sums.newRow();
    splitting = new LaneSet(sums.capacity);
    unproved = new Range[sums.capacity];
  }

  /** Returns the t ≥ 0 at which each likelihood is greatest. */
  public double[] maximum() {
    return maximum;
  }

  /** Reloads from the current studies. */
  public void load() {
    startAtZero();
    evaluateSplits();
    for (int i = 0; i < splitting.count; i++) {
      int r = splitting.lanes[i];
      double ratio = ratioAtSplit(r);
      examine(r, 0, ratioAtZero[r], traceVariance[r], split[r], ratio, residualVariance(r));
      addCrossing(r, split[r], ratio, Double.POSITIVE_INFINITY, 0);
    }
    while (splitting.count > 0) {
      halveUnproved();
    }
    solve(maximum);
  }

  /** Brackets the peak where the ratio falls everywhere, and elsewhere chooses a first split. */
  private void startAtZero() {
    LaneDerivatives zero = sums.atZero();
    double[] trace = zero.trace(restricted);
    double[] traceFall = zero.traceFall(restricted);
    splitting.clear();
    for (int r = 0; r < sums.size; r++) {
      double ratio = zero.qFall[r] / trace[r];
      double b = TurningPoints.traceVariance(0, trace[r], traceFall[r], sums.leastVariance[r]);
      double fallsFrom = sums.greatestVariance[r] - 2 * b;
      maximum[r] = Double.isNaN(ratio) ? Double.NaN : 0;
      if (fallsFrom <= 0) {
        addCrossing(r, 0, ratio, Double.POSITIVE_INFINITY, 0);
      } else if (ratio != 0) {
        ratioAtZero[r] = ratio;
        traceVariance[r] = b;
        split[r] = Math.max(fallsFrom, extrapolate(r, 0, ratio));
        splitting.add(r);
      }
    }
  }

  /** Halves one unproved range in each lane that has any. */
  private void halveUnproved() {
    int count = splitting.count;
    splitting.clear();
    for (int i = 0; i < count; i++) {
      int r = splitting.lanes[i];
      Range range = unproved[r];
      if (range != null) {
        split[r] = FallingEquation.middle(sums.leastVariance[r], range.t0, range.t1);
        splitting.add(r);
      }
    }
    evaluateSplits();
    LaneDerivatives at = sums.current;
    for (int i = 0; i < splitting.count; i++) {
      int r = splitting.lanes[i];
      Range range = Objects.requireNonNull(unproved[r]);
      unproved[r] = range.next;
      double ratio = ratioAtSplit(r);
      double b =
          TurningPoints.traceVariance(
              split[r],
              at.trace(restricted)[r],
              at.traceFall(restricted)[r],
              sums.leastVariance[r]);
      examine(r, range.t0, range.ratio0, range.b, split[r], ratio, residualVariance(r));
      examine(r, split[r], ratio, b, range.t1, range.ratio1, range.a);
    }
  }

  private void evaluateSplits() {
    splitting.findVectors();
    sums.evaluate(split, splitting);
  }

  private double ratioAtSplit(int r) {
    return sums.current.qFall[r] / sums.current.trace(restricted)[r];
  }

  private double residualVariance(int r) {
    LaneDerivatives at = sums.current;
    return TurningPoints.residualVariance(
        split[r], at.qFall[r], at.qCurvature[r], sums.greatestVariance[r]);
  }

  private void examine(
      int r, double t0, double ratio0, double b, double t1, double ratio1, double a) {
    if (!Double.isFinite(t1 + ratio0 + ratio1)) {
      maximum[r] = Double.NaN;
    } else if (TurningPoints.crossesAtMostOnce(
        sums.leastVariance[r], t0, ratio0, b, t1, ratio1, a)) {
      addCrossing(r, t0, ratio0, t1, ratio1);
    } else {
      unproved[r] = new Range(t0, ratio0, b, t1, ratio1, a, unproved[r]);
    }
  }

  /** Brackets a peak. A second peak would need a valley, at which the lane is given up. */
  private void addCrossing(int r, double t0, double ratio0, double t1, double ratio1) {
    if ((ratio0 > 1) == (ratio1 > 1) || Double.isNaN(maximum[r])) {
      return;
    }
    maximum[r] = ratio0 > 1 ? WANTED : Double.NaN;
    low[r] = t0;
    high[r] = t1;
    t[r] =
        t1 == Double.POSITIVE_INFINITY
            ? extrapolate(r, t0, ratio0)
            : TurningPoints.interpolate(t0, ratio0, t1, ratio1);
  }

  private double extrapolate(int r, double from, double ratio) {
    return TurningPoints.extrapolate(from, ratio, sums.sumOfSquares[r], df);
  }

  @Override
  void takeSteps() {
    sums.evaluate(t, searching);
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.evaluatePeak(this, searching.vectors[i]);
    }
    findSteps();
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.testPeak(this, searching.vectors[i]);
    }
  }
}
