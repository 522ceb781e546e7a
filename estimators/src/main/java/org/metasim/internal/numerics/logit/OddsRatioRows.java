package org.metasim.internal.numerics.logit;

import java.util.Arrays;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.internal.numerics.elementary.PolynomialRows;
import org.metasim.numerics.OddsRatioQ;

/** {@link OddsRatioQ} for a row of replicates, a study at a time. It needs vectors. */
public final class OddsRatioRows {
  private static final OddsRatioKernel KERNEL = OddsRatioKernel.VECTORS;

  private final PolynomialRows polynomials;

  // The raw columns of the study whose turn it is.
  double[] eventsT = {};
  double[] eventsC = {};
  double[] sizesT = {};
  double[] sizesC = {};

  // The variables of OddsRatioQ, for each lane.
  final Arm treatment;
  final Arm control;
  final double[] ratio;
  final double[] total;
  final double[] inverseTotal;
  final double[] weight;
  final double[] ofSquareT;
  final double[] ofProduct;
  final double[] ofSquareC;
  final double[] ownTerms;
  final double[] sumSquares;
  final double[] sumSecondOrder;
  final double[] sumByRest;
  final double[] sumByShare;

  /**
   * An arm at the null point, with the risk p = 1 − q, the gap q − p between its two risks, and its
   * share wh of the variance. Its odd moments are still to be multiplied by that gap.
   */
  static final class Arm {
    final LaneLogitMoments moments;
    final double[] pq;
    final double[] riskGap;
    final double[] share;

    Arm(int capacity) {
      moments = new LaneLogitMoments(capacity);
      pq = new double[capacity];
      riskGap = new double[capacity];
      share = new double[capacity];
    }
  }

  public OddsRatioRows(int capacity) {
    polynomials = new PolynomialRows(capacity);
    treatment = new Arm(capacity);
    control = new Arm(capacity);
    ratio = new double[capacity];
    total = new double[capacity];
    inverseTotal = new double[capacity];
    weight = new double[capacity];
    ofSquareT = new double[capacity];
    ofProduct = new double[capacity];
    ofSquareC = new double[capacity];
    ownTerms = new double[capacity];
    sumSquares = new double[capacity];
    sumSecondOrder = new double[capacity];
    sumByRest = new double[capacity];
    sumByShare = new double[capacity];
  }

  /** As {@link OddsRatioQ#correct}, for every meta-analysis of the batch. */
  public void correct(Batch tables, Batch out) {
    for (int i = 0; i < tables.k(); i++) {
      turnTo(tables, i);
      KERNEL.correct(this, out.effects()[i], out.variances()[i], tables.size());
      polynomials.log(out.effects()[i], tables.size());
    }
  }

  /** As {@link OddsRatioQ#expectation}, for every meta-analysis of the batch. */
  public void expectations(Batch tables, double[] fixedEffectMeans, double[] out) {
    int size = tables.size();
    System.arraycopy(fixedEffectMeans, 0, ratio, 0, size);
    polynomials.exp(ratio, size);
    for (double[] sum :
        new double[][] {total, ownTerms, sumSquares, sumSecondOrder, sumByRest, sumByShare}) {
      Arrays.fill(sum, 0, Batch.padded(size), 0);
    }
    for (int i = 0; i < tables.k(); i++) {
      turnTo(tables, i);
      KERNEL.addWeight(this, size);
    }
    for (int j = 0; j < size; j++) {
      inverseTotal[j] = 1 / total[j];
    }
    for (int i = 0; i < tables.k(); i++) {
      turnTo(tables, i);
      KERNEL.loadStudy(this, size);
      treatment.moments.load(sizesT, treatment.pq, size);
      control.moments.load(sizesC, control.pq, size);
      KERNEL.addLowTerms(this, size);
      KERNEL.addHighTerms(this, size);
    }
    for (int j = 0; j < size; j++) {
      out[j] =
          ownTerms[j]
              + sumSquares[j] * sumSecondOrder[j]
              - (sumByRest[j] * sumByRest[j] + sumByShare[j] * sumByShare[j]) * inverseTotal[j];
    }
  }

  private void turnTo(Batch tables, int study) {
    eventsT = tables.column(Column.EVENTS_T)[study];
    eventsC = tables.column(Column.EVENTS_C)[study];
    sizesT = tables.column(Column.N_T)[study];
    sizesC = tables.column(Column.N_C)[study];
  }
}
