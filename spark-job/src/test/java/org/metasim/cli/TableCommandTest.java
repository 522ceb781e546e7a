package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableCommandTest {
  private static final String COVERAGE =
      "--estimand delta --measure coverage --where block=1 --rows k,sizes,q,delta,tau2";

  private static Printed table(String options) {
    return SampleResults.command("table", SampleResults.awkward(), options);
  }

  private static List<CSVRecord> query(Path folder, String sql) {
    return Printed.by("query", folder, sql, "--format", "csv").rows();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void eachCellIsItsRowOfSummaryAndIsMarkedIfClearlyOff() {
    List<CSVRecord> rows = table(COVERAGE + " --where k=5 --digits 6 --format csv").rows();
    List<CSVRecord> expected =
        query(
            SampleResults.awkward(),
            "SELECT * FROM summary JOIN (SELECT scenario_id FROM scenarios WHERE label LIKE '<%') USING (scenario_id) WHERE k = 5 AND estimand = 'delta' AND measure = 'coverage' ORDER BY n_mean, q, delta, tau2");
    assertThat(rows).hasSize(24);
    assertThat(expected).hasSize(24 * 8);
    Set<String> marks = new HashSet<>();
    for (int i = 0; i < expected.size(); i++) {
      CSVRecord own = expected.get(i);
      CSVRecord row = rows.get(i / 8);
      String method = own.get("method");
      assertThat(row.get("sizes")).isEqualTo(own.get("sizes"));
      for (String factor : List.of("q", "delta", "tau2")) {
        assertThat(number(row, factor)).isEqualTo(number(own, factor));
      }
      assertThat(number(row, method)).isCloseTo(number(own, "value"), within(5e-7));
      assertThat(number(row, method + "_mcse")).isCloseTo(number(own, "mcse"), within(5e-7));
      // At a level of 0.9 with 100 replicates, three standard errors are 0.09.
      long covered = Math.round(100 * number(own, "value"));
      if (covered != 81 && covered != 99) {
        assertThat(row.get(method + "_marks"))
            .isEqualTo(covered < 81 ? "low" : covered > 99 ? "high" : "");
      }
      marks.add(row.get(method + "_marks"));
    }
    assertThat(marks).contains("", "low");
  }

  @Test
  void theDigitsSuitTheError() {
    // With 100 replicates a coverage near 0.9 has an error near 0.03.
    String markdown = table(COVERAGE + " --methods DL,SSW_KDB").succeeded().out();
    assertThat(markdown.lines().filter(line -> line.matches("\\| [35] .*")))
        .hasSize(48)
        .allMatch(
            line -> line.matches("(\\|[^|]+){5}(\\| [01]\\.\\d\\d \\(0\\.0\\d\\)[↓↑]? +){2}\\|"));
    assertThat(markdown)
        .contains("| K ", "| τ² ", "−0.5", "Below 0.9 by more than chance explains");
  }

  @Test
  void failuresAndMissingValuesAreMarked() {
    String markdown =
        table(
                "--estimand tau2 --measure bias,coverage --where label=Tiny --rows sizes --methods KDB,DL")
            .succeeded()
            .out();
    assertThat(markdown)
        .containsPattern("\\| Bias +\\| 6 +\\| failed +\\| −?0\\.")
        .containsPattern("\\| Coverage +\\| 20 +\\| [01]\\.[^|]+\\| +\\|")
        .contains("failed in every replicate", "A cell is empty");
  }

  @Test
  void droppedStudiesGetAColumn() {
    Path mixed = SampleResults.mixed();
    List<CSVRecord> rows =
        SampleResults.command(
                "table",
                mixed,
                "--estimand prediction --measure coverage --where effect=log-or --where p_c=0.02 --rows k,tau2 --format csv")
            .rows();
    List<CSVRecord> expected =
        query(mixed, "FROM scenarios WHERE effect = 'log-or' AND p_c = 0.02 ORDER BY k, tau2");
    assertThat(rows).hasSize(4);
    for (int i = 0; i < 4; i++) {
      assertThat(number(rows.get(i), "k_mean"))
          .isCloseTo(number(expected.get(i), "k_mean"), within(0.00501));
      assertThat(rows.get(i).get("HTS_REML_marks")).contains("failures");
    }
  }

  @Test
  void aShareStandsBesideANumberThatRestsOnPartOfTheReplicates() {
    String options =
        "--estimand delta --measure bias --methods REML --where effect=log-or --where p_c=0.02 --where k=2 --where tau2=0";
    double answered =
        number(
            query(
                    SampleResults.mixed(),
                    "SELECT replicates / 200 AS share FROM summary WHERE effect = 'log-or' AND p_c = 0.02 AND k = 2 AND tau2 = 0 AND estimand = 'delta' AND method = 'REML'")
                .get(0),
            "share");
    assertThat(answered).isBetween(0.1, 0.9);
    assertThat(SampleResults.command("table", SampleResults.mixed(), options).out())
        .contains(") [" + Math.round(100 * answered) + "%]", "In square brackets is the share");
    assertThat(
            number(
                SampleResults.command("table", SampleResults.mixed(), options + " --format csv")
                    .rows()
                    .get(0),
                "REML_answered"))
        .isEqualTo(answered);
  }

  @Test
  void aDifferenceHasAColumnBesideItsMethods() {
    CSVRecord row =
        SampleResults.command(
                "table",
                SampleResults.mixed(),
                "--estimand delta --measure coverage,coverage_difference --where block=3 --where sizes=20 --digits 4 --format csv --methods HKSJ_REML,REML")
            .rows()
            .get(0);
    CSVRecord difference =
        SampleResults.command(
                "table",
                SampleResults.mixed(),
                "--estimand delta --measure coverage_difference --where block=3 --where sizes=20 --digits 4 --format csv --methods",
                "hksj_reml - reml")
            .rows()
            .get(0);
    assertThat(row.get("HKSJ_REML-REML")).isEmpty();
    assertThat(number(difference, "HKSJ_REML-REML"))
        .isNotZero()
        .isCloseTo(number(row, "HKSJ_REML") - number(row, "REML"), within(1e-12));
  }

  @Test
  void aFileTakesItsFormatFromItsName(@TempDir Path folder) throws IOException {
    table(COVERAGE + " --out " + folder.resolve("main_result.tex")).succeeded();
    assertThat(Files.readString(folder.resolve("main_result.tex")))
        .contains("\\label{tab:main-result}");
    assertThat(table(COVERAGE + " --format latex").out())
        .contains("\\label{tab:coverage-delta-block-1}");
    table(COVERAGE + " --format docx").assertRefused("needs a file");
    table(COVERAGE + " --out " + folder.resolve("a.doc")).assertRefused("must end in .docx");
    table(COVERAGE + " --format html --out " + folder.resolve("a.docx"))
        .assertRefused("contradicts");
  }

  @Test
  void namesStayTextInEveryFormat() {
    String options = COVERAGE.replace("--rows ", "--rows label,") + " --methods HKSJ_DL --format ";
    assertThat(table(options + "html").out())
        .contains("&lt;/script&gt;&lt;img src=x", "charset=\"utf-8\"")
        .doesNotContain("<img");
    assertThat(table(options + "markdown").out()).contains("\\</script\\>\\<img src=x", "HKSJ_DL");
    assertThat(table(options + "latex").out())
        .contains("HKSJ\\_DL", "\\({<}\\)/script", "\\toprule", "\\begin{longtable}")
        .matches("\\p{ASCII}*");
    assertThat(
            table(options + "csv").rows().stream()
                .map(row -> row.get("label"))
                .collect(Collectors.toSet()))
        .containsExactly("</script><img src=x onerror=alert('label')> ../../up");
  }

  @Test
  void nothingIsAveraged() {
    table("--estimand delta --measure bias --where block=1 --rows k,tau2")
        .assertRefused("sizes, delta, q vary", "--rows k,tau2,sizes,delta,q", "--where q=0.5");
    SampleResults.command(
            "table",
            SampleResults.mixed(),
            "--estimand delta --measure bias --where block=2 --where tau2=0 --rows effect")
        .assertRefused("var_t varies");
    SampleResults.command(
            "table",
            SampleResults.mixed(),
            "--estimand tau2 --measure bias --methods REML,KDB --where effect=generic --rows se,delta")
        .assertRefused("KDB applies to none of the chosen scenarios");
    table(COVERAGE + ",method").assertRefused("the methods are the table's columns");
    table(COVERAGE + " --digits 16").assertRefused("from 0 to 15");
  }
}
