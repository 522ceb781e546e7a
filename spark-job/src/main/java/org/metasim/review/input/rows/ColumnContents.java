package org.metasim.review.input.rows;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.MEASURE;
import static org.metasim.review.input.names.ColumnRole.OUTCOME;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;

/** Gives columns the roles that their cells show, whatever their names. */
public final class ColumnContents {
  private static final int MAX_ROWS = 500;
  private static final int MAX_MEASURES = 30;

  private ColumnContents() {}

  public static Header reconsider(Header header) {
    List<FileRow> rows =
        header.rows().stream().filter(row -> !row.isNote()).limit(MAX_ROWS).toList();
    List<FileColumn> columns = new ArrayList<>();
    header.columns().forEach(column -> reconsider(column, header, rows).ifPresent(columns::add));
    if (!header.isMapped(MEASURE)) {
      // The cells g, d and hr may be units, and OR and MD may be states.
      header
          .unknownColumns()
          .mapToObj(index -> header.column(index, MEASURE))
          .filter(
              column ->
                  namesMeasures(column, rows, 0.8) && !column.key().matches(".*(unit|state).*"))
          .limit(10)
          .forEach(columns::add);
    }
    return header.with(header.names(), columns, header.rows());
  }

  private static Optional<FileColumn> reconsider(
      FileColumn column, Header header, List<FileRow> rows) {
    if (header.isMapped(column.role())) {
      return Optional.of(column);
    }
    if (column.role() == MEASURE && !namesMeasures(column, rows, 0.5)) {
      // A column called "measure" may as well name questionnaires.
      boolean ofOutcomes = column.key().matches("measure|metric") && !header.isMapped(OUTCOME);
      return Optional.of(column.withRole(OUTCOME)).filter(outcome -> ofOutcomes);
    }
    if (column.role() == EFFECT && namesMeasures(column, rows, 0.5)) {
      return Optional.of(column.withRole(MEASURE)).filter(measure -> !header.isMapped(MEASURE));
    }
    // In BUGS's layout, with a row for each arm, r counts the events.
    boolean events =
        column.key().equals("r")
            && header.names().stream()
                .map(ColumnNames::key)
                .anyMatch(ColumnNames.ARM.asMatchPredicate())
            && rows.stream().filter(row -> NumberReader.roughly(row, column) > 1).count()
                > rows.size() / 2;
    return Optional.of(events ? column.withRole(EVENTS) : column);
  }

  /** A capital by itself, as in R for Republican, names a measure only under a telling name. */
  private static boolean namesMeasures(FileColumn column, List<FileRow> rows, double share) {
    Map<String, Long> cells =
        rows.stream()
            .map(row -> row.cell(column))
            .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
    if (cells.size() > MAX_MEASURES) {
      return false;
    }
    long naming = 0;
    long filled = 0;
    for (Map.Entry<String, Long> cell : cells.entrySet()) {
      String text = cell.getKey();
      boolean telling = !column.inferred() || !text.matches("[A-Z]");
      naming +=
          telling && text.chars().anyMatch(Character::isLetter) && Scale.inCell(text).isPresent()
              ? cell.getValue()
              : 0;
      filled += NumberReader.isMissing(text) ? 0 : cell.getValue();
    }
    return naming >= share * filled && 4 * naming > rows.size();
  }
}
