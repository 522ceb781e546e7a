package org.metasim.review.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.metasim.review.input.names.FileColumn;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The cells of a text file or of a sheet, without the spaces around them or the empty rows. */
public final class CellGrid {
  public static final int MAX_BYTES = 50_000_000;
  public static final String SIZE_LIMIT = "the limit of 50 MB for a data file";
  public static final int MAX_COLUMNS = 16_384;
  private static final int MAX_ROWS = 1_000_000;
  private static final BitSet UNTYPED = new BitSet(0);

  /** What all the sheets of a file hold so far. A small workbook can claim very much. */
  private static final class Totals {
    long rows;
    long characters;
  }

  private final String place;
  private final String separator;
  private final Totals totals;
  private final List<FileRow> rows = new ArrayList<>();

  /** The place names the table in messages. A sheet's separator is empty. */
  public CellGrid(String place, String separator) {
    this(place, separator, new Totals());
  }

  private CellGrid(String place, String separator, Totals totals) {
    this.place = place;
    this.separator = separator;
    this.totals = totals;
  }

  /** Returns an empty sheet of this workbook. The limits are for all its sheets together. */
  public CellGrid sheet(String name) {
    return new CellGrid(place + ", sheet " + Words.quoted(name), "", totals);
  }

  public void add(long number, List<String> cells) {
    add(number, cells, UNTYPED, false);
  }

  public void add(long number, List<String> cells, BitSet typed, boolean hidden) {
    StringBuilder text = new StringBuilder();
    int[] ends = new int[cells.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = text.append(trimmed(cells.get(i))).length();
      totals.characters += cells.get(i).length() + 1;
      if (totals.characters > MAX_BYTES + MAX_ROWS) {
        throw error("written out as text, the cells are past " + SIZE_LIMIT);
      }
    }
    if (!text.isEmpty()) {
      if (totals.rows++ > MAX_ROWS) {
        throw error("the file is past the limit of 1,000,000 rows");
      }
      FileRow.Stored stored = new FileRow.Stored(number, text.toString(), ends, typed, hidden);
      rows.add(new FileRow(stored, RevManAnalysis.NONE, null, 0));
    }
  }

  private static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isInvisible(cell.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(cell.charAt(to - 1))) {
      to--;
    }
    return from == to ? "" : cell.substring(from, to);
  }

  private static boolean isInvisible(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  public String place() {
    return place;
  }

  public String separator() {
    return separator;
  }

  public List<FileRow> rows() {
    return rows;
  }

  public BadInput error(String cause) {
    return new BadInput(place + ": " + cause);
  }

  public BadInput error(FileRow row, String cause) {
    return new BadInput(place + ", row " + row.number() + ": " + cause);
  }

  public BadInput error(FileRow row, FileColumn column, String cause) {
    return new BadInput(
        place + ", row " + row.number(column.index()) + ", column " + column + ": " + cause);
  }
}
