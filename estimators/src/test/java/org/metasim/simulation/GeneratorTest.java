package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.testing.Samples.assertCounts;
import static org.metasim.testing.Samples.assertDistribution;
import static org.metasim.testing.Samples.assertMean;
import static org.metasim.testing.Samples.decimals;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.design.Heterogeneity;
import org.metasim.design.Scenario;
import org.metasim.design.SizeRule;
import org.metasim.design.Sizes;
import org.metasim.design.TrueEffects;
import org.metasim.effect.Arms;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.Studies;
import org.metasim.internal.model.SizeLaw;
import org.metasim.testing.Samples;

/** Each statistical check has a fixed seed and a significance level below 1e-4. */
class GeneratorTest {
  private static final int REPLICATES = 20_000;

  private static double[] draws(Scenario scenario, ToDoubleFunction<Studies> quantity) {
    return Samples.of(scenario, REPLICATES, quantity);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 20})
  void withoutAnEffectGIsAScaledT(int n) {
    SmdSampling study = Smd.HEDGES_G.in(Arms.split(n, Sizes.HALF));
    double scale = study.correction() * Math.sqrt(study.baseVariance());
    TDistribution t = new TDistribution(n - 2);
    assertDistribution(
        draws(Scenario.of(Sizes.of(2, 0.5, n), 0, 0), s -> s.effect(1) / scale),
        t::cumulativeProbability);
  }

  @Test
  void gIsUnbiasedAndStudiesAndReplicatesAreUncorrelated() {
    Scenario scenario = Scenario.of(Sizes.of(3, 0.75, 16), 0.5, 2);
    double[] errors = draws(scenario, s -> s.effect(0) - 2);
    assertMean(errors, 0);
    assertMean(draws(scenario, s -> Math.pow(s.effect(0) - 2, 2) - s.variance(0)), 0.5);
    assertMean(draws(scenario, s -> (s.effect(0) - 2) * (s.effect(1) - 2)), 0);
    assertMean(
        IntStream.range(1, REPLICATES).mapToDouble(i -> errors[i] * errors[i - 1]).toArray(), 0);
  }

  @Test
  void trueEffectsHaveTheirShapeWithMeanDeltaAndVarianceTau2() {
    // Studies so large that g is δ_i; δ = 1 and τ = 2.
    Function<TrueEffects, double[]> standardised =
        shape ->
            draws(
                new Scenario(
                    Sizes.of(2, 0.5, 1_000_000_000),
                    Heterogeneity.tau2(BigDecimal.valueOf(4)),
                    BigDecimal.ONE,
                    Smd.HEDGES_G,
                    shape),
                s -> (s.effect(0) - 1) / 2);
    TDistribution t = new TDistribution(5);
    GammaDistribution gamma = new GammaDistribution(4 / 6.25, 1.25);
    assertDistribution(
        standardised.apply(TrueEffects.NORMAL), new NormalDistribution()::cumulativeProbability);
    assertDistribution(
        standardised.apply(new TrueEffects.StudentT(BigDecimal.valueOf(5))),
        x -> t.cumulativeProbability(x * Math.sqrt(5.0 / 3)));
    assertDistribution(
        standardised.apply(new TrueEffects.Skewed(new BigDecimal("-2.5"))),
        x -> 1 - gamma.cumulativeProbability(0.8 - x));
  }

  @Test
  void sizesFollowTheirRules() {
    SizeRule normal = new SizeRule.Normal(BigDecimal.valueOf(6), BigDecimal.valueOf(3), 0);
    SizeRule mix =
        new SizeRule.Mix(List.of(new SizeRule.Fixed(40), new SizeRule.Uniform(2000, 9000)));
    Scenario scenario =
        Scenario.of(
            Sizes.of(3, List.of(new SizeRule.Uniform(5, 10), normal, mix), false, Sizes.HALF),
            0,
            0);
    double[] uniform = draws(scenario, s -> s.arms(0).total());
    assertThat(DoubleStream.of(uniform).distinct())
        .containsExactlyInAnyOrder(5.0, 6.0, 7.0, 8.0, 9.0, 10.0);
    assertMean(uniform, 7.5);
    NormalDistribution law = new NormalDistribution(6, 3);
    assertMean(
        draws(scenario, s -> s.arms(1).total() <= 4 ? 1 : 0),
        law.probability(3.5, 4.5) / (1 - law.cumulativeProbability(3.5)));
    assertMean(draws(scenario, s -> s.arms(2).total()), (40 + 5500) / 2.0);

    Scenario perArm =
        Scenario.of(Sizes.of(2, List.of(new SizeRule.Uniform(5, 10)), true, Sizes.HALF), 0, 0);
    assertThat(draws(perArm, s -> s.arms(0).treatment() - s.arms(0).control())).containsOnly(0);
    assertMean(draws(perArm, s -> s.arms(0).total()), 15);
  }

  /** The limits cut both tails. Each law comes from Commons Math, in its own parameters. */
  @ParameterizedTest
  @CsvSource({
    "NORMAL, 30, 20",
    "LOGNORMAL, 30, 40",
    "GAMMA, 30, 10",
    "GAMMA, 30, 45",
    "POISSON, 9,",
    "POISSON, 50,",
    "NEGBIN, 40, 20.976176963403",
    "INVERSE_GAMMA, 1.15, 21.6",
    "INVERSE_GAMMA, 1, 9"
  })
  void sizesFollowTheirLaws(SizeLaw law, double a, Double b) {
    DoubleUnaryOperator untruncated =
        switch (law) {
          case NORMAL -> new NormalDistribution(a, b)::cumulativeProbability;
          case LOGNORMAL -> {
            double omega = Math.log(1 + b * b / (a * a));
            yield new LogNormalDistribution(Math.log(a) - omega / 2, Math.sqrt(omega))
                ::cumulativeProbability;
          }
          case GAMMA -> new GammaDistribution(a * a / (b * b), b * b / a)::cumulativeProbability;
          case POISSON -> x -> new PoissonDistribution(a).cumulativeProbability((int) x);
          // The mean is 40 and the variance 440.
          case NEGBIN -> x -> new PascalDistribution(4, 1.0 / 11).cumulativeProbability((int) x);
          case INVERSE_GAMMA -> x -> 1 - new GammaDistribution(a, 1).cumulativeProbability(b / x);
        };
    double low = law == SizeLaw.INVERSE_GAMMA ? 6 : 5.5;
    double high = law == SizeLaw.INVERSE_GAMMA ? 60 : 60.5;
    double below = untruncated.applyAsDouble(low);
    double accepted = untruncated.applyAsDouble(high) - below;
    SizeRule rule = new SizeRule.Drawn(law, b == null ? decimals(a) : decimals(a, b), 6, 60);
    double[] sizes =
        draws(Scenario.of(Sizes.of(2, List.of(rule), false, Sizes.HALF), 0, 0), s -> s.size(1));

    assertCounts(
        sizes,
        n ->
            (untruncated.applyAsDouble(Math.max(low, Math.min(n + 0.5, high))) - below) / accepted);
    assertThat(law.accepted(a, b == null ? a : b, 6, 60)).isCloseTo(accepted, within(1e-10));
    if (law == SizeLaw.INVERSE_GAMMA) {
      assertMean(sizes, rule.mean());
    }
  }

  @Test
  void anEmpiricalSizeIsOneOfItsList() {
    SizeRule rule = new SizeRule.Empirical(List.of(15, 40, 40, 85));
    assertCounts(
        draws(Scenario.of(Sizes.of(2, List.of(rule), false, Sizes.HALF), 0, 0), s -> s.size(0)),
        n -> n < 15 ? 0 : n < 40 ? 0.25 : n < 85 ? 0.75 : 1);
  }

  @Test
  void aReplicateDependsOnItsSeedScenarioAndNumberAlone() {
    Scenario scenario =
        Scenario.of(Sizes.of(5, List.of(new SizeRule.Uniform(5, 9000)), false, Sizes.HALF), 1, 1);
    double inSequence = draws(scenario, s -> s.effect(4))[776];
    assertThat(new Generator(scenario, 51).draw(777).effect(4)).isEqualTo(inSequence);
    assertThat(new Generator(scenario, 52).draw(777).effect(4)).isNotEqualTo(inSequence);
  }
}
