package org.metasim.internal.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Estimand;
import org.metasim.method.Interval;
import org.metasim.testing.RandomStudies;

class BayesTest {
  private static Answer answer(Estimand estimand, String name, Studies studies) {
    return Catalogue.builtIn().get(estimand, name).answer(Analysis.of(studies, 0.95));
  }

  /** The prior may be far from what the studies say, which makes the posterior very narrow. */
  @Property(tries = 40, seed = "1")
  void aFineRuleFindsTheSameShareBelowEachLimit(@ForAll long seed) {
    Studies studies = RandomStudies.wide(seed, 20);
    String name = "BAYES(half-normal(0.5))";
    double delta = answer(Estimand.DELTA, name, studies).interval().lower();
    double effect = answer(Estimand.PREDICTION, name, studies).interval().upper();
    double median = Math.sqrt(answer(Estimand.TAU2, name, studies).estimate());
    double total = 0;
    double[] below = new double[3];
    double reference = Double.NaN;
    // The midpoint rule in x = log(τ/median), outwards from 0, with ever longer steps.
    for (int i = 0; i < 8_000; i++) {
      double u = (Math.floor(i / 2.0) + 0.5) * 0.002 * (i % 2 == 0 ? 1 : -1);
      double tau = median * Math.exp(0.02 * Math.sinh(u));
      double weight = 0;
      double mean = 0;
      double log = -2 * tau * tau + Math.log(tau * Math.cosh(u));
      for (int j = 0; j < studies.count(); j++) {
        double w = 1 / (studies.variance(j) + tau * tau);
        double residual = studies.effect(j) - mean;
        log += (Math.log(w) - residual * residual * w * weight / (weight + w)) / 2;
        weight += w;
        mean += residual * w / weight;
      }
      log -= Math.log(weight) / 2;
      reference = i == 0 ? log : reference;
      double mass = Math.exp(log - reference);
      total += mass;
      below[0] += u < 0 ? mass : 0;
      below[1] += mass * Erf.erfc((mean - delta) * Math.sqrt(weight / 2)) / 2;
      below[2] += mass * Erf.erfc((mean - effect) / Math.sqrt(2 / weight + 2 * tau * tau)) / 2;
    }
    assertThat(below[0] / total).isCloseTo(0.5, within(1e-6));
    assertThat(below[1] / total).isCloseTo(0.025, within(1e-8));
    assertThat(below[2] / total).isCloseTo(0.975, within(1e-8));
  }

  /** With equal, tiny variances and a flat prior, Σ(y − ȳ)²/τ² is χ² on K − 2. */
  @ParameterizedTest
  @CsvSource({"3", "10", "10000"})
  void aFlatPriorGivesTheTextbookPosterior(int k) {
    double[] effects = new SplittableRandom(k).doubles(k).toArray();
    double[] variances = new double[k];
    Arrays.fill(variances, 1e-12);
    double mean = Arrays.stream(effects).average().orElseThrow();
    double squares = Arrays.stream(effects).map(y -> (y - mean) * (y - mean)).sum();
    GammaDistribution law = new GammaDistribution(null, (k - 2) / 2.0, 2);
    Interval limits =
        answer(Estimand.TAU2, "BAYES(flat)", Studies.of(effects, variances)).interval();
    assertThat(law.cumulativeProbability(squares / limits.lower())).isCloseTo(0.975, within(1e-8));
    assertThat(law.cumulativeProbability(squares / limits.upper())).isCloseTo(0.025, within(1e-8));
  }

  @Property(tries = 60, seed = "2")
  void noCentralIntervalIsShorterThanTheShortest(@ForAll long seed) {
    Studies studies = RandomStudies.wide(seed, 20);
    for (String prior : new String[] {"(half-cauchy(1))", "(jeffreys)"}) {
      for (Estimand estimand : Estimand.values()) {
        double[] widths = new double[2];
        for (int i = 0; i < 2; i++) {
          Interval limits =
              answer(estimand, (i == 0 ? "SHORTEST_BAYES" : "BAYES") + prior, studies).interval();
          widths[i] =
              estimand == Estimand.TAU2
                  ? Math.sqrt(limits.upper()) - Math.sqrt(limits.lower())
                  : limits.upper() - limits.lower();
        }
        assertThat(widths[0]).isPositive().isLessThan(widths[1] * (1 + 1e-8));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BAYES | needs arguments",
        "BAYES(gamma(1)) | unknown prior 'gamma(1)'",
        "BAYES(0.5) | unknown prior '0.5'",
        "HKSJ_BAYES(half-normal) | needs one scale",
        "BAYES(half-cauchy(0)) | needs one scale",
        "BAYES(half-normal(wide)) | 'wide' is not a number",
        "BAYES(flat(1)) | takes no arguments",
        "BAYES(flat,jeffreys) | takes one prior"
      })
  void aWrongPriorIsRefusedWithItsCause(String name, String cause) {
    assertThatThrownBy(() -> Catalogue.builtIn().namedForAnyTarget(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aPriorInTheWrongUnitsIsRemarkedOn() {
    Studies studies = Studies.of(new double[] {0, 10, 30}, new double[] {4, 4, 4});
    for (int scale : new int[] {1, 10}) {
      assertThat(
              Catalogue.builtIn()
                  .get(Estimand.DELTA, "BAYES(half-normal(" + scale + "))")
                  .remarks(Analysis.of(studies, 0.95)))
          .hasSize(scale == 1 ? 1 : 0);
    }
  }
}
