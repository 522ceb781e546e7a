package org.metasim.model;

/** The log odds ratio of a 2×2 table. The true effect is logit p_T − logit p_C. */
final class LogOddsRatio extends BinaryOutcome {
  static final Model MODEL = new LogOddsRatio();

  @Override
  double treatmentRisk(double controlRisk, double ratio) {
    return controlRisk / (controlRisk + (1 - controlRisk) / ratio);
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
}
