package org.metasim.design;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.metasim.model.Conditions;
import org.metasim.model.Model;
import org.metasim.model.PlannedStudy;

/**
 * The amount of heterogeneity, given as τ² or as I².
 *
 * @param asShare whether the value is I², from 0 up to but not including 1
 */
public record Heterogeneity(BigDecimal value, boolean asShare) implements Serializable {
  public Heterogeneity {
    if (value.signum() < 0) {
      throw new IllegalArgumentException("cannot be negative, but is " + Decimals.text(value));
    }
    if (asShare && value.doubleValue() >= 1) {
      throw new IllegalArgumentException(
          "must be a share below 1 (0.75 for 75%), but is " + Decimals.text(value));
    }
  }

  public static Heterogeneity tau2(BigDecimal tau2) {
    return new Heterogeneity(tau2, false);
  }

  public static Heterogeneity iSquared(BigDecimal share) {
    return new Heterogeneity(share, true);
  }

  /**
   * Returns a multiple of Higgins and Thompson's typical variance, ṽ = (K − 1) Σw / ((Σw)² − Σw²),
   * where 1/w is a study's variance formula at the true values.
   */
  static double typicalVarianceTimes(double factor, Conditions scenario, Model model) {
    Map<PlannedStudy, Double> weights = new HashMap<>();
    double total = 0;
    double pairs = 0;
    for (PlannedStudy study : scenario.typicalStudies()) {
      double w = weights.computeIfAbsent(study, s -> 1 / model.typicalVariance(s));
      pairs += 2 * w * total;
      total += w;
    }
    return factor * (scenario.k() - 1) * total / pairs;
  }
}
