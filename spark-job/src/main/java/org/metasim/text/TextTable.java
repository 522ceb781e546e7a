package org.metasim.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of text, numbers and nulls, printed for people, for spreadsheets or for programs. */
public final class TextTable {
  /** The values of {@code --format}. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  private static final int DECIMALS = 4;

  private final List<String> columns;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private boolean shortDecimals;

  public TextTable(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  public TextTable(String... columns) {
    this(List.of(columns));
  }

  /** Adds a row. A number that is not finite is a missing value, like null. */
  public TextTable add(@Nullable Object... cells) {
    rows.add(row(cells));
    return this;
  }

  private List<@Nullable Object> row(@Nullable Object[] cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    List<@Nullable Object> row = new ArrayList<>();
    for (Object cell : cells) {
      Object value =
          cell instanceof Float single ? (Object) Double.valueOf(single.toString()) : cell;
      row.add(value instanceof Double x && !Double.isFinite(x) ? null : value);
    }
    return row;
  }

  /**
   * Shows a column of round numbers, such as 0.5 and 0.75, with only the decimals that it needs.
   */
  public TextTable withShortDecimals() {
    shortDecimals = true;
    return this;
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Prints the table. CSV and JSON carry full precision. */
  public void print(Format format, PrintWriter out) {
    print(format, out, Stream.empty());
  }

  /** Returns what {@link #print(Format, PrintWriter)} would print. */
  public String text(Format format) {
    StringWriter text = new StringWriter();
    print(format, new PrintWriter(text));
    return text.toString();
  }

  /** Prints the table with further rows, which CSV and JSON pass on without holding them. */
  public void print(Format format, PrintWriter out, Stream<@Nullable Object[]> more) {
    Stream<List<@Nullable Object>> all = Stream.concat(rows.stream(), more.map(this::row));
    try {
      switch (format) {
        case TABLE -> printAligned(all.toList(), out);
        case CSV -> DataFormats.writeCsv(columns, all.iterator(), out);
        case JSON -> DataFormats.writeJson(columns, all.iterator(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.flush();
  }

  private void printAligned(List<List<@Nullable Object>> all, PrintWriter out) {
    int[] decimals = IntStream.range(0, columns.size()).map(i -> decimals(all, i)).toArray();
    int[] widths = new int[columns.size()];
    boolean[] numeric = new boolean[columns.size()];
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Words::printable).toList());
    for (List<@Nullable Object> row : all) {
      lines.add(
          IntStream.range(0, row.size()).mapToObj(i -> shown(row.get(i), decimals[i])).toList());
      for (int i = 0; i < numeric.length; i++) {
        numeric[i] |= row.get(i) instanceof Number;
      }
    }
    for (List<String> line : lines) {
      Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        text.append(numeric[i] ? padding + line.get(i) : line.get(i) + padding).append("  ");
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private int decimals(List<List<@Nullable Object>> all, int column) {
    int needed = shortDecimals ? 0 : DECIMALS;
    for (List<@Nullable Object> row : all) {
      if (needed < DECIMALS && row.get(column) instanceof Double x) {
        needed = Math.max(needed, BigDecimal.valueOf(x).stripTrailingZeros().scale());
      }
    }
    return Math.min(needed, DECIMALS);
  }

  private static String shown(@Nullable Object cell, int decimals) {
    if (cell instanceof Double x) {
      return Numbers.visible(x, decimals);
    }
    return cell == null ? "" : Words.printable(DataFormats.text(cell));
  }
}
