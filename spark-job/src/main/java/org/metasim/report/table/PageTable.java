package org.metasim.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.figure.TextStyle;
import org.metasim.report.table.ManuscriptTable.Entry;
import org.metasim.report.table.ManuscriptTable.Line;
import org.metasim.report.values.Sublists;

/**
 * As many of a table's methods as fit across a page, set out in cells for HTML and for Word. A
 * method's signs have a narrow column of their own, so that its digits stay in line.
 *
 * @param widths of the columns, in points
 * @param rows the headings, and then the table's lines
 */
record PageTable(List<Double> widths, List<List<Cell>> rows) {
  /** In points, as is the room on each side of a cell's text. */
  static final int FONT_SIZE = 9;

  static final int PADDING = 4;

  /** What stands between the parts of a table. */
  static final String CONTINUED = "(continued)";

  /** The width of an A4 page within margins of an inch, in points. */
  private static final double PAGE = 450;

  /** Words wrap at this width. Numbers never do. */
  private static final double WIDEST_WORDS = 80;

  /** More never fit. */
  private static final int MOST_METHODS = 16;

  private static final TextStyle FONT = TextStyle.of(FONT_SIZE);

  /** What a cell holds. Only numbers and their headings are set to the right. */
  enum Content {
    WORDS,
    METHOD,
    NUMBERS,
    SIGNS
  }

  /** One cell. Space above it sets off a group of lines. */
  record Cell(String text, Content content, boolean spaceAbove) {
    boolean isAtRight() {
      return content == Content.METHOD || content == Content.NUMBERS;
    }

    int leftPadding() {
      return content == Content.SIGNS ? 1 : PADDING;
    }

    int rightPadding() {
      return isAtRight() ? 1 : PADDING;
    }

    private double width() {
      boolean wraps = content == Content.WORDS || content == Content.METHOD;
      return 1
          + Math.min(FONT.width(text), wraps ? WIDEST_WORDS : PAGE)
          + leftPadding()
          + rightPadding();
    }
  }

  /** Divides the methods evenly among as few tables as will fit. Each repeats the stubs. */
  static List<PageTable> of(ManuscriptTable table) {
    int count = table.methods().size();
    for (int most = Math.min(count, MOST_METHODS); ; most--) {
      List<PageTable> tables =
          Sublists.split(IntStream.range(0, count).boxed().toList(), most).stream()
              .map(methods -> part(table, methods))
              .toList();
      if (most == 1 || tables.stream().allMatch(part -> part.width() <= PAGE)) {
        return tables.stream().map(PageTable::fitted).toList();
      }
    }
  }

  private static PageTable part(ManuscriptTable table, List<Integer> methods) {
    List<List<Cell>> columns = new ArrayList<>();
    for (int i = 0; i < table.stubs().size(); i++) {
      int stub = i;
      Cell heading = new Cell(table.stubs().get(i).words(), Content.WORDS, false);
      columns.add(column(table, heading, Content.WORDS, line -> line.stubs().get(stub).words()));
    }
    for (int method : methods) {
      Function<Line, Entry> entry = line -> line.entries().get(method);
      Cell heading = new Cell(table.methods().get(method).words(), Content.METHOD, false);
      columns.add(column(table, heading, Content.NUMBERS, entry.andThen(Entry::numbers)));
      columns.add(
          column(
              table,
              new Cell("", Content.SIGNS, false),
              Content.SIGNS,
              line -> entry.apply(line).signs().replace(" ", "")));
    }
    return new PageTable(
        columns.stream()
            .map(cells -> Math.ceil(cells.stream().mapToDouble(Cell::width).max().orElseThrow()))
            .toList(),
        IntStream.rangeClosed(0, table.lines().size())
            .mapToObj(row -> columns.stream().map(cells -> cells.get(row)).toList())
            .toList());
  }

  private static List<Cell> column(
      ManuscriptTable table, Cell heading, Content content, Function<Line, String> text) {
    return Stream.concat(
            Stream.of(heading),
            table.lines().stream()
                .map(line -> new Cell(text.apply(line), content, line.startsGroup())))
        .toList();
  }

  double width() {
    return widths.stream().mapToDouble(width -> width).sum();
  }

  /**
   * Spare room goes to all columns, in case Arial's stand-in is wider. Where even one method does
   * not fit, the stubs before its two columns give way.
   */
  private PageTable fitted() {
    if (width() <= PAGE) {
      double stretch = Math.min(1.2, PAGE / width());
      return new PageTable(widths.stream().map(w -> Math.floor(stretch * w)).toList(), rows);
    }
    int stubs = widths.size() - 2;
    double numbers = widths.get(stubs) + widths.get(stubs + 1);
    if (numbers >= PAGE) {
      return this;
    }
    double share = (PAGE - numbers) / (width() - numbers);
    return new PageTable(
        IntStream.range(0, widths.size())
            .mapToObj(i -> i < stubs ? Math.floor(share * widths.get(i)) : widths.get(i))
            .toList(),
        rows);
  }

  /** Returns the thickness of the rule under a row, in points: 0 but for the first and the last. */
  double ruleBelow(int row) {
    return row == 0 ? 0.5 : row == rows.size() - 1 ? 1 : 0;
  }
}
