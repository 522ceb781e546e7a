package org.metasim.report.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.report.markup.Latex;
import org.metasim.report.table.ManuscriptTable.Entry;
import org.metasim.report.table.ManuscriptTable.Line;

/** A table for booktabs. One that is too long for a page is a longtable, which can break. */
final class LatexTable {
  private static final int ROWS_ON_A_PAGE = 40;

  /** The width of a digit at the table's size of 8 points, and of the space between columns. */
  private static final double DIGIT_MM = 1.3;

  private static final double COLUMN_GAP_MM = 3.5;
  private static final double PAGE_MM = 170;

  private LatexTable() {}

  static String write(ManuscriptTable table) {
    String columns =
        IntStream.range(0, table.methods().size())
            // A share in brackets needs more room than there is between two columns.
            .mapToObj(
                i -> table.entries(i).anyMatch(Entry::restsOnPart) ? "r@{\\hspace{3.5em}}" : "r")
            .collect(Collectors.joining("", "{" + "l".repeat(table.stubs().size()), "}"));
    String label = table.name().replaceAll("[^A-Za-z0-9.]+", "-");
    String caption = "\\caption{" + Latex.escaped(table.caption()) + "}\\label{tab:" + label + "}";
    String head =
        "\\toprule\n" + cells(table.headings().stream().map(Latex::escaped)) + "\\midrule\n";
    String body = table.lines().stream().map(LatexTable::line).collect(Collectors.joining());
    String notes = Latex.escaped(String.join(" ", table.notes()));
    if (table.lines().size() <= ROWS_ON_A_PAGE) {
      return """
          %% Needs \\usepackage{booktabs}
          \\begin{table}
          \\centering
          %s
          \\footnotesize\\setlength{\\tabcolsep}{5pt}\\smallskip
          \\begin{tabular}%s
          %s%s\\bottomrule
          \\end{tabular}
          \\par\\smallskip\\raggedright %s
          \\end{table}
          """
          .formatted(caption, columns, head, body, notes);
    }
    return """
        %% Needs \\usepackage{booktabs,longtable}
        {\\footnotesize\\setlength{\\tabcolsep}{5pt}
        \\begin{longtable}%s
        %s\\\\
        %s\\endfirsthead
        %s\\endhead
        \\bottomrule
        \\endfoot
        %s\\end{longtable}
        \\noindent %s\\par}
        """
        .formatted(columns, caption, head, head, body, notes);
  }

  static List<String> remarks(ManuscriptTable table) {
    double width =
        table.columnLengths().stream().mapToDouble(n -> n * DIGIT_MM + COLUMN_GAP_MM).sum();
    return width <= PAGE_MM
        ? List.of()
        : List.of(
            "The table is about %d mm wide. For an upright page, choose fewer --methods."
                .formatted(Math.round(width / 10) * 10));
  }

  private static String line(Line line) {
    return (line.startsGroup() ? "\\addlinespace\n" : "")
        + cells(
            Stream.concat(
                line.stubs().stream().map(stub -> Latex.escaped(stub.words())),
                line.entries().stream().map(LatexTable::entry)));
  }

  /** The signs hang to the right of the column, so that the digits stay in line. */
  private static String entry(Entry entry) {
    String signs = Latex.escaped(entry.signs());
    return Latex.escaped(entry.numbers())
        + (signs.isEmpty() ? "" : "\\rlap{\\textsuperscript{" + signs + "}}");
  }

  private static String cells(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
