package org.metasim.internal.pooling;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.method.Analysis;
import org.metasim.method.Interval;
import org.metasim.testing.RandomStudies;

/** The limits against a plain scan, on inputs whose likelihoods may have several peaks. */
class ProfileOfDeltaTest {
  private static double minusTwice(Studies studies, double delta, double tau2) {
    double sum = 0;
    for (int i = 0; i < studies.count(); i++) {
      double total = studies.variance(i) + tau2;
      sum += Math.log(total) + Math.pow(studies.effect(i) - delta, 2) / total;
    }
    return sum;
  }

  /** Returns the statistic at δ, over its critical value. */
  private static double ratio(Analysis analysis, double delta, boolean corrected) {
    Studies studies = analysis.studies();
    double least = analysis.sums().leastVariance();
    double best = 0;
    double lowest = minusTwice(studies, delta, 0);
    // A coarse scan of log(v + τ²), and then a fine one around its best point.
    for (double step : new double[] {0.1, 0.002}) {
      double from = step == 0.1 ? least : Math.max(least, (least + best) * Math.exp(-0.1));
      for (int i = 0; i < (step == 0.1 ? 330 : 100); i++) {
        double tau2 = from * Math.exp(i * step) - least;
        double value = minusTwice(studies, delta, tau2);
        best = value < lowest ? tau2 : best;
        lowest = Math.min(lowest, value);
      }
    }
    double[] sums = new double[4];
    for (int i = 0; i < studies.count(); i++) {
      for (int power = 1; power <= 3; power++) {
        sums[power] += Math.pow(studies.variance(i) + best, -power);
      }
    }
    double factor = corrected ? 1 + 2 * sums[3] / (sums[1] * sums[2]) : 1;
    double atMaximum =
        minusTwice(
            studies,
            analysis.fit(MaximumLikelihood.ML).mean(),
            analysis.tau2(MaximumLikelihood.ML));
    return (lowest - atMaximum) / (factor * Math.pow(analysis.normalCritical(), 2));
  }

  @Property(tries = 400, seed = "1")
  void theSetReachesEachLimitAndHasNothingBeyond(@ForAll long seed, @ForAll boolean corrected) {
    Analysis analysis = Analysis.of(RandomStudies.wide(seed, 8), 0.95);
    Interval limits = new Interval();
    (corrected ? ProfileOfDelta.PLB_ML : ProfileOfDelta.PL_ML).limits(analysis, limits);
    for (int side = -1; side <= 1; side += 2) {
      double limit = side < 0 ? limits.lower() : limits.upper();
      double outwards = side * (limits.upper() - limits.lower());
      assertThat(ratio(analysis, limit - 1e-4 * outwards, corrected)).isLessThan(1.001);
      for (double share = 1e-4; share < 1e4; share *= 2) {
        assertThat(ratio(analysis, limit + share * outwards, corrected)).isGreaterThan(0.999);
      }
    }
  }
}
