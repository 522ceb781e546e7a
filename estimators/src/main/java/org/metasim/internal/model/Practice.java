package org.metasim.internal.model;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Column;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.StudyData;
import org.metasim.model.Conditions;
import org.metasim.model.DesignKey;
import org.metasim.model.Randomness;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.model.StudyDraw;

/**
 * The questionable research practices of Carter, Schönbrodt, Gervais and Hilgard (2019), for g and
 * d. A researcher tries analyses in turn, and reports the first whose effect is positive and
 * significant. Failing one, the researcher adds subjects and looks again.
 *
 * <p>A moderate researcher tries two outcomes. A strong one also tries each without its outliers,
 * and then all four of those analyses within each level of a moderator that has no effect.
 */
public final class Practice {
  public static final DesignKey<String> PRACTICES =
      DesignKey.word("practices", "Questionable practices", "none", "low", "medium", "high");

  /** Each of an arm's two levels needs two subjects for its SD. */
  public static final int SMALLEST_ARM = 4;

  /** Every subject is held in memory. */
  private static final int LARGEST_ARM = 1_000_000;

  // The chances of each kind of researcher, in the order of the key's choices. The rest are honest.
  private static final double[] MODERATE = {0, 0.4, 0.5, 0.4};
  private static final double[] STRONG = {0, 0.1, 0.2, 0.5};

  private static final int MODERATE_ADDITIONS = 3;
  private static final int STRONG_ADDITIONS = 5;
  private static final int ADDED_TO_A_CELL = 3;
  private static final int CACHED_SAMPLINGS = 4096;

  private final Conditions scenario;
  private final UniformRandomProvider stream;
  private final Randomness random;
  private final int choice;
  private final Smd smd;
  private final Subjects subjects;
  private final StudyData report = new StudyData();
  private final @Nullable SmdSampling[] samplings = new SmdSampling[CACHED_SAMPLINGS];

  public Practice(Conditions scenario, UniformRandomProvider stream, Randomness random) {
    this.scenario = scenario;
    this.stream = stream;
    this.random = random;
    choice = choice(scenario);
    smd = StandardizedMeanDifference.formula(scenario.effect(), scenario);
    subjects = new Subjects(stream);
  }

  private static int choice(Conditions scenario) {
    return scenario.effect().isSmd() ? PRACTICES.choices().indexOf(scenario.get(PRACTICES)) : 0;
  }

  public static boolean isUsedIn(Conditions scenario) {
    return choice(scenario) > 0;
  }

  /** Returns a draw in which some researchers take the place of the honest one. */
  public StudyDraw around(StudyDraw honest, int arm) {
    if (arm > LARGEST_ARM) {
      throw new KeyConflict(
          PRACTICES.name(),
          "scenario %s: practices need arms of at most 1,000,000, but one has %d; lower the sizes, or give their law a max"
              .formatted(scenario, arm));
    }
    return () -> {
      double researcher = stream.nextDouble();
      return researcher < STRONG[choice] + MODERATE[choice]
          ? study(arm, random.trueEffect(), researcher < STRONG[choice])
          : honest.next();
    };
  }

  private StudyData study(int arm, double trueEffect, boolean isStrong) {
    subjects.start(trueEffect, (int) Math.rint(arm / 2.0), isStrong);
    for (int left = isStrong ? STRONG_ADDITIONS : MODERATE_ADDITIONS; ; left--) {
      if (isStrong ? anyAnalysisSucceeds() : eitherOutcomeSucceeds()) {
        return lastAnalysis();
      }
      if (left == 0) {
        subjects.compare(subjects.all(0), Subjects.BOTH_LEVELS);
        return lastAnalysis();
      }
      subjects.add(ADDED_TO_A_CELL);
    }
  }

  private boolean eitherOutcomeSucceeds() {
    return subjects.succeeds(subjects.all(0), Subjects.BOTH_LEVELS)
        || subjects.succeeds(subjects.all(1), Subjects.BOTH_LEVELS);
  }

  private boolean anyAnalysisSucceeds() {
    for (int outcome = 0; outcome < 2; outcome++) {
      if (subjects.succeeds(subjects.all(outcome), Subjects.BOTH_LEVELS)
          || subjects.succeeds(subjects.withoutOutliers(outcome), Subjects.BOTH_LEVELS)) {
        return true;
      }
    }
    for (int level = 0; level < 2; level++) {
      // As in the authors' program, level L needs an interaction on outcome L, whichever it
      // reports.
      boolean withAll = subjects.all(level).interacts();
      boolean trimmed = subjects.withoutOutliers(level).interacts();
      for (int outcome = 0; outcome < 2; outcome++) {
        if ((withAll && subjects.succeeds(subjects.all(outcome), level))
            || (trimmed && subjects.succeeds(subjects.withoutOutliers(outcome), level))) {
          return true;
        }
      }
    }
    return false;
  }

  private StudyData lastAnalysis() {
    int treated = subjects.treated;
    int controls = subjects.controls;
    int slot = (treated * 61 + controls * 4) % CACHED_SAMPLINGS;
    SmdSampling sampling = samplings[slot];
    if (sampling == null
        || sampling.arms().treatment() != treated
        || sampling.arms().control() != controls) {
      sampling = smd.in(treated, controls);
      samplings[slot] = sampling;
    }
    double effect = sampling.correction() * subjects.cohensD;
    return report
        .set(Column.N_T, treated)
        .set(Column.N_C, controls)
        .setSampling(sampling)
        .setEstimate(effect, sampling.variance(effect));
  }

  /** Returns about how many nanoseconds the practices add to an attempt, at a mean study size. */
  public static double nanosecondsAStudy(Conditions scenario, double subjects) {
    int choice = choice(scenario);
    return MODERATE[choice] * 1_200 + STRONG[choice] * (2_500 + 22 * subjects);
  }

  /**
   * Returns words such as "0.4 and 0.1 (low)": the chances of a moderate and a strong researcher.
   */
  public static String chances(String practices) {
    int choice = PRACTICES.choices().indexOf(practices);
    return "%s and %s (%s)".formatted(MODERATE[choice], STRONG[choice], practices);
  }
}
