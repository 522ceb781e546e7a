package org.metasim.review.input.checks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.text.BadInput;

/** Finds the rows of a text file whose cells have slipped out from under their column names. */
public final class RowShapes {
  private RowShapes() {}

  /** Returns the error of each row that has more cells than the header, by the row's number. */
  public static Map<Long, BadInput> tooLong(Header header) {
    String separator = header.grid().separator();
    int width = header.row().size();
    List<FileRow> rows =
        separator.isEmpty()
            ? List.of()
            : header.rows().stream().filter(row -> !row.isNote()).toList();
    // Empty cells at the end hide no slip if every row has them, or the last column is seldom
    // empty.
    boolean mayBePadded =
        rows.stream().mapToInt(FileRow::size).distinct().count() == 1
            || (header.columns().stream()
                    .anyMatch(c -> c.index() == width - 1 && ColumnRole.NUMBERS.contains(c.role()))
                && rows.stream().filter(row -> row.cell(width - 1).isEmpty()).count()
                    <= rows.size() / 2);
    Map<Long, BadInput> errors = new TreeMap<>();
    rows.stream()
        .filter(
            row ->
                row.size() > width
                    && !(mayBePadded && row.cells().skip(width).allMatch(String::isEmpty)))
        .limit(100_000)
        .forEach(
            row ->
                errors.put(
                    row.number(),
                    header.error(
                        row,
                        "it has %d cells, but the row of column names has %d; a name or number with %s in it needs quotation marks"
                            .formatted(
                                row.size(),
                                width,
                                separator.equals("\t") ? "a tab" : "'" + separator + "'"))));
    return errors;
  }

  /** Warns of rows that are short, or that a stray quotation mark has run together. */
  public static void warn(Header header, List<FileColumn> used, Consumer<String> warn) {
    String separator = header.grid().separator();
    int width = header.row().size();
    int lastUsed = used.stream().mapToInt(column -> column.index() % width).max().orElse(0);
    int usualWidth =
        Math.min(width, header.rows().stream().mapToInt(FileRow::size).max().orElse(0));
    for (FileRow row : separator.isEmpty() ? List.<FileRow>of() : header.rows()) {
      if (row.size() > lastUsed && row.size() < usualWidth && !row.isNote()) {
        warn.accept(
            "Row %d has %d cells, and others have %d. Check that its numbers are in their columns."
                .formatted(row.number(), row.size(), usualWidth));
      }
      if (row.cells()
          .anyMatch(
              cell ->
                  StringUtils.containsAny(cell, '\n', '\r')
                      && StringUtils.countMatches(cell, separator) >= lastUsed)) {
        warn.accept(
            "Row "
                + row.number()
                + " has a cell of several lines that look like rows. Check it for a stray quotation mark, which would hide studies.");
      }
    }
  }
}
