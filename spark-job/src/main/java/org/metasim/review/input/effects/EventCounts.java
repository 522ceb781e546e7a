package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_C;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_T;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.TIME_C;
import static org.metasim.review.input.names.ColumnRole.TIME_T;

import java.util.List;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.review.input.effects.EffectSource.LeftOut;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.UsableColumns;

/** Computes an effect from a 2×2 table, from two rates, or from the events of a single group. */
public record EventCounts(UsableColumns usable, RawData raw, Effect measure, Settings settings)
    implements EffectSource {
  @Override
  public List<Need> needs() {
    return usable.needs(raw);
  }

  /** A study that is kept only for the methods of counts has NaN for its effect and variance. */
  @Override
  public StudyData study(RowValues row) throws LeftOut {
    StudyData study =
        raw == RawData.COUNTS ? table(row) : raw == RawData.RATES ? rates(row) : proportion(row);
    if (Models.of(measure).estimate(study, settings)) {
      ColumnRole events = raw.roles().get(0);
      return StudyReader.inRange(study, row, events, events);
    }
    if (BinaryOutcome.keepsCounts(measure, settings)) {
      return study;
    }
    throw new LeftOut(
        (study.get(Column.EVENTS_T) == 0 ? "no subject" : "every subject")
            + " had the event, so it holds no information on this ratio (--double-zeros keeps it)");
  }

  private StudyData table(RowValues row) throws LeftOut {
    double nT = subjects(row, EVENTS_T, N_T, NONEVENTS_T);
    double nC = subjects(row, EVENTS_C, N_C, NONEVENTS_C);
    if (Math.min(nT, nC) == 0) {
      throw new LeftOut("an arm has no subjects");
    }
    boolean swapped = usable.revMan().swapped();
    // A table needs no more than one subject in each arm.
    return (Math.min(nT, nC) >= 1 && nT + nC < Arms.MIN_TOTAL
            ? new StudyData().set(Column.N_T, nT).set(Column.N_C, nC)
            : row.withArms(nT, nC))
        .set(Column.EVENTS_T, swapped ? nT - row.get(EVENTS_T) : row.get(EVENTS_T))
        .set(Column.EVENTS_C, swapped ? nC - row.get(EVENTS_C) : row.get(EVENTS_C));
  }

  private static StudyData rates(RowValues row) {
    return new StudyData()
        .set(Column.EVENTS_T, row.get(EVENTS_T))
        .set(Column.TIME_T, row.get(TIME_T))
        .set(Column.EVENTS_C, row.get(EVENTS_C))
        .set(Column.TIME_C, row.get(TIME_C));
  }

  private static StudyData proportion(RowValues row) throws LeftOut {
    if (subjects(row, EVENTS, N, NONEVENTS_T) < 1) {
      throw new LeftOut("it has no subjects");
    }
    return new StudyData().set(Column.EVENTS, row.get(EVENTS)).set(Column.N, row.get(N));
  }

  private static double subjects(
      RowValues row, ColumnRole events, ColumnRole total, ColumnRole nonEvents) {
    if (row.has(nonEvents)) {
      return row.get(events) + row.get(nonEvents);
    }
    if (row.get(events) > row.get(total)) {
      throw row.broken(
          events,
          "the events cannot outnumber the %s subjects in %s"
              .formatted(NumberReader.text(row.get(total)), row.column(total)));
    }
    return row.get(total);
  }

  @Override
  public List<String> description(List<FileColumn> used) {
    String others = raw.choices(measure);
    String direction =
        raw == RawData.PROPORTIONS
            ? "none; each study gives the share of %s in %s"
                .formatted(usable.one(EVENTS), usable.one(N))
            : "treatment %s control; positive where %s is a %s %s than %s"
                .formatted(
                    measure == Effect.RD ? "minus" : "over",
                    usable.one(EVENTS_T),
                    usable.revMan().swapped() ? "smaller" : "larger",
                    raw == RawData.RATES ? "rate" : "share",
                    usable.one(EVENTS_C));
    String correction =
        switch (Models.of(measure).keys().contains(BinaryOutcome.ZEROS)
            ? settings.get(BinaryOutcome.ZEROS)
            : "") {
          case "" -> "which need no correction";
          case "always" -> "with ½ added to each cell of every study (--zeros always)";
          case "tacc" ->
              "with each arm's share added to its cells in a study that has a zero (--zeros tacc)";
          default -> "with ½ added to each cell of a study that has a zero (--zeros changes that)";
        };
    return List.of(
        "Effect: %s, from the counts.%s"
            .formatted(
                measure.words(), others.isEmpty() ? "" : " To change it: --effect " + others + "."),
        "Direction: " + direction + ".",
        "Variance: from the counts, " + correction + ".");
  }
}
