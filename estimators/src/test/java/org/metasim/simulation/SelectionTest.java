package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.testing.Samples.assertDistribution;
import static org.metasim.testing.Samples.assertMean;
import static org.metasim.testing.Samples.decimals;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.model.Publication;
import org.metasim.internal.model.Rates;
import org.metasim.internal.model.SelectionRule;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.KnownVariance;
import org.metasim.model.Models;
import org.metasim.model.PerStudy;
import org.metasim.testing.Samples;
import org.metasim.testing.Scenarios;

class SelectionTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final SelectionRule SIGNIFICANT = SelectionRule.NAMED.get("significant");
  private static final SelectionRule STEPS =
      new SelectionRule.Step(decimals(0.025, 0.5), decimals(1, 0.4, 0.1), 1);

  private static double z(Studies studies, int i) {
    return studies.effect(i) / Math.sqrt(studies.variance(i));
  }

  /** Returns the attempts of each replicate, per place. */
  private static double[] attempts(Scenario scenario, int replicates) {
    Generator generator = new Generator(scenario, 3);
    double[] attempts = new double[replicates];
    for (int r = 0; r < replicates; r++) {
      long before = generator.conducted();
      generator.draw(r + 1);
      attempts[r] = (generator.conducted() - before) / (double) scenario.k();
    }
    return attempts;
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 7, 58, 3_000, 9_999, 10_000, 1e6, Double.POSITIVE_INFINITY})
  void aChanceIsThatOfTheStudysP(double df) {
    DoubleUnaryOperator upperTail =
        df > 1e6
            ? x -> NORMAL.cumulativeProbability(-x)
            : x -> new TDistribution(null, df).cumulativeProbability(-x);
    List<BigDecimal> cuts = decimals(1e-6, 0.05, 0.5, 0.9);
    List<BigDecimal> chances = decimals(1, 0.8, 0.6, 0.4, 0.2);
    DoubleBinaryOperator smooth = SelectionRule.NAMED.get("carter-medium").chance();
    for (int step = -600; step <= 600; step++) {
      double statistic = step / 100.0;
      double p = upperTail.applyAsDouble(statistic);
      double p2 = 2 * Math.min(p, 1 - p);
      for (int sides = 1; sides <= 2; sides++) {
        double tested = sides == 1 ? p : p2;
        long passed = cuts.stream().filter(cut -> tested >= cut.doubleValue()).count();
        assertThat(
                new SelectionRule.Step(cuts, chances, sides).chance().applyAsDouble(statistic, df))
            .isEqualTo(chances.get((int) passed).doubleValue());
      }
      assertThat(smooth.applyAsDouble(statistic, df))
          .isCloseTo(
              statistic > 0 ? eased(p2, 0.05, 0.1, 1, 0.2) : eased(p2, 0.001, 0.01, 0.5, 0.05),
              within(1e-7));
    }
  }

  private static double eased(double p, double from, double to, double a, double b) {
    return p < from ? a : p >= to ? b : b + (a - b) * Math.pow(2, -10 * (p - from) / (to - from));
  }

  /** Weighting each published study by its inverse chance gives back the unselected ones. */
  @ParameterizedTest
  @EnumSource
  void everyModelIsSelectedByItsZ(Effect effect) {
    double delta = Models.of(effect).trial().delta() / 4;
    ScenarioBuilder builder =
        Scenarios.of(effect, 2, 0.1 * Models.of(effect).trial().largeTau2(), delta)
            .set(DesignKeys.SIZES, List.of(new SizeRule.Uniform(60, 120)))
            .set(BinaryOutcome.P_C, PerStudy.of(0.4))
            .set(Rates.RATE_C, PerStudy.of(0.4))
            .set(KnownVariance.SE, PerStudy.of(0.2));
    ToDoubleFunction<Studies> chance =
        s -> z(s, 0) > 1.959963984540054 ? 1 : z(s, 0) > 0 ? 0.4 : 0.1;
    double published =
        DoubleStream.of(Samples.of(builder.build(), 60_000, chance)).average().orElseThrow();
    Scenario selected = builder.set(Publication.SELECTION, STEPS).build();
    double[] weights = Samples.of(selected, 5_000, s -> 1 / chance.applyAsDouble(s));
    assertMean(weights, 1 / published);
    assertMean(attempts(selected, 2_000), 1 / published);
  }

  @Test
  void aSignificantEstimateOfKnownVarianceIsATruncatedNormal() {
    Scenario scenario =
        Scenarios.of(Effect.GENERIC, 2, 0.16, 0.2)
            .set(KnownVariance.SE, PerStudy.of(0.3))
            .set(Publication.SELECTION, SIGNIFICANT)
            .build();
    NormalDistribution law = new NormalDistribution(0.2, 0.5);
    double hidden = law.cumulativeProbability(0.3 * 1.959963984540054);
    assertDistribution(
        Samples.of(scenario, 20_000, s -> s.effect(1)),
        y -> (law.cumulativeProbability(y) - hidden) / (1 - hidden));
    assertMean(attempts(scenario, 20_000), 1 / (1 - hidden));
  }

  /** With no effect the t test is exact, so one attempt in 40 is significant even at n = 6. */
  @ParameterizedTest
  @EnumSource(names = {"G", "D", "MD", "FISHER_Z"})
  void theTTestHasItsLevel(Effect effect) {
    assertMean(
        attempts(
            Scenarios.of(effect, 4, 0, 0, 6)
                .set(Publication.SELECTION, SIGNIFICANT)
                .set(Publication.TEST, "t")
                .build(),
            4_000),
        40);
  }

  @Test
  void aPlaceKeepsItsRuleThroughItsAttempts() {
    ScenarioBuilder builder =
        Scenarios.of(Effect.GENERIC, 2, 0, 0)
            .set(Publication.SELECTION, SIGNIFICANT)
            .set(Publication.SHARE, new BigDecimal("0.75"))
            .set(Publication.REST, SelectionRule.NAMED.get("positive"));
    double[] z = Samples.of(builder.build(), 10_000, s -> z(s, 0));
    assertThat(DoubleStream.of(z).min().orElseThrow()).isPositive();
    assertMean(DoubleStream.of(z).map(x -> x > 1.959964 ? 1 : 0).toArray(), 0.75 + 0.25 * 0.05);
    assertMean(attempts(builder.build(), 5_000), 0.75 * 40 + 0.25 * 2);

    Scenario conducted =
        builder.set(Publication.K_COUNTS, "conducted").set(DesignKeys.K, 40).build();
    assertThat(attempts(conducted, 10)).containsOnly(1);
    assertMean(Samples.of(conducted, 5_000, Studies::count), 40 * (0.75 / 40 + 0.25 / 2));
  }

  @Test
  void aStudyWithoutInformationHasPOfAHalfAndTakesItsPlace() {
    ScenarioBuilder builder =
        Scenarios.of(Effect.LOG_OR, 5, 0, 0, 20).set(BinaryOutcome.P_C, PerStudy.of(1e-9));
    Scenario scenario = builder.set(Publication.SELECTION, STEPS).build();
    assertThat(Samples.of(scenario, 10, Studies::count)).containsOnly(0);
    assertMean(attempts(scenario, 2_000), 10);
  }

  /** With a standard error of 1, a study is significant with the chance Φ(δ − 1.96). */
  @Test
  void aRuleThatPublishesAlmostNothingIsRefused() {
    Function<Double, ScenarioBuilder> at =
        delta ->
            Scenarios.of(Effect.GENERIC, 2, 0, delta)
                .set(KnownVariance.SE, PerStudy.of(1))
                .set(Publication.SELECTION, SIGNIFICANT);
    String message = "fewer than 1 study in 10,000 would be published; raise delta or the chances";
    // The chances are 4e-4 and 1e-5.
    assertThat(Generator.nanosecondsAReplicate(at.apply(-1.4).build()))
        .isGreaterThan(500 * Generator.nanosecondsAReplicate(at.apply(5.0).build()));
    assertThatThrownBy(() -> Generator.nanosecondsAReplicate(at.apply(-2.3).build()))
        .hasMessageEndingWith(message);
    // The second place is precise, and so is never significant.
    assertThatThrownBy(
            () ->
                Generator.nanosecondsAReplicate(
                    at.apply(-0.1).set(KnownVariance.SE, PerStudy.of(1, 0.01)).build()))
        .hasMessageEndingWith(message);
    assertThatThrownBy(() -> new Generator(at.apply(-20.0).build(), 1).draw(1))
        .hasMessageEndingWith(message);
    assertThat(
            Generator.nanosecondsAReplicate(
                at.apply(-20.0).set(Publication.SHARE, BigDecimal.ZERO).build()))
        .isPositive();
  }
}
