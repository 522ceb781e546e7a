package org.metasim.review.input.table;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;

/** A row of a table that has something in it. Its cells share one string, to save memory. */
public final class FileRow {
  private static final String LIMIT = "([-−–+]?\\d*[.,]?\\d+)";

  /** Two limits in one cell: "[0.1, 0.5]", "0.1 to 0.5" or "0.1–0.5". */
  private static final Pattern INTERVAL =
      Pattern.compile(
          "[(\\[]?\\s*"
              + LIMIT
              + "\\s*(?:to|[-–—;~]|,(?=[\\s−–-]|\\d*\\.))\\s*"
              + LIMIT
              + "\\s*[)\\]]?");

  /**
   * A row as its file has it.
   *
   * @param number the number that a spreadsheet shows beside it
   * @param ends where each cell ends in the text
   * @param typed which cells a workbook stores as numbers, whose point is thus a decimal point
   */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record Stored(long number, String text, int[] ends, BitSet typed, boolean hidden) {}

  private final Stored own;
  private final RevManAnalysis analysis;

  /** Another row, whose cells go on from the position {@code width}. */
  private final @Nullable FileRow next;

  private final int width;

  FileRow(Stored own, RevManAnalysis analysis, @Nullable FileRow next, int width) {
    this.own = own;
    this.analysis = analysis;
    this.next = next;
    this.width = width;
  }

  /** Returns this row with another's cells in place of any beyond its first {@code width}. */
  public FileRow beside(FileRow other, int width) {
    return new FileRow(own, analysis, other, width);
  }

  public FileRow in(RevManAnalysis stated) {
    return new FileRow(own, stated, next, width);
  }

  /** Returns a cell; or if that is empty, the cell in its place in the row that is beside this. */
  public String cellOfEither(int index) {
    return (next != null && cell(index).isEmpty()) ? next.cell(index) : cell(index);
  }

  public RevManAnalysis analysis() {
    return analysis;
  }

  public long number() {
    return own.number();
  }

  /** Returns the number of the row in the file that has a cell. */
  public long number(int index) {
    return next != null && index >= width ? next.number(index - width) : own.number();
  }

  boolean isTyped(int index) {
    return (next != null && index >= width) ? next.isTyped(index - width) : own.typed().get(index);
  }

  public boolean hidden() {
    return own.hidden();
  }

  public String cell(int index) {
    if (next != null && index >= width) {
      return next.cell(index - width);
    }
    int[] ends = own.ends();
    return index < ends.length
        ? own.text().substring(index == 0 ? 0 : ends[index - 1], ends[index])
        : "";
  }

  /** Returns a column's cell; or, where one cell has both limits, the column's own limit. */
  public String cell(FileColumn column) {
    String cell = cell(column.index());
    boolean lower = column.role() == ColumnRole.LOWER;
    if (column.inferred() && (lower || column.role() == ColumnRole.UPPER) && cell.length() < 100) {
      Matcher limits = INTERVAL.matcher(cell);
      if (limits.matches()) {
        return limits.group(lower ? 1 : 2);
      }
    }
    return cell;
  }

  /** Returns the number of cells that the file gives the row. */
  public int size() {
    return own.ends().length;
  }

  public Stream<String> cells() {
    return IntStream.range(0, size()).mapToObj(this::cell);
  }

  /** Returns the first cell that is not empty. */
  public String firstCell() {
    return cells().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  /** Returns whether only one cell is filled, as in a title or a footnote. */
  public boolean isNote() {
    return firstCell().length() == own.text().length();
  }
}
