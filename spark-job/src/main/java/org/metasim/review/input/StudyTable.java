package org.metasim.review.input;

import static org.metasim.review.input.names.ColumnRole.UNUSED_EFFECT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.review.input.checks.DataWarnings;
import org.metasim.review.input.checks.DependentRows;
import org.metasim.review.input.checks.IgnoredColumns;
import org.metasim.review.input.checks.RowShapes;
import org.metasim.review.input.checks.StudyRow;
import org.metasim.review.input.effects.EffectSource;
import org.metasim.review.input.effects.EffectSource.LeftOut;
import org.metasim.review.input.effects.MeasureChoice;
import org.metasim.review.input.effects.ReadyMadeColumns;
import org.metasim.review.input.effects.ReadyMadeEffects;
import org.metasim.review.input.effects.StudyReader;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.rows.ArmRows;
import org.metasim.review.input.rows.ChosenRows;
import org.metasim.review.input.rows.MetaAnalyses;
import org.metasim.review.input.rows.StudyNames;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Turns the rows of one meta-analysis into studies: reads them, warns, reverses and combines. */
final class StudyTable {
  private final ChosenRows chosen;
  private final ReadRequest request;
  private final StudyNames names;
  private final Consumer<String> warn;
  private final LeftOutRows leftOut;
  private final UsableColumns usable;
  private final EffectSource source;
  private final List<String> reading = new ArrayList<>();
  private final Optional<String> followed;

  /** The rows of {@code checked} must have as many cells as its header. */
  StudyTable(ChosenRows chosen, MetaAnalyses.Group group, Header checked, Consumer<String> warn) {
    this.chosen = chosen;
    this.warn = warn;
    request = checked.request();
    names = chosen.names();
    leftOut = new LeftOutRows(checked, names, warn);
    Header candidates = checked.withRows(candidates(group, checked));
    usable = UsableColumns.in(ArmRows.paired(candidates, names, leftOut::add, warn));
    MeasureChoice choice = new MeasureChoice(usable, warn);
    source = choice.source();
    followed = choice.followed(source);
    RowShapes.warn(
        checked,
        source.needs().stream().flatMap(need -> need.ways().get(0).stream()).toList(),
        warn);
  }

  private List<FileRow> candidates(MetaAnalyses.Group group, Header checked) {
    Function<FileRow, String> exclusion = chosen.exclusions(group.ofSubgroup());
    Map<Long, BadInput> slipped = RowShapes.tooLong(checked);
    checked.rows().stream()
        .filter(row -> slipped.containsKey(row.number()) && exclusion.apply(row).isEmpty())
        .forEach(row -> leftOut.addBad(row, Objects.requireNonNull(slipped.get(row.number()))));
    List<FileRow> rows = new ArrayList<>();
    for (FileRow row : group.rows()) {
      String reason = exclusion.apply(row);
      if (!reason.isEmpty()) {
        leftOut.add(row, reason);
      } else if (!slipped.containsKey(row.number())) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      leftOut.refuseBad();
      throw checked.error("fewer than two usable studies: every row is left out");
    }
    return rows;
  }

  Dataset read() {
    StudyReader reader = new StudyReader(usable.header(), source, warn);
    List<StudyRow> rows = usableRows(reader);
    List<FileColumn> used = reader.used();
    DataWarnings warnings = new DataWarnings(usable, rows, names, warn);
    warnings.raise(source, used);
    new IgnoredColumns(chosen, rows, warn).warn(used);

    describeColumns(used);
    followed.ifPresent(reading::add);
    reading.addAll(source.description(used));
    reading.addAll(warnings.notesOnSizes(source.measure(), used));
    // Reversing a row changes its control arm, so the rows that share one are found first.
    DependentRows dependent = new DependentRows(rows, names);
    Double correlation = request.combine();
    dependent.warn(correlation != null, warn);
    List<List<StudyRow>> byStudy = correlation == null ? List.of() : dependent.byStudy();
    reverse(rows);
    List<StudyRow> studies =
        correlation == null ? rows : combined(dependent, byStudy, correlation, rows.size());
    reading.add(0, leftOut.summary(studies.size()));
    boolean generic = request.wants(Effect.GENERIC);
    return new Dataset(
        studies.stream()
            .map(
                s ->
                    new Dataset.Study(
                        s.name(),
                        generic ? new StudyData().setEstimate(s.effect(), s.variance()) : s.data()))
            .toList(),
        generic ? Effect.GENERIC : source.measure(),
        source.settings(),
        source.words(),
        List.copyOf(reading),
        usable.revMan().favours());
  }

  private List<StudyRow> usableRows(StudyReader reader) {
    List<FileColumn> readyMade = new ReadyMadeColumns(usable).ranked();
    List<StudyRow> found = new ArrayList<>();
    for (FileRow row : usable.rows()) {
      try {
        found.add(new StudyRow(row, names.of(row), reader.read(row)));
      } catch (LeftOut reason) {
        leftOut.add(row, reason.getMessage() + wayToKeep(row, readyMade));
      } catch (BadInput error) {
        leftOut.addBad(row, error);
      }
    }
    leftOut.refuseBad();
    List<StudyRow> informative =
        found.stream().filter(study -> study.data().canBePooled()).toList();
    if (informative.size() < 2) {
      throw usable.error(
          "fewer than two usable studies: of %s, %s has numbers that can be used in %s"
              .formatted(
                  Words.count(usable.rows().size(), "row"),
                  informative.isEmpty() ? "none" : "only row " + informative.get(0).row().number(),
                  Words.listed(source.columns(), 6)));
    }
    if (informative.size() < found.size()) {
      if (request.combine() != null || request.wants(Effect.GENERIC)) {
        throw usable.error(
            "--double-zeros counts needs the counts, which --combine and --effect generic drop");
      }
      reading.add(
          "Without information: %s, which only UMRS, BB and your own methods use."
              .formatted(
                  StudyRow.numbers(
                      found.stream().filter(study -> !study.data().canBePooled()).toList())));
    }
    return found;
  }

  private String wayToKeep(FileRow row, List<FileColumn> readyMade) {
    List<Need> unmet = source.needs().stream().filter(need -> need.wayOf(row).isEmpty()).toList();
    if (source instanceof ReadyMadeEffects effects && unmet.equals(List.of(effects.sizes()))) {
      return effects.precision().ways().isEmpty()
          ? ""
          : " (--columns n_t=,n_c= does without sizes, and keeps it)";
    }
    return readyMade.stream()
        .filter(
            column -> source.columns().stream().noneMatch(used -> used.index() == column.index()))
        .filter(column -> !unmet.isEmpty() && !NumberReader.isMissing(row.cell(column)))
        .findFirst()
        .map(column -> " (" + column.option() + " uses the effect sizes in that column)")
        .orElse("");
  }

  private void describeColumns(List<FileColumn> used) {
    Header header = usable.header();
    Function<FileColumn, String> shown =
        column ->
            column
                + (!column.name().isEmpty() && header.indicesOf(column.name()).size() > 1
                    ? " (#" + (column.index() + 1) + ")"
                    : "");
    reading.add(
        Stream.concat(names.columns().stream(), used.stream())
            .map(column -> column.roleName() + " = " + shown.apply(column))
            .collect(Collectors.joining(", ", "Columns: ", ".")));
    List<String> unused =
        Stream.concat(usable.all().stream(), header.columns(UNUSED_EFFECT).stream())
            .filter(column -> used.stream().noneMatch(other -> other.index() == column.index()))
            .map(shown)
            .distinct()
            .toList();
    if (!unused.isEmpty()) {
      reading.add("Not used: " + Words.listed(unused, 12) + ".");
    }
  }

  /** Changes signs. The arms change places too, so that methods on the raw data agree. */
  private void reverse(List<StudyRow> rows) {
    if (request.reverse().isEmpty()) {
      return;
    }
    if (source.measure().isProportion()) {
      throw usable.error("--reverse changes the sign of a comparison, and a proportion is none");
    }
    List<StudyRow> reversed =
        rows.stream().filter(study -> chosen.reverse().anyHolds(study.row())).toList();
    for (StudyRow study : reversed) {
      StudyData data = study.data();
      // Subtracting from 0 never gives −0.
      data.setEstimate(0 - data.effect(), data.variance()).set(Column.R, 0 - data.get(Column.R));
      swap(data, Column.N_T, Column.N_C);
      swap(data, Column.MEAN_T, Column.MEAN_C);
      swap(data, Column.SD_T, Column.SD_C);
      swap(data, Column.EVENTS_T, Column.EVENTS_C);
      swap(data, Column.TIME_T, Column.TIME_C);
      var sampling = data.sampling();
      if (sampling != null) {
        data.setSampling(sampling.smd().in(data.get(Column.N_T), data.get(Column.N_C)));
      }
    }
    reading.add(
        reversed.isEmpty()
            ? "Reversed: none of the rows that are analysed."
            : "Reversed: the sign of %s%s."
                .formatted(
                    StudyRow.numbers(reversed),
                    reversed.get(0).data().has(Column.N_T)
                        ? ", where the arms change places"
                        : ""));
  }

  private static void swap(StudyData data, Column one, Column other) {
    double value = data.get(one);
    data.set(one, data.get(other)).set(other, value);
  }

  private List<StudyRow> combined(
      DependentRows dependent, List<List<StudyRow>> byStudy, double correlation, int rows) {
    if (byStudy.size() == rows && !names.areKnown()) {
      throw usable.error(
          "--combine needs a column that names the studies, as in --columns study=COLUMN");
    }
    if (byStudy.size() < 2) {
      throw usable.error("fewer than two usable studies: all the rows are from one study");
    }
    boolean raw = Stream.of(Column.values()).anyMatch(byStudy.get(0).get(0).data()::has);
    reading.add(
        byStudy.size() == rows
            ? "Combined: nothing, since no study has several rows."
            : "Combined: %s rows into %s studies%s, each with the plain mean of its effects, at a correlation of %s.%s"
                .formatted(
                    Words.number(rows),
                    Words.number(byStudy.size()),
                    names.studyColumn().map(column -> " by " + column).orElse(""),
                    NumberReader.text(correlation),
                    raw
                        ? " The sizes and raw data are dropped, since they no longer give the variances."
                        : ""));
    return byStudy.stream()
        .map(group -> dependent.mean(group, correlation, usable.header().grid()))
        .toList();
  }
}
