package org.metasim.replay;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.PrintWriter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** Prints a replay as CSV, JSON or an aligned table. It stops when the reader has gone. */
public final class ReplayText {
  /** Aligning needs all rows in memory. */
  private static final int MAX_ALIGNED_ROWS = 100_000;

  /** Above the largest K, so that one replicate always prints as any other table does. */
  private static final int MANY_ROWS = 20_000;

  private static final int CHARACTERS_AT_A_TIME = 1 << 16;
  private static final int ROWS_BETWEEN_CHECKS = 10_000;

  private ReplayText() {}

  public static void print(Replay rows, TextTable.Format format, PrintWriter out) {
    if (format == TextTable.Format.TABLE && rows.planned() > MAX_ALIGNED_ROWS) {
      throw new BadInput(
          "--format table aligns at most "
              + Words.count(MAX_ALIGNED_ROWS, "row")
              + ", but these are "
              + Words.number(rows.planned())
              + "; use csv, or --out FILE.parquet");
    }
    if (format == TextTable.Format.CSV
        && rows instanceof ReplayRows
        && rows.planned() >= MANY_ROWS) {
      printLongCsv(rows, out);
    } else {
      Stream<@Nullable Object[]> all =
          Stream.iterate(1L, row -> row + 1)
              .takeWhile(
                  row -> rows.hasNext() && !(row % ROWS_BETWEEN_CHECKS == 0 && out.checkError()))
              .map(row -> rows.next());
      new TextTable(rows.names()).print(format, out, all);
    }
  }

  /**
   * Prints the same values several times faster. No cell of a built-in model needs quoting, and
   * Jackson has the quick way of writing a double that Java has only from version 19.
   */
  private static void printLongCsv(Replay rows, PrintWriter out) {
    StringBuilder text = new StringBuilder(String.join(",", rows.names())).append('\n');
    while (rows.hasNext()) {
      for (Object cell : rows.next()) {
        if (cell instanceof Double number) {
          text.append(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
        } else if (cell instanceof Integer count) {
          text.append(count.intValue());
        } else if (cell != null) {
          text.append((String) cell);
        }
        text.append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
      if (text.length() >= CHARACTERS_AT_A_TIME) {
        if (out.append(text).checkError()) {
          return;
        }
        text.setLength(0);
      }
    }
    out.append(text).flush();
  }
}
