package org.metasim.review.input.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.metasim.design.Decimals;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.Scale;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * Reads the numbers of one table. A cell such as 1,234 can be read in two ways, so the cells that
 * can be read in only one decide what the decimal mark is.
 */
public final class NumberReader {
  private static final int MAX_LENGTH = 400;
  private static final Pattern MISSING =
      Pattern.compile(
          "|[-–—−.?]{1,3}|#?n[./]?[ard]\\.?|nan|null|#null!|none|missing|not (reported|available|estimable)|\\.[a-z]",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");

  private final CellGrid grid;
  private final Consumer<String> warn;
  private boolean pointSeen;
  private boolean commaSeen;
  private boolean warned;

  public NumberReader(
      CellGrid grid, List<FileRow> rows, List<FileColumn> columns, Consumer<String> warn) {
    this.grid = grid;
    this.warn = warn;
    for (FileRow row : rows) {
      for (FileColumn column : columns) {
        if (!row.isTyped(column.index())) {
          Readings readings = Readings.of(row, column);
          pointSeen |= Double.isNaN(readings.withComma()) && !Double.isNaN(readings.withPoint());
          commaSeen |= Double.isNaN(readings.withPoint()) && !Double.isNaN(readings.withComma());
        }
      }
    }
    commaSeen |=
        !pointSeen && columns.stream().anyMatch(column -> hasPointsForThousands(rows, column));
  }

  /** In a table of counts no cell may have decimals. Then 1.250 beside 980 is no fraction. */
  private static boolean hasPointsForThousands(List<FileRow> rows, FileColumn column) {
    return ColumnRole.COUNTS.contains(column.role())
        && rows.stream().anyMatch(row -> row.cell(column).matches("\\d+"))
        && rows.stream()
            .anyMatch(
                row ->
                    !row.isTyped(column.index())
                        && row.cell(column).matches("[1-9]\\d{0,2}\\.\\d{3}"));
  }

  private static Pattern form(String decimal, String thousands) {
    String grouped = "[1-9]\\d{0,2}(" + thousands + "\\d{3})+|[1-9]\\d{0,2}([ '’]\\d{3})+";
    return Pattern.compile(
        "[-+]?((%1$s)(%2$s\\d*)?|(\\d+(%2$s\\d*)?|%2$s\\d+)([eE][-+]?\\d+)?)"
            .formatted(grouped, decimal));
  }

  /** A cell's value under each decimal mark, or NaN where it has none that its column can hold. */
  private record Readings(double withPoint, double withComma) {
    static Readings of(FileRow row, FileColumn column) {
      String text = plain(row.cell(column));
      double withPoint =
          WITH_POINT.matcher(text).matches() ? parse(text.replace(",", "")) : Double.NaN;
      if (row.isTyped(column.index())) {
        return new Readings(withPoint, withPoint);
      }
      double withComma =
          WITH_COMMA.matcher(text).matches()
              ? parse(text.replace(".", "").replace(',', '.'))
              : Double.NaN;
      Readings both = new Readings(withPoint, withComma);
      if (!both.differ()) {
        return both;
      }
      // No effect size or variance runs to thousands, and no size has three decimals.
      boolean point = text.contains(".");
      if (!ColumnRole.RAW.contains(column.role()) && column.scale() != Scale.MD) {
        return both.keep(point);
      }
      boolean count = ColumnRole.COUNTS.contains(column.role());
      return count && !point && withComma % 1 != 0 ? both.keep(true) : both;
    }

    boolean differ() {
      return Math.abs(withPoint - withComma) > 0;
    }

    Readings keep(boolean point) {
      return point ? new Readings(withPoint, Double.NaN) : new Readings(Double.NaN, withComma);
    }

    private static double parse(String text) {
      return Double.parseDouble(text.replace(" ", "").replace("'", "").replace("’", ""));
    }
  }

  /** Undoes typography, but leaves a superscript, which marks a footnote and is no digit. */
  private static String plain(String cell) {
    if (cell.length() > MAX_LENGTH) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION) {
        text.append('-');
      } else if (c >= '！' && c <= '～') {
        text.append((char) (c - '！' + '!'));
      } else if (!Character.isSpaceChar(c)) {
        text.append(c == '·' ? '.' : c);
      } else if (!"-".contentEquals(text)) {
        text.append(' ');
      }
    }
    return text.toString();
  }

  public static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /**
   * Returns a text's value under either decimal mark, or NaN. It is for comparing, not for data.
   */
  public static double roughly(String cell) {
    String text = plain(cell).replace(',', '.');
    return WITH_POINT.matcher(text).matches() ? Readings.parse(text) : Double.NaN;
  }

  public static double roughly(FileRow row, FileColumn column) {
    return roughly(row.cell(column));
  }

  /** Returns half a unit in a number's last place: 0.005 for 1.25. */
  public static double rounding(String cell) {
    String text = plain(cell).replace(',', '.');
    try {
      return new BigDecimal(text).ulp().doubleValue() / 2;
    } catch (NumberFormatException notPlain) {
      return 0.5;
    }
  }

  /** Returns a number for a message, without a needless ".0". */
  public static String text(double value) {
    return Decimals.text(BigDecimal.valueOf(value));
  }

  /** Returns a cell's number, or NaN if it is missing. */
  public double read(FileRow row, FileColumn column) {
    String cell = row.cell(column);
    if (isMissing(cell)) {
      return Double.NaN;
    }
    Readings readings = Readings.of(row, column);
    double value =
        readings.differ()
            ? settle(row, column, readings)
            : Double.isNaN(readings.withPoint()) ? readings.withComma() : readings.withPoint();
    if (!Double.isFinite(value)) {
      String kind =
          cell.startsWith("=")
              ? " is a formula with no saved value"
              : cell.matches("\\d{4}-\\d\\d-\\d\\d|#date")
                  ? " is a date, not a number"
                  : Double.isNaN(value) ? " is not a number" : " is too large";
      throw grid.error(row, column, Words.quoted(cell) + kind);
    }
    return value;
  }

  /** As {@link #read}, but a cell that cannot be read is NaN too. */
  public double peek(FileRow row, FileColumn column) {
    try {
      return read(row, column);
    } catch (BadInput unreadable) {
      return Double.NaN;
    }
  }

  private double settle(FileRow row, FileColumn column, Readings readings) {
    String cell = row.cell(column);
    boolean hasPoint = !plain(cell).contains(",");
    boolean semicolons = grid.separator().equals(";");
    if (pointSeen == commaSeen && (pointSeen || (!hasPoint && !semicolons))) {
      throw grid.error(
          row,
          column,
          Words.quoted(cell)
              + " can be read in two ways, and the other cells don't settle the decimal mark; use one mark throughout, and none for thousands");
    }
    boolean point = pointSeen == commaSeen ? hasPoint : pointSeen;
    double value = point ? readings.withPoint() : readings.withComma();
    if (!warned && (point != hasPoint || (pointSeen == commaSeen && semicolons))) {
      warned = true;
      warn.accept(
          "Row %d, column %s: %s was read as %s, and so were others of its form."
              .formatted(row.number(), column, Words.quoted(cell), text(value)));
    }
    return value;
  }
}
