package org.metasim.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.metasim.effect.StudyData;
import org.metasim.internal.model.StudyLaw;

/**
 * The textbook model, {@code effect: generic}: y is normal about θ, with a known standard error.
 * That is the key {@code se}, or 2/√n where the design gives {@code sizes} in its place.
 */
public final class KnownVariance implements Model {
  public static final DesignKey<PerStudy> SE =
      DesignKey.perStudy("se", "SE", "Standard error of a study", Bounds.from("1e-6", "1e6"))
          .orDrawnFrom(StudyLaw.Kind.UNIFORM, StudyLaw.Kind.CHISQ);

  static final Model MODEL = new KnownVariance();

  private KnownVariance() {}

  @Override
  public List<DesignKey<?>> keys() {
    return List.of(SE);
  }

  /** There are no raw columns: the effect and the variance are as given. */
  @Override
  public boolean estimate(StudyData study, Settings settings) {
    return study.canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    return study.sizes() == null && study.scenario().get(SE).law() != null
        ? withRandomError(random.number(study, SE), random)
        : withFixedError(study, random);
  }

  private static StudyDraw withRandomError(ContinuousSampler errors, Randomness random) {
    StudyData data = new StudyData();
    return () -> {
      double se = errors.sample();
      return data.setEstimate(random.trueEffect() + se * random.normal(), se * se);
    };
  }

  private RowDraw withFixedError(PlannedStudy study, Randomness random) {
    double variance = typicalVariance(study);
    RowSampler effect = random.trueEffectWithError(variance);
    StudyData data = new StudyData();
    return new RowDraw() {
      @Override
      public StudyData next() {
        return data.setEstimate(effect.sample(), variance);
      }

      @Override
      public StudyData sizes() {
        return new StudyData();
      }

      @Override
      public void fill(Row row) {
        effect.fill(row, row.effects());
        Arrays.fill(row.variances(), variance);
      }
    };
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    return study.sizes() == null ? study.get(SE) * study.get(SE) : 4.0 / study.arms().total();
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    boolean hasSizes = Conditions.smallestStudyIn(scenarios) < Integer.MAX_VALUE;
    return "a study's estimate was normal around its true effect, with a standard error (SE) that the methods knew exactly."
        + (hasSizes ? " In a study of n subjects it was 2/√n." : "");
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 10;
  }
}
