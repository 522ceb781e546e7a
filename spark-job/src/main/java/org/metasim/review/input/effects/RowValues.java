package org.metasim.review.input.effects;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.BadInput;

/** The numbers that one row gives, by role. */
final class RowValues {
  private final CellGrid grid;
  private final FileRow row;
  private final Map<ColumnRole, FileColumn> columns = new EnumMap<>(ColumnRole.class);
  private final Map<ColumnRole, Double> values = new EnumMap<>(ColumnRole.class);

  RowValues(CellGrid grid, FileRow row) {
    this.grid = grid;
    this.row = row;
  }

  void put(FileColumn column, double value) {
    columns.put(column.role(), column);
    values.put(column.role(), value);
  }

  boolean has(ColumnRole role) {
    return values.containsKey(role);
  }

  double get(ColumnRole role) {
    return Objects.requireNonNull(values.get(role));
  }

  FileColumn column(ColumnRole role) {
    return Objects.requireNonNull(columns.get(role));
  }

  Collection<FileColumn> columns() {
    return columns.values();
  }

  /** Returns an error in one cell. The rule is followed by what the cell holds. */
  BadInput broken(ColumnRole role, String rule) {
    return error(role, rule + ", but this is " + row.cell(column(role)));
  }

  BadInput error(ColumnRole role, String cause) {
    return grid.error(row, column(role), cause);
  }

  /** Returns a study with these arm sizes, which need not be whole, or throws if none has them. */
  StudyData withArms(double treatment, double control) {
    String fault =
        treatment < 1 || control < 1
            ? "each arm needs a subject, but the arms have %s and %s"
                .formatted(NumberReader.text(treatment), NumberReader.text(control))
            : areArms(treatment, control)
                ? null
                : "a study needs between 4 and 2,000,000,000 subjects, but has "
                    + NumberReader.text(treatment + control);
    if (fault != null) {
      throw grid.error(
          row,
          columns().stream()
                  .filter(
                      column ->
                          List.of(ColumnRole.N_T, ColumnRole.N_C, ColumnRole.N)
                              .contains(column.role()))
                  .map(FileColumn::toString)
                  .reduce((one, other) -> one + " and " + other)
                  .map(names -> "in columns " + names + ", ")
                  .orElse("")
              + fault);
    }
    return new StudyData().set(Column.N_T, treatment).set(Column.N_C, control);
  }

  static boolean areArms(double treatment, double control) {
    return Math.min(treatment, control) >= 1
        && treatment + control >= Arms.MIN_TOTAL
        && treatment + control < Arms.MAX_TOTAL;
  }
}
