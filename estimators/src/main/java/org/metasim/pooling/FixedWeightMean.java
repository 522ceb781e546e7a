package org.metasim.pooling;

import java.util.List;
import java.util.function.Predicate;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.LaneEstimator;
import org.metasim.method.Lanes;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Shared;
import org.metasim.model.Conditions;

/**
 * The mean ȳ_a = Σay / Σa of the studies' estimates y, with weights a that come from the sizes
 * alone. Unlike inverse variances, such weights do not depend on the estimates, and so add no bias.
 * Below, n is a study's size and ñ = n_T n_C / n its effective size.
 */
public final class FixedWeightMean extends NamedMethod implements DeltaEstimator, LaneEstimator {
  /** a = ñ. */
  public static final FixedWeightMean SSW =
      new FixedWeightMean(
          "SSW",
          "sample-size-weighted mean, with the effective sizes as weights",
          "Hedges and Olkin 1985",
          Effect::hasEffectiveSizes,
          Studies::effectiveSize);

  /** a = n. */
  public static final FixedWeightMean SSW_N =
      new FixedWeightMean(
          "SSW_N",
          "mean with the total sample sizes as weights",
          "Hunter and Schmidt 1990",
          Effect::hasSizes,
          Studies::size);

  /** a = ñ (m − 2)/(mJ²), the inverse of the variance of g at δ = 0. */
  public static final FixedWeightMean SSW_H =
      new FixedWeightMean(
          "SSW_H",
          "mean with the precision of g at no effect as weights",
          "Hedges 1982",
          Effect::isSmd,
          FixedWeightMean::hedgesWeight);

  /** a = 1. */
  public static final FixedWeightMean EW =
      new FixedWeightMean(
          "EW",
          "plain mean, with equal weights",
          "a textbook method",
          measure -> true,
          (studies, i) -> 1);

  private final Predicate<Effect> measures;
  private final Shared<Sums> sums;
  private final BatchShared<LaneMean> laneSums;

  private FixedWeightMean(
      String name,
      String description,
      String reference,
      Predicate<Effect> measures,
      Lanes.OfSizes weight) {
    super(name, description, reference, Cost.CLOSED_FORM);
    this.measures = measures;
    sums = Shared.of(analysis -> new Sums(), (s, analysis) -> s.load(analysis.studies(), weight));
    laneSums = Lanes.shared(LaneMean::new, (s, lanes) -> s.load(lanes, weight));
  }

  private static double hedgesWeight(Studies studies, int i) {
    if (studies.arms(i).total() < 5) {
      throw new MethodFailure("a study has fewer than 5 subjects");
    }
    return studies.sampling(i).precisionOfG();
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measures.test(measure);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    int smallest = Conditions.smallestStudyIn(scenarios);
    return equals(SSW_H) && smallest < 5
        ? List.of(
            "A study can have as few as " + smallest + " subjects, so SSW_H will fail: it needs 5.")
        : List.of();
  }

  @Override
  public double estimate(Analysis analysis) {
    return sums(analysis).mean();
  }

  @Override
  public void estimates(Lanes lanes, double[] out) {
    System.arraycopy(sums(lanes).mean(), 0, out, 0, lanes.size());
  }

  LaneMean sums(Lanes lanes) {
    return lanes.get(laneSums);
  }

  Sums sums(Analysis analysis) {
    return analysis.get(sums);
  }

  static final class Sums {
    private double mean;
    private double varianceAtZero;
    private double varianceSlope;

    private void load(Studies studies, Lanes.OfSizes weight) {
      double total = 0;
      double effects = 0;
      double squares = 0;
      double variances = 0;
      for (int i = 0; i < studies.count(); i++) {
        double a = weight.of(studies, i);
        total += a;
        effects += a * studies.effect(i);
        squares += a * a;
        variances += a * a * studies.variance(i);
      }
      mean = effects / total;
      varianceAtZero = variances / (total * total);
      varianceSlope = squares / (total * total);
    }

    double mean() {
      return mean;
    }

    /** Returns Σa²(v + τ²) / (Σa)². */
    double variance(double tau2) {
      return varianceAtZero + varianceSlope * tau2;
    }
  }
}
