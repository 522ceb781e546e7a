package org.metasim.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.metasim.numerics.Elementary;

/**
 * What the log odds ratio and the log risk ratio share: the effect is the logarithm of a ratio of
 * the corrected cells, and a study with no events tells nothing about it.
 */
abstract class LogRatioOfTable extends BinaryOutcome {
  private static final List<DesignKey<?>> KEYS = List.of(P_C, ZEROS, DOUBLE_ZEROS, SPLIT);

  /** Returns the risk that is the ratio exp θ away from a baseline risk. */
  abstract double riskAtRatio(double baseline, double ratio);

  /** Returns the ratio whose logarithm is the effect. */
  abstract double ratio(double a, double b, double c, double e);

  /** Returns whether a study in which every subject had the event tells nothing either. */
  abstract boolean needsSomeSpared();

  @Override
  public final List<DesignKey<?>> keys() {
    return KEYS;
  }

  @Override
  final double risk(double baseline, double effect) {
    return riskAtRatio(baseline, Elementary.exp(effect));
  }

  /** The τ² that an I² stands for was released with the bits of this exponential. */
  @Override
  final double typicalRisk(double baseline, double delta) {
    return riskAtRatio(baseline, FastMath.exp(delta));
  }

  @Override
  final double effect(double a, double b, double c, double e, double addedT, double addedC) {
    return Elementary.log(ratio(a + addedT, b + addedT, c + addedC, e + addedC));
  }

  @Override
  final boolean isUninformative(double events, double spared) {
    return events == 0 || (spared == 0 && needsSomeSpared());
  }

  @Override
  public final StudyDraw draw(PlannedStudy study, Randomness random) {
    StudyDraw singly = super.draw(study, random);
    return suitsRows(study.scenario()) ? new TableDraw(this, study, random, singly) : singly;
  }

  private boolean suitsRows(Conditions scenario) {
    return scenario.get(P_C).law() == null
        && TrueArms.split(scenario) == 0
        && DOUBLE_ZEROS.isDefault(scenario.get(DOUBLE_ZEROS))
        && !ZeroCells.of(this, scenario).byArm();
  }

  @Override
  public final double nanosecondsAStudy(Conditions scenario) {
    return suitsRows(scenario) ? 35 : super.nanosecondsAStudy(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    List<String> warnings = new ArrayList<>(super.warnings(scenarios));
    warnings.addAll(ZeroCells.warnOfDropping(scenarios, uninformative(), this::chanceOfDropping));
    return warnings;
  }

  private double chanceOfDropping(PlannedStudy study) {
    int nT = study.arms().treatment();
    int nC = study.arms().control();
    return atOverallEffect(
        study,
        (riskT, riskC) ->
            FastMath.pow(1 - riskT, nT) * FastMath.pow(1 - riskC, nC)
                + (needsSomeSpared() ? FastMath.pow(riskT, nT) * FastMath.pow(riskC, nC) : 0));
  }

  private String uninformative() {
    return needsSomeSpared() ? "with no events, or only events," : "with no events";
  }

  final String accountOfZeros(List<? extends Conditions> scenarios) {
    return ZeroCells.accountOfDropping(scenarios, uninformative())
        + " "
        + ZeroCells.accountOfCorrection(scenarios);
  }
}
