package org.metasim.review.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.metasim.internal.method.Target.DELTA;
import static org.metasim.internal.method.Target.PREDICTION;
import static org.metasim.internal.method.Target.TAU2;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.review.advice.RecommendationRule.Choice;

class RecommendationRuleTest {
  private final WholeAnalysis first = analysis("A", "A", true);
  private final WholeAnalysis firstWithOtherPrediction = analysis("A", "X", true);
  private final WholeAnalysis second = analysis("B", "B", true);
  private final WholeAnalysis own = analysis("OWN", "OWN", false);
  private final Map<Part, Rating> ratings = new HashMap<>();

  static WholeAnalysis analysis(String fit, String prediction, boolean published) {
    MethodId tau2 = new MethodId(TAU2, fit);
    MethodId delta = new MethodId(DELTA, fit);
    return new WholeAnalysis(
        tau2, tau2, delta, delta, new MethodId(PREDICTION, prediction), published);
  }

  private void rate(WholeAnalysis analysis, Target estimand, int grade, double width) {
    ratings.put(analysis.interval(estimand), new Rating(grade, width, 1 << grade));
  }

  private Choice choose() {
    return RecommendationRule.choose(
        List.of(first, firstWithOtherPrediction, second, own),
        part -> ratings.getOrDefault(part, new Rating(0, 1, 0)));
  }

  @Test
  void takesTheMostConventionalAdequateAnalysisThoughAnotherIsALittleNarrower() {
    rate(second, DELTA, 0, 0.81);
    rate(second, TAU2, 0, 0.65);
    assertThat(choose().analysis()).isEqualTo(first);
    assertThat(choose().inadequate()).isEmpty();
  }

  @Test
  void passesOverAnIntervalThatIsMuchWiderThanAnAdequateOne() {
    rate(second, DELTA, 0, 0.79);
    assertThat(choose().analysis()).isEqualTo(second);
    rate(second, DELTA, 1, 0.79);
    assertThat(choose().analysis()).isEqualTo(first);
  }

  @Test
  void changesThePredictionIntervalBeforeTheFit() {
    rate(first, PREDICTION, 1, 1);
    assertThat(choose().analysis()).isEqualTo(firstWithOtherPrediction);
    rate(firstWithOtherPrediction, PREDICTION, 1, 1);
    assertThat(choose().analysis()).isEqualTo(second);
  }

  @Test
  void aBiasedEstimateRulesOutItsWholeAnalysis() {
    ratings.put(Part.estimator(first.deltaEstimator()), new Rating(1, Double.NaN, 2));
    assertThat(choose().analysis()).isEqualTo(second);
  }

  @Test
  void takesAnUnpublishedMethodOnlyWhereNoPublishedOneIsAdequate() {
    rate(own, DELTA, 0, 0.1);
    rate(first, TAU2, 1, 1);
    assertThat(choose().analysis()).isEqualTo(second);
    rate(second, TAU2, 1, 1);
    assertThat(choose().analysis()).isEqualTo(own);
  }

  @Test
  void whereNothingIsAdequateTheOverallEffectComesFirst() {
    rate(first, DELTA, 2, 1);
    rate(own, DELTA, 2, 1);
    rate(second, DELTA, 1, 1);
    rate(second, TAU2, 5, 1);
    assertThat(choose().analysis()).isEqualTo(second);
    assertThat(choose().inadequate()).containsExactlyInAnyOrder(DELTA, TAU2);
  }

  @Test
  void ofIntervalsThatCoverTooSeldomTheNearestWinsAndNotTheNarrowest() {
    ratings.put(first.interval(DELTA), new Rating(2, 0.5, 3.9));
    ratings.put(second.interval(DELTA), new Rating(2, 1, 2.5));
    rate(own, DELTA, 3, 1);
    assertThat(choose().analysis()).isEqualTo(second);
  }

  @Test
  void oneFaultIsBetterThanTwo() {
    Stream.of(first, second, own).forEach(analysis -> rate(analysis, TAU2, 1, 1));
    ratings.put(Part.estimator(first.tau2Estimator()), new Rating(1, Double.NaN, 2));
    assertThat(choose().analysis()).isEqualTo(second);
  }

  @Test
  void anInadequatePredictionIntervalDoesNotChangeTheFit() {
    rate(first, PREDICTION, 3, 1);
    rate(firstWithOtherPrediction, PREDICTION, 2, 1);
    rate(second, PREDICTION, 1, 1);
    rate(own, PREDICTION, 1, 1);
    assertThat(choose().analysis()).isEqualTo(firstWithOtherPrediction);
    assertThat(choose().inadequate()).containsExactly(PREDICTION);
  }
}
