package org.metasim.internal.pooling;

import java.util.Optional;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.DeltaInterval;
import org.metasim.method.FamilyMethod;
import org.metasim.method.Fit;
import org.metasim.method.Interval;
import org.metasim.method.Tau2Estimator;

/**
 * The robust intervals ȳ_w ± t(ν) √Σgr², where r = y − ȳ_w is a study's residual. With p for its
 * share of the weights 1/(v + τ̂²),
 *
 * <ul>
 *   <li>HC1 has g = p² K/(K − 1), and ν = K − 1 (Hedges, Tipton and Johnson 2010);
 *   <li>CR2 has g = p²/(1 − p), and 1/ν = Σp² + Σ g_i g_j over i ≠ j (Tipton 2015).
 * </ul>
 */
final class Sandwich extends FamilyMethod implements DeltaInterval {
  private final boolean isCr2;

  Sandwich(RobustFamily family, Tau2Estimator tau2) {
    super(family, tau2);
    isCr2 = family == RobustFamily.CR2;
  }

  @Override
  public Optional<Cost> cost(boolean sizesRecur) {
    return Optional.of(isCr2 ? new Cost(110, 5, 0) : new Cost(50, 4, 0));
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    Fit fit = analysis.fit(tau2);
    double between = analysis.tau2(tau2);
    Studies studies = analysis.studies();
    int k = studies.count();
    double variance = 0;
    double earlierG = 0;
    double inverseDf = 0;
    for (int i = 0; i < k; i++) {
      double p = 1 / ((studies.variance(i) + between) * fit.totalWeight());
      double g = p * p / (isCr2 ? 1 - p : (k - 1.0) / k);
      double r = studies.effect(i) - fit.mean();
      variance += g * r * r;
      inverseDf += p * p + 2 * g * earlierG;
      earlierG += g;
    }
    if (isCr2) {
      StudentLimits.set(out, fit.mean(), Math.sqrt(variance), 1 / inverseDf, analysis.level());
    } else {
      out.setSymmetric(fit.mean(), Math.sqrt(variance), analysis.tCritical());
    }
  }
}
