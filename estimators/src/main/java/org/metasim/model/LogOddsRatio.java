package org.metasim.model;

import java.util.List;

/** The log odds ratio of a 2×2 table. The true effect is logit p_T − logit p_C. */
final class LogOddsRatio extends LogRatioOfTable {
  static final Model MODEL = new LogOddsRatio();

  @Override
  public int version() {
    return 2;
  }

  @Override
  double riskAtRatio(double baseline, double ratio) {
    return baseline / (baseline + (1 - baseline) / ratio);
  }

  @Override
  boolean needsSomeSpared() {
    return true;
  }

  @Override
  double ratio(double a, double b, double c, double e) {
    return a * e / (b * c);
  }

  /** This is 1/events + 1/spared, with one division. */
  @Override
  double armVariance(double events, double spared) {
    return (events + spared) / (events * spared);
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "%s %s The estimate's variance was estimated by the sum of the reciprocals of the four cells."
        .formatted(accountOfDraw(scenarios, "logit"), accountOfZeros(scenarios));
  }
}
