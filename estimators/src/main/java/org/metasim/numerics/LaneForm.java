package org.metasim.numerics;

import static org.metasim.numerics.LaneKernel.TILE;

import java.util.Arrays;
import org.metasim.internal.Internal;

/**
 * {@link QuadraticForm} for many replicates. Here the nodes of a rule fill the vector, so finished
 * replicates cost nothing. A replicate that needs the {@link SaddlepointContour} gets NaN.
 */
@Internal
public final class LaneForm extends LaneSearch {
  private static final LaneKernel KERNEL = LaneKernel.VECTORS;

  /** This many forms are finished together: enough to overlap, and few enough to stay in cache. */
  private static final int SLOTS = 16;

  final LaneWeights form;
  private final InversionRule[] rules;
  private final RuleTerms terms;
  private final int[] laneInSlot = new int[SLOTS];

  // a, a v, a/Σa and 2a (v + t)/Q_a, laid out as the offsets of the sums are.
  final double[] weights;
  final double[] spreadsAtZero;
  final double[] shares;
  final double[] spreads;

  // The sums of a rule's terms: F, and its derivatives in t and in x.
  final double[] f;
  final double[] ft;
  final double[] fx;
  final double[] fxx;

  // For the start: the least a v, E Q_a if the eigenvalues were equal, and their moments.
  final double[] leastSpread;
  final double[] meanIfEqual;
  final double[] secondMoment;
  final double[] thirdMoment;

  private final int[] rung;
  private double probability;

  public LaneForm(LaneSums sums, LaneWeights form) {
    super(sums);
    this.form = form;
    rules = InversionRule.ladder(sums.k - 1);
    terms = new RuleTerms(rules, SLOTS);
    weights = new double[sums.k * sums.capacity];
    spreadsAtZero = new double[weights.length];
    shares = new double[weights.length];
    spreads = new double[weights.length];
    f = sums.newRow();
    ft = sums.newRow();
    fx = sums.newRow();
    fxx = sums.newRow();
    leastSpread = sums.newRow();
    meanIfEqual = sums.newRow();
    secondMoment = sums.newRow();
    thirdMoment = sums.newRow();
    rung = new int[sums.capacity];
  }

  /** Reloads from the studies that the sums and the weights now have. */
  public void load() {
    for (int lane = 0; lane < sums.size; lane += KERNEL.width()) {
      KERNEL.tile(this, lane);
    }
  }

  /** Returns where a lane's first study is in the tiled arrays. */
  int firstStudy(int lane) {
    return (lane & -TILE) * sums.k + (lane & (TILE - 1));
  }

  /** As {@link QuadraticForm#root}. */
  public void roots(CriticalValues.Quantile quantile, double[] out) {
    probability = quantile.curve().probability();
    for (int lane = 0; lane < sums.size; lane += KERNEL.width()) {
      KERNEL.eigenvalueMoments(this, quantile.value(), lane);
    }
    FormQuantile approximate = new FormQuantile(quantile, sums.k - 1);
    for (int lane = 0; lane < sums.size; lane += KERNEL.width()) {
      STEPS.quantileRatio(this, approximate, lane);
    }
    for (int lane = 0; lane < sums.size; lane += KERNEL.width()) {
      STEPS.startForm(this, quantile.value(), out, lane);
    }
    for (int r = 0; r < sums.size; r++) {
      if (secondMoment[r] > FormQuantile.SERIES_LIMIT) {
        double mean = meanIfEqual[r] / approximate.ratio(secondMoment[r], thirdMoment[r]);
        t[r] = FallingEquation.notNegative((mean - form.expectedAtZero[r]) / form.expectedSlope[r]);
      }
    }
    Arrays.fill(rung, 0);
    solveFromZero(out);
  }

  @Override
  void takeSteps() {
    for (int i = 0; i < searching.vectorCount; i++) {
      KERNEL.spread(this, searching.vectors[i]);
    }
    int waiting = searching.count;
    for (int onRung = 0; onRung < rules.length && waiting > 0; onRung++) {
      applyRule(onRung);
      for (int i = 0; i < searching.vectorCount; i++) {
        STEPS.evaluateForm(this, probability, searching.vectors[i]);
      }
      waiting = climbFrom(onRung);
    }
    for (int i = 0; waiting > 0 && i < searching.count; i++) {
      int r = searching.lanes[i];
      value[r] = rung[r] == rules.length ? Double.NaN : value[r];
    }
    findSteps();
    double tail = probability < 0.5 ? probability : 1 - probability;
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.testForm(this, tail, searching.vectors[i]);
    }
  }

  private void applyRule(int onRung) {
    InversionRule rule = rules[onRung];
    int slots = 0;
    for (int i = 0; i < searching.count; i++) {
      int r = searching.lanes[i];
      if (rung[r] == onRung) {
        RuleKernel.FASTEST.multiply(
            rule, spreads, shares, firstStudy(r), TILE, sums.k, terms.runs, slots);
        laneInSlot[slots++] = r;
        if (slots == SLOTS) {
          finish(rule, slots);
          slots = 0;
        }
      }
    }
    finish(rule, slots);
  }

  private void finish(InversionRule rule, int slots) {
    RuleKernel.FASTEST.finish(rule, terms.runs, slots);
    for (int slot = 0; slot < slots; slot++) {
      int r = laneInSlot[slot];
      f[r] = terms.sum(rule, slot, 0);
      ft[r] = terms.sum(rule, slot, 1);
      fx[r] = terms.sum(rule, slot, 2);
      fxx[r] = terms.sum(rule, slot, 3);
      noise[r] = rule.error;
    }
  }

  /** Moves up the lanes for which a rung's rule will not do, and returns how many are above it. */
  private int climbFrom(int onRung) {
    int above = 0;
    for (int i = 0; i < searching.count; i++) {
      int r = searching.lanes[i];
      if (rung[r] == onRung
          && !QuadraticForm.isUsable(sums.errorFloor[r] + t[r], value[r], slope[r], noise[r])) {
        rung[r]++;
      }
      above += rung[r] > onRung ? 1 : 0;
    }
    return above;
  }
}
