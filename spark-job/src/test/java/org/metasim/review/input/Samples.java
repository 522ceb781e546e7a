package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Worksheet;
import org.metasim.effect.Effect;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.DesignKey;
import org.metasim.review.input.formats.TableFile;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.BadInput;

/** Four made-up studies, and ways to save and read them. */
public final class Samples {
  static final String HEADER = "study,n_t,mean_t,sd_t,n_c,mean_c,sd_c\n";
  static final String ROWS =
      """
      Adams,12,1510.5,210.25,14,1622.5,190.5
      Bäker,20,-3.5,2.25,22,-4.75,2.5
      Clark,1200,10.1,3.3,1150,9.4,3.1
      Dunn,15,0.52,0.21,15,0.4,0.25
      """;
  static final String CLEAN = HEADER + ROWS;

  // From metafor's escalc("SMD", vtype = "UB").
  static final double[] G = {-0.542842096085, 0.514313170542, 0.218428253553, 0.505708415258};
  static final double[] V = {0.161381341327, 0.098911851877, 0.001713066031, 0.138203254457};

  final List<String> warnings = new ArrayList<>();
  List<String> columns = List.of();
  List<String> where = List.of();
  String sheet;
  Charset encoding;
  List<String> reverse = List.of();
  Effect effect;

  String zeros;
  Double combine;
  List<String> drop = List.of();
  String control;
  boolean skipsBadRows;
  boolean ignoresRevMan;

  ReadRequest request() {
    Map<DesignKey<String>, String> keys =
        zeros == null ? Map.of() : Map.of(BinaryOutcome.ZEROS, zeros);
    return new ReadRequest(
        "analyze data",
        columns,
        where,
        reverse,
        drop,
        control,
        sheet,
        encoding,
        effect,
        keys,
        combine,
        skipsBadRows,
        ignoresRevMan);
  }

  DataFile open(byte[] bytes) {
    warnings.clear();
    return new DataFile(TableFile.parse(bytes, "data", request(), warnings::add), warnings::add);
  }

  Dataset read(byte[] bytes) {
    return open(bytes).studies();
  }

  public Dataset read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  void assertRefused(String text, String... parts) {
    assertRefused(text.getBytes(StandardCharsets.UTF_8), parts);
  }

  void assertRefused(byte[] bytes, String... parts) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(parts);
  }

  static void assertClean(Dataset data) {
    assertThat(data.names()).containsExactly("Adams", "Bäker", "Clark", "Dunn");
    assertThat(effects(data)).containsExactly(G, within(1e-11));
    assertThat(variances(data)).containsExactly(V, within(1e-11));
  }

  static double[] effects(Dataset data) {
    return IntStream.range(0, data.studies().count()).mapToDouble(data.studies()::effect).toArray();
  }

  static double[] variances(Dataset data) {
    return IntStream.range(0, data.studies().count())
        .mapToDouble(data.studies()::variance)
        .toArray();
  }

  /** Returns an archive of parts, each given by its name and then its text or bytes. */
  static byte[] archive(Object... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (int i = 0; i < parts.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) parts[i]));
        zip.write(
            parts[i + 1] instanceof byte[] raw
                ? raw
                : parts[i + 1].toString().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns a Strict workbook from the XML of its shared texts and of each sheet's rows. */
  static byte[] strictWorkbook(String sharedTexts, int dateFormat, String... sheets) {
    String strict = "http://purl.oclc.org/ooxml/";
    String link =
        "<Relationship Id='%s' Type='"
            + strict
            + "officeDocument/relationships/%s' Target='%s.xml'/>";
    String root =
        "<x:%1$s xmlns:x='"
            + strict
            + "spreadsheetml/main' xmlns='"
            + strict
            + "spreadsheetml/main' xmlns:r='r'>%2$s</x:%1$s>";
    StringBuilder links =
        new StringBuilder(
            link.formatted("a", "sharedStrings", "texts")
                + link.formatted("b", "styles", "/xl/styles"));
    StringBuilder names = new StringBuilder();
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < sheets.length; i++) {
      links.append(link.formatted(i, "worksheet", "sheet" + i));
      names.append("<sheet name='S%1$d' r:id='%1$d'/>".formatted(i));
      parts.addAll(
          List.of(
              "xl/sheet" + i + ".xml",
              root.formatted("worksheet", "<sheetData>" + sheets[i] + "</sheetData>")));
    }
    parts.addAll(
        List.of("xl/workbook.xml", root.formatted("workbook", "<sheets>" + names + "</sheets>")));
    parts.addAll(
        List.of("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>"));
    parts.addAll(List.of("xl/texts.xml", root.formatted("sst", sharedTexts)));
    parts.addAll(
        List.of(
            "xl/styles.xml",
            root.formatted(
                "styleSheet",
                "<cellXfs><xf numFmtId='0'/><xf numFmtId='" + dateFormat + "'/></cellXfs>")));
    return archive(parts.toArray());
  }

  /** Returns the XML of comma-separated rows. A cell that starts with a bracket is XML already. */
  static String xmlRows(String text) {
    return text.lines()
        .map(
            line ->
                Stream.of(line.split(",", -1))
                    .map(
                        cell ->
                            cell.startsWith("<")
                                ? cell
                                : (cell.matches("-?[\\d.]+")
                                        ? "<c><v>%s</v></c>"
                                        : "<c t='inlineStr'><is><t>%s</t></is></c>")
                                    .formatted(cell))
                    .collect(Collectors.joining("", "<row>", "</row>")))
        .collect(Collectors.joining());
  }

  /** Returns an .xls workbook whose second sheet, which may be changed, has the clean studies. */
  static byte[] oldWorkbook(Consumer<HSSFSheet> change) {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      book.createSheet("Notes").createRow(0).createCell(0).setCellValue("Read me");
      HSSFSheet sheet = book.createSheet("Data");
      for (String line : CLEAN.lines().toList()) {
        var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        for (String text : line.split(",", -1)) {
          var cell = row.createCell(row.getPhysicalNumberOfCells());
          if (text.matches("-?[\\d.]+")) {
            cell.setCellValue(Double.parseDouble(text));
          } else {
            cell.setCellValue(text);
          }
        }
      }
      change.accept(sheet);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> fill) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      fill.accept(book);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Puts comma-separated text in a sheet, with its numbers as numbers. */
  static Worksheet fill(Worksheet sheet, String text) {
    List<String> lines = text.lines().toList();
    for (int row = 0; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].matches("-?[\\d.]+")) {
          sheet.value(row, column, Double.valueOf(cells[column]));
        } else {
          sheet.value(row, column, cells[column]);
        }
      }
    }
    return sheet;
  }
}
