package org.metasim.model;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.numerics.Elementary;

/**
 * The log response ratio, y = log(x̄_T/x̄_C), with the variance Σ s²/(n x̄²) over the two arms and
 * no correction for bias. The true mean under treatment is that under control times exp θ. A study
 * with a mean that is not positive is dropped.
 */
public final class LogRatioOfMeans implements Model {
  public static final DesignKey<PerStudy> MEAN_C =
      DesignKey.perStudy("mean_c", "μ_C", "Mean in the control arm", Bounds.from("1e-9", "1e9"));
  public static final DesignKey<String> SUBJECTS =
      DesignKey.word("subjects", "Subjects", "normal", "lognormal");

  static final Model MODEL = new LogRatioOfMeans();

  private LogRatioOfMeans() {}

  @Override
  public int version() {
    return 2;
  }

  @Override
  public List<DesignKey<?>> keys() {
    return List.of(MEAN_C, MeanDifference.VAR_T, MeanDifference.VAR_C, SUBJECTS);
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    double meanT = study.get(Column.MEAN_T);
    double meanC = study.get(Column.MEAN_C);
    if (!(meanT > 0 && meanC > 0)) {
      return false;
    }
    double variance =
        MeanDifference.varianceOf(
            study.get(Column.SD_T) / meanT,
            study.get(Column.N_T),
            study.get(Column.SD_C) / meanC,
            study.get(Column.N_C));
    return study.setEstimate(Elementary.log(meanT / meanC), variance).canBePooled();
  }

  /** Draws one arm's mean and SD, given its true mean. */
  private interface ArmDraw {
    void into(StudyData study, Column mean, Column sd, double trueMean);
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    return isNormal(study.scenario()) ? ofNormals(study, random) : ofLognormals(study, random);
  }

  private RowDraw ofNormals(PlannedStudy study, Randomness random) {
    Arms arms = study.arms();
    double meanC = study.get(MEAN_C);
    NormalArm treatment = new NormalArm(arms.treatment(), study.get(MeanDifference.VAR_T), random);
    NormalArm control = new NormalArm(arms.control(), study.get(MeanDifference.VAR_C), random);
    StudyData data = StudyData.of(arms);
    return new RowDraw() {
      @Override
      public @Nullable StudyData next() {
        data.set(
                Column.MEAN_T,
                meanC * Elementary.exp(random.trueEffect()) + treatment.errorOfMean())
            .set(Column.SD_T, treatment.sd())
            .set(Column.MEAN_C, meanC + control.errorOfMean())
            .set(Column.SD_C, control.sd());
        return estimate(data, study.scenario()) ? data : null;
      }

      @Override
      public StudyData sizes() {
        return StudyData.of(arms);
      }

      @Override
      public void fill(Row row) {
        double[] ratios = row.effects();
        double[] meansT = row.column(Column.MEAN_T);
        double[] meansC = row.column(Column.MEAN_C);
        random.fillTrueEffects(row, ratios);
        row.exp(ratios);
        treatment.fillErrorsOfMeans(row, meansT);
        treatment.fillSds(row, row.column(Column.SD_T));
        control.fillErrorsOfMeans(row, meansC);
        control.fillSds(row, row.column(Column.SD_C));
        for (int j = 0; j < row.size(); j++) {
          meansT[j] += meanC * ratios[j];
          meansC[j] += meanC;
        }
        estimateRow(row, arms.treatment(), arms.control());
      }
    };
  }

  private static void estimateRow(Row row, double nT, double nC) {
    double[] meansT = row.column(Column.MEAN_T);
    double[] meansC = row.column(Column.MEAN_C);
    double[] sdsT = row.column(Column.SD_T);
    double[] sdsC = row.column(Column.SD_C);
    double[] effects = row.effects();
    double[] variances = row.variances();
    for (int j = 0; j < row.size(); j++) {
      effects[j] = meansT[j] / meansC[j];
      variances[j] = MeanDifference.varianceOf(sdsT[j] / meansT[j], nT, sdsC[j] / meansC[j], nC);
    }
    for (int j = 0; j < row.size(); j++) {
      effects[j] = meansT[j] > 0 && meansC[j] > 0 ? effects[j] : Double.NaN;
    }
    row.log(effects);
  }

  private StudyDraw ofLognormals(PlannedStudy study, Randomness random) {
    Arms arms = study.arms();
    double meanC = study.get(MEAN_C);
    ArmDraw treatment = lognormalArm(arms.treatment(), study.get(MeanDifference.VAR_T), random);
    ArmDraw control = lognormalArm(arms.control(), study.get(MeanDifference.VAR_C), random);
    StudyData data = StudyData.of(arms);
    return () -> {
      treatment.into(data, Column.MEAN_T, Column.SD_T, meanC * Elementary.exp(random.trueEffect()));
      control.into(data, Column.MEAN_C, Column.SD_C, meanC);
      return estimate(data, study.scenario()) ? data : null;
    };
  }

  private static boolean isNormal(Conditions scenario) {
    return SUBJECTS.isDefault(scenario.get(SUBJECTS));
  }

  /** Draws the subjects one by one. Their logarithms have variance ω and mean log μ − ω/2. */
  private static ArmDraw lognormalArm(int n, double variance, Randomness random) {
    return (study, mean, sd, trueMean) -> {
      double omega = FastMath.log1p(variance / (trueMean * trueMean));
      double sdOfLog = Math.sqrt(omega);
      // Welford's running mean and sum of squares, of the subjects divided by μ.
      double average = 0;
      double squares = 0;
      for (int subjects = 1; subjects <= n; subjects++) {
        double x = FastMath.exp(sdOfLog * random.normal() - omega / 2);
        double deviation = x - average;
        average += deviation / subjects;
        squares += deviation * (x - average);
      }
      study.set(mean, trueMean * average).set(sd, trueMean * Math.sqrt(squares / (n - 1)));
    };
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    return relativeVarianceT(study) + relativeVarianceC(study);
  }

  /** Returns σ²/(nμ²) of the treatment arm, at θ = δ. */
  private static double relativeVarianceT(PlannedStudy study) {
    double mean = study.get(MEAN_C) * FastMath.exp(study.scenario().delta());
    return study.get(MeanDifference.VAR_T) / (study.arms().treatment() * mean * mean);
  }

  private static double relativeVarianceC(PlannedStudy study) {
    double mean = study.get(MEAN_C);
    return study.get(MeanDifference.VAR_C) / (study.arms().control() * mean * mean);
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "subjects' outcomes were %s, with the variances given below. The true mean under treatment was that under control times the exponential of the study's true effect. A study with a sample mean that was not positive was dropped. The estimate had no correction for bias, and its variance was estimated by the sum over the arms of the squared coefficient of variation over the arm's size."
        .formatted(
            scenarios.stream()
                .map(s -> s.get(SUBJECTS))
                .distinct()
                .collect(Collectors.joining(" or ")));
  }

  @Override
  public String source() {
    return "Hedges, Gurevitch and Curtis 1999";
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return isNormal(scenario)
        ? 35
        : 100 + 20 * StudyShares.mean(scenario, study -> study.arms().total());
  }

  @Override
  public void check(Conditions scenario) {
    MeanDifference.requireTwoInEachArm(scenario);
    LogScale.checkDelta(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return StudyShares.warning(
        scenarios,
        LogRatioOfMeans::chanceOfDropping,
        0.001,
        "Means are near 0 in %s: at the overall effect, up to %s of the studies have a mean that is"
            + " not positive, and are dropped. The column k_mean gives the studies that are used.");
  }

  private static double chanceOfDropping(PlannedStudy study) {
    if (!isNormal(study.scenario())) {
      return 0;
    }
    return 1
        - chanceOfPositive(relativeVarianceT(study)) * chanceOfPositive(relativeVarianceC(study));
  }

  private static double chanceOfPositive(double relativeVariance) {
    return Normal.tail(-1 / Math.sqrt(relativeVariance));
  }
}
