package org.metasim.review.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.metasim.design.Scenario;
import org.metasim.design.Sizes;
import org.metasim.effect.Studies;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;
import org.metasim.review.advice.CloseCalls.Doubt;

class CloseCallsTest {
  private static final Scenario SCENARIO = Scenario.of(Sizes.of(5, 0.5, 20), 0.1, 0);

  /** Both standard errors are 1, so a bias is in standard errors. */
  private static final GridPoint POINT = new GridPoint(SCENARIO, 1, 1);

  private final WholeAnalysis first = RecommendationRuleTest.analysis("A", "A", true);
  private final WholeAnalysis second = RecommendationRuleTest.analysis("B", "B", true);
  private final Map<MethodId, Performance> known = new HashMap<>();

  private static PointResult result(MethodId id, Measured bias, Measured coverage) {
    return new PointResult(
        POINT,
        id.target(),
        10_000,
        new Measured(0, 0),
        Map.of(
            Measure.BIAS, bias, Measure.COVERAGE, coverage, Measure.WIDTH, new Measured(1, 0.001)));
  }

  private static PointResult covering(MethodId id, double coverage, double error) {
    return result(id, new Measured(0, 0.001), new Measured(coverage, error));
  }

  private void set(MethodId id, PointResult... points) {
    known.put(id, new Performance(List.of(points)));
  }

  private CloseCalls calls() {
    return new CloseCalls(
        List.of(first, second),
        id -> known.getOrDefault(id, new Performance(List.of(covering(id, 0.95, 0.001)))),
        new Margins(0.95));
  }

  private List<Doubt> doubts() {
    return calls().find(doubt -> true).stream()
        .flatMap(call -> call.doubts().stream())
        .distinct()
        .toList();
  }

  @Test
  void asksForReplicatesOnlyAtThePointsThatCouldOverturnTheChoice() {
    MethodId id = first.deltaInterval();
    PointResult close = covering(id, 0.927, 0.001);
    set(id, covering(id, 0.95, 0.001), close);
    assertThat(calls().choice().analysis()).isEqualTo(first);
    assertThat(doubts()).singleElement().extracting(Doubt::points).isEqualTo(List.of(close));
    set(id, covering(id, 0.95, 0.001), covering(id, 0.927, 0.0005));
    assertThat(doubts()).isEmpty();
  }

  @Test
  void ignoresADoubtThatCannotChangeTheChoice() {
    set(second.deltaInterval(), covering(second.deltaInterval(), 0.925, 0.01));
    assertThat(doubts()).isEmpty();
  }

  @Test
  void findsARivalThatTwoDoubtsTogetherWouldSave() {
    set(first.deltaInterval(), covering(first.deltaInterval(), 0.924, 0.001));
    set(first.tau2Interval(), covering(first.tau2Interval(), 0.924, 0.001));
    assertThat(calls().choice().analysis()).isEqualTo(second);
    assertThat(doubts()).hasSize(2);
    assertThat(calls().find(doubt -> true).get(0).otherwise().analysis()).isEqualTo(first);
  }

  @Test
  void aHugeBiasIsNotExcusedByAHugeError() {
    MethodId id = first.tau2Estimator();
    set(id, result(id, new Measured(2.57, 5), new Measured(0.95, 0.001)));
    assertThat(calls().choice().analysis()).isEqualTo(second);
    assertThat(doubts()).isNotEmpty();
  }

  @Test
  void gradesByDoublingTheMargins() {
    Margins margins = new Margins(0.95);
    assertThat(List.of(0.99, 0.926, 0.924, 0.901, 0.899, 0.849))
        .map(coverage -> Margins.grade(margins.coverageShortfall(coverage)))
        .containsExactly(0, 0, 1, 1, 2, 3);
    assertThat(new Margins(0.99).leastCoverage()).isCloseTo(0.985, within(1e-12));
    assertThat(new Margins(0.8).leastCoverage()).isCloseTo(0.75, within(1e-12));
  }

  /** With equal variances, var(δ̂) = (v + τ²)/K and var(τ̂²) = 2(v + τ²)²/(K − 1). */
  @Test
  void takesTheStandardErrorsFromTheStudies() {
    GridPoint point =
        GridPoint.of(SCENARIO, Studies.of(new double[5], new double[] {0.2, 0.2, 0.2, 0.2, 0.2}));
    assertThat(point.deltaError()).isCloseTo(Math.sqrt(0.3 / 5), within(1e-12));
    assertThat(point.tau2Error()).isCloseTo(0.3 * Math.sqrt(2.0 / 4), within(1e-12));
  }
}
