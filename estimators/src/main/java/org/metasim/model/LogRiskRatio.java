package org.metasim.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The log risk ratio of a 2×2 table. The risk under treatment is p_C exp θ, but at most 1. */
final class LogRiskRatio extends LogRatioOfTable {
  static final Model MODEL = new LogRiskRatio();

  @Override
  public int version() {
    return 3;
  }

  @Override
  double riskAtRatio(double baseline, double ratio) {
    return Math.min(1, baseline * ratio);
  }

  /** Two risks of 1 have a ratio, as RevMan and metafor's {@code rma.mh} agree. */
  @Override
  boolean needsSomeSpared() {
    return false;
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
        StudyShares.warnOfClipping(
            scenarios,
            "A true risk is capped at 1",
            study ->
                study.mean(
                    P_C,
                    p ->
                        TrueArms.chanceOutside(
                            study.scenario(), Double.NEGATIVE_INFINITY, -FastMath.log(p)))));
    return warnings;
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "%s A risk was capped at 1. %s The estimate's variance was estimated by the sum over the arms of 1/events − 1/subjects."
        .formatted(accountOfDraw(scenarios, "log"), accountOfZeros(scenarios));
  }
}
