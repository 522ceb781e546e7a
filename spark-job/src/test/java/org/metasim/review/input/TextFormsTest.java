package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.metasim.review.input.Samples.CLEAN;
import static org.metasim.review.input.Samples.HEADER;
import static org.metasim.review.input.Samples.ROWS;
import static org.metasim.review.input.Samples.assertClean;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.review.input.table.CellGrid;

class TextFormsTest {
  private static final String EUROPEAN = CLEAN.replace(',', ';').replace('.', ',');

  private final Samples samples = new Samples();

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\n\n,,,,,,\n"),
        CLEAN.replace("\n", ",\n"),
        HEADER + ROWS.replace("\n", ",\n"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("-", "−"),
        CLEAN.replace("-", "– "),
        CLEAN.replace("1200", "1.200E+03").replace("0.52", ".52").replace(",12,", ",１２,"),
        CLEAN.replace("1200", "\"1,200\"").replace("1510.5", "\"1,510.5\""),
        CLEAN + "\032",
        "Table 2. \"Sleep\", by study; final\n# exported on Monday\n\n" + CLEAN,
        "sep=;\n" + EUROPEAN,
        EUROPEAN.replace("1200", "1,200E+03"),
        EUROPEAN.replace("1200", "1\u00A0200").replace("1510,5", "1.510,5"),
        EUROPEAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void givesTheCleanResultWithoutAWarning(String text) {
    assertClean(samples.read(text));
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsUnicodeWithAMark(String encoding) {
    assertClean(samples.read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding))));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void saysWhenItGuessesACodePage() {
    assertClean(samples.read(CLEAN.getBytes(StandardCharsets.ISO_8859_1)));
    assertThat(samples.warnings).singleElement().asString().contains("Windows-1252", "--encoding");

    byte[] mixed = CLEAN.replace("Dunn", "D?nn").getBytes(StandardCharsets.UTF_8);
    mixed[new String(mixed, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xFC;
    assertThat(samples.read(mixed).names()).contains("Bäker", "Dünn");
  }

  @Test
  void usesTheEncodingThatIsNamed() {
    byte[] bytes = CLEAN.replace("Bäker", "Иванов").getBytes(Charset.forName("windows-1251"));
    samples.encoding = Charset.forName("windows-1251");
    assertThat(samples.read(bytes).names()).contains("Иванов");
    samples.encoding = StandardCharsets.UTF_8;
    samples.assertRefused(bytes, "not in the encoding UTF-8");
  }

  @Test
  void settlesThousandsByTheOtherCellsOrRefuses() {
    assertClean(samples.read(EUROPEAN.replace("1200", "1.200")));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("Row 4", "'1.200' was read as 1200");
    samples.assertRefused(
        HEADER + "A,10,\"1,250\",300,10,900,310\nB,10,800,300,10,900,310\n",
        "row 2",
        "'mean_t'",
        "two ways");
    assertThat(Samples.effects(samples.read("g;v\n1,250;1\n2,500;1\n"))).containsExactly(1.25, 2.5);
  }

  @Test
  void noticesCellsThatHaveSlipped() {
    samples.assertRefused("study,g,v\nA,0,5,0.1\nB,0.2,0.1\n", "row 2", "4 cells");
    samples.assertRefused("study,g,v,note\nA,0,5,0.1,\nB,0.2,0.1,\n", "row 2", "5 cells");
    samples.assertRefused(
        "study,g,v\nA,0.5,0.1\n\"B,0.2,0.1\nC,0.3,0.1\n", "row 3", "quotation mark");
    samples.read("study,g,v\n\"A,0.5,0.1\nB\",0.2,0.1\nC,0.3,0.1\n");
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("Row 2", "stray quotation mark");
    samples.read("study,g,v,age\nA,0.1,40\nB,0.2,0.1,35\n");
    assertThat(samples.warnings).singleElement().asString().contains("Row 2 has 3 cells");
  }

  @Test
  void refusesWhatIsNoTableOrPastALimit() {
    samples.assertRefused("", "nothing in it");
    samples.assertRefused(HEADER, "fewer than two");
    samples.assertRefused("%PDF\0\1\2 and so on", "neither text nor");
    samples.assertRefused(new byte[CellGrid.MAX_BYTES + 1], "50 MB");
    samples.assertRefused("g,v\n" + "1,1\n".repeat(100_001), "100,000 studies");
  }
}
