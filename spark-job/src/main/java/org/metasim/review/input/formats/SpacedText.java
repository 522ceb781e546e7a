package org.metasim.review.input.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.Header;
import org.metasim.text.BadInput;

/**
 * Reads a table that is laid out with spaces, as R's write.table and print give it. If the rows
 * have as many words as the header, each word is a cell. Otherwise the columns must line up.
 */
final class SpacedText {
  private static final String SEPARATOR = " ";

  /** Such a table is cut into cells in several ways, which are all in memory at once. */
  private static final int MAX_WORDS = 2_000_000;

  private static final Pattern WORD =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.|\"\")*+\"(?!\\S)|\\S++");
  private static final Pattern GAP = Pattern.compile("\\s{2,}|\t");

  private record Line(long number, String text, List<String> words) {}

  private SpacedText() {}

  /** Returns the table, for a header that is in the line with this number. */
  static CellGrid read(String text, String file, long headerNumber) {
    if (WORD.matcher(text).results().skip(MAX_WORDS).findAny().isPresent()) {
      throw new BadInput(
          file
              + ": a table that is laid out with spaces is past its limit of 2,000,000 cells; save it as CSV");
    }
    List<Line> lines = lines(text).stream().filter(line -> line.number() >= headerNumber).toList();
    CellGrid grid = new CellGrid(file, SEPARATOR);
    List<List<String>> cells = cells(lines);
    for (int i = 0; i < lines.size(); i++) {
      grid.add(lines.get(i).number(), cells.get(i));
    }
    for (int i = 1; i < lines.size(); i++) {
      if (cells.get(i).size() != cells.get(0).size()) {
        throw grid.error(
            grid.rows().get(Math.min(i, grid.rows().size() - 1)),
            "it has %d cells, but the row of column names has %d. Where spaces separate the cells, a name with a space needs quotation marks, and an empty cell needs NA"
                .formatted(cells.get(i).size(), cells.get(0).size()));
      }
    }
    return grid;
  }

  /** Returns each line's words, or its parts between wider gaps, for finding the header. */
  static CellGrid sample(String text, String file, boolean byGaps) {
    CellGrid grid = new CellGrid(file, SEPARATOR);
    lines(text).stream()
        .limit(Header.MAX_ROWS_ABOVE + 1)
        .forEach(line -> grid.add(line.number(), byGaps ? parts(line) : line.words()));
    return grid;
  }

  /** Leaves out empty lines, comments, and rules such as "-----". */
  private static List<Line> lines(String text) {
    List<Line> lines = new ArrayList<>();
    long number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      number++;
      if (line.chars().anyMatch(Character::isLetterOrDigit) && !line.startsWith("# ")) {
        lines.add(
            new Line(
                number, line, WORD.matcher(line).results().map(w -> unquoted(w.group())).toList()));
      }
    }
    return lines;
  }

  private static String unquoted(String word) {
    return word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")
        ? word.substring(1, word.length() - 1).replace("\\\"", "\"").replace("\"\"", "\"")
        : word;
  }

  private static List<String> parts(Line line) {
    return GAP.splitAsStream(line.text().strip()).map(SpacedText::unquoted).toList();
  }

  private static List<List<String>> cells(List<Line> lines) {
    List<List<String>> words = lines.stream().map(Line::words).toList();
    List<List<String>> parts = lines.stream().map(SpacedText::parts).toList();
    if (parts.get(0).size() > 1 && hasWidth(parts, parts.get(0).size())) {
      return parts;
    }
    int width = words.get(0).size();
    if (hasWidth(words, width)) {
      return words;
    }
    // R gives its column of row names no name.
    if (hasWidth(words, width + 1) && lines.stream().skip(1).allMatch(SpacedText::hasRowName)) {
      List<String> header = new ArrayList<>(words.get(0));
      header.add(0, "");
      List<List<String>> named = new ArrayList<>(words);
      named.set(0, header);
      return named;
    }
    if (lines.stream()
        .anyMatch(line -> (long) line.text().length() * lines.size() > 2 * MAX_WORDS)) {
      return words;
    }
    List<List<String>> aligned = aligned(lines);
    return aligned.get(0).stream().filter(name -> !name.isEmpty()).count() >= width
        ? aligned
        : words;
  }

  private static boolean hasWidth(List<List<String>> cells, int width) {
    return cells.stream().skip(1).allMatch(row -> row.size() == width);
  }

  private static boolean hasRowName(Line line) {
    return line.text().startsWith("\"") || line.words().get(0).matches("\\d+");
  }

  /** Cuts the lines where all of them have a space. A piece without a name joins its neighbour. */
  private static List<List<String>> aligned(List<Line> lines) {
    BitSet inked = new BitSet();
    for (Line line : lines) {
      for (int i = 0; i < line.text().length(); i++) {
        if (line.text().charAt(i) != ' ') {
          inked.set(i);
        }
      }
    }
    String header = lines.get(0).text();
    List<Integer> starts = new ArrayList<>();
    boolean previousIsLoose = false;
    for (int from = inked.nextSetBit(0);
        from >= 0;
        from = inked.nextSetBit(inked.nextClearBit(from))) {
      int start = from;
      int end = inked.nextClearBit(from);
      boolean named = !piece(header, start, end).isEmpty();
      boolean rowNames =
          starts.isEmpty()
              && lines.stream().skip(1).allMatch(l -> piece(l.text(), start, end).matches("\\d+"));
      boolean followsText =
          !starts.isEmpty()
              && lines.stream()
                  .skip(1)
                  .anyMatch(
                      l ->
                          piece(l.text(), starts.get(starts.size() - 1), start)
                              .matches(".*\\p{L}{3}.*"));
      if (!previousIsLoose && (named || !followsText)) {
        starts.add(start);
      }
      previousIsLoose = !named && !rowNames && (previousIsLoose || !followsText);
    }
    starts.add(inked.length());
    List<List<String>> cells = new ArrayList<>();
    for (Line line : lines) {
      List<String> row = new ArrayList<>();
      for (int i = 1; i < starts.size(); i++) {
        row.add(unquoted(piece(line.text(), starts.get(i - 1), starts.get(i))));
      }
      cells.add(row);
    }
    return cells;
  }

  private static String piece(String text, int from, int to) {
    return text.substring(Math.min(from, text.length()), Math.min(to, text.length())).strip();
  }
}
