package org.metasim.model;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Draws the true risks, or rates, of a study's arms. With u = θ − δ, on the effect's scale the
 * controls are at baseline − split·u, and the treated at baseline + δ + (1 − split)u.
 */
final class TrueArms {
  private final Randomness random;
  private final ContinuousSampler baselines;
  private final DoubleBinaryOperator moved;
  private final double delta;
  private final double split;

  double treatment;
  double control;

  /**
   * Prepares the draws of a study.
   *
   * @param moved takes a baseline and an effect, and gives the risk or rate that far from it
   */
  TrueArms(
      PlannedStudy study,
      DesignKey<PerStudy> baseline,
      DoubleBinaryOperator moved,
      Randomness random) {
    this.random = random;
    this.baselines = random.number(study, baseline);
    this.moved = moved;
    this.delta = study.scenario().delta();
    this.split = split(study.scenario());
  }

  static double split(Conditions scenario) {
    return scenario.get(BinaryOutcome.SPLIT).doubleValue();
  }

  void draw() {
    double effect = random.trueEffect();
    double baseline = baselines.sample();
    double ofControls = -split * (effect - delta);
    control = split == 0 ? baseline : moved.applyAsDouble(baseline, ofControls);
    treatment = moved.applyAsDouble(baseline, effect + ofControls);
  }

  /** Returns the chance that an arm is further from the baseline than least ≤ 0 or greatest ≥ 0. */
  static double chanceOutside(Conditions scenario, double least, double greatest) {
    double delta = scenario.delta();
    // Neither share is taken as 0, which would give 0/0 at an end.
    double ofControls = Math.max(split(scenario), 1e-12);
    double ofTreated = Math.max(1 - split(scenario), 1e-12);
    return StudyShares.chanceOutside(
        scenario,
        delta + Math.max((least - delta) / ofTreated, -greatest / ofControls),
        delta + Math.min((greatest - delta) / ofTreated, -least / ofControls));
  }

  /** Returns sentences on the arms, given "risk" or "rate", and a scale such as "logit". */
  static String account(List<? extends Conditions> scenarios, String what, String scale) {
    String account =
        "On the %s scale, the true %s under treatment was greater than that under control by the study's true effect."
            .formatted(scale, what);
    return scenarios.stream().allMatch(scenario -> split(scenario) == 0)
        ? account
        : account
            + " The controls were at the given %s less the given share of the heterogeneity, which is that effect less δ."
                .formatted(what);
  }
}
