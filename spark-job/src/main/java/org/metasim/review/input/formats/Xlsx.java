package org.metasim.review.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.table.CellGrid;

/**
 * Reads an xlsx workbook, in the usual form or the Strict one: the stored numbers, and the saved
 * values of formulas. The libraries for this format read no Strict workbook, or have no limits.
 */
final class Xlsx {
  static final String WORKBOOK = "xl/workbook\\d*\\.xml";

  private final Archive archive;
  private final CellGrid workbook;
  private final SheetCells.Formats formats = new SheetCells.Formats();
  private final List<String> sharedTexts = new ArrayList<>();

  // The cell that is being read.
  private final StringBuilder value = new StringBuilder();
  private String formula = "";
  private int row;
  private int column;

  private Xlsx(Archive archive) {
    this.archive = archive;
    workbook = new CellGrid(archive.name(), "");
  }

  static List<Sheet> sheets(Archive archive) {
    return new Xlsx(archive).sheets();
  }

  private List<Sheet> sheets() {
    String main = archive.parts(WORKBOOK).get(0);
    Map<String, String> parts = new HashMap<>();
    read(
        "xl/_rels/" + FilenameUtils.getName(main) + ".rels",
        link -> {
          String target = link.get("Target");
          String part =
              target.startsWith("/") ? target.substring(1) : "xl/" + target.replace("../xl/", "");
          String type = StringUtils.substringAfterLast(link.get("Type"), '/');
          parts.put(type.equals("worksheet") ? link.get("Id") : type, part);
        });
    // Some programs write these two parts, and no link to them.
    UnaryOperator<String> shared =
        type -> Pattern.quote(parts.getOrDefault(type, "xl/" + type + ".xml"));
    archive.parts(shared.apply("sharedStrings")).forEach(part -> read(part, this::readSharedText));
    archive.parts(shared.apply("styles")).forEach(part -> read(part, this::readStyle));
    List<Sheet> sheets = new ArrayList<>();
    read(
        main,
        element -> {
          formats.countsFrom1904 |= isTrue(element.get("date1904"));
          if (element.name.equals("sheet")) {
            String name = element.get("name");
            String part = parts.get(element.get("id"));
            sheets.add(
                new Sheet(name, !element.get("state").endsWith("idden"), () -> cells(name, part)));
          }
        });
    return sheets;
  }

  private void read(String part, Consumer<XmlReader.Element> ended) {
    XmlReader.read(archive.unpack(part), archive.name(), element -> {}, ended);
  }

  private static boolean isTrue(String attribute) {
    return attribute.equals("1") || attribute.equals("true");
  }

  private void readStyle(XmlReader.Element element) {
    int format = NumberUtils.toInt(element.get("numFmtId"));
    if (element.isIn("numFmts")) {
      formats.define(format, element.get("formatCode"));
    } else if (element.isIn("cellXfs")) {
      formats.ofStyles.add(format);
    }
  }

  private void readSharedText(XmlReader.Element element) {
    gather(element);
    if (element.name.equals("si")) {
      sharedTexts.add(takeValue());
    }
  }

  /** A text may come in several runs. Those in rPh only say how Japanese is pronounced. */
  private void gather(XmlReader.Element element) {
    if (element.name.equals("v") || (element.name.equals("t") && !element.isIn("rPh"))) {
      value.append(element.text());
    }
  }

  private String takeValue() {
    String text = value.isEmpty() ? "" : XmlReader.unescaped(value.toString());
    value.setLength(0);
    return text;
  }

  /** A sheet that is a chart has no part with cells. */
  private CellGrid cells(String name, @Nullable String part) {
    SheetCells cells = new SheetCells(workbook.sheet(name), formats);
    row = 0;
    if (part != null) {
      XmlReader.read(
          archive.unpack(part),
          archive.name(),
          element -> place(element, cells),
          element -> put(element, cells));
    }
    return cells.finish();
  }

  /** A row or cell that does not give its place follows the one before. */
  private void place(XmlReader.Element element, SheetCells cells) {
    if (element.isIn("sheetData")) {
      row = element.get("r").isEmpty() ? row + 1 : NumberUtils.toInt(element.get("r"), -1);
      column = -1;
      if (isTrue(element.get("hidden"))) {
        cells.hide(row);
      }
    } else if (element.name.equals("c")) {
      int fromOne =
          element
              .get("r")
              .chars()
              .filter(Character::isLetter)
              .limit(4)
              .reduce(0, (sum, letter) -> 26 * sum + letter % 32);
      column = fromOne == 0 ? column + 1 : fromOne - 1;
      formula = "";
      value.setLength(0);
    }
  }

  private void put(XmlReader.Element element, SheetCells cells) {
    gather(element);
    if (element.name.equals("f")) {
      formula = "=" + element.text();
    } else if (element.name.equals("c")) {
      String text = takeValue();
      switch (text.isEmpty() ? "empty" : element.get("t")) {
        case "empty" -> cells.put(row, column, element.get("t").equals("str") ? "" : formula);
        case "", "n" -> cells.putNumber(row, column, text, NumberUtils.toInt(element.get("s")));
        case "s" -> cells.put(row, column, sharedText(NumberUtils.toInt(text.strip(), -1)));
        case "b" -> cells.put(row, column, String.valueOf(isTrue(text)));
        case "d" -> cells.put(row, column, StringUtils.substringBefore(text, 'T'));
        default -> cells.put(row, column, text);
      }
    }
  }

  private String sharedText(int index) {
    if (index < 0 || index >= sharedTexts.size()) {
      throw Archive.damaged(archive.name(), new IOException("no shared text " + index));
    }
    return sharedTexts.get(index);
  }
}
