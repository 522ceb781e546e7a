package org.metasim.review.advice;

import org.metasim.design.Scenario;
import org.metasim.effect.Studies;
import org.metasim.internal.method.Target;

/**
 * A scenario of the grid, with the standard errors against which a bias is judged there. They come
 * from the user's variances and not from a method's own spread, so a noisy method gains nothing.
 */
record GridPoint(Scenario scenario, double deltaError, double tau2Error) {
  /**
   * With w = 1/(v + τ²) and W = Σw, the error of δ is 1/√W. That of τ² is REML's in large samples,
   * √(2/tr P²), where tr P² = Σw² − 2Σw³/W + (Σw²/W)².
   */
  static GridPoint of(Scenario scenario, Studies studies) {
    double total = 0;
    for (int i = 0; i < studies.count(); i++) {
      total += 1 / (studies.variance(i) + scenario.tau2());
    }
    // The trace as a sum of squares, which a dominant study cannot cancel away.
    double trace = 0;
    double earlierSquares = 0;
    for (int i = 0; i < studies.count(); i++) {
      double w = 1 / (studies.variance(i) + scenario.tau2());
      double diagonal = w * (1 - w / total);
      trace += diagonal * diagonal + 2 * (w / total) * (w / total) * earlierSquares;
      earlierSquares += w * w;
    }
    return new GridPoint(scenario, 1 / Math.sqrt(total), Math.sqrt(2 / trace));
  }

  double standardError(Target estimand) {
    return estimand.equals(Target.TAU2) ? tau2Error : deltaError;
  }
}
