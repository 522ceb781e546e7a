package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportCommandTest {
  private static final String LABEL = "</script><img src=x onerror=alert('label')> ../../up";
  private static final String GRID =
      "_script-img-src-x-onerror-alert-label-up_delta-minus0.5_q-0.75";

  @TempDir static Path root;
  private static Path results;
  private static Map<String, String> report;

  @BeforeAll
  static void run() throws IOException {
    results = SampleResults.awkward();
    assertThat(Printed.by("report", results))
        .isEqualTo(
            new Printed(
                0,
                "Wrote 55 figures. Open " + results + "/report/index.html" + System.lineSeparator(),
                ""));
    report = filesOf(results);
    Printed.by("report", SampleResults.mixed(), "--also", "adequate_rate").succeeded();
  }

  /** Returns the report's files by their paths within it. */
  private static Map<String, String> filesOf(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (File file : FileUtils.listFiles(folder.resolve("report").toFile(), null, true)) {
      files.put(
          FilenameUtils.separatorsToUnix(
              folder.resolve("report").relativize(file.toPath()).toString()),
          Files.readString(file.toPath()));
    }
    return files;
  }

  private static Path copy(String name) throws IOException {
    FileUtils.copyDirectory(results.toFile(), root.resolve(name).toFile());
    return root.resolve(name);
  }

  private static SvgFile figure(String name) {
    return SvgFile.read(results.resolve("report/figures/" + name + ".svg"));
  }

  private static List<CSVRecord> query(String sql) {
    return Printed.by("query", results, sql, "--format", "csv").rows();
  }

  private static List<Path> bothStudies() {
    return List.of(results, SampleResults.mixed());
  }

  @ParameterizedTest
  @MethodSource("bothStudies")
  void theFiguresNumbersAreExactlyTheRowsOfSummary(Path folder) throws IOException {
    Set<Map<String, String>> offered =
        filesOf(folder).entrySet().stream()
            .filter(file -> file.getKey().endsWith(".csv"))
            .flatMap(file -> Printed.rowsOf(file.getValue()).stream())
            .map(CSVRecord::toMap)
            .collect(Collectors.toSet());
    String sql =
        "FROM summary WHERE measure IN ('bias', 'coverage', 'mse_ratio', 'adequate_rate') OR measure LIKE '%difference'";
    assertThat(offered)
        .isEqualTo(
            Printed.by("query", folder, sql, "--format", "csv").rows().stream()
                .map(CSVRecord::toMap)
                .collect(Collectors.toSet()));
  }

  /** Takes the figures of one measure, since the measure does not bear on the other options. */
  @ParameterizedTest
  @MethodSource("bothStudies")
  void theCommandUnderAFigureDrawsThatFigure(Path folder) throws IOException {
    String page = Files.readString(folder.resolve("report/index.html"));
    JsonNode figures =
        new ObjectMapper()
            .readTree(StringUtils.substringBetween(page, "id=\"figure-list\">", "</script>"));
    int drawn = 0;
    for (JsonNode figure : figures) {
      String name = figure.get("name").asText();
      if (name.startsWith("coverage-tau2")) {
        List<Object> command =
            new ArrayList<>(List.of("figure", folder, "--out", root.resolve("again.svg")));
        for (JsonNode option : figure.get("options")) {
          String[] words = option.asText().split(" ", 2);
          Collections.addAll(command, words[0], StringUtils.unwrap(words[1], '\''));
        }
        Printed.of(command).succeeded();
        assertThat(root.resolve("again.svg"))
            .as(name)
            .hasSameBinaryContentAs(folder.resolve("report/figures/" + name + ".svg"));
        drawn++;
      }
    }
    assertThat(drawn).isGreaterThanOrEqualTo(7);
  }

  @ParameterizedTest
  @MethodSource("bothStudies")
  void allTextIsLegibleOnAPageAndOnAPhone(Path folder) {
    assertThat(FileUtils.listFiles(folder.resolve("report").toFile(), new String[] {"svg"}, true))
        .hasSizeGreaterThan(70)
        .allSatisfy(file -> SvgFile.read(file.toPath()).assertLegible());
  }

  @Test
  void intervalsAreRankedByTheirLowestCoverageAndEstimatorsByTheirLargestBias() {
    assertRanking("coverage", values -> Math.max(0, 0.9 - StatUtils.min(values)), 3);
    assertRanking("bias", values -> Math.max(-StatUtils.min(values), StatUtils.max(values)), 6);
  }

  private static void assertRanking(
      String measure, ToDoubleFunction<double[]> loss, int highestColumn) {
    Map<String, List<Double>> values = new HashMap<>();
    for (CSVRecord row :
        query(
            "SELECT method, value FROM summary WHERE estimand = 'tau2' AND measure = '"
                + measure
                + "' AND value IS NOT NULL")) {
      values
          .computeIfAbsent(row.get(0), method -> new ArrayList<>())
          .add(Double.valueOf(row.get(1)));
    }
    String table =
        StringUtils.substringBetween(
            report.get("index.html"), "id=\"" + measure + "-tau2\"", "</table>");
    String[] rows = StringUtils.substringsBetween(table, "<th scope=\"row\">", "</tr>");
    assertThat(rows).hasSize(5);
    List<Double> losses = new ArrayList<>();
    for (String row : rows) {
      double[] own = values.get(row.split("[ <]", 2)[0]).stream().mapToDouble(x -> x).toArray();
      double[] cells =
          Stream.of(StringUtils.substringsBetween(row, "data-value=\"", "\""))
              .mapToDouble(Double::parseDouble)
              .toArray();
      double expected = loss.applyAsDouble(own);
      // The page holds seven significant digits.
      assertThat(loss.applyAsDouble(new double[] {cells[1]}))
          .isCloseTo(expected, within(1e-6 * (1 + expected)));
      assertThat(cells[highestColumn])
          .isCloseTo(StatUtils.max(own), within(1e-6 * (1 + StatUtils.max(own))));
      losses.add(expected);
    }
    assertThat(losses).isSorted();
    assertThat(rows[0]).contains("rank\" data-value=\"1\"");
  }

  @Test
  void eachModelHasItsOwnWordsAndRankings() throws IOException {
    Map<String, String> files = filesOf(SampleResults.mixed());
    assertThat(files.get("figures/bias-delta_log-odds-ratio.svg"))
        .contains("Bias of δ (log odds ratio)", "Studies without information were dropped")
        .doesNotContain("KDB");
    assertThat(files.get("figures/bias-tau2_standardized-mean-difference.svg")).contains("KDB");
    assertThat(files.get("figures/coverage-prediction_generic-effect.svg"))
        .contains("Coverage of prediction intervals", "SE\u00a0=\u00a00.1, 0.5");
    assertThat(files.get("summary/coverage-prediction_log-odds-ratio.svg"))
        .containsPattern("HTS_REML \\[\\d+%]");
    assertThat(files.get("figures/bias-i2_log-odds-ratio.svg")).contains("Bias of I²");
    assertThat(files.get("figures/coverage-difference-delta_log-odds-ratio.svg"))
        .contains("HKSJ_REML − REML");
    assertThat(files.get("index.html"))
        .contains(
            "id=\"bias-delta_fisher-s-z\"",
            "id=\"dropped-table\"",
            "restricted maximum likelihood");
  }

  @Test
  void aFolderOfTheFirstReleaseStillReports() throws IOException {
    Path folder = root.resolve("released");
    FileUtils.copyDirectory(new File("src/test/resources/format-1/results"), folder.toFile());
    Printed.by("report", folder).succeeded();
    assertThat(filesOf(folder).get("index.html"))
        .contains("summary/bias-tau2.svg")
        .doesNotContain("dropped-table");
    assertThat(Printed.by("describe", folder).succeeded().out()).contains("For Hedges's g");
  }

  @Test
  void showsWarningsFailuresAndMissingValues() {
    assertThat(report.get("index.html"))
        .contains(
            "does not divide k = 3",
            "Monte Carlo errors of means are understated",
            "--replicate 1",
            "failed in 2 scenarios: at worst, in 100% of the replicates");
    assertThat(figure("bias-tau2_tiny_2").words())
        .contains("KDB (failed)", "KDB failed in every replicate.");
  }

  @Test
  void namesStayTextAndFilesStayInside() {
    assertThat(figure("coverage-delta" + GRID).words())
        .contains(LABEL + "; δ = −0.5; q = 0.75; Hedges's g; patterns are cut at K")
        .contains("Grey line: 0.9.");
    assertThat(figure("bias-tau2_random-sizes").words())
        .contains("n = 20 or 200–300 at random")
        .doesNotContain("uniform");
    assertThat(report.get("index.html"))
        .doesNotContain("<img src=x", "<script>alert")
        .contains("&amp; ${style}</h1>");
    for (String name : report.keySet()) {
      assertThat(name).matches("([a-z]+/)?[a-z0-9._-]+").doesNotContain("..");
      if (name.endsWith(".svg")) {

        assertThat(report.get(name)).doesNotContain("NaN", "Infinity", "∞", "\ufffd");
      }
    }
  }

  /** The list of loaded classes shows that no font was looked for, whatever is installed. */
  @Test
  void anotherProcessWritesTheSameBytesWithoutFontsOrSpark() throws Exception {
    Path folder = copy("elsewhere");
    FileUtils.deleteDirectory(folder.resolve("report").toFile());
    Path printed = root.resolve("printed");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Xlog:class+load:file=classes",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "report",
                folder.toString())
            .directory(root.toFile())
            .redirectOutput(printed.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(printed)).hasSize(1);
    assertThat(filesOf(folder)).isEqualTo(report);
    assertThat(Files.readAllLines(root.resolve("classes")))
        .anyMatch(line -> line.contains("TrueTypeFont"))
        .noneMatch(line -> line.contains("FontManager") || line.contains("org.apache.spark."));
  }

  @Test
  void aSmallerReportReplacesOnlyItsOwnFilesAndSaysWhatItLeftOut() throws IOException {
    Path folder = copy("smaller");
    Files.writeString(folder.resolve("report/figures/mine.txt"), "mine");
    Printed printed = Printed.by("report", folder, "--max-figures", 20, "--also", "MSE,width");
    assertThat(printed.err()).contains("2 of a possible 11 grids");
    Map<String, String> files = filesOf(folder);
    assertThat(files.keySet())
        .contains("figures/mine.txt", "figures/mse-tau2_tiny.svg", "figures/width-delta_tiny.svg")
        .filteredOn(name -> name.startsWith("narrow/"))
        .hasSize(18);
    assertThat(files.get("index.html")).contains("2 of a possible 11 grids");
  }

  @Test
  void refusesBadInput() {
    Printed.by("report", root).assertRefused("is not a results folder");
    Printed.by("report", results, "--also", "widht").assertRefused("did you mean 'width'?");
    Printed.by("report", results, "--max-figures", 0).assertRefused("at least 1");
  }
}
