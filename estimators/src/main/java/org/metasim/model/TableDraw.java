package org.metasim.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.numerics.FixedBinomial;

/**
 * Draws one study's 2×2 table in each replicate of a row, for a fixed risk under control and a
 * correction of ½. It gives the effects and variances of {@link BinaryOutcome#estimate}, in loops
 * that are short and have no branch, so that the JIT turns them into vectors.
 */
final class TableDraw implements RowDraw {
  private final LogRatioOfTable model;
  private final Randomness random;
  private final StudyDraw singly;
  private final Arms arms;
  private final double controlRisk;
  private final boolean correctsAll;

  /** Made on first use, since a draw for each random size needs none. */
  private @Nullable FixedBinomial controls;

  TableDraw(LogRatioOfTable model, PlannedStudy study, Randomness random, StudyDraw singly) {
    this.model = model;
    this.random = random;
    this.singly = singly;
    arms = study.arms();
    controlRisk = study.get(BinaryOutcome.P_C);
    correctsAll = ZeroCells.of(model, study.scenario()).correctsAll();
  }

  @Override
  public @Nullable StudyData next() {
    return singly.next();
  }

  @Override
  public StudyData sizes() {
    return StudyData.of(arms);
  }

  @Override
  public boolean takesAnyArms() {
    return true;
  }

  @Override
  public void fill(Row row) {
    double[] risks = row.effects();
    random.fillTrueEffects(row, risks);
    row.exp(risks);
    toTreatmentRisks(risks, row.size());
    row.fillBinomials(row.column(Column.N_T), risks, row.column(Column.EVENTS_T));
    fillControls(row, risks);

    Tables tables = new Tables(model, row);
    tables.findHalves(correctsAll ? 0.5 : 0);
    tables.findRatios(row.effects());
    row.log(row.effects());
    tables.findVariances(row.variances());
  }

  private void toTreatmentRisks(double[] ratios, int size) {
    for (int j = 0; j < size; j++) {
      ratios[j] = model.riskAtRatio(controlRisk, ratios[j]);
    }
  }

  private void fillControls(Row row, double[] risks) {
    if (row.hasFixedSizes() && FixedBinomial.suits(arms.control(), controlRisk)) {
      if (controls == null) {
        controls = new FixedBinomial(arms.control(), controlRisk);
      }
      controls.fill(row.nextLongs(), row.column(Column.EVENTS_C), row.size());
    } else {
      Arrays.fill(risks, controlRisk);
      row.fillBinomials(row.column(Column.N_C), risks, row.column(Column.EVENTS_C));
    }
  }

  /** The counts of a row. */
  private static final class Tables {
    private final LogRatioOfTable model;
    private final int size;
    private final double[] eventsT;
    private final double[] eventsC;
    private final double[] sizesT;
    private final double[] sizesC;

    /** What is added to every cell: ½ or 0. */
    private final double[] halves;

    Tables(LogRatioOfTable model, Row row) {
      this.model = model;
      size = row.size();
      eventsT = row.column(Column.EVENTS_T);
      eventsC = row.column(Column.EVENTS_C);
      sizesT = row.column(Column.N_T);
      sizesC = row.column(Column.N_C);
      halves = row.spare();
    }

    /** The product of the four counts is 0 if a cell is empty, and otherwise at least 1. */
    void findHalves(double least) {
      for (int j = 0; j < size; j++) {
        double a = eventsT[j];
        double c = eventsC[j];
        halves[j] = Math.max(least, 0.5 - a * (sizesT[j] - a) * c * (sizesC[j] - c));
      }
    }

    void findRatios(double[] out) {
      for (int j = 0; j < size; j++) {
        double a = eventsT[j];
        double c = eventsC[j];
        double half = halves[j];
        out[j] = model.ratio(a + half, sizesT[j] - a + half, c + half, sizesC[j] - c + half);
      }
    }

    void findVariances(double[] out) {
      Arrays.fill(out, 0);
      addArmVariances(eventsT, sizesT, out);
      addArmVariances(eventsC, sizesC, out);
      dropUninformative(model.needsSomeSpared() ? 0 : 1, out);
    }

    private void addArmVariances(double[] events, double[] sizes, double[] variances) {
      for (int j = 0; j < size; j++) {
        variances[j] += model.armVariance(events[j] + halves[j], sizes[j] - events[j] + halves[j]);
      }
    }

    /**
     * Gives the variance 0, which cannot be pooled, to a table with no events; and to one with only
     * events, unless one more subject is counted as spared.
     */
    private void dropUninformative(double moreSpared, double[] variances) {
      for (int j = 0; j < size; j++) {
        double events = eventsT[j] + eventsC[j];
        variances[j] *= Math.min(1, events * (sizesT[j] + sizesC[j] - events + moreSpared));
      }
    }
  }
}
