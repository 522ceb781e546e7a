package org.metasim.model;

import java.util.ArrayList;
import java.util.List;
import org.metasim.internal.model.Trial;

/**
 * The risk difference of a 2×2 table, y = a/n_T − c/n_C. The risk under treatment is p_C + θ,
 * clipped to [0, 1]. The continuity correction changes only the variance, and no study is dropped.
 */
final class RiskDifference extends BinaryOutcome {
  static final Model MODEL = new RiskDifference();

  @Override
  public List<DesignKey<?>> keys() {
    return List.of(P_C, ZEROS, SPLIT);
  }

  @Override
  double risk(double baseline, double effect) {
    return Math.max(0, Math.min(baseline + effect, 1));
  }

  @Override
  double effect(double a, double b, double c, double e, double addedT, double addedC) {
    return a / (a + b) - c / (c + e);
  }

  @Override
  double armVariance(double events, double spared) {
    double n = events + spared;
    return events * spared / (n * n * n);
  }

  @Override
  public Trial trial() {
    return new Trial(0.1, 0.02);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    List<String> warnings = new ArrayList<>(super.warnings(scenarios));
    warnings.addAll(
        StudyShares.warnOfClipping(
            scenarios,
            "A true risk is clipped to 0 or 1",
            study -> study.mean(P_C, p -> TrueArms.chanceOutside(study.scenario(), -p, 1 - p))));
    return warnings;
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "%s A risk was clipped to [0, 1]. The estimate's variance was estimated by the sum over the arms of p(1 − p)/subjects, where p is the observed risk. %s It changed only that variance."
        .formatted(accountOfDraw(scenarios, "natural"), ZeroCells.accountOfCorrection(scenarios));
  }
}
