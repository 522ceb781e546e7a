package org.metasim.report.table;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.report.markup.Html;
import org.metasim.report.table.PageTable.Cell;

/** A table as a whole page. Its styles are on the cells themselves, since Word drops any others. */
final class HtmlTable {
  private static final String FONT =
      "font:%spt Arial,Helvetica,sans-serif;".formatted(PageTable.FONT_SIZE);

  private HtmlTable() {}

  static String write(ManuscriptTable table) {
    String paragraph = "p style=\"max-width:450pt;" + FONT + "\"";
    String parts =
        PageTable.of(table).stream()
            .map(HtmlTable::part)
            .collect(Collectors.joining(Html.text(paragraph, PageTable.CONTINUED)));
    String head = "<meta charset=\"utf-8\">" + Html.element("title", Html.escaped(table.caption()));
    String body =
        Html.text(paragraph, table.caption())
            + parts
            + Html.text(paragraph, String.join(" ", table.notes()));
    return "<!doctype html>\n"
        + Html.element("html lang=\"en\"", Html.element("head", head) + Html.element("body", body));
  }

  private static String part(PageTable part) {
    return Html.table(
        "style=\"border-collapse:collapse;table-layout:fixed;width:%spt\"".formatted(part.width()),
        row(part, 0),
        IntStream.range(1, part.rows().size()).mapToObj(row -> row(part, row)));
  }

  private static String row(PageTable part, int row) {
    StringBuilder cells = new StringBuilder();
    for (int column = 0; column < part.widths().size(); column++) {
      Cell cell = part.rows().get(row).get(column);
      String style =
          FONT
              + "overflow-wrap:anywhere;text-align:%s;padding:%spt %spt 1pt %spt;"
                  .formatted(
                      cell.isAtRight() ? "right" : "left",
                      cell.spaceAbove() ? 5 : 1,
                      cell.rightPadding(),
                      cell.leftPadding());
      if (row == 0) {
        style +=
            "box-sizing:border-box;width:%spt;vertical-align:bottom;border-top:1pt solid black;"
                .formatted(part.widths().get(column));
      }
      if (part.ruleBelow(row) > 0) {
        style += "border-bottom:" + part.ruleBelow(row) + "pt solid black";
      }
      cells.append(Html.text((row == 0 ? "th" : "td") + " style=\"" + style + "\"", cell.text()));
    }
    return cells.toString();
  }
}
