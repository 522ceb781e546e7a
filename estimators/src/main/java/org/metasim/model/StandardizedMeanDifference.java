package org.metasim.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.StudyData;

/**
 * Hedges's g and Cohen's d, for normal subjects with one variance in both arms. The estimate is
 * drawn directly, as c (θ + Z/√ñ) / √(χ²_m/m), in the notation of {@link SmdSampling}.
 */
public final class StandardizedMeanDifference implements Model {
  public static final DesignKey<String> VARIANCE =
      DesignKey.word("variance", "Variance formula", "unbiased", "large-sample");

  static final Model G = new StandardizedMeanDifference(Effect.G, List.of(VARIANCE));
  static final Model D = new StandardizedMeanDifference(Effect.D, List.of());

  private final Effect measure;
  private final List<DesignKey<?>> keys;

  private StandardizedMeanDifference(Effect measure, List<DesignKey<?>> keys) {
    this.measure = measure;
    this.keys = keys;
  }

  /** Returns the estimator and variance formula that g or d has under these settings. */
  public static Smd formula(Effect measure, Settings settings) {
    if (measure == Effect.D) {
      return Smd.COHENS_D;
    }
    return VARIANCE.isDefault(settings.get(VARIANCE)) ? Smd.HEDGES_G : Smd.HEDGES_G_LARGE_SAMPLE;
  }

  @Override
  public List<DesignKey<?>> keys() {
    return keys;
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    SmdSampling sampling =
        formula(measure, settings).in(study.get(Column.N_T), study.get(Column.N_C));
    double effect =
        sampling.estimate(
            study.get(Column.MEAN_T),
            study.get(Column.SD_T),
            study.get(Column.MEAN_C),
            study.get(Column.SD_C));
    return study.setSampling(sampling).setEstimate(effect, sampling.variance(effect)).canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    SmdSampling sampling = sampling(study);
    return new Draw(
        sampling,
        random.trueEffectWithError(sampling.baseVariance()),
        random.meanSquare(study.arms().degreesOfFreedom()),
        new StudyData().setSampling(sampling));
  }

  private record Draw(
      SmdSampling sampling, RowSampler difference, RowSampler meanSquare, StudyData sizes)
      implements RowDraw {
    @Override
    public StudyData next() {
      double effect = effect(difference.sample(), meanSquare.sample());
      return sizes.setEstimate(effect, sampling.variance(effect));
    }

    @Override
    public void fill(Row row) {
      double[] effects = row.effects();
      double[] variances = row.variances();
      difference.fill(row, effects);
      meanSquare.fill(row, variances);
      finish(effects, variances, row.size());
    }

    /** Turns the differences and mean squares into effects and variances, in vectors. */
    private void finish(double[] effects, double[] variances, int size) {
      for (int j = 0; j < size; j++) {
        double effect = effect(effects[j], variances[j]);
        effects[j] = effect;
        variances[j] = sampling.variance(effect);
      }
    }

    private double effect(double difference, double meanSquare) {
      return sampling.correction() * difference / Math.sqrt(meanSquare);
    }
  }

  private SmdSampling sampling(PlannedStudy study) {
    return formula(measure, study.scenario()).in(study.arms());
  }

  @Override
  public Optional<ToDoubleFunction<StudyData>> studentT() {
    return Optional.of(
        study -> {
          SmdSampling sampling = Objects.requireNonNull(study.sampling());
          return study.effect() / sampling.correction() * Math.sqrt(sampling.effectiveSize());
        });
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    return sampling(study).variance(study.scenario().delta());
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    String variances =
        scenarios.stream()
            .map(scenario -> formula(measure, scenario))
            .distinct()
            .sorted()
            .map(
                smd ->
                    switch (smd) {
                      case HEDGES_G -> "the unbiased formula, 1/ñ + [1 − (m − 2)/(mJ²)]g²";
                      case HEDGES_G_LARGE_SAMPLE -> "the large-sample formula, 1/ñ + g²/(2n)";
                      case COHENS_D -> "1/ñ + d²/(2n)";
                    })
            .collect(Collectors.joining(", or by "));
    return "subjects' outcomes were normal with the same variance in both arms, and a study's estimate was drawn from its exact distribution, a scaled noncentral t on m = n − 2 degrees of freedom. %sIts variance was estimated by %s, where ñ is the product of the arms' sizes over their sum, n."
        .formatted(
            measure == Effect.G ? "It had the exact correction for bias, J. " : "", variances);
  }

  @Override
  public String source() {
    return measure == Effect.G ? "Hedges 1981" : "Cohen 1988";
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 11;
  }

  /**
   * g has moments only below order n − 2. The MSE of τ̂² needs the fourth, its error the eighth.
   */
  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    int smallest = Conditions.smallestStudyIn(scenarios);
    if (smallest > 10) {
      return List.of();
    }
    return List.of(
        "A study can have as few as %d subjects, so %s. Coverage and other shares stay valid."
            .formatted(
                smallest,
                smallest <= 6
                    ? "the MSE of an estimate of tau2 can be infinite, and the Monte Carlo errors of means are understated"
                    : "the Monte Carlo error of the MSE of tau2 is understated"));
  }
}
