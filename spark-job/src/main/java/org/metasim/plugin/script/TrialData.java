package org.metasim.plugin.script;

import java.util.Random;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.Models;
import org.metasim.model.Settings;

/** Made-up studies on which any method should have an answer: mid-sized, and heterogeneous. */
final class TrialData {
  private static final double LEVEL = 0.95;

  private TrialData() {}

  /** Returns that many meta-analyses of K studies, the same ones each time. */
  static ScriptInput of(Effect measure, int k, int count) {
    Random random = new Random(k);
    Batch batch = Batch.of(measure, k, count, false);
    for (int index = 0; index < count; index++) {
      for (int study = 0; study < k; study++) {
        batch.set(study, index, study(measure, random));
      }
    }
    return ScriptInput.of(batch, LEVEL, true);
  }

  private static StudyData study(Effect measure, Random random) {
    int arm = random.nextInt(20, 100);
    double effect = random.nextDouble(-0.3, 1);
    StudyData study = new StudyData();
    for (Column column : Column.values()) {
      study.set(
          column,
          switch (column) {
            case N -> 2 * arm;
            case MEAN_T -> 5 + effect;
            case MEAN_C -> 5;
            case SD_T, SD_C -> random.nextDouble(0.8, 1.2);
            case EVENTS_T -> Math.rint(arm * (0.3 + effect / 3));
            case EVENTS_C -> Math.rint(arm * 0.3);
            case R -> effect / 2;
            default -> arm;
          });
    }
    Models.of(measure).estimate(study.setEstimate(effect, 2.0 / arm), Settings.DEFAULTS);
    return study;
  }
}
