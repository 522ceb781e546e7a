package org.metasim.numerics;

import java.util.Arrays;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.internal.Internal;

/** {@link OddsRatioQ} for many replicates, a study at a time. */
@Internal
public final class LaneOddsRatioQ {
  private static final OddsRatioKernel KERNEL = OddsRatioKernel.VECTORS;

  private final LaneElementary elementary;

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
  final double[] onT;
  final double[] onBoth;
  final double[] onC;
  final double[] single;
  final double[] sumSquares;
  final double[] sumG;
  final double[] sumLu;
  final double[] sumLp;

  /**
   * An arm at the null point, with its spread r (1 − r), its lean 1 − 2r and its share wh of the
   * variance. Its odd moments are still to be multiplied by the lean.
   */
  static final class Arm {
    final LaneLogitMoments moments;
    final double[] spread;
    final double[] lean;
    final double[] share;

    Arm(LaneSums sums) {
      moments = new LaneLogitMoments(sums.capacity);
      spread = sums.newRow();
      lean = sums.newRow();
      share = sums.newRow();
    }
  }

  /** Makes room for as many replicates as the sums have. */
  public LaneOddsRatioQ(LaneSums sums) {
    elementary = new LaneElementary(sums.capacity);
    treatment = new Arm(sums);
    control = new Arm(sums);
    ratio = sums.newRow();
    total = sums.newRow();
    inverseTotal = sums.newRow();
    weight = sums.newRow();
    onT = sums.newRow();
    onBoth = sums.newRow();
    onC = sums.newRow();
    single = sums.newRow();
    sumSquares = sums.newRow();
    sumG = sums.newRow();
    sumLu = sums.newRow();
    sumLp = sums.newRow();
  }

  /** As {@link OddsRatioQ#correct}, for every meta-analysis of the batch. */
  public void correct(Batch tables, Batch out) {
    for (int i = 0; i < tables.k(); i++) {
      turnTo(tables, i);
      KERNEL.correct(this, out.effects()[i], out.variances()[i], tables.size());
      elementary.log(out.effects()[i], tables.size());
    }
  }

  /** As {@link OddsRatioQ#expectation}, for every meta-analysis of the batch. */
  public void expectations(Batch tables, double[] fixedEffectMeans, double[] out) {
    int size = tables.size();
    System.arraycopy(fixedEffectMeans, 0, ratio, 0, size);
    elementary.exp(ratio, size);
    for (double[] sum : new double[][] {total, single, sumSquares, sumG, sumLu, sumLp}) {
      Arrays.fill(sum, 0);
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
      treatment.moments.load(sizesT, treatment.spread, size);
      control.moments.load(sizesC, control.spread, size);
      KERNEL.addLowTerms(this, size);
      KERNEL.addHighTerms(this, size);
    }
    for (int j = 0; j < size; j++) {
      out[j] =
          OddsRatioQ.combine(
              single[j], sumSquares[j], sumG[j], sumLu[j], sumLp[j], inverseTotal[j]);
    }
  }

  private void turnTo(Batch tables, int study) {
    eventsT = tables.column(Column.EVENTS_T)[study];
    eventsC = tables.column(Column.EVENTS_C)[study];
    sizesT = tables.column(Column.N_T)[study];
    sizesC = tables.column(Column.N_C)[study];
  }
}
