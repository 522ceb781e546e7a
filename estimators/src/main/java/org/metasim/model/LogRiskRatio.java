package org.metasim.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The log risk ratio of a 2×2 table. The risk under treatment is p_C exp θ, but at most 1. */
final class LogRiskRatio extends BinaryOutcome {
  static final Model MODEL = new LogRiskRatio();

  @Override
  double treatmentRisk(double controlRisk, double ratio) {
    return Math.min(1, controlRisk * ratio);
  }

  @Override
  double ratio(double a, double b, double c, double e) {
    return a * (c + e) / (c * (a + b));
  }

  /** This is 1/events − 1/n, in a form that does not cancel. */
  @Override
  double armVariance(double events, double spared) {
    return spared / (events * (events + spared));
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    List<String> warnings = new ArrayList<>(super.warnings(scenarios));
    warnings.addAll(
        StudyShares.warning(
            scenarios,
            study -> 1 - study.scenario().chanceOfEffectUpTo(-FastMath.log(study.get(P_C))),
            0.001,
            "The risk under treatment is capped at 1 in %s, for up to %s of the studies. There the"
                + " true effects have a smaller mean and variance than delta and tau2."));
    return warnings;
  }
}
