package org.metasim.review.advice;

import static org.metasim.internal.method.Target.DELTA;
import static org.metasim.internal.method.Target.PREDICTION;
import static org.metasim.internal.method.Target.TAU2;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.internal.method.Target;

/** Chooses one analysis from the ratings of the parts. The page on {@code advise} states it. */
final class RecommendationRule {
  /**
   * The chosen analysis.
   *
   * @param inadequate the estimands for which it misses a margin
   */
  record Choice(WholeAnalysis analysis, Set<Target> inadequate) {}

  private static final double AS_NEAR = 1.05;

  private final Function<Part, Rating> ratings;

  private RecommendationRule(Function<Part, Rating> ratings) {
    this.ratings = ratings;
  }

  /** Chooses among one or more candidates, which come with the most conventional first. */
  static Choice choose(List<WholeAnalysis> candidates, Function<Part, Rating> ratings) {
    return new RecommendationRule(ratings).choose(candidates);
  }

  private Choice choose(List<WholeAnalysis> candidates) {
    List<WholeAnalysis> left = bestGraded(nearest(bestGraded(candidates, DELTA)), TAU2);
    left = preferring(left, analysis -> inadequate(analysis).isEmpty());
    left = preferring(left, WholeAnalysis::published);
    left = narrowEnough(narrowEnough(left, DELTA), TAU2);
    left = preferring(left, left.get(0)::hasSameFitAs);
    WholeAnalysis chosen = narrowEnough(bestGraded(left, PREDICTION), PREDICTION).get(0);
    return new Choice(chosen, inadequate(chosen));
  }

  /** Where the worst grades tie, one fault is better than two. */
  private List<WholeAnalysis> bestGraded(List<WholeAnalysis> analyses, Target estimand) {
    return lowest(
        lowest(analyses, each -> grade(each, estimand)), each -> grades(each, estimand).sum());
  }

  private static List<WholeAnalysis> lowest(
      List<WholeAnalysis> analyses, ToIntFunction<WholeAnalysis> figure) {
    int least = analyses.stream().mapToInt(figure).min().orElseThrow();
    return preferring(analyses, each -> figure.applyAsInt(each) == least);
  }

  /** Where no interval for δ is adequate, keeps those that miss their margin by about the least. */
  private List<WholeAnalysis> nearest(List<WholeAnalysis> analyses) {
    ToDoubleFunction<WholeAnalysis> shortfall =
        each -> ratings.apply(each.interval(DELTA)).shortfall();
    double least = analyses.stream().mapToDouble(shortfall).min().orElseThrow();
    return ratings.apply(analyses.get(0).interval(DELTA)).grade() == 0
        ? analyses
        : preferring(analyses, each -> shortfall.applyAsDouble(each) <= AS_NEAR * least);
  }

  /** It is no merit of an interval to be narrow if it covers too seldom. */
  private List<WholeAnalysis> narrowEnough(List<WholeAnalysis> analyses, Target estimand) {
    if (ratings.apply(analyses.get(0).interval(estimand)).grade() > 0) {
      return analyses;
    }
    double least = analyses.stream().mapToDouble(each -> width(each, estimand)).min().orElseThrow();
    return preferring(
        analyses, each -> width(each, estimand) <= Margins.widthRatio(estimand) * least);
  }

  /** Returns those that pass the test, or all of them if none does. */
  private static List<WholeAnalysis> preferring(
      List<WholeAnalysis> analyses, Predicate<WholeAnalysis> test) {
    List<WholeAnalysis> passing = analyses.stream().filter(test).toList();
    return passing.isEmpty() ? analyses : passing;
  }

  private Set<Target> inadequate(WholeAnalysis analysis) {
    return Part.TARGETS.stream()
        .filter(estimand -> grade(analysis, estimand) > 0)
        .collect(Collectors.toSet());
  }

  private int grade(WholeAnalysis analysis, Target estimand) {
    return grades(analysis, estimand).max().orElseThrow();
  }

  private IntStream grades(WholeAnalysis analysis, Target estimand) {
    return analysis.parts(estimand).stream().mapToInt(part -> ratings.apply(part).grade());
  }

  private double width(WholeAnalysis analysis, Target estimand) {
    return ratings.apply(analysis.interval(estimand)).width();
  }
}
