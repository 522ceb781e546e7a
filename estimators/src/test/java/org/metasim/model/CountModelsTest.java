package org.metasim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.testing.Samples.assertCounts;
import static org.metasim.testing.Samples.assertDistribution;
import static org.metasim.testing.Samples.decimals;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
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
import org.metasim.internal.model.Rates;
import org.metasim.internal.model.StudyLaw;
import org.metasim.simulation.Generator;
import org.metasim.simulation.Runner;
import org.metasim.testing.Samples;
import org.metasim.testing.Scenarios;

/** The models of counts, and the laws of their baselines. */
class CountModelsTest {
  private static final int REPLICATES = 20_000;
  private static final int HUGE = 1_000_000_000;
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** The values are those of metafor's escalc, but for tacc, which is worked by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LOG_RR | only | 9 9 7 7 | 0.01324522675 | 0.0135964912281
          LOG_OR | only | 0 9 0 7 | -0.236388778064 | 4.23859649123
          RD | only | 3 20 5 12 | -0.266666666667 | 0.0266296296296
          RD | only | 0 20 5 12 | -0.416666666667 | 0.0198823950182
          RD | always | 3 20 5 12 | -0.266666666667 | 0.0253893597089
          LOG_IRR | only | 4 120.5 9 80 | -1.22055333447 | 0.361111111111
          LOG_IRR | only | 0 120.5 9 80 | -3.35406209742 | 2.10526315789
          LOGIT | only | 0 17 | -3.55534806149 | 2.05714285714
          LOGIT | only | 5 17 | -0.875468737354 | 0.283333333333
          LOGIT | only | 17 17 | 3.55534806149 | 2.05714285714
          LOG_P | only | 0 17 | -3.58351893846 | 1.94444444444
          LOG_P | only | 5 17 | -1.22377543162 | 0.141176470588
          LOG_P | only | 17 17 | -0.0281708769667 | 0.0015873015873
          ARCSINE | only | 0 17 | 0 | 0.0147058823529
          ARCSINE | only | 5 17 | 0.573203309101 | 0.0147058823529
          ARCSINE | only | 17 17 | 1.57079632679 | 0.0147058823529
          FREEMAN_TUKEY | only | 0 17 | 0.118970562415 | 0.0142857142857
          FREEMAN_TUKEY | only | 5 17 | 0.585300438114 | 0.0142857142857
          FREEMAN_TUKEY | only | 17 17 | 1.45182576438 | 0.0142857142857
          LOG_OR | tacc | 0 30 2 10 | -2.41428908257 | 1.93151022419
          LOG_IRR | tacc | 0 30 2 10 | -2.19722457734 | 1.77777777778
          RD | tacc | 0 30 2 10 | -0.2 | 0.0167728467048
          """)
  void aStudysCountsGiveItsEstimate(
      Effect effect, String zeros, String counts, double y, double v) {
    StudyData study = study(effect, counts);
    Settings settings =
        Settings.DEFAULTS.and(BinaryOutcome.ZEROS, zeros).and(BinaryOutcome.DOUBLE_ZEROS, "keep");
    assertThat(Models.of(effect).estimate(study, settings)).isTrue();
    assertThat(study.effect()).isCloseTo(y, within(1e-11));
    assertThat(study.variance()).isCloseTo(v, within(1e-11));
  }

  private static StudyData study(Effect effect, String counts) {
    StudyData study = new StudyData();
    String[] numbers = counts.split(" ", -1);
    for (int i = 0; i < numbers.length; i++) {
      study.set(effect.columns().get(i), Double.parseDouble(numbers[i]));
    }
    return study;
  }

  @ParameterizedTest
  @CsvSource({
    "LOG_OR, 0 9 0 7, false",
    "LOG_OR, 9 9 7 7, false",
    "LOG_RR, 0 9 0 7, false",
    "LOG_RR, 9 9 7 7, true",
    "LOG_IRR, 0 9 0 7, false",
    "RD, 0 9 0 7, true",
    "RD, 9 9 7 7, true",
    "LOGIT, 0 9, true",
    "LOG_P, 9 9, true"
  })
  void onlyStudiesWithoutInformationAreDropped(Effect effect, String counts, boolean isKept) {
    assertThat(Models.of(effect).estimate(study(effect, counts), Settings.DEFAULTS))
        .isEqualTo(isKept);
  }

  @Test
  void aDrawnRiskRatioKeepsStudiesWithOnlyEvents() {
    Scenario scenario =
        Scenarios.of(Effect.LOG_RR, 5, 0, 1, 8).set(BinaryOutcome.P_C, PerStudy.of(0.95)).build();
    Runner byRows = new Runner(scenario, 1, 0.95, List.of());
    byRows.run(0, 250);
    assertThat(byRows.dropped()).isZero();
    assertThat(Samples.of(scenario, 250, Studies::count)).containsOnly(5);
    assertThat(Samples.of(scenario, 250, s -> s.get(Column.EVENTS_C, 0))).contains(4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 9.9, 10, 47, 3e6})
  void eventsOfARateArePoisson(double mean) {
    // There are 25 controls, each followed for 2.
    Scenario scenario =
        Scenarios.of(Effect.LOG_IRR, 2, 0, Math.log(1.5), 100)
            .set(DesignKeys.Q, new BigDecimal("0.25"))
            .set(Rates.RATE_C, PerStudy.of(mean / 50))
            .set(Rates.FOLLOW_UP, PerStudy.of(2))
            .set(BinaryOutcome.DOUBLE_ZEROS, "counts")
            .build();
    for (Column arm : List.of(Column.EVENTS_C, Column.EVENTS_T)) {
      PoissonDistribution law = new PoissonDistribution(arm == Column.EVENTS_C ? mean : 4.5 * mean);
      assertCounts(
          Samples.of(scenario, REPLICATES, s -> s.get(arm, 1)),
          x -> law.cumulativeProbability((int) x));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LOGIT, -1, 0.2689414214",
    "LOG_P, -1, 0.3678794412",
    "LOG_P, 0.5, 1",
    "ARCSINE, 0.5, 0.2298488471",
    "ARCSINE, -0.5, 0",
    "FREEMAN_TUKEY, 1, 0.7080734183",
    "FREEMAN_TUKEY, 2, 1"
  })
  void aProportionIsBinomialAtItsBackTransform(Effect effect, double delta, double proportion) {
    assertThat(effect.onOwnScale(delta)).isCloseTo(proportion, within(1e-10));
    BinomialDistribution law = new BinomialDistribution(31, proportion);
    assertCounts(
        Samples.of(
            Scenarios.of(effect, 2, 0, delta, 31).build(),
            REPLICATES,
            s -> s.get(Column.EVENTS, 0)),
        x -> law.cumulativeProbability((int) x));
  }

  /** The studies are so large that their observed risks are the true ones. */
  @ParameterizedTest
  @EnumSource(names = {"LOG_OR", "LOG_RR", "RD", "LOG_IRR"})
  void theControlsTakeTheirShareOfTheHeterogeneity(Effect effect) {
    Scenario scenario =
        Scenarios.of(effect, 2, 0.02 * 0.02, 0.05, HUGE)
            .set(BinaryOutcome.SPLIT, new BigDecimal("0.3"))
            .build();
    DoubleUnaryOperator scale =
        p ->
            effect == Effect.RD ? p : effect == Effect.LOG_OR ? Math.log(p / (1 - p)) : Math.log(p);
    ToDoubleFunction<Studies> ofControls =
        s -> scale.applyAsDouble(s.get(Column.EVENTS_C, 0) / (HUGE / 2)) - scale.applyAsDouble(0.1);
    assertDistribution(
        Samples.of(scenario, REPLICATES, s -> s.effect(0)),
        new NormalDistribution(0.05, 0.02)::cumulativeProbability);
    assertThat(
            DoubleStream.of(
                Samples.of(
                    scenario, 100, s -> ofControls.applyAsDouble(s) + 0.3 * (s.effect(0) - 0.05))))
        .allMatch(error -> Math.abs(error) < 1e-3);
  }

  private static PerStudy law(StudyLaw.Kind kind, double... arguments) {
    return PerStudy.drawnFrom(new StudyLaw(kind, decimals(arguments)));
  }

  @Test
  void baselinesAndStandardErrorsFollowTheirLaws() {
    ToDoubleFunction<Studies> baseline = s -> s.get(Column.EVENTS_C, 1) / (HUGE / 2);
    assertLaw(
        Effect.RD,
        BinaryOutcome.P_C,
        law(StudyLaw.Kind.UNIFORM, 0.1, 0.5),
        baseline,
        p -> (p - 0.1) / 0.4);
    assertLaw(
        Effect.LOG_OR,
        BinaryOutcome.P_C,
        law(StudyLaw.Kind.LOGIT_NORMAL, 0.2, 0.7),
        baseline,
        p -> NORMAL.cumulativeProbability(Math.log(4 * p / (1 - p)) / 0.7));
    assertLaw(
        Effect.LOG_IRR,
        Rates.RATE_C,
        law(StudyLaw.Kind.LOG_NORMAL, 0.02, 0.5),
        baseline,
        rate -> NORMAL.cumulativeProbability(Math.log(rate / 0.02) / 0.5));
    ChiSquaredDistribution chi = new ChiSquaredDistribution(1);
    assertLaw(
        Effect.GENERIC,
        KnownVariance.SE,
        law(StudyLaw.Kind.CHISQ, 0.25, 0.009, 0.6),
        s -> Math.sqrt(s.variance(1)),
        se -> chi.probability(0.036, 4 * se * se) / chi.probability(0.036, 2.4));
  }

  private static void assertLaw(
      Effect effect,
      DesignKey<PerStudy> key,
      PerStudy law,
      ToDoubleFunction<Studies> drawn,
      DoubleUnaryOperator cdf) {
    ScenarioBuilder builder = Scenarios.of(effect, 2, 0, 0.1, HUGE).set(key, law);
    assertDistribution(Samples.of(builder.build(), REPLICATES, drawn), cdf);
    assertThat(cdf.applyAsDouble(law.at(0))).as("the median").isCloseTo(0.5, within(1e-9));
    builder.set(DesignKeys.I2, Sizes.HALF);
    assertThat(builder.build().tau2())
        .isEqualTo(builder.set(key, PerStudy.of(law.at(0))).build().tau2());
  }

  @Test
  void aGenericEffectWithSizesHasTheStandardErrorTwoOverRootN() {
    Studies studies =
        new Generator(
                Scenarios.of(Effect.GENERIC, 2, 0, 0, 25, 400).unset(KnownVariance.SE).build(), 1)
            .draw(1);
    assertThat(List.of(studies.variance(0), studies.variance(1))).containsExactly(0.16, 0.01);
  }

  /** The baseline is 0.1, and τ is 0.1. Each share is worked from the normal law. */
  @ParameterizedTest
  @CsvSource({
    "RD, 0.1, 0, 2.3%",
    "RD, 0.1, 1, 16%",
    "RD, 0, 0.5, 4.6%",
    "RD, 0.3, 0,",
    "LOG_RR, 2.2, 0, 15%",
    "LOG_RR, 2.2, 0.5, 2.0%",
    "LOG_P, -0.2, 0, 2.3%",
    "LOG_P, -0.32, 0,",
    "ARCSINE, 0.1, 0, 16%",
    "FREEMAN_TUKEY, 1.3707963, 0, 2.3%",
    "LOGIT, 0, 0,",
    "LOG_IRR, 3, 0,"
  })
  void clippingIsWarnedOf(Effect effect, double delta, BigDecimal split, String share) {
    Scenario scenario =
        Scenarios.of(effect, 3, 0.01, delta, 4_000).set(BinaryOutcome.SPLIT, split).build();
    List<String> warnings =
        Models.of(effect).warnings(List.of(scenario)).stream()
            .filter(w -> w.contains("the mean delta"))
            .toList();
    assertThat(warnings).hasSize(share == null ? 0 : 1).allMatch(w -> w.contains("up to " + share));
  }

  @Test
  void theWarningAveragesOverRandomBaselines() {
    Scenario scenario =
        Scenarios.of(Effect.RD, 3, 0.01, 0, 4_000)
            .set(BinaryOutcome.P_C, law(StudyLaw.Kind.UNIFORM, 0, 0.5))
            .build();
    // The share is 2τφ(0).
    assertThat(Models.of(Effect.RD).warnings(List.of(scenario)))
        .singleElement()
        .asString()
        .contains("8.0%");
  }
}
