package org.metasim.review.input.effects;

import java.util.List;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.Settings;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.UsableColumns;

/** One way from the numbers of a row to a study's effect and variance. */
public interface EffectSource {
  /** Returns the source that computes a measure from the raw data. */
  static EffectSource of(UsableColumns usable, Effect measure, Settings settings) {
    RawData raw = RawData.giving(measure).orElseThrow();
    return raw == RawData.SUMMARIES
        ? new ArmSummaries(usable, measure, settings)
        : new EventCounts(usable, raw, measure, settings);
  }

  Effect measure();

  Settings settings();

  List<Need> needs();

  /** Returns the study. Throws a {@code BadInput} if the numbers are impossible. */
  StudyData study(RowValues values) throws LeftOut;

  /** Returns the lines on the effect, its direction and its variance, given the columns used. */
  List<String> description(List<FileColumn> used);

  /** Returns the name of what is pooled. A generic effect may have one, as a hazard ratio has. */
  default String words() {
    return measure().words();
  }

  default List<FileColumn> columns() {
    return needs().stream().flatMap(need -> need.columns().stream()).toList();
  }

  /** Says that a row is no study, or has no information. The message gives the reason. */
  final class LeftOut extends Exception {
    private static final long serialVersionUID = 1L;

    LeftOut(String reason) {
      super(reason, null, false, false);
    }
  }
}
