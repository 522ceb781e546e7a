package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.MEAN_C;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.SD_C;
import static org.metasim.review.input.names.ColumnRole.SD_T;
import static org.metasim.review.input.names.ColumnRole.SE_C;
import static org.metasim.review.input.names.ColumnRole.SE_T;

import java.util.List;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.review.input.effects.EffectSource.LeftOut;
import org.metasim.review.input.names.ArmNames;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.UsableColumns;

/** Computes g, d, the mean difference or the log ratio of means from each arm's n, mean and SD. */
record ArmSummaries(UsableColumns usable, Effect measure, Settings settings)
    implements EffectSource {
  @Override
  public List<Need> needs() {
    return usable.needs(RawData.SUMMARIES);
  }

  @Override
  public StudyData study(RowValues row) throws LeftOut {
    double nT = row.get(N_T);
    double nC = row.get(N_C);
    double sdT = row.has(SD_T) ? row.get(SD_T) : row.get(SE_T) * Math.sqrt(nT);
    double sdC = row.has(SD_C) ? row.get(SD_C) : row.get(SE_C) * Math.sqrt(nC);
    // An arm of one subject adds nothing to the pooled SD.
    boolean pooled = measure.isSmd();
    if ((sdT == 0 || (pooled && nT == 1)) && (sdC == 0 || (pooled && nC == 1))) {
      throw new LeftOut("neither arm has any spread (SD 0)");
    }
    if (measure == Effect.LOG_ROM && Math.min(row.get(MEAN_T), row.get(MEAN_C)) <= 0) {
      throw new LeftOut("a ratio of means needs two positive means");
    }
    StudyData study =
        row.withArms(nT, nC)
            .set(Column.MEAN_T, row.get(MEAN_T))
            .set(Column.SD_T, sdT)
            .set(Column.MEAN_C, row.get(MEAN_C))
            .set(Column.SD_C, sdC);
    Models.of(measure).estimate(study, settings);
    return StudyReader.inRange(study, row, MEAN_T, row.has(SD_T) ? SD_T : SE_T);
  }

  @Override
  public List<String> description(List<FileColumn> used) {
    boolean fromErrors = used.stream().anyMatch(c -> c.role() == SE_T || c.role() == SE_C);
    return List.of(
        "Effect: "
            + measure.words()
            + ", from the arm summaries"
            + (ArmNames.isOfLastStage(usable.one(MEAN_T)) ? " after the treatment" : "")
            + (fromErrors ? ", with SD = SE √n for an arm's standard error. " : ". ")
            + "To change it: --effect "
            + RawData.SUMMARIES.choices(measure)
            + ".",
        "Direction: treatment %s control; positive where %s is above %s."
            .formatted(
                measure == Effect.LOG_ROM ? "over" : "minus",
                usable.one(MEAN_T),
                usable.one(MEAN_C)),
        measure.isSmd()
            ? "Variance: the %s formula."
                .formatted(StandardizedMeanDifference.formula(measure, settings).variance())
            : "Variance: from each arm's own SD.");
  }
}
