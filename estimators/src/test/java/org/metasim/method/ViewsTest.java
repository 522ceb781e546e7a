package org.metasim.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.effect.Studies;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.FittedModel;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.internal.method.Target;
import org.metasim.model.KnownVariance;
import org.metasim.model.PerStudy;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;
import org.metasim.performance.Tally;
import org.metasim.simulation.Runner;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;

/** Fitted models, tests, names with arguments and I², from the catalogue to their measures. */
class ViewsTest {
  private static final int REPLICATES = 20_000;

  /** With equal, known variances and τ² = 0, Q is χ² and the mean is normal. */
  private static final Scenario TEXTBOOK =
      Scenario.builder()
          .set(DesignKeys.EFFECT, "generic")
          .set(DesignKeys.K, 4)
          .set(KnownVariance.SE, PerStudy.of(1))
          .set(DesignKeys.TAU2, BigDecimal.ZERO)
          .set(DesignKeys.DELTA, BigDecimal.ZERO)
          .build();

  private final AtomicInteger fits = new AtomicInteger();
  private final Catalogue catalogue = Catalogue.with(List.of(new Shifted()));

  /**
   * SHIFT(a) is the fixed-effect mean plus a, with the upper limit at infinity, and Cochran's test.
   */
  private final class Shifted extends NamedMethod implements MethodTemplate {
    Shifted() {
      super("SHIFT", "");
    }

    @Override
    public String example() {
      return "SHIFT(1)";
    }

    @Override
    public Method with(Call call) {
      double shift = call.arguments().get(0).number();
      return new FittedModel<double[]>(call.toString(), "", "", Cost.NONE) {
        @Override
        protected double[] fit(Analysis analysis) {
          fits.incrementAndGet();
          return new double[] {analysis.sums().poolAt(0).mean() + shift, analysis.q(0)};
        }

        @Override
        public List<Method> members() {
          ChiSquaredDistribution law = new ChiSquaredDistribution(null, 3);
          return List.of(
              view(
                  name(),
                  "",
                  Cost.NONE,
                  Target.DELTA,
                  (fit, analysis, out) -> {
                    out.interval()
                        .set(fit[0] - analysis.normalCritical() / 2, Double.POSITIVE_INFINITY);
                    out.setEstimate(fit[0]);
                  },
                  AnswerPart.ESTIMATE,
                  AnswerPart.INTERVAL),
              view(
                  name(),
                  "",
                  Cost.NONE,
                  Target.named("level"),
                  (fit, analysis, out) -> out.setEstimate(fit[0]),
                  AnswerPart.ESTIMATE),
              view(
                  "Q_" + name(),
                  "",
                  Cost.NONE,
                  Target.HOMOGENEITY,
                  (fit, analysis, out) ->
                      out.setTest(fit[1], 1 - law.cumulativeProbability(fit[1])),
                  AnswerPart.P));
        }
      };
    }
  }

  private List<Map<Measure, Measured>> measures(double alpha, Track... tracks) {
    List<Tally> tallies =
        new Simulation(
                level -> Runner.source(TEXTBOOK, 1, level), 0.95, alpha, catalogue, List.of(tracks))
            .run(REPLICATES);
    return IntStream.range(0, tracks.length)
        .mapToObj(i -> stored(tallies.get(i)).measures(tracks[i].method().target()))
        .toList();
  }

  private static Tally stored(Tally tally) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      tally.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Tally.read(ByteBuffer.wrap(bytes.toByteArray()));
  }

  private static Track track(String target, String name) {
    return Track.of(new MethodId(Target.named(target), name));
  }

  private static void assertNear(Measured measured, double expected) {
    assertThat(measured.mcse()).isBetween(1e-4, 0.01);
    assertThat(measured.value()).isCloseTo(expected, within(4 * measured.mcse()));
  }

  @Test
  void oneFitServesEveryEstimandAndTheMeasuresFollowFromTheParts() {
    var found =
        measures(
            0.05,
            track("delta", "SHIFT(1)"),
            track("level", "SHIFT(1)"),
            track("homogeneity", "Q_SHIFT(1)"));
    assertThat(fits).hasValue(REPLICATES);
    assertNear(found.get(0).get(Measure.BIAS), 1);
    // The lower limit is below 0 if Z < 1.96 - 2.
    assertNear(found.get(0).get(Measure.COVERAGE), 0.484032);
    assertThat(Double.isFinite(found.get(0).get(Measure.WIDTH).value())).isFalse();
    assertThat(found.get(1)).containsOnlyKeys(Measure.MEAN, Measure.EMPSE);
    assertNear(found.get(1).get(Measure.MEAN), 1);
    assertNear(found.get(1).get(Measure.EMPSE), 0.5);
    assertThat(found.get(2)).containsOnlyKeys(Measure.REJECT_RATE);
    assertNear(found.get(2).get(Measure.REJECT_RATE), 0.05);
  }

  @Test
  void alphaMovesTheTestsAndLeavesTheIntervals() {
    var found = measures(0.2, track("delta", "FE"), track("homogeneity", "Q_SHIFT(0)"));
    assertNear(found.get(0).get(Measure.COVERAGE), 0.95);
    assertNear(found.get(0).get(Measure.REJECT_RATE), 0.2);
    assertNear(found.get(1).get(Measure.REJECT_RATE), 0.2);
  }

  @Test
  void aDifferenceIsPairedSoItsErrorIsThatOfThePairs() {
    var found =
        measures(
            0.05,
            new Track(new MethodId(Target.DELTA, "SHIFT(1)"), "FE", true),
            track("delta", "SHIFT(1)"),
            track("delta", "FE"));
    assertThat(found.get(0).get(Measure.BIAS_DIFFERENCE).value()).isCloseTo(1, within(1e-12));
    assertThat(found.get(0).get(Measure.BIAS_DIFFERENCE).mcse()).isLessThan(1e-12);
    // The difference of the squared errors is 1 + 2e, where e has the SD 0.5.
    assertThat(found.get(0).get(Measure.MSE_DIFFERENCE).mcse())
        .isCloseTo(1 / Math.sqrt(REPLICATES), within(2e-4));
    for (Measure measure : List.of(Measure.MSE, Measure.COVERAGE, Measure.REJECT_RATE)) {
      assertThat(found.get(0).get(Measure.valueOf(measure + "_DIFFERENCE")).value())
          .isCloseTo(
              found.get(1).get(measure).value() - found.get(2).get(measure).value(), within(1e-12));
    }
  }

  @Test
  void aNameWithArgumentsHasOneCanonicalText() {
    assertThat(Call.parse(" hksj_Bayes( Half-Normal(.50), 1E1 )"))
        .hasToString("HKSJ_BAYES(half-normal(0.5),10)");
    assertThat(catalogue.get(Estimand.DELTA, "shift(1.0)"))
        .isSameAs(catalogue.get(Estimand.DELTA, "SHIFT(1)"));
    for (String wrong :
        List.of("SHIFT", "SHIFT(1", "SHIFT()", "SHIFT(1,)", "SHIFT(1)(2)", "SHIFT(one)")) {
      assertThatThrownBy(() -> catalogue.namedForAnyTarget(wrong), wrong)
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void dlGivesTheUsualISquared() {
    Analysis analysis =
        Analysis.of(Studies.of(new double[] {0, 1, 3}, new double[] {0.1, 0.5, 0.2}), 0.95);
    assertThat(catalogue.get(new MethodId(Target.I2, "DL")).answer(analysis).estimate())
        .isCloseTo(1 - 2 / analysis.q(0), within(1e-14));
  }
}
