package org.metasim.review.input.rows;

import static org.metasim.review.input.names.ColumnRole.ANALYSIS;
import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.MEAN_C;
import static org.metasim.review.input.names.ColumnRole.MEASURE;
import static org.metasim.review.input.names.ColumnRole.OCCASION;
import static org.metasim.review.input.names.ColumnRole.OUTCOME;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;

/** Finds the columns that tell one outcome from another, by their names or by what they hold. */
final class Separators {
  private final ChosenRows chosen;
  private final Header header;
  private final List<FileRow> studies;
  private final Consumer<String> warn;
  private final List<List<FileRow>> byStudy;
  private final List<List<FileRow>> recurring;
  private final boolean numbered;

  Separators(ChosenRows chosen, List<FileRow> studies, Consumer<String> warn) {
    this.chosen = chosen;
    this.studies = studies;
    this.warn = warn;
    header = chosen.header();
    byStudy = RowConditions.grouped(studies, chosen.names()::studyOf);
    recurring = byStudy.stream().filter(rows -> rows.size() > 1).toList();
    numbered = !header.columns(ANALYSIS).isEmpty();
  }

  List<FileColumn> ofOutcomes() {
    boolean searches =
        !numbered
            && !header.isMapped(OUTCOME)
            && header.request().combine() == null
            && !header.named().haveOneArm();
    return Stream.concat(
            header.columns(ANALYSIS, OUTCOME, OCCASION).stream()
                .filter(this::isOpen)
                .filter(this::separates),
            header
                .unknownColumns()
                .filter(i -> searches && recurring.size() > 1)
                .mapToObj(i -> header.column(i, OUTCOME))
                .filter(this::isOpen)
                .filter(this::crossesStudies)
                .limit(10))
        .toList();
  }

  /** Arm summaries, and a column named for a standardized effect, put all rows on one scale. */
  List<FileColumn> ofMeasures() {
    boolean raw = !header.isMapped(EFFECT) && header.named().has(RawData.SUMMARIES);
    List<Scale> scales =
        header.columns(EFFECT).stream().flatMap(c -> Scale.named(c.name()).stream()).toList();
    boolean stated = studies.stream().anyMatch(row -> !row.analysis().measure().isEmpty());
    // Beside counts or correlations, a column of unknown name says what the papers reported.
    boolean converted =
        header.named().has(RawData.COUNTS)
            || scales.stream().anyMatch(s -> s.analysed() == Scale.FISHER_Z);
    return header.columns(MEASURE).stream()
        .filter(
            column ->
                !raw
                    && !stated
                    && scales.stream().noneMatch(Scale::isSmd)
                    && !(converted && column.inferred()))
        .filter(this::isOpen)
        .toList();
  }

  /** Returns what is the same in a column for rows that can be pooled. g and d can. */
  static Function<FileRow, String> kindUnder(FileColumn column) {
    Map<String, String> kinds = new HashMap<>();
    UnaryOperator<String> kind =
        cell ->
            Optional.of(cell)
                .filter(measure -> column.role() == MEASURE)
                .flatMap(Scale::inCell)
                .filter(scale -> scale != Scale.OTHER)
                .map(scale -> (scale.isSmd() ? Scale.SMD : scale).name())
                .orElseGet(() -> RowConditions.comparable(cell));
    return row -> kinds.computeIfAbsent(row.cell(column), kind);
  }

  /** Returns whether a column has several values, and the user has not picked among them. */
  private boolean isOpen(FileColumn column) {
    return !chosen.where().concern(column.index()) && varies(studies, column);
  }

  private static boolean varies(List<FileRow> rows, FileColumn column) {
    return rows.stream()
            .filter(row -> column.role() != MEASURE || !NumberReader.isMissing(row.cell(column)))
            .map(kindUnder(column))
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  private List<List<FileRow>> splitBy(FileColumn column) {
    return recurring.stream().filter(rows -> varies(rows, column)).toList();
  }

  private long distinct(FileColumn column) {
    return studies.stream().map(kindUnder(column)).distinct().count();
  }

  private boolean separates(FileColumn column) {
    if (column.role() == ANALYSIS
        || header.isMapped(OUTCOME)
        || (numbered && column.key().equals("outcomename"))) {
      return true;
    }
    if (header.request().combine() != null) {
      return false;
    }
    int split = splitBy(column).size();
    boolean named = chosen.names().areKnown();
    if (column.role() == OCCASION) {
      // A moderator, such as the length of an experiment, differs within a few papers too.
      return split > 0 && 2 * split >= recurring.size();
    }
    if (!header.isText(column.index())) {
      // Numbers may count a study's outcomes, which differ between namesakes, or number the rows.
      return distinct(column) < studies.size() && (!named || 5 * split >= byStudy.size());
    }
    boolean stops = split > 0 || (!named && !column.key().matches("measure|metric"));
    if (!stops) {
      warn.accept(
          "Column %s has %d values, but no study is known to have two of them, so all are pooled. To pick one: %s"
              .formatted(
                  column,
                  distinct(column),
                  RowConditions.options("--where", header, column.index(), studies.subList(0, 1))));
    }
    return stops;
  }

  /**
   * Returns whether studies recur under a column of a few words: it tells the rows apart in most
   * studies that have several, and in a good share of all. Rows that share their control group are
   * arms of a trial, and not outcomes.
   */
  private boolean crossesStudies(FileColumn column) {
    if (!header.isText(column.index()) || 2 * distinct(column) > studies.size()) {
      return false;
    }
    List<FileColumn> control = header.columns(MEAN_C, EVENTS_C);
    long split =
        splitBy(column).stream()
            .filter(rows -> control.isEmpty() || control.stream().anyMatch(c -> varies(rows, c)))
            .count();
    return split > 1 && 5 * split >= 4L * recurring.size() && 4 * split >= byStudy.size();
  }
}
