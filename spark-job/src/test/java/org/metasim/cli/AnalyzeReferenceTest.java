package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.metasim.effect.Effect;
import org.metasim.review.analysis.MillersInverse;
import org.metasim.review.input.Samples;

/** The corrections, the tests and the methods for counts through {@code analyze}. */
class AnalyzeReferenceTest {
  private static final Path REFERENCE = Path.of("../estimators/src/test/resources/reference");

  /** The methods of bias/expected.csv that need a search or an integral. */
  private static final Pattern SEARCHED = Pattern.compile(".*(SM|ML|PUNI|PCURVE|HC|QP|EGGER_RE).*");

  /** Returns a file's rows, in a group for each command that they need. */
  private static Stream<Named<List<CSVRecord>>> commands(String file) throws IOException {
    return Printed.rowsOf(Files.readString(REFERENCE.resolve(file))).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.get("dataset") + " " + options(row), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> Named.of(group.getKey(), group.getValue()));
  }

  private static List<String> options(CSVRecord row) {
    String all =
        "effect=" + row.get("effect") + (row.isMapped("options") ? " " + row.get("options") : "");
    return Stream.of(all.split(" ")).map(option -> "--" + option.replace('_', '-')).toList();
  }

  private static Printed analyzed(String folder, List<CSVRecord> rows) {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "analyze",
                REFERENCE.resolve(folder + rows.get(0).get("dataset") + ".csv"),
                "--format=csv"));
    args.addAll(options(rows.get(0)));
    args.add(
        rows.stream()
            .map(row -> row.get("estimand") + ":" + row.get("method"))
            .collect(Collectors.joining(",", "--methods=", "")));
    return Printed.of(args);
  }

  private static void assertAnswer(
      Printed printed, CSVRecord row, boolean fails, double tolerance, String... parts) {
    UnaryOperator<String> cell =
        column -> printed.cell(row.get("estimand"), row.get("method"), column);
    assertThat(cell.apply("note").startsWith("no answer: "))
        .as("%s: %s", row.toList(), cell.apply("note"))
        .isEqualTo(fails);
    for (String part : parts) {
      if (fails) {
        assertThat(cell.apply(part)).isEmpty();
      } else if (!row.get(part).isEmpty()) {
        double expected = Double.parseDouble(row.get(part));
        assertThat(Double.parseDouble(cell.apply(part)))
            .as("%s of %s", part, row.toList())
            .isCloseTo(expected, within(tolerance * (Math.abs(expected) + 0.1)));
      }
    }
  }

  static Stream<Named<List<CSVRecord>>> ofBias() throws IOException {
    return commands("bias/expected.csv");
  }

  @ParameterizedTest
  @MethodSource("ofBias")
  void matchesTheIndependentCorrectionsAndTests(List<CSVRecord> rows) {
    Printed printed = analyzed("bias/datasets/", rows);
    for (CSVRecord row : rows) {
      double tolerance = SEARCHED.matcher(row.get("method")).matches() ? 1e-6 : 1e-8;
      assertAnswer(
          printed,
          row,
          row.get("status").equals("failed"),
          tolerance,
          "estimate",
          "lower",
          "upper",
          "p");
    }
  }

  static Stream<Named<List<CSVRecord>>> ofCounts() throws IOException {
    return Stream.concat(commands("counts/expected.csv"), commands("counts/expected-options.csv"));
  }

  @ParameterizedTest
  @MethodSource("ofCounts")
  void matchesTheIndependentAnswersForCounts(List<CSVRecord> rows) {
    Printed printed = analyzed("counts/", rows);
    for (CSVRecord row : rows) {
      assertAnswer(
          printed,
          row,
          row.toList().contains("NaN"),
          Double.parseDouble(row.get("tolerance")),
          "estimate",
          "lower",
          "upper");
    }
  }

  @Test
  void turnsProportionsBack() throws IOException {
    Path data = REFERENCE.resolve("counts/proportion-k9.csv");
    List<CSVRecord> rows =
        Printed.rowsOf(Files.readString(Path.of("src/test/resources/review/reference/back.csv")));
    MillersInverse miller =
        new MillersInverse(new Samples().read(Files.readString(data)).studies());
    assertThat(rows).anyMatch(row -> !row.get("miller").isEmpty());
    for (CSVRecord row : rows) {
      double value = Double.parseDouble(row.get("value"));
      assertThat(Effect.withKey(row.get("effect")).orElseThrow().onOwnScale(value))
          .isCloseTo(Double.parseDouble(row.get("proportion")), within(1e-10));
      if (!row.get("miller").isEmpty()) {
        assertThat(miller.proportion(value))
            .isCloseTo(Double.parseDouble(row.get("miller")), within(1e-10));
      }
    }
  }
}
