package org.metasim.review.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.heterogeneity.GeneralisedQInterval;
import org.metasim.heterogeneity.GeneralisedQMedian;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.internal.method.MethodGroup;
import org.metasim.internal.method.Target;
import org.metasim.kdb.KdbExact;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.pooling.InverseVarianceMean;
import org.metasim.prediction.NagashimaNomaFurukawa;
import org.metasim.prediction.PredictionFamily;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Findings;
import org.metasim.review.analysis.Result;

/** The methods that {@code advise} tries. */
public final class Candidates {
  private static final List<MethodFamily> FAMILIES =
      Stream.<MethodFamily>concat(
              Stream.of(Family.Z, Family.HKSJ, Family.MKH, Family.SSW),
              Stream.of(PredictionFamily.values()))
          .toList();

  /** Counts seldom suit the usual methods, so these are tried on them too. */
  private static final List<String> FOR_COUNTS =
      List.of(
          "IVHET",
          "HC1_REML",
          "CR2_REML",
          "KR_REML",
          "PL_ML",
          "PLB_ML",
          "BAYES(jeffreys)",
          "BAYES(half-normal(0.5))");

  private static final List<String> LIKELIHOODS =
      List.of("LN", "CMEL", "UMFS", "CMAL", "BB", "UMRS");

  private final Companions companions;
  private final Set<Procedure> methods = new LinkedHashSet<>();

  private Candidates(Catalogue catalogue) {
    companions = new Companions(catalogue);
  }

  /**
   * Returns the paper's methods, those made for small studies, the user's own, and the intervals
   * for δ and for prediction on each of their estimators.
   */
  public static List<Procedure> byDefault(Catalogue catalogue, Effect measure) {
    Candidates all = new Candidates(catalogue);
    all.methods.addAll(catalogue.paper(measure));
    Stream.of(
            KdbExact.KDB_EXACT,
            MethodOfMoments.SSC,
            GeneralisedQMedian.SMC,
            GeneralisedQInterval.FPC)
        .forEach(method -> all.methods.add(all.companions.of(method)));
    catalogue.all().stream()
        .filter(method -> Companions.familyOf(method).isEmpty())
        .filter(method -> Origin.of(method) == Origin.USER)
        .forEach(all.methods::add);
    all.methods.add(all.companions.of(NagashimaNomaFurukawa.NNF));
    for (Tau2Estimator tau2 : all.estimators()) {
      FAMILIES.forEach(family -> all.add(family, tau2));
    }
    if (isOfCounts(measure)) {
      FOR_COUNTS.forEach(name -> all.methods.addAll(all.named(name)));
    }
    return all.sorted().filter(method -> method.appliesTo(measure)).toList();
  }

  /**
   * Returns the slow methods for δ, a model at a time. Each is tried only while no method so far is
   * adequate for δ.
   */
  public static List<List<Procedure>> inReserve(Catalogue catalogue, Effect measure) {
    Candidates all = new Candidates(catalogue);
    return LIKELIHOODS.stream()
        .map(
            model ->
                Stream.of(model, "T_" + model)
                    .flatMap(name -> all.named(name).stream())
                    .filter(method -> method.id().target().equals(Target.DELTA))
                    .filter(method -> method.appliesTo(measure))
                    .toList())
        .filter(methods -> !methods.isEmpty())
        .toList();
  }

  private static boolean isOfCounts(Effect measure) {
    return measure.isProportion() || measure.columns().contains(Column.EVENTS_T);
  }

  private List<Procedure> named(String name) {
    return companions.catalogue().named(name);
  }

  /** Returns the methods, and the usual ones for any part of an analysis that they leave out. */
  static List<Procedure> completed(List<Procedure> named, Findings findings, Catalogue catalogue) {
    Candidates all = new Candidates(catalogue);
    all.methods.addAll(named);
    all.complete(findings);
    return all.sorted().toList();
  }

  /** Returns DL and REML with the Wald and HKSJ intervals, which are always simulated. */
  static List<Procedure> usualChoices(Catalogue catalogue) {
    Companions companions = new Companions(catalogue);
    List<Procedure> usual = new ArrayList<>();
    for (Tau2Estimator tau2 : List.of(MethodOfMoments.DL, MaximumLikelihood.REML)) {
      for (Family family : List.of(Family.Z, Family.HKSJ)) {
        usual.add(companions.member(family, tau2).orElseThrow());
      }
    }
    return usual;
  }

  private void complete(Findings findings) {
    for (Procedure method : List.copyOf(methods)) {
      basisOf(method).ifPresent(tau2 -> methods.add(companions.of(tau2)));
    }
    if (estimators().isEmpty()) {
      methods.add(companions.of(MaximumLikelihood.REML));
    }
    if (deltaIntervals().isEmpty()) {
      estimators().forEach(tau2 -> add(Family.HKSJ, tau2));
    }
    if (of(Target.TAU2).allMatch(Procedure::hasEstimate)
        && !of(Target.TAU2).allMatch(Procedure::hasInterval)) {
      methods.add(companions.of(QProfileInterval.QP));
    }
    List<Procedure> predictions = of(Target.PREDICTION).toList();
    for (Procedure delta : deltaIntervals()) {
      methods.add(companions.centreOf(delta));
      for (Tau2Estimator tau2 : basisOf(delta).map(List::of).orElse(estimators())) {
        if (predictions.stream().noneMatch(each -> goTogether(tau2, delta, each, findings))) {
          add(Companions.usualPrediction(delta), tau2);
        }
      }
    }
  }

  /**
   * Returns the estimator of τ² that a method is built on: its family's, the one that it names, or
   * that of its own model.
   */
  static Optional<Tau2Estimator> basisOf(Procedure method) {
    // An interval for τ² may go with any estimate, and FE's τ² of 0 is no method.
    return method.method().restsOn().stream()
        .filter(basis -> !method.id().target().equals(Target.TAU2))
        .flatMap(
            basis ->
                basis instanceof MethodGroup model ? model.members().stream() : Stream.of(basis))
        .filter(
            basis ->
                basis instanceof Tau2Estimator
                    && !basis.name().equals(InverseVarianceMean.FE.name()))
        .map(Tau2Estimator.class::cast)
        .findFirst()
        .or(() -> Companions.tau2Of(method));
  }

  /**
   * Returns whether a prediction interval has the τ² and the centre of a fit, or needs neither. A
   * new study's effect is less certain than the mean, so it must be no narrower than the interval
   * for δ. Where τ² is estimated as 0, the two can be the same but for rounding.
   */
  static boolean goTogether(Method tau2, Procedure delta, Procedure prediction, Findings findings) {
    return basisOf(prediction)
            .map(own -> own.equals(tau2) && Companions.goTogether(own, delta, prediction))
            .orElse(true)
        && !(width(findings.resultOf(prediction)) < (1 - 1e-9) * width(findings.resultOf(delta)));
  }

  private static double width(Result interval) {
    return interval.upper() - interval.lower();
  }

  private void add(MethodFamily family, Tau2Estimator tau2) {
    companions.member(family, tau2).ifPresent(methods::add);
  }

  private List<Tau2Estimator> estimators() {
    return of(Target.TAU2)
        .map(Procedure::method)
        .filter(Tau2Estimator.class::isInstance)
        .map(Tau2Estimator.class::cast)
        .toList();
  }

  private List<Procedure> deltaIntervals() {
    return of(Target.DELTA).filter(Procedure::hasInterval).toList();
  }

  private Stream<Procedure> of(Target estimand) {
    return methods.stream().filter(method -> method.id().target().equals(estimand));
  }

  private Stream<Procedure> sorted() {
    return methods.stream().sorted(Comparator.comparing(method -> method.id().target()));
  }
}
