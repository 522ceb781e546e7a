package org.metasim.heterogeneity;

import java.util.Arrays;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.BatchShared;
import org.metasim.method.Lanes;
import org.metasim.method.Shared;
import org.metasim.numerics.FixedWeights;
import org.metasim.numerics.LaneForm;
import org.metasim.numerics.LaneWeights;
import org.metasim.numerics.QuadraticForm;

/** Weights a that do not depend on τ², with Q_a and its distribution computed once for each. */
enum Weights {
  /** a = 1/v. */
  INVERSE_VARIANCE,
  /** a = 1/√v. */
  INVERSE_STANDARD_ERROR,
  /** a = 1. */
  EQUAL,
  /** a = ñ, the effective sample size. */
  EFFECTIVE_SIZE;

  @SuppressWarnings("ImmutableEnumChecker") // A key holds only functions.
  private final Shared<FixedWeights> statistic =
      Shared.of(analysis -> new FixedWeights(analysis.studies().count()), this::load);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Shared<QuadraticForm> distribution =
      Shared.of(
          analysis -> new QuadraticForm(statistic(analysis)),
          (form, analysis) -> {
            analysis.get(statistic); // Brings the form's weights up to date.
            form.load(analysis.studies(), analysis.sums());
          });

  @SuppressWarnings("ImmutableEnumChecker")
  private final BatchShared<LaneWeights> laneStatistic =
      Lanes.shared(lanes -> new LaneWeights(lanes.sums()), this::load);

  @SuppressWarnings("ImmutableEnumChecker")
  private final BatchShared<LaneForm> laneDistribution =
      Lanes.shared(
          lanes -> new LaneForm(lanes.sums(), statistic(lanes)),
          (form, lanes) -> {
            lanes.get(laneStatistic); // Brings the form's weights up to date.
            form.load();
          });

  boolean existFor(Effect measure) {
    return this != EFFECTIVE_SIZE || measure.hasEffectiveSizes();
  }

  FixedWeights statistic(Analysis analysis) {
    return analysis.get(statistic);
  }

  LaneWeights statistic(Lanes lanes) {
    return lanes.get(laneStatistic);
  }

  LaneForm distribution(Lanes lanes) {
    return lanes.get(laneDistribution);
  }

  QuadraticForm distribution(Analysis analysis) {
    return analysis.get(distribution);
  }

  private void load(FixedWeights weights, Analysis analysis) {
    Studies studies = analysis.studies();
    for (int i = 0; i < studies.count(); i++) {
      weights.set(i, of(studies, i));
    }
    weights.load(studies);
  }

  private void load(LaneWeights weights, Lanes lanes) {
    Batch batch = lanes.batch();
    for (int i = 0; i < batch.k(); i++) {
      double[] a = weights.of(i);
      switch (this) {
        case INVERSE_VARIANCE -> invert(batch.variances()[i], a, batch.size());
        case INVERSE_STANDARD_ERROR -> invertRoots(batch.variances()[i], a, batch.size());
        case EQUAL -> Arrays.fill(a, 1);
        case EFFECTIVE_SIZE -> lanes.fill(a, i, Studies::effectiveSize);
      }
    }
    weights.load(batch.effects(), batch.variances(), batch.size());
  }

  private static void invert(double[] v, double[] a, int size) {
    for (int j = 0; j < size; j++) {
      a[j] = 1 / v[j];
    }
  }

  private static void invertRoots(double[] v, double[] a, int size) {
    for (int j = 0; j < size; j++) {
      a[j] = 1 / Math.sqrt(v[j]);
    }
  }

  private double of(Studies studies, int i) {
    return switch (this) {
      case INVERSE_VARIANCE -> 1 / studies.variance(i);
      case INVERSE_STANDARD_ERROR -> 1 / Math.sqrt(studies.variance(i));
      case EQUAL -> 1;
      case EFFECTIVE_SIZE -> studies.effectiveSize(i);
    };
  }
}
