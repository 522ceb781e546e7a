package org.metasim.report.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.text.StringEscapeUtils;
import org.metasim.figure.Subscripts;
import org.metasim.report.table.PageTable.Cell;
import org.metasim.text.Words;

/**
 * A table as a document for Word: the three files that Office Open XML needs, in a zip. Its lengths
 * are in twentieths of a point, but those of rules in eighths, and of type in halves.
 */
final class WordTable {
  private static final String XML =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

  private static final String CONTENT_TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/word/document.xml"
        ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/>
      </Types>
      """;

  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="rId1" Target="word/document.xml"
        Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/>
      </Relationships>
      """;

  /** An A4 page with margins of an inch. */
  private static final String DOCUMENT =
      """
      <w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>
      %s<w:sectPr><w:pgSz w:w="11906" w:h="16838"/>
      <w:pgMar w:top="1440" w:right="1440" w:bottom="1440" w:left="1440" w:header="720" w:footer="720" w:gutter="0"/>
      </w:sectPr></w:body></w:document>
      """;

  private static final String BEFORE_A_TABLE =
      "<w:keepNext/><w:spacing w:before=\"160\" w:after=\"80\"/>";

  private WordTable() {}

  static byte[] write(ManuscriptTable table) throws IOException {
    String body =
        paragraph(BEFORE_A_TABLE, table.caption())
            + PageTable.of(table).stream()
                .map(WordTable::part)
                .collect(Collectors.joining(paragraph(BEFORE_A_TABLE, PageTable.CONTINUED)))
            + paragraph("<w:spacing w:before=\"80\"/>", String.join(" ", table.notes()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      add(zip, "[Content_Types].xml", CONTENT_TYPES);
      add(zip, "_rels/.rels", RELATIONSHIPS);
      add(zip, "word/document.xml", DOCUMENT.formatted(body));
    }
    return bytes.toByteArray();
  }

  private static void add(ZipOutputStream zip, String name, String xml) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    // The same table gives the same bytes.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write((XML + xml).getBytes(StandardCharsets.UTF_8));
  }

  private static String part(PageTable part) {
    StringBuilder xml = new StringBuilder("<w:tbl><w:tblPr>");
    xml.append(width("tblW", part.width()))
        .append("<w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>");
    part.widths()
        .forEach(width -> xml.append("<w:gridCol w:w=\"" + Math.round(20 * width) + "\"/>"));
    xml.append("</w:tblGrid>\n");
    for (int row = 0; row < part.rows().size(); row++) {
      // The headings are repeated on each page.
      xml.append("<w:tr><w:trPr><w:cantSplit/>" + (row == 0 ? "<w:tblHeader/>" : "") + "</w:trPr>");
      for (int column = 0; column < part.widths().size(); column++) {
        xml.append(cell(part, row, column));
      }
      xml.append("</w:tr>\n");
    }
    return xml.append("</w:tbl>\n").toString();
  }

  private static String cell(PageTable part, int row, int column) {
    Cell cell = part.rows().get(row).get(column);
    String style =
        "<w:spacing w:before=\"%s\" w:after=\"20\"/><w:jc w:val=\"%s\"/>"
            .formatted(cell.spaceAbove() ? 100 : 20, cell.isAtRight() ? "right" : "left");
    return "<w:tc><w:tcPr>%s<w:tcBorders>%s</w:tcBorders><w:tcMar>%s</w:tcMar>%s</w:tcPr>%s</w:tc>"
        .formatted(
            width("tcW", part.widths().get(column)),
            rule("top", row == 0 ? 1 : 0) + rule("bottom", part.ruleBelow(row)),
            width("left", cell.leftPadding()) + width("right", cell.rightPadding()),
            row == 0 ? "<w:vAlign w:val=\"bottom\"/>" : "",
            paragraph(style, cell.text()));
  }

  private static String width(String element, double points) {
    return "<w:%s w:w=\"%s\" w:type=\"dxa\"/>".formatted(element, Math.round(20 * points));
  }

  private static String rule(String side, double points) {
    return points == 0
        ? ""
        : "<w:%s w:val=\"single\" w:sz=\"%s\" w:color=\"000000\"/>"
            .formatted(side, Math.round(8 * points));
  }

  private static String paragraph(String style, String text) {
    String font =
        "<w:rFonts w:ascii=\"Arial\" w:hAnsi=\"Arial\" w:cs=\"Arial\"/><w:sz w:val=\"%s\"/>"
            .formatted(2 * PageTable.FONT_SIZE);
    String open = "<w:r><w:rPr>" + font + "%s</w:rPr><w:t xml:space=\"preserve\">";
    String close = "</w:t></w:r>";
    String lowered = open.formatted("<w:vertAlign w:val=\"subscript\"/>");
    String runs =
        Subscripts.written(
            StringEscapeUtils.escapeXml10(Words.printable(text)),
            letter -> close + lowered + letter + close + open.formatted(""));
    return "<w:p><w:pPr>%s<w:rPr>%s</w:rPr></w:pPr>%s</w:p>"
        .formatted(style, font, open.formatted("") + runs + close);
  }
}
