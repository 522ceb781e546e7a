package org.metasim.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.internal.model.Trial;
import org.metasim.numerics.Elementary;

/**
 * The proportion of one group, on one of four scales. Of its n subjects, x have the event and r do
 * not. x is binomial, at the proportion that θ transforms back to. No study is dropped.
 */
final class Proportion implements Model {
  static final Model LOGIT =
      new Proportion(
          Effect.LOGIT,
          (x, r) -> Elementary.log(x / r),
          (x, r) -> 1 / x + 1 / r,
          "log(x/(n − x)), and its variance was estimated by 1/x + 1/(n − x)");
  static final Model LOG =
      new Proportion(
          Effect.LOG_P,
          (x, r) -> Elementary.log(x / (x + r)),
          (x, r) -> r / (x * (x + r)),
          "log(x/n), and its variance was estimated by 1/x − 1/n");
  static final Model ARCSINE =
      new Proportion(
          Effect.ARCSINE,
          Proportion::angle,
          (x, r) -> 1 / (4 * (x + r)),
          "arcsin √(x/n), with the variance 1/(4n)");
  static final Model FREEMAN_TUKEY =
      new Proportion(
          Effect.FREEMAN_TUKEY,
          (x, r) -> (angle(x, r + 1) + angle(x + 1, r)) / 2,
          (x, r) -> 1 / (4 * (x + r) + 2),
          "Freeman and Tukey's, the mean of arcsin √(x/(n + 1)) and arcsin √((x + 1)/(n + 1)), with the variance 1/(4n + 2)");

  private final Effect measure;
  private final DoubleBinaryOperator effect;
  private final DoubleBinaryOperator variance;
  private final String formulas;

  /** The arcsines are finite at a zero cell, and so need no correction. */
  private final boolean isAngle;

  /** The effect and the variance are functions of x and r. */
  private Proportion(
      Effect measure, DoubleBinaryOperator effect, DoubleBinaryOperator variance, String formulas) {
    this.measure = measure;
    this.effect = effect;
    this.variance = variance;
    this.formulas = formulas;
    this.isAngle = measure.transform() == Effect.Transform.ARCSINE;
  }

  /** Returns arcsin √(x/(x + r)). */
  private static double angle(double x, double r) {
    return StrictMath.atan(Math.sqrt(x / r));
  }

  @Override
  public List<DesignKey<?>> keys() {
    return isAngle ? List.of() : List.of(BinaryOutcome.ZEROS);
  }

  /** A correction by the arms' shares needs two arms. */
  @Override
  public List<String> choices(DesignKey<?> key) {
    return key.equals(BinaryOutcome.ZEROS) ? List.of("only", "always") : key.choices();
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    return estimate(study, ZeroCells.of(this, settings).correctsAll());
  }

  private boolean estimate(StudyData study, boolean correctsAll) {
    double x = study.get(Column.EVENTS);
    double r = study.get(Column.N) - x;
    double added = !isAngle && (correctsAll || x * r == 0) ? 0.5 : 0;
    return study
        .setEstimate(
            effect.applyAsDouble(x + added, r + added),
            variance.applyAsDouble(x + added, r + added))
        .canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    int n = study.arms().total();
    boolean correctsAll = ZeroCells.of(this, study.scenario()).correctsAll();
    StudyData data = new StudyData().set(Column.N, n);
    return () -> {
      data.set(Column.EVENTS, random.binomial(n, measure.onOwnScale(random.trueEffect())));
      return estimate(data, correctsAll) ? data : null;
    };
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    double p = typicalProportion(study);
    int n = study.arms().total();
    // A proportion can be 1, and an empty cell would make the variance 0 or infinite.
    return variance.applyAsDouble(n * p, n * Math.max(1 - p, Math.ulp(1.0)));
  }

  private double typicalProportion(PlannedStudy study) {
    return measure.onOwnScale(study.scenario().delta());
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return isAngle ? 180 : 120;
  }

  /** Each gives a proportion near a quarter. */
  @Override
  public Trial trial() {
    return isAngle ? new Trial(0.5, 0.04) : new Trial(-1.2, 0.25);
  }

  @Override
  public void check(Conditions scenario) {
    LogScale.checkDelta(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    if (isAngle) {
      return warnOfClipping(scenarios, "clipped to 0 or 1", 0, Math.PI / 2);
    }
    List<String> warnings =
        new ArrayList<>(
            ZeroCells.warnOfCorrection(
                scenarios,
                s -> 1 - ZeroCells.chanceOfBothOutcomes(s.arms().total(), typicalProportion(s))));
    if (measure == Effect.LOG_P) {
      warnings.addAll(warnOfClipping(scenarios, "capped at 1", Double.NEGATIVE_INFINITY, 0));
    }
    return warnings;
  }

  private static List<String> warnOfClipping(
      List<? extends Conditions> scenarios, String how, double least, double greatest) {
    return StudyShares.warnOfClipping(
        scenarios,
        "The true proportion is " + how,
        study -> StudyShares.chanceOutside(study.scenario(), least, greatest));
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "the number x of a study's n subjects with the event was binomial. The true proportion was the study's true effect transformed back%s. The estimate was %s.%s"
        .formatted(
            measure == Effect.LOGIT ? "" : ", and kept within [0, 1]",
            formulas,
            isAngle ? "" : " " + ZeroCells.accountOfCorrection(scenarios));
  }
}
