package org.metasim.model;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;

/**
 * The difference of two arms' means, y = x̄_T − x̄_C, with the variance s²_T/n_T + s²_C/n_C.
 * Subjects are normal, with the mean θ under treatment and 0 under control, and a variance for each
 * arm.
 */
public final class MeanDifference implements Model {
  public static final DesignKey<PerStudy> VAR_T = variance("var_t", "σ²_T", "treatment");
  public static final DesignKey<PerStudy> VAR_C = variance("var_c", "σ²_C", "control");

  static final Model MODEL = new MeanDifference();

  private MeanDifference() {}

  private static DesignKey<PerStudy> variance(String name, String symbol, String arm) {
    return DesignKey.perStudy(
            name, symbol, "Variance in the " + arm + " arm", Bounds.from("1e-12", "1e12"))
        .byDefault(PerStudy.of(1));
  }

  @Override
  public List<DesignKey<?>> keys() {
    return List.of(VAR_T, VAR_C);
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    double sdT = study.get(Column.SD_T);
    double sdC = study.get(Column.SD_C);
    return study
        .setEstimate(
            study.get(Column.MEAN_T) - study.get(Column.MEAN_C),
            varianceOf(sdT, study.get(Column.N_T), sdC, study.get(Column.N_C)))
        .canBePooled();
  }

  /** Returns the variance of a difference of two means. */
  static double varianceOf(double sdT, double nT, double sdC, double nC) {
    return sdT * sdT / nT + sdC * sdC / nC;
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    Arms arms = study.arms();
    NormalArm treatment = new NormalArm(arms.treatment(), study.get(VAR_T), random);
    NormalArm control = new NormalArm(arms.control(), study.get(VAR_C), random);
    RowSampler meanT = random.trueEffectWithError(study.get(VAR_T) / arms.treatment());
    StudyData data = StudyData.of(arms);
    return new RowDraw() {
      @Override
      public @Nullable StudyData next() {
        data.set(Column.MEAN_T, meanT.sample())
            .set(Column.SD_T, treatment.sd())
            .set(Column.MEAN_C, control.errorOfMean())
            .set(Column.SD_C, control.sd());
        return estimate(data, study.scenario()) ? data : null;
      }

      @Override
      public StudyData sizes() {
        return StudyData.of(arms);
      }

      @Override
      public void fill(Row row) {
        meanT.fill(row, row.column(Column.MEAN_T));
        treatment.fillSds(row, row.column(Column.SD_T));
        control.fillErrorsOfMeans(row, row.column(Column.MEAN_C));
        control.fillSds(row, row.column(Column.SD_C));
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
      effects[j] = meansT[j] - meansC[j];
      variances[j] = varianceOf(sdsT[j], nT, sdsC[j], nC);
    }
  }

  @Override
  public Optional<ToDoubleFunction<StudyData>> studentT() {
    return Optional.of(study -> study.effect() / Math.sqrt(study.variance()));
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    return study.get(VAR_T) / study.arms().treatment() + study.get(VAR_C) / study.arms().control();
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "subjects' outcomes were normal, with the variances given below. The difference of the arms' means and each arm's sample variance s² were drawn from their exact distributions. The estimate's variance was estimated by the sum over the arms of s² over the arm's size.";
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 25;
  }

  @Override
  public void check(Conditions scenario) {
    requireTwoInEachArm(scenario);
  }

  static void requireTwoInEachArm(Conditions scenario) {
    if (scenario.smallestArm() < 2) {
      throw new IllegalArgumentException(
          scenario.effect().key()
              + " needs 2 subjects in each arm for its SD, but an arm can have 1; raise the sizes,"
              + " or the min of a normal size");
    }
  }
}
