package org.metasim.review.analysis;

import java.util.Optional;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.method.FittedModel;
import org.metasim.internal.method.Target;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.FamilyMember;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.prediction.PredictionFamily;

/** Says which methods belong to one fit, so that no report mixes the numbers of two. */
public record Companions(Catalogue catalogue) {
  /** Returns the catalogue's entry for a method. */
  public Procedure of(Method method) {
    return catalogue.get(Procedure.of(method).id());
  }

  /** Returns a family's member for an estimator of τ², unless a user's method has its name. */
  public Optional<Procedure> member(MethodFamily family, Tau2Estimator tau2) {
    return catalogue.named(family.prefix() + tau2.name()).stream()
        .filter(found -> familyOf(found).filter(family::equals).isPresent())
        .findFirst();
  }

  public static Optional<MethodFamily> familyOf(Procedure method) {
    return method.method().familyMember().map(FamilyMember::family);
  }

  /** Returns the estimator of τ² from which a family made this method. */
  public static Optional<Tau2Estimator> tau2Of(Procedure method) {
    return method.method().familyMember().map(FamilyMember::tau2);
  }

  /** Returns the estimator on which an interval for δ is centred. That may be the method itself. */
  public Procedure centreOf(Procedure delta) {
    if (delta.hasEstimate()) {
      return delta;
    }
    return Stream.concat(
            delta.method().restsOn().stream().filter(DeltaEstimator.class::isInstance),
            delta.lineage().stream().skip(1))
        .flatMap(basis -> namesake(Target.DELTA, basis.name()).stream())
        .filter(Procedure::hasEstimate)
        .findFirst()
        .orElse(delta);
  }

  /** Returns the estimator of τ² that a method is or uses, or that its model gives. */
  Optional<Procedure> tau2With(Procedure method) {
    return tau2Of(method)
        .map(this::of)
        .or(
            () ->
                method.lineage().stream()
                    .flatMap(basis -> namesake(Target.TAU2, basis.name()).stream())
                    .filter(Procedure::hasEstimate)
                    .findFirst());
  }

  Optional<Procedure> namesake(Target target, String name) {
    return catalogue.find(new MethodId(target, name));
  }

  /** Returns the family of prediction intervals that is usually reported with an interval for δ. */
  public static PredictionFamily usualPrediction(Procedure delta) {
    if (!(familyOf(delta).orElse(null) instanceof Family family)) {
      return PredictionFamily.PI;
    }
    return switch (family) {
      case Z -> PredictionFamily.PIZ;
      case T, MKH -> PredictionFamily.PI;
      case HKSJ -> PredictionFamily.PIHK;
      case SSW -> PredictionFamily.PISSW;
    };
  }

  /**
   * Returns whether a prediction interval has the centre and the τ² of a fit. One that no family
   * made goes with any, unless it comes from a fitted model.
   */
  public static boolean goTogether(Tau2Estimator tau2, Procedure delta, Procedure prediction) {
    return prediction
        .method()
        .familyMember()
        .map(
            member ->
                member.tau2().equals(tau2)
                    && (member.family() == PredictionFamily.PISSW)
                        == (usualPrediction(delta) == PredictionFamily.PISSW))
        .orElseGet(
            () ->
                prediction.lineage().stream()
                    .filter(FittedModel.class::isInstance)
                    .allMatch(delta.lineage()::contains));
  }
}
