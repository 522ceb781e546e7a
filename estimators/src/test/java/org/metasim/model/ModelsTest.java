package org.metasim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.Sizes;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.simulation.Generator;
import org.metasim.testing.Scenarios;

/** The draws of each model, against studies that are simulated subject by subject. */
class ModelsTest {
  private static final int STUDIES = 20_000;
  private static final double DELTA = 0.4;
  private static final double TAU = 0.5;
  private final SplittableRandom random = new SplittableRandom(1);

  private static Scenario scenario(ScenarioBuilder builder) {
    return builder
        .set(DesignKeys.Q, new BigDecimal("0.25"))
        .set(MeanDifference.VAR_T, PerStudy.of(2))
        .set(LogRatioOfMeans.MEAN_C, PerStudy.of(1.5))
        .build();
  }

  /** The arms are 6 and 2, so that the smallest degrees of freedom are covered. */
  @ParameterizedTest
  @CsvSource({"MD, normal", "LOG_ROM, normal", "LOG_ROM, lognormal"})
  void meansAndSdsHaveTheLawOfThoseOfSubjects(Effect effect, String subjects) {
    Scenario scenario =
        scenario(
            Scenarios.of(effect, 10, TAU * TAU, DELTA, 8).set(LogRatioOfMeans.SUBJECTS, subjects));
    List<double[]> expected = new ArrayList<>();
    while (expected.size() < STUDIES) {
      double theta = random.nextGaussian(DELTA, TAU);
      double[] t = subjects(6, effect == Effect.MD ? theta : 1.5 * Math.exp(theta), 2, subjects);
      double[] c = subjects(2, effect == Effect.MD ? 0 : 1.5, 1, subjects);
      double meanT = StatUtils.mean(t);
      double meanC = StatUtils.mean(c);
      double errorT = StatUtils.variance(t) / 6;
      double errorC = StatUtils.variance(c) / 2;
      if (effect == Effect.MD) {
        expected.add(new double[] {meanT - meanC, errorT + errorC});
      } else if (meanT > 0 && meanC > 0) {
        expected.add(
            new double[] {
              Math.log(meanT / meanC), errorT / (meanT * meanT) + errorC / (meanC * meanC)
            });
      }
    }
    List<double[]> drawn = drawn(scenario);
    assertSameLaw(drawn, expected, study -> study[0]);
    assertSameLaw(drawn, expected, study -> study[1]);
    assertSameLaw(drawn, expected, study -> study[0] / Math.sqrt(study[1]));
  }

  private double[] subjects(int n, double mean, double variance, String law) {
    double omega = Math.log(1 + variance / (mean * mean));
    return DoubleStream.generate(random::nextGaussian)
        .limit(n)
        .map(
            z ->
                law.equals("normal")
                    ? mean + Math.sqrt(variance) * z
                    : mean * Math.exp(Math.sqrt(omega) * z - omega / 2))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 25})
  void fishersZHasTheLawOfThatOfPairs(int n) {
    List<double[]> expected = new ArrayList<>();
    while (expected.size() < STUDIES) {
      double rho = Math.tanh(random.nextGaussian(DELTA, TAU));
      double[] x = subjects(n, 0, 1, "normal");
      double[] y =
          DoubleStream.of(x)
              .map(xi -> random.nextGaussian(rho * xi, Math.sqrt(1 - rho * rho)))
              .toArray();
      expected.add(new double[] {FastMath.atanh(new PearsonsCorrelation().correlation(x, y))});
    }
    assertSameLaw(
        drawn(Scenarios.of(Effect.FISHER_Z, 10, TAU * TAU, DELTA, n).build()),
        expected,
        study -> study[0]);
  }

  private static List<double[]> drawn(Scenario scenario) {
    Generator generator = new Generator(scenario, 1);
    List<double[]> drawn = new ArrayList<>();
    for (int replicate = 1; drawn.size() < STUDIES; replicate++) {
      Studies studies = generator.draw(replicate);
      for (int i = 0; i < studies.count(); i++) {
        drawn.add(new double[] {studies.effect(i), studies.variance(i)});
      }
    }
    return drawn;
  }

  private static void assertSameLaw(
      List<double[]> drawn, List<double[]> expected, ToDoubleFunction<double[]> statistic) {
    double distance =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovStatistic(
                drawn.stream().mapToDouble(statistic).toArray(),
                expected.stream().mapToDouble(statistic).toArray());
    // Kolmogorov's critical value at a significance of 1e-4.
    assertThat(distance).isLessThan(2.23 * Math.sqrt(2.0 / STUDIES));
  }

  @ParameterizedTest
  @CsvSource({"LOG_OR, 0.2", "LOG_RR, 0.2", "LOG_RR, 0.8"})
  void eachStudysEventsHaveItsOwnRisks(Effect effect, double risk) {
    double[] risks = {risk, 0.4};
    Generator generator =
        new Generator(
            Scenarios.of(effect, 2, 0, DELTA, 400)
                .set(BinaryOutcome.P_C, PerStudy.of(risks))
                .build(),
            1);
    for (int study = 0; study < 2; study++) {
      double odds = risks[study] / (1 - risks[study]) * Math.exp(DELTA);
      double treated =
          effect == Effect.LOG_OR ? odds / (1 + odds) : Math.min(1, risks[study] * Math.exp(DELTA));
      double eventsT = 0;
      double eventsC = 0;
      for (int replicate = 1; replicate <= 5_000; replicate++) {
        eventsT += generator.draw(replicate).get(Column.EVENTS_T, study);
        eventsC += generator.studies().get(Column.EVENTS_C, study);
      }
      assertThat(eventsT / 1e6).isCloseTo(treated, within(4 * 0.5 / 1e3));
      assertThat(eventsC / 1e6).isCloseTo(risks[study], within(4 * 0.5 / 1e3));
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"G", "D", "GENERIC"})
  void aDrawnStudysRawColumnsGiveItsEffectAndVariance(Effect effect) {
    Scenario scenario = Scenarios.of(effect, 200, 0.3, 0.2, 9, 30, 500).build();
    Studies studies = new Generator(scenario, 1).draw(1);
    for (int i = 0; i < studies.count(); i++) {
      StudyData raw = new StudyData();
      for (Column column : effect.columns()) {
        raw.set(column, studies.get(column, i));
      }
      assertThat(scenario.model().estimate(raw, scenario)).isTrue();
      assertThat(raw.effect()).isEqualTo(studies.effect(i));
      assertThat(raw.variance()).isEqualTo(studies.variance(i));
    }
  }

  /** With equal studies the typical variance is a study's own, and I² = ½ makes τ² equal to it. */
  @ParameterizedTest
  @CsvSource({
    "MD, 0.1",
    "LOG_OR, 1.1111111111",
    "LOG_RR, 0.9",
    "LOG_ROM, 0.2040816327",
    "FISHER_Z, 0.0270270270",
    "GENERIC, 0.09",
    "RD, 0.009",
    "LOG_IRR, 1",
    "LOGIT, 0.1",
    "ARCSINE, 0.00625",
    "FREEMAN_TUKEY, 0.0061728395"
  })
  void iSquaredUsesTheVarianceAtTheTrueValues(Effect effect, double variance) {
    Scenario scenario =
        Scenarios.of(effect, 6, 0, 0, 40)
            .set(KnownVariance.SE, PerStudy.of(0.3))
            .set(DesignKeys.I2, Sizes.HALF)
            .build();
    assertThat(scenario.tau2()).isCloseTo(variance, within(1e-10));
    Scenario fromTau2 =
        Scenarios.of(effect, 6, 3 * variance, 0, 40)
            .set(KnownVariance.SE, PerStudy.of(0.3))
            .build();
    assertThat(fromTau2.trueISquared()).isCloseTo(0.75, within(1e-8));
  }

  @Test
  void theCapOnTheRiskIsWarnedOfFromOneStudyInAThousand() {
    // log(1/0.1) is 3.25 SDs at τ² = 0.5, and 2.97 SDs at 0.6; the normal's 0.1% point is 3.09.
    Function<Double, List<String>> warnings =
        tau2 ->
            Models.of(Effect.LOG_RR)
                .warnings(List.of(Scenarios.of(Effect.LOG_RR, 5, tau2, 0, 400).build()));
    assertThat(warnings.apply(0.5)).isEmpty();
    assertThat(warnings.apply(0.6)).singleElement().asString().contains("capped at 1", "0.1%");
  }

  @ParameterizedTest
  @EnumSource
  void extremeScenariosGiveOnlyStudiesThatCanBePooled(Effect effect) {
    for (double delta : new double[] {-30, 30}) {
      Scenario scenario =
          Scenarios.of(effect, 50, 1e12, delta, 4, 1_000_000_000)
              .set(BinaryOutcome.P_C, PerStudy.of(1e-30, 0.999999999))
              .build();
      Studies studies = new Generator(scenario, 1).draw(1);
      assertThat(IntStream.range(0, studies.count()))
          .allMatch(
              i ->
                  Double.isFinite(studies.effect(i) + studies.variance(i))
                      && studies.variance(i) > 0);
    }
  }
}
