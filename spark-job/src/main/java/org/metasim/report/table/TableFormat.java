package org.metasim.report.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.figure.Subscripts;
import org.metasim.report.markup.Markdown;
import org.metasim.report.table.ManuscriptTable.Entry;
import org.metasim.report.table.ManuscriptTable.Line;
import org.metasim.report.table.ManuscriptTable.Mark;
import org.metasim.report.table.ManuscriptTable.Stub;
import org.metasim.report.values.Score;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** The ways to write a table. */
public enum TableFormat {
  LATEX("tex"),
  MARKDOWN("md"),
  DOCX("docx"),
  HTML("html"),
  CSV("csv"),
  JSON("json");

  private final String ending;

  TableFormat(String ending) {
    this.ending = ending;
  }

  /** Returns the format that the options {@code --format} and {@code --out} ask for. */
  public static TableFormat choose(@Nullable TableFormat named, @Nullable Path file) {
    if (file == null && named == DOCX) {
      throw new BadInput("a table for Word needs a file, as in --out table.docx");
    }
    String name = String.valueOf(file).toLowerCase(Locale.ROOT);
    TableFormat implied =
        Stream.of(values())
            .filter(each -> name.endsWith("." + each.ending))
            .findFirst()
            .orElse(null);
    if (named != null && implied != null && named != implied) {
      throw new BadInput(
          "--format contradicts the ending of " + Words.quoted(String.valueOf(file)));
    }
    if (file != null && named == null && implied == null) {
      throw new BadInput(
          "--out must end in .docx, .tex, .md, .html, .csv or .json, unless there is a --format");
    }
    return named != null ? named : implied != null ? implied : MARKDOWN;
  }

  public byte[] write(ManuscriptTable table) throws IOException {
    return switch (this) {
      case LATEX -> utf8(LatexTable.write(table));
      case MARKDOWN -> utf8(markdown(table));
      case DOCX -> WordTable.write(table);
      case HTML -> utf8(HtmlTable.write(table));
      case CSV -> utf8(data(table, TextTable.Format.CSV));
      case JSON -> utf8(data(table, TextTable.Format.JSON));
    };
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Returns what the author should know of the table that its text in this format does not say. */
  public List<String> remarks(ManuscriptTable table) {
    return switch (this) {
      case LATEX -> LatexTable.remarks(table);
      case MARKDOWN, DOCX, HTML -> List.of();
      case CSV, JSON -> List.of(Subscripts.plain(table.caption()));
    };
  }

  private static String markdown(ManuscriptTable table) {
    List<Integer> lengths = table.columnLengths().stream().map(n -> Math.max(3, n)).toList();
    int stubs = table.stubs().size();
    List<String> rules =
        IntStream.range(0, lengths.size())
            .mapToObj(i -> "-".repeat(lengths.get(i) - 1) + (i < stubs ? "-" : ":"))
            .toList();
    StringBuilder text = new StringBuilder(Markdown.escaped(table.caption())).append("\n\n");
    for (List<String> cells :
        Stream.concat(Stream.of(table.headings(), rules), table.lines().stream().map(Line::texts))
            .toList()) {
      for (int i = 0; i < cells.size(); i++) {
        String cell = Markdown.escaped(cells.get(i));
        text.append("| ").append(StringUtils.rightPad(cell, lengths.get(i))).append(' ');
      }
      text.append("|\n");
    }
    return text + "\n" + Markdown.escaped(String.join(" ", table.notes())) + "\n";
  }

  /**
   * Numbers stay numbers: each method has a column for its value, its error and its marks. Last
   * comes the share of replicates with an answer, for each method that failed in some.
   */
  private static String data(ManuscriptTable table, TextTable.Format format) {
    List<String> names = table.methods().stream().map(method -> method.value().toString()).toList();
    int[] failing =
        IntStream.range(0, names.size())
            .filter(i -> table.entries(i).anyMatch(entry -> entry.marks().contains(Mark.FAILURES)))
            .toArray();
    List<String> columns = new ArrayList<>();
    table.stubs().forEach(stub -> columns.add(stub.value().toString()));
    names.forEach(name -> columns.addAll(List.of(name, name + "_mcse", name + "_marks")));
    IntStream.of(failing).forEach(i -> columns.add(names.get(i) + "_answered"));
    TextTable data = new TextTable(columns);
    for (Line line : table.lines()) {
      List<@Nullable Object> cells =
          new ArrayList<>(line.stubs().stream().map(Stub::value).toList());
      for (Entry entry : line.entries()) {
        cells.add(entry.value() == null ? null : entry.value().number());
        cells.add(entry.mcse() == null ? null : entry.mcse().withASignificantDigit());
        cells.add(
            entry.marks().stream()
                .sorted()
                .map(mark -> mark.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" ")));
      }
      for (int method : failing) {
        Score score = line.entries().get(method).score();
        cells.add(score == null ? null : score.answeredShare());
      }
      data.add(cells.toArray());
    }
    return data.text(format);
  }
}
