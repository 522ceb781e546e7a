package org.metasim.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.numerics.Elementary;

/**
 * Fisher's z of a correlation between two normal variables: y = atanh r, with the variance 1/(n −
 * 3). It is drawn exactly, as sinh y = (sinh θ √χ²(n − 1) + Z) / √χ²(n − 2).
 */
final class FisherZ implements Model {
  static final Model MODEL = new FisherZ();

  /** Up to here the rounding of r moves atanh r by less than 1e-12. */
  private static final double GREATEST_USABLE_R = 0.9999;

  @Override
  public int version() {
    return 2;
  }

  @Override
  public List<DesignKey<?>> keys() {
    return List.of();
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    return study
        .setEstimate(atanh(study.get(Column.R)), 1 / (study.get(Column.N) - 3))
        .canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    int n = study.arms().total();
    double variance = typicalVariance(study);
    RowSampler spreadOfX = random.meanSquare(n - 1);
    RowSampler residualSpread = random.meanSquare(n - 2);
    RowSampler normal = random.normal(0, 1);
    StudyData data = new StudyData().set(Column.N, n);
    return new RowDraw() {
      @Override
      public @Nullable StudyData next() {
        double growth = Elementary.exp(random.trueEffect());
        double sinh = sinh(n, growth, spreadOfX.sample(), normal.sample(), residualSpread.sample());
        double r = sinh / cosh(sinh);
        data.set(Column.R, r).setEstimate(effect(r, sinh), variance);
        return data.canBePooled() ? data : null;
      }

      @Override
      public StudyData sizes() {
        return new StudyData().set(Column.N, n);
      }

      @Override
      public void fill(Row row) {
        double[] growths = row.effects();
        random.fillTrueEffects(row, growths);
        row.exp(growths);
        spreadOfX.fill(row, row.variances());
        normal.fill(row, row.column(Column.R));
        residualSpread.fill(row, row.spare());
        estimateRow(row, n, growths, row.variances(), row.column(Column.R), row.spare());
        Arrays.fill(row.variances(), variance);
      }
    };
  }

  /** Returns sinh y, from exp θ, the two mean squares and Z. */
  private static double sinh(double n, double growth, double ofX, double z, double residual) {
    double slope = (growth - 1 / growth) / 2;
    return (slope * Math.sqrt((n - 1) * ofX) + z) / Math.sqrt((n - 2) * residual);
  }

  private static double cosh(double sinh) {
    return Math.sqrt(1 + sinh * sinh);
  }

  private static void estimateRow(
      Row row, double n, double[] growths, double[] ofX, double[] z, double[] residual) {
    double[] correlations = row.column(Column.R);
    double[] effects = row.effects();
    for (int j = 0; j < row.size(); j++) {
      effects[j] = sinh(n, growths[j], ofX[j], z[j], residual[j]);
    }
    for (int j = 0; j < row.size(); j++) {
      correlations[j] = effects[j] / cosh(effects[j]);
    }
    double[] sinhs = row.spare();
    System.arraycopy(effects, 0, sinhs, 0, row.size());
    for (int j = 0; j < row.size(); j++) {
      effects[j] = odds(correlations[j]);
    }
    row.log(effects);
    for (int j = 0; j < row.size(); j++) {
      double r = correlations[j];
      effects[j] =
          Math.abs(r) <= GREATEST_USABLE_R ? Math.copySign(effects[j] / 2, r) : effect(r, sinhs[j]);
    }
  }

  /**
   * Returns y = atanh r, so that analysing a replayed study gives the same y. Near ±1, r is rounded
   * too coarsely for that, and y comes from sinh y.
   */
  private static double effect(double r, double sinh) {
    return Math.abs(r) <= GREATEST_USABLE_R
        ? atanh(r)
        : Math.copySign(Elementary.log(Math.abs(sinh) + cosh(sinh)), sinh);
  }

  private static double atanh(double r) {
    return Math.copySign(Elementary.log(odds(r)) / 2, r);
  }

  /** Returns exp 2|y|. */
  private static double odds(double r) {
    return (1 + Math.abs(r)) / (1 - Math.abs(r));
  }

  @Override
  public Optional<ToDoubleFunction<StudyData>> studentT() {
    return Optional.of(study -> Math.sqrt(study.get(Column.N) - 2) * FastMath.sinh(study.effect()));
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    return 1.0 / (study.arms().total() - 3);
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "a study's sample correlation was drawn from its exact distribution for n bivariate normal pairs, whose correlation was the hyperbolic tangent of the study's true effect. The variance of z was taken as 1/(n − 3).";
  }

  @Override
  public String source() {
    return "Fisher 1921";
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 35;
  }

  @Override
  public void check(Conditions scenario) {
    LogScale.checkDelta(scenario);
  }
}
