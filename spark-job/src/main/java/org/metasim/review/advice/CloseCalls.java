package org.metasim.review.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.metasim.method.MethodId;
import org.metasim.review.advice.RecommendationRule.Choice;

/**
 * Finds the figures that could still change the choice, so that replicates go only where they
 * matter.
 *
 * <p>The choice is settled if it stands, with its verdict, when any one rival's grades are taken at
 * the best that Monte Carlo error allows and its own at the worst; and when any one width is taken
 * at either extreme.
 */
final class CloseCalls {
  /** How many Monte Carlo standard errors a figure is taken to be out by, at most. */
  static final double ERRORS = 3;

  /**
   * A rating that Monte Carlo error leaves possible for a part.
   *
   * @param points where more replicates would confirm the present rating, or overturn it
   */
  record Doubt(Part part, Rating rating, List<PointResult> points) {}

  /** Doubts that would together lead to another choice. None of them can be left out. */
  record CloseCall(List<Doubt> doubts, Choice otherwise) {}

  private final List<WholeAnalysis> candidates;
  private final Margins margins;
  private final Map<Part, Rating> ratings = new HashMap<>();
  private final Map<Part, Doubt> better = new HashMap<>();
  private final Map<Part, Doubt> worse = new HashMap<>();
  private final List<Doubt> widths = new ArrayList<>();
  private final Choice choice;

  CloseCalls(
      List<WholeAnalysis> candidates, Function<MethodId, Performance> results, Margins margins) {
    this.candidates = candidates;
    this.margins = margins;
    candidates.stream()
        .flatMap(analysis -> analysis.parts().stream())
        .distinct()
        .forEach(part -> rate(part, results.apply(part.method())));
    choice = chooseWith(List.of());
  }

  private void rate(Part part, Performance performance) {
    Part.Role role = part.role();
    int grade = performance.grade(role, margins, 0);
    Rating rating =
        new Rating(grade, performance.typicalWidth(0), performance.shortfall(role, margins, 0));
    ratings.put(part, rating);

    int best = performance.grade(role, margins, -ERRORS);
    if (best < grade) {
      // One point is enough to show a fault, so only the worst needs more replicates.
      List<PointResult> worstPoint =
          performance.highest(point -> point.shortfall(role, margins, 0)).stream().toList();
      better.put(part, new Doubt(part, rating.withGrade(best), worstPoint));
    }
    int worst = performance.grade(role, margins, ERRORS);
    if (worst > grade) {
      List<PointResult> unsure =
          performance.points().stream()
              .filter(point -> Margins.grade(point.shortfall(role, margins, ERRORS)) > grade)
              .toList();
      worse.put(part, new Doubt(part, rating.withGrade(worst), unsure));
    }
    if (role == Part.Role.INTERVAL) {
      // A ratio of two widths has the errors of both.
      for (double errors : List.of(-ERRORS * Math.sqrt(2), ERRORS * Math.sqrt(2))) {
        Rating moved = new Rating(grade, performance.typicalWidth(errors), rating.shortfall());
        widths.add(new Doubt(part, moved, performance.points()));
      }
    }
  }

  /** Returns the choice on the figures as they came out. */
  Choice choice() {
    return choice;
  }

  /** Returns the close calls that rest only on doubts that pass a test. */
  List<CloseCall> find(Predicate<Doubt> counted) {
    List<Part> leading = choice.analysis().parts();
    Set<List<Doubt>> trials = new LinkedHashSet<>();
    trials.add(doubts(worse, leading.stream()).filter(counted).toList());
    trials.add(doubts(better, leading.stream()).filter(counted).toList());
    for (WholeAnalysis rival : candidates) {
      List<Part> parts = rival.parts();
      trials.add(
          Stream.concat(
                  doubts(better, parts.stream().filter(part -> !leading.contains(part))),
                  doubts(worse, leading.stream().filter(part -> !parts.contains(part))))
              .filter(counted)
              .toList());
    }
    widths.stream().filter(counted).forEach(width -> trials.add(List.of(width)));
    return trials.stream().filter(this::changeTheChoice).map(this::essential).distinct().toList();
  }

  private static Stream<Doubt> doubts(Map<Part, Doubt> known, Stream<Part> parts) {
    return parts.flatMap(part -> Stream.ofNullable(known.get(part)));
  }

  private CloseCall essential(List<Doubt> doubts) {
    List<Doubt> needed = doubts;
    for (Doubt doubt : doubts) {
      List<Doubt> others = needed.stream().filter(each -> !each.equals(doubt)).toList();
      if (changeTheChoice(others)) {
        needed = others;
      }
    }
    return new CloseCall(needed, chooseWith(needed));
  }

  private boolean changeTheChoice(List<Doubt> doubts) {
    return !doubts.isEmpty() && !chooseWith(doubts).equals(choice);
  }

  private Choice chooseWith(List<Doubt> doubts) {
    Map<Part, Rating> supposed = new HashMap<>(ratings);
    doubts.forEach(doubt -> supposed.put(doubt.part(), doubt.rating()));
    return RecommendationRule.choose(candidates, supposed::get);
  }
}
