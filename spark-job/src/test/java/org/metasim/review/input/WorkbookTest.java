package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.metasim.review.input.Samples.CLEAN;
import static org.metasim.review.input.Samples.assertClean;
import static org.metasim.review.input.Samples.fill;
import static org.metasim.review.input.Samples.workbook;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private final Samples samples = new Samples();

  private static byte[] changed(Consumer<Worksheet> change) {
    return workbook(book -> change.accept(fill(book.newWorksheet("Data"), CLEAN)));
  }

  @Test
  void findsTheSheetWithTheStudies() {
    assertClean(
        samples.read(
            workbook(
                book -> {
                  fill(book.newWorksheet("Notes"), "Read me");
                  fill(book.newWorksheet("Data"), "A title\n\n" + CLEAN.replaceAll("(?m)^", ","));
                })));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void asksWhichOfSeveralSheets() {
    byte[] bytes =
        workbook(
            book -> {
              fill(book.newWorksheet("Pain"), "g,v\n1,1\n2,1");
              fill(book.newWorksheet("Sleep"), CLEAN);
            });
    samples.assertRefused(bytes, "'Pain', 'Sleep'", "--sheet");
    for (String name : List.of("sleep", "2")) {
      samples.sheet = name;
      assertClean(samples.read(bytes));
    }
    samples.sheet = "Mood";
    samples.assertRefused(bytes, "no sheet 'Mood'", "'Pain'");
  }

  @Test
  void readsTheStoredNumberWhateverItsFormat() {
    assertClean(
        samples.read(
            changed(
                sheet -> {
                  sheet.style(1, 2).format("#,##0 \"days\";[Red]-#,##0").set();
                  sheet.value(2, 3, "2,25");
                })));
  }

  @Test
  void refusesADateOrAnUncomputedFormulaForANumber() {
    samples.assertRefused(
        changed(
            sheet -> {
              sheet.value(2, 3, LocalDate.of(2024, 2, 25));
              sheet.style(2, 3).format("d. mmm").set();
            }),
        "sheet 'Data', row 3, column 'sd_t'",
        "is a date");
    samples.assertRefused(
        changed(sheet -> sheet.formula(2, 3, "9/4")), "row 3", "formula with no saved value");
  }

  @Test
  void warnsOfHiddenStudies() {
    assertClean(samples.read(changed(sheet -> sheet.hideRow(2))));
    assertThat(samples.warnings).singleElement().asString().contains("hides row 3");
  }

  @Test
  void readsAStrictWorkbookWhateverItsOtherCellsHold() {
    String odd =
        ",<c t='d'><v>2020-01-02T00:00:00</v></c>,<c s='1'><v>-5</v></c>,<c s='1'><v>1e300</v></c>,<c t='b'><v>1</v></c>\n";
    String rows =
        Samples.HEADER + Samples.ROWS.replace("\n", odd).replace("Adams", "<c t='s'><v>0</v></c>");
    String inRuns = "<si><r><t>Ad</t></r><r><t>_x0061_ms</t></r><rPh><t>アダムズ</t></rPh></si>";
    assertClean(
        samples.read(
            Samples.strictWorkbook(
                inRuns, 14, Samples.xmlRows(rows + "Evans,9,1,<c t='e'><v>#NULL!</v></c>,9,2,1"))));
    assertThat(samples.warnings).singleElement().asString().contains("Evans", "no value in 'sd_t'");
    samples.assertRefused(
        Samples.strictWorkbook(
            "", 14, Samples.xmlRows(CLEAN.replace("2.25", "<c t='d'><v>2024-02-25</v></c>"))),
        "row 3",
        "is a date");
  }

  /** The built-in formats of ECMA-376 that show a date or a time, in any language. */
  @Test
  void refusesANumberUnderEveryFormatOfDatesAndUnderNoOther() {
    for (int format = 0; format <= 82; format++) {
      byte[] book =
          Samples.strictWorkbook(
              "", format, Samples.xmlRows(CLEAN.replace("2.25", "<c s='1'><v>2.25</v></c>")));
      int id = format;
      if (Stream.of(new int[][] {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}})
          .anyMatch(ids -> id >= ids[0] && id <= ids[1])) {
        samples.assertRefused(book, "row 3, column 'sd_t'", "is a date");
      } else {
        assertClean(samples.read(book));
      }
    }
    for (String code : List.of("m\"月\"d\"日\"", "[$-411]ggge\"年\"", "[h]:mm")) {
      samples.assertRefused(
          Samples.oldWorkbook(sheet -> format(sheet, code)), "row 3, column 'sd_t'", "is a date");
    }
  }

  private static void format(HSSFSheet sheet, String code) {
    var style = sheet.getWorkbook().createCellStyle();
    style.setDataFormat(sheet.getWorkbook().createDataFormat().getFormat(code));
    sheet.getRow(2).getCell(3).setCellStyle(style);
  }

  @Test
  void readsAnOldWorkbookWithItsFormulasAndHiddenRows() {
    byte[] book =
        Samples.oldWorkbook(
            sheet -> {
              format(sheet, "0.0 \"days\"");
              sheet.getRow(1).getCell(0).setCellFormula("\"Ad\"&\"ams\"");
              sheet.getRow(2).getCell(3).setCellFormula("9/4");
              sheet.getRow(3).setZeroHeight(true);
              sheet.getWorkbook().getCreationHelper().createFormulaEvaluator().evaluateAll();
            });
    assertClean(samples.read(book));
    assertThat(samples.warnings).singleElement().asString().contains("hides row 4");
    samples.sheet = "Notes";
    samples.assertRefused(book, "sheet 'Notes'", "no column is known");
  }

  @Test
  void callsNoWorkbookWithAPasswordDamaged() {
    Biff8EncryptionKey.setCurrentUserPassword("secret");
    byte[] book = Samples.oldWorkbook(sheet -> {});
    Biff8EncryptionKey.setCurrentUserPassword(null);
    samples.assertRefused(book, "password");
  }
}
