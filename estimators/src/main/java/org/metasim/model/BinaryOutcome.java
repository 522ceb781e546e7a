package org.metasim.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.internal.Internal;
import org.metasim.internal.model.StudyLaw;

/**
 * What the measures of a 2×2 table share. Each arm's events are binomial. In the formulas, a and b
 * are the treated with and without the event, and c and e are the controls.
 */
public abstract class BinaryOutcome implements Model {
  public static final DesignKey<PerStudy> P_C =
      DesignKey.perStudy(
              "p_c",
              "p_C",
              "Risk in the control arm",
              Bounds.require(
                  p -> p.doubleValue() > 0 && p.doubleValue() < 1,
                  "a risk must be above 0 and below 1 (0.05 for 5%), but is "))
          .orDrawnFrom(StudyLaw.Kind.UNIFORM, StudyLaw.Kind.LOGIT_NORMAL);

  // Rates have these three keys too, and proportions the first.
  public static final DesignKey<String> ZEROS =
      DesignKey.word("zeros", "Continuity correction", "only", "always", "tacc");
  public static final DesignKey<String> DOUBLE_ZEROS =
      DesignKey.word("double_zeros", "Double-zero studies", "drop", "counts", "keep");
  public static final DesignKey<BigDecimal> SPLIT =
      DesignKey.number("split", "", "Controls' share of heterogeneity", Bounds.from("0", "1"))
          .byDefault(BigDecimal.ZERO);

  BinaryOutcome() {}

  /** Returns whether a measure's studies without information go to the methods of counts. */
  @Internal
  public static boolean keepsCounts(Effect measure, Settings settings) {
    return ZeroCells.of(Models.of(measure), settings).keepsCounts();
  }

  /** Returns the risk that is an effect away from a baseline risk. */
  abstract double risk(double baseline, double effect);

  /** Returns the effect of a table, given what the correction adds to the cells of each arm. */
  abstract double effect(double a, double b, double c, double e, double addedT, double addedC);

  /** Returns an arm's part of the variance, from its subjects with the event and without. */
  abstract double armVariance(double events, double spared);

  /** Returns whether a table with so many subjects with and without the event tells nothing. */
  boolean isUninformative(double events, double spared) {
    return false;
  }

  @Override
  public final boolean estimate(StudyData study, Settings settings) {
    return estimate(study, ZeroCells.of(this, settings));
  }

  private boolean estimate(StudyData study, ZeroCells zeros) {
    double a = study.get(Column.EVENTS_T);
    double b = study.get(Column.N_T) - a;
    double c = study.get(Column.EVENTS_C);
    double e = study.get(Column.N_C) - c;
    if (isUninformative(a + c, b + e) && !zeros.keepsEstimates()) {
      return ZeroCells.drop(study);
    }
    boolean hasZeroCell = a * b * c * e == 0;
    double addedT = zeros.added(hasZeroCell, a + b, c + e);
    double addedC = zeros.added(hasZeroCell, c + e, a + b);
    double variance = armVariance(a + addedT, b + addedT) + armVariance(c + addedC, e + addedC);
    return study.setEstimate(effect(a, b, c, e, addedT, addedC), variance).canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    Arms arms = study.arms();
    TrueArms risks = new TrueArms(study, P_C, this::risk, random);
    ZeroCells zeros = ZeroCells.of(this, study.scenario());
    StudyData data = StudyData.of(arms);
    return () -> {
      risks.draw();
      data.set(Column.EVENTS_T, random.binomial(arms.treatment(), risks.treatment))
          .set(Column.EVENTS_C, random.binomial(arms.control(), risks.control));
      return estimate(data, zeros) || zeros.keepsCounts() ? data : null;
    };
  }

  @Override
  public final double typicalVariance(PlannedStudy study) {
    double riskC = study.get(P_C);
    double riskT = typicalRisk(riskC, study.scenario().delta());
    int nT = study.arms().treatment();
    int nC = study.arms().control();
    // A risk can round to 1, and an empty cell would make the variance infinite.
    double spared = Math.max(1 - riskT, Math.ulp(1.0));
    return armVariance(nT * riskT, nT * spared) + armVariance(nC * riskC, nC * (1 - riskC));
  }

  /** As {@link #risk}, where speed does not matter. */
  double typicalRisk(double baseline, double delta) {
    return risk(baseline, delta);
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 200;
  }

  @Override
  public final void check(Conditions scenario) {
    LogScale.checkDelta(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return ZeroCells.warnOfCorrection(
        scenarios,
        study ->
            1
                - atOverallEffect(
                    study,
                    (riskT, riskC) ->
                        ZeroCells.chanceOfBothOutcomes(study.arms().treatment(), riskT)
                            * ZeroCells.chanceOfBothOutcomes(study.arms().control(), riskC)));
  }

  /** Returns the mean, over the baselines, of a function of the two arms' risks at θ = δ. */
  final double atOverallEffect(PlannedStudy study, DoubleBinaryOperator ofRisks) {
    return study.mean(P_C, p -> ofRisks.applyAsDouble(risk(p, study.scenario().delta()), p));
  }

  /** Returns the account of a model whose effect is a difference on a scale such as "logit". */
  static String accountOfDraw(List<? extends Conditions> scenarios, String scale) {
    return "the number of events in each arm was binomial. "
        + TrueArms.account(scenarios, "risk", scale);
  }
}
