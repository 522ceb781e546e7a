package org.metasim.review.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.internal.method.Target;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;

/** What a review reports, all from one fit. */
public record Headline(
    Result delta, Result tau2, Result tau2Interval, @Nullable Result prediction) {

  /**
   * Returns the fit of the first method for δ that the user named, completed by other named methods
   * where they go with it. With no names it is REML, with the HKSJ and Q-profile intervals.
   */
  public static Headline of(Findings findings, List<Procedure> named, Companions companions) {
    List<Procedure> usable =
        named.stream().filter(method -> !findings.resultOf(method).failed()).toList();
    Optional<Procedure> namedDelta =
        Stream.concat(
                those(usable, Target.DELTA).filter(Procedure::hasInterval),
                those(usable, Target.DELTA).filter(Procedure::hasEstimate))
            .findFirst();
    Procedure estimator =
        namedDelta
            .flatMap(companions::tau2With)
            .or(
                () ->
                    usable.stream()
                        .flatMap(method -> estimatorIn(method).stream())
                        .findFirst()
                        .map(companions::of))
            .orElseGet(() -> companions.of(MaximumLikelihood.REML));
    // A model of counts, or of selection, has an estimate of τ² that no family takes.
    Tau2Estimator tau2 = estimatorIn(estimator).orElse(null);
    Procedure delta =
        namedDelta
            .or(() -> Optional.ofNullable(tau2).flatMap(own -> companions.member(Family.HKSJ, own)))
            .orElseThrow();
    Procedure tau2Interval =
        Stream.of(
                Stream.of(estimator),
                tau2 == null
                    ? companions.namesake(Target.TAU2, "PL_" + estimator.id().name()).stream()
                    : Stream.<Procedure>empty(),
                those(usable, Target.TAU2).filter(method -> !method.hasEstimate()))
            .flatMap(methods -> methods)
            .filter(Procedure::hasInterval)
            .findFirst()
            .orElseGet(() -> companions.of(QProfileInterval.QP));
    // A method with a centre of its own, such as FE or trim and fill, has no prediction interval.
    Optional<Procedure> usualPrediction =
        Companions.tau2Of(delta)
            .filter(own -> Companions.familyOf(delta).orElse(null) instanceof Family)
            .flatMap(own -> companions.member(Companions.usualPrediction(delta), own))
            .or(() -> companions.namesake(Target.PREDICTION, delta.id().name()));
    return new Headline(
        findings.resultOf(delta),
        findings.resultOf(estimator),
        findings.resultOf(tau2Interval),
        those(usable, Target.PREDICTION)
            .filter(method -> tau2 != null && Companions.goTogether(tau2, delta, method))
            .findFirst()
            .or(() -> usualPrediction)
            .map(findings::resultOf)
            .orElse(null));
  }

  private static Stream<Procedure> those(List<Procedure> methods, Target target) {
    return methods.stream().filter(method -> method.id().target().equals(target));
  }

  private static Optional<Tau2Estimator> estimatorIn(Procedure method) {
    return method.method() instanceof Tau2Estimator own
        ? Optional.of(own)
        : Companions.tau2Of(method);
  }

  public List<Result> results() {
    return Stream.concat(Stream.of(delta, tau2, tau2Interval), Stream.ofNullable(prediction))
        .distinct()
        .toList();
  }
}
