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

  @Override
  double variance(double a, double b, double c, double e) {
    return (a + b) / (a * b) + (c + e) / (c * e);
  }
}
