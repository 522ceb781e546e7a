package org.metasim.review.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.metasim.heterogeneity.GeneralisedQInterval;
import org.metasim.heterogeneity.GeneralisedQMedian;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.heterogeneity.ProfileLikelihoodInterval;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.internal.method.MethodGroup;
import org.metasim.internal.method.Target;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.Procedure;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.prediction.PredictionFamily;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Findings;
import org.metasim.review.analysis.Result;

/**
 * Puts methods together into whole analyses, with the most conventional first. The order is fixed:
 * it depends neither on the simulation nor on the order in which methods were named.
 */
final class ConventionalOrder {
  private static final List<Method> COMMON_ESTIMATORS =
      List.of(MaximumLikelihood.REML, MethodOfMoments.DL, MandelPaule.MP);
  private static final List<MethodFamily> DELTA_FAMILIES =
      List.of(Family.HKSJ, Family.Z, Family.MKH, Family.T, Family.SSW);

  /**
   * The intervals for τ² that are built on the same statistic as an estimator, or usual with it.
   */
  private static final Map<Method, List<Method>> TAU2_INTERVALS =
      Map.of(
          MaximumLikelihood.REML, List.of(QProfileInterval.QP, ProfileLikelihoodInterval.PL),
          MethodOfMoments.DL, List.of(QProfileInterval.QP, GeneralisedQInterval.BJ),
          MethodOfMoments.SSC, List.of(GeneralisedQInterval.FPC),
          GeneralisedQMedian.SMC, List.of(GeneralisedQInterval.FPC));

  /** An estimator of τ² with a method for δ. */
  private record Fit(Procedure tau2, Procedure delta) {}

  private final Findings findings;
  private final Companions companions;
  private final List<Procedure> answering;

  private ConventionalOrder(List<Procedure> methods, Findings findings, Companions companions) {
    this.findings = findings;
    this.companions = companions;
    // The catalogue lists a name with arguments only for its usual ones.
    this.answering =
        Stream.concat(
                companions.catalogue().all().stream().filter(methods::contains),
                methods.stream().sorted(Comparator.comparing(method -> method.id().name())))
            .distinct()
            .filter(method -> !findings.resultOf(method).failed())
            .toList();
  }

  /** Returns the analyses that the methods can form, and that answer on the user's studies. */
  static List<WholeAnalysis> of(List<Procedure> methods, Findings findings, Companions companions) {
    return new ConventionalOrder(methods, findings, companions).analyses();
  }

  private List<WholeAnalysis> analyses() {
    List<WholeAnalysis> analyses = new ArrayList<>();
    for (Fit fit : fits()) {
      Procedure centre = companions.centreOf(fit.delta());
      for (Procedure interval : tau2Intervals(fit.tau2())) {
        for (Procedure prediction : predictions(fit)) {
          analyses.add(
              new WholeAnalysis(
                  fit.tau2().id(),
                  interval.id(),
                  centre.id(),
                  fit.delta().id(),
                  prediction.id(),
                  Stream.of(fit.tau2(), interval, fit.delta(), prediction)
                      .allMatch(method -> Origin.of(method) == Origin.PUBLISHED)));
        }
      }
    }
    return analyses;
  }

  private List<Fit> fits() {
    List<Fit> fits = new ArrayList<>();
    for (Procedure tau2 : answering(Target.TAU2).filter(Procedure::hasEstimate).toList()) {
      answering(Target.DELTA)
          .filter(delta -> delta.hasInterval() && companions.centreOf(delta).hasEstimate())
          .filter(delta -> mayPair(tau2, delta))
          .forEach(delta -> fits.add(new Fit(tau2, delta)));
    }
    fits.sort(
        Comparator.comparing((Fit fit) -> Origin.of(fit.delta()))
            .thenComparing(fit -> Origin.of(fit.tau2()))
            .thenComparingInt(ConventionalOrder::stage)
            .thenComparingInt(fit -> place(COMMON_ESTIMATORS, fit.tau2().method()))
            .thenComparingInt(fit -> answering.indexOf(fit.tau2()))
            .thenComparingInt(fit -> placeOfFamily(DELTA_FAMILIES, fit.delta())));
    return fits;
  }

  /** A method for δ goes with its own τ², or with that of any usual estimator if it has none. */
  private boolean mayPair(Procedure tau2, Procedure delta) {
    Optional<Tau2Estimator> basis = Candidates.basisOf(delta);
    if (basis.isPresent()) {
      return basis.get().equals(tau2.method());
    }
    return answering(Target.TAU2).anyMatch(own -> own.hasEstimate() && shareAModel(own, delta))
        ? shareAModel(tau2, delta)
        : tau2.method() instanceof Tau2Estimator;
  }

  private static boolean shareAModel(Procedure one, Procedure other) {
    return one.lineage().stream()
        .anyMatch(part -> part instanceof MethodGroup && other.lineage().contains(part));
  }

  /**
   * Returns 0 for REML or DL with HKSJ or Wald; 1 once MP, MKH or t comes in; 2 for other
   * estimators; 3 for sample-size weights; and 4 for any other method for δ.
   */
  private static int stage(Fit fit) {
    int estimator = Math.max(0, place(COMMON_ESTIMATORS, fit.tau2().method()) - 1);
    if (!(Companions.familyOf(fit.delta()).orElse(null) instanceof Family family)) {
      return 4;
    }
    return switch (family) {
      case HKSJ, Z -> estimator;
      case MKH, T -> Math.max(estimator, 1);
      case SSW -> 3;
    };
  }

  /**
   * Returns an estimator's own interval; else its usual ones, or failing those any that is no other
   * estimator's; and the user's. An interval that leaves out the estimate cannot stand beside it.
   */
  private List<Procedure> tau2Intervals(Procedure estimator) {
    if (estimator.hasInterval()) {
      return List.of(estimator);
    }
    List<Method> usual =
        TAU2_INTERVALS.getOrDefault(estimator.method(), List.of(QProfileInterval.QP));
    List<Procedure> intervals = answering(Target.TAU2).filter(each -> !each.hasEstimate()).toList();
    List<Procedure> own = intervals.stream().filter(each -> shareAModel(each, estimator)).toList();
    if (!own.isEmpty()) {
      return own;
    }
    List<Procedure> free =
        intervals.stream()
            .filter(each -> each.lineage().stream().noneMatch(MethodGroup.class::isInstance))
            .toList();
    boolean hasUsual = free.stream().anyMatch(each -> usual.contains(each.method()));
    double estimate = findings.resultOf(estimator).estimate();
    return free.stream()
        .filter(
            each -> !hasUsual || usual.contains(each.method()) || Origin.of(each) == Origin.USER)
        .filter(each -> holds(findings.resultOf(each), estimate))
        .sorted(Comparator.comparingInt(each -> place(usual, each.method())))
        .toList();
  }

  private static boolean holds(Result interval, double estimate) {
    return interval.lower() <= estimate && estimate <= interval.upper();
  }

  /**
   * Returns the fit's usual prediction interval, the wider HTS, and those of no family. The other
   * plug-in intervals are much like the usual one, so they count only where it was not tried.
   */
  private List<Procedure> predictions(Fit fit) {
    List<MethodFamily> order =
        new ArrayList<>(List.of(Companions.usualPrediction(fit.delta()), PredictionFamily.HTS));
    List<Procedure> fitting =
        answering(Target.PREDICTION)
            .filter(
                prediction ->
                    Candidates.goTogether(fit.tau2().method(), fit.delta(), prediction, findings))
            .toList();
    if (fitting.stream().noneMatch(prediction -> placeOfFamily(order, prediction) == 0)) {
      order.addAll(List.of(PredictionFamily.PI, PredictionFamily.PIHK, PredictionFamily.PIZ));
    }
    return fitting.stream()
        .filter(prediction -> Companions.familyOf(prediction).map(order::contains).orElse(true))
        .sorted(
            Comparator.comparing(Origin::of)
                .thenComparing(prediction -> !shareAModel(prediction, fit.delta()))
                .thenComparingInt(prediction -> placeOfFamily(order, prediction)))
        .toList();
  }

  private Stream<Procedure> answering(Target estimand) {
    return answering.stream().filter(method -> method.id().target().equals(estimand));
  }

  private static int placeOfFamily(List<MethodFamily> order, Procedure method) {
    return Companions.familyOf(method).map(family -> place(order, family)).orElse(order.size());
  }

  /** Returns an item's place in an order. What the order does not list comes last. */
  private static <T> int place(List<T> order, T item) {
    return order.contains(item) ? order.indexOf(item) : order.size();
  }
}
