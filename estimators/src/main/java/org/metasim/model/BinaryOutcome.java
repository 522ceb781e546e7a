package org.metasim.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.numerics.Elementary;
import org.metasim.numerics.FixedBinomial;

/**
 * What the measures of a 2×2 table share. Each arm's events are binomial. In the formulas, a and b
 * are the treated with and without the event, and c and e are the controls.
 *
 * <p>A study is dropped if no subject had the event, or all had. Otherwise ½ is added to all four
 * cells of a table with a zero cell, or with {@code zeros: always} to those of every table.
 */
public abstract class BinaryOutcome implements Model {
  public static final DesignKey<PerStudy> P_C =
      DesignKey.perStudy(
          "p_c",
          "p_C",
          "Risk in the control arm",
          Bounds.require(
              p -> p.doubleValue() > 0 && p.doubleValue() < 1,
              "a risk must be above 0 and below 1 (0.05 for 5%), but is "));
  public static final DesignKey<String> ZEROS =
      DesignKey.word("zeros", "Continuity correction", "only", "always");

  BinaryOutcome() {}

  /** Returns the risk under treatment, given that under control and exp θ. */
  abstract double treatmentRisk(double controlRisk, double ratio);

  /** Returns the ratio whose logarithm is the effect. */
  abstract double ratio(double a, double b, double c, double e);

  /** Returns an arm's part of the variance, from its subjects with the event and without. */
  abstract double armVariance(double events, double spared);

  private double variance(double a, double b, double c, double e) {
    return armVariance(a, b) + armVariance(c, e);
  }

  @Override
  public final int version() {
    return 2;
  }

  @Override
  public final List<DesignKey<?>> keys() {
    return List.of(P_C, ZEROS);
  }

  @Override
  public final boolean estimate(StudyData study, Settings settings) {
    return estimate(study, correctsEveryTable(settings));
  }

  private boolean estimate(StudyData study, boolean correctsEveryTable) {
    double a = study.get(Column.EVENTS_T);
    double b = study.get(Column.N_T) - a;
    double c = study.get(Column.EVENTS_C);
    double e = study.get(Column.N_C) - c;
    if (a + c == 0 || b + e == 0) {
      return false;
    }
    double half = correctsEveryTable || a * b * c * e == 0 ? 0.5 : 0;
    study.setEstimate(
        Elementary.log(ratio(a + half, b + half, c + half, e + half)),
        variance(a + half, b + half, c + half, e + half));
    return study.canBePooled();
  }

  private static boolean correctsEveryTable(Settings settings) {
    return !ZEROS.isDefault(settings.get(ZEROS));
  }

  @Override
  public final StudyDraw draw(PlannedStudy study, Randomness random) {
    Arms arms = study.arms();
    double controlRisk = study.get(P_C);
    boolean correctsEveryTable = correctsEveryTable(study.scenario());
    StudyData data = StudyData.of(arms);
    return new RowDraw() {
      // Made on first use, since a draw for each random size needs none.
      private @Nullable FixedBinomial control;

      @Override
      public @Nullable StudyData next() {
        double risk = treatmentRisk(controlRisk, Elementary.exp(random.trueEffect()));
        data.set(Column.EVENTS_T, random.binomial(arms.treatment(), risk))
            .set(Column.EVENTS_C, random.binomial(arms.control(), controlRisk));
        return estimate(data, correctsEveryTable) ? data : null;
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
        toTreatmentRisks(controlRisk, risks, row.size());
        row.fillBinomials(row.column(Column.N_T), risks, row.column(Column.EVENTS_T));
        fillControls(row, risks);
        new TableRow(BinaryOutcome.this, row).estimate(correctsEveryTable);
      }

      private void fillControls(Row row, double[] risks) {
        if (row.hasFixedSizes() && FixedBinomial.suits(arms.control(), controlRisk)) {
          if (control == null) {
            control = new FixedBinomial(arms.control(), controlRisk);
          }
          control.fill(row.nextLongs(), row.column(Column.EVENTS_C), row.size());
        } else {
          Arrays.fill(risks, controlRisk);
          row.fillBinomials(row.column(Column.N_C), risks, row.column(Column.EVENTS_C));
        }
      }
    };
  }

  private void toTreatmentRisks(double controlRisk, double[] ratios, int size) {
    for (int j = 0; j < size; j++) {
      ratios[j] = treatmentRisk(controlRisk, ratios[j]);
    }
  }

  @Override
  public final double typicalVariance(PlannedStudy study) {
    double riskT = typicalTreatmentRisk(study);
    double riskC = study.get(P_C);
    int nT = study.arms().treatment();
    int nC = study.arms().control();
    // A risk can round to 1, and an empty cell would make the variance infinite.
    double spared = Math.max(1 - riskT, Math.ulp(1.0));
    return variance(nT * riskT, nT * spared, nC * riskC, nC * (1 - riskC));
  }

  private double typicalTreatmentRisk(PlannedStudy study) {
    return treatmentRisk(study.get(P_C), FastMath.exp(study.scenario().delta()));
  }

  @Override
  public final double nanosecondsAStudy(Conditions scenario) {
    return 35;
  }

  @Override
  public final void check(Conditions scenario) {
    LogScale.checkDelta(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    List<String> warnings = new ArrayList<>();
    warnings.addAll(
        StudyShares.warning(
            scenarios,
            this::chanceOfZeroCell,
            0.05,
            "Events are rare, or nearly certain, in %s: at the overall effect, up to %s of the"
                + " studies have a zero cell, so the continuity correction shapes the results."));
    warnings.addAll(
        StudyShares.warning(
            scenarios,
            this::chanceOfDropping,
            0.01,
            "Studies with no events, or only events, are dropped in %s: at the overall effect, up"
                + " to %s of them. The column k_mean gives the studies that are used."));
    return warnings;
  }

  private double chanceOfZeroCell(PlannedStudy study) {
    return 1
        - chanceOfBothOutcomes(study.arms().treatment(), typicalTreatmentRisk(study))
            * chanceOfBothOutcomes(study.arms().control(), study.get(P_C));
  }

  private static double chanceOfBothOutcomes(int n, double risk) {
    return 1 - FastMath.pow(1 - risk, n) - FastMath.pow(risk, n);
  }

  private double chanceOfDropping(PlannedStudy study) {
    double riskT = typicalTreatmentRisk(study);
    double riskC = study.get(P_C);
    int nT = study.arms().treatment();
    int nC = study.arms().control();
    return FastMath.pow(1 - riskT, nT) * FastMath.pow(1 - riskC, nC)
        + FastMath.pow(riskT, nT) * FastMath.pow(riskC, nC);
  }
}
