package org.metasim.review.advice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.review.advice.CloseCalls.CloseCall;
import org.metasim.review.advice.RecommendationRule.Choice;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Findings;
import org.metasim.review.analysis.Headline;
import org.metasim.review.analysis.Result;

/**
 * What the simulation showed, and what follows from it.
 *
 * @param candidates the methods that could be chosen; the usual choices are simulated besides
 * @param chosen null if no whole analysis answers on the user's studies
 * @param closeCalls what Monte Carlo error could still change; empty if the choice is settled
 */
public record Advice(
    Findings findings,
    ReviewDesign design,
    Adviser.Request request,
    PlausibleValues values,
    List<Procedure> candidates,
    Map<MethodId, Performance> performances,
    @Nullable Choice chosen,
    List<CloseCall> closeCalls) {

  Optional<Choice> choice() {
    return Optional.ofNullable(chosen);
  }

  Margins margins() {
    return new Margins(findings.analysis().level());
  }

  Performance performance(MethodId method) {
    return Objects.requireNonNull(performances.get(method));
  }

  Procedure procedure(MethodId method) {
    return request.catalogue().get(method);
  }

  Result onData(MethodId method) {
    return findings.resultOf(procedure(method));
  }

  /** Returns what a method is judged on. An interval for δ answers for its centre too. */
  List<Part> partsOf(Procedure method) {
    Procedure centre =
        method.id().target().equals(Target.DELTA)
            ? new Companions(request.catalogue()).centreOf(method)
            : method;
    List<Part> parts = new ArrayList<>();
    if (centre.hasEstimate()) {
      parts.add(Part.estimator(centre.id()));
    }
    if (method.hasInterval()) {
      parts.add(Part.interval(method.id()));
    }
    return parts;
  }

  /** Returns whether Monte Carlo error leaves open whether these parts are all adequate. */
  boolean isBorderline(List<Part> parts) {
    return areAdequate(parts, -CloseCalls.ERRORS) != areAdequate(parts, CloseCalls.ERRORS);
  }

  private boolean areAdequate(List<Part> parts, double errors) {
    return parts.stream()
        .allMatch(part -> performance(part.method()).grade(part.role(), margins(), errors) == 0);
  }

  /** Returns the numbers that an analysis gives on the user's studies. */
  Headline headline(WholeAnalysis analysis) {
    return new Headline(
        onData(analysis.deltaInterval()),
        onData(analysis.tau2Estimator()),
        onData(analysis.tau2Interval()),
        onData(analysis.prediction()));
  }

  /** Returns the scenario at the user's own estimates. */
  Scenario atEstimates() {
    return design.at(values.tau2Estimate(), values.deltaEstimate());
  }

  /** Returns the fewest and the most replicates that some methods had at a point. */
  IntSummaryStatistics replicates(Collection<MethodId> methods) {
    return methods.stream()
        .flatMap(method -> performance(method).points().stream())
        .mapToInt(PointResult::replicates)
        .summaryStatistics();
  }
}
