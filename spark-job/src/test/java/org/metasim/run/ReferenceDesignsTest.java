package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Selection and the models of counts through Spark and Parquet, against independent simulations.
 */
class ReferenceDesignsTest {
  private static final Path REFERENCE = Path.of("../estimators/src/test/resources/reference");

  @TempDir Path temporary;

  /** The allowed errors are those that each file was published with. */
  @ParameterizedTest
  @CsvSource({"bias, 3000, 4.5", "counts, 50000, 4"})
  void everyCellIsWithinMonteCarloError(String folder, int replicates, double errors)
      throws IOException {
    List<CSVRecord> cells;
    try (CSVParser parser =
        CSVParser.parse(
            REFERENCE.resolve(folder + "/cells.csv"),
            StandardCharsets.UTF_8,
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      cells = parser.getRecords();
    }
    List<String> designs = cells.stream().map(cell -> cell.get("design")).distinct().toList();
    Map<List<Object>, List<Object>> ours = new HashMap<>();
    run(designs, cells, replicates)
        .query(
            """
            WITH rows AS (FROM @summary JOIN (SELECT scenario_id, label FROM @scenarios) USING (scenario_id))
            SELECT label, estimand, method, measure, value, mcse, failures / (replicates + failures) FROM rows
            UNION ALL SELECT label, estimand, method, 'rmse', sqrt(value), mcse / 2 / sqrt(value),
              failures / (replicates + failures) FROM rows WHERE measure = 'mse'
            UNION ALL SELECT label, '', '', 'k_mean', k_mean, NULL, 0 FROM @scenarios
            UNION ALL SELECT label, '', '', 'conducted_mean', conducted_mean, NULL, 0 FROM @scenarios
            """)
        .forEach(row -> ours.put(row.subList(0, 4), row.subList(4, 7)));

    SoftAssertions softly = new SoftAssertions();
    for (CSVRecord cell : cells) {
      String method = cell.get("method");
      List<Object> key =
          List.of(
              "" + designs.indexOf(cell.get("design")),
              method.isEmpty() ? "" : cell.get("estimand"),
              method,
              cell.get("measure"));
      assertThat(ours).containsKey(key);
      List<Object> our = ours.get(key);
      double theirReplicates = cell.isMapped("replicates") ? number(cell, "replicates") : 100_000;
      double theirError = number(cell, "mcse");
      // The tables give no error for a mean number of studies, so it is scaled from theirs.
      double ourError =
          our.get(1) == null
              ? theirError * Math.sqrt(theirReplicates / replicates)
              : (Double) our.get(1);
      softly
          .assertThat((Double) our.get(0))
          .as("%s", key)
          .isCloseTo(number(cell, "value"), within(errors * Math.hypot(ourError, theirError)));

      double theirFailures = 1 - number(cell, "answered");
      double pooled =
          ((Double) our.get(2) * replicates + theirFailures * theirReplicates)
              / (replicates + theirReplicates);
      softly
          .assertThat((Double) our.get(2))
          .as("failures of %s", key)
          .isCloseTo(
              theirFailures,
              within(
                  errors
                      * Math.sqrt(
                          pooled * (1 - pooled) * (1.0 / replicates + 1 / theirReplicates))));
    }
    softly.assertAll();
  }

  private static double number(CSVRecord cell, String column) {
    return Double.parseDouble(cell.get(column));
  }

  /** Runs every method that the cells name. Each design is a block, with its index as the label. */
  private Folder run(List<String> designs, List<CSVRecord> cells, int replicates)
      throws IOException {
    Map<String, Set<String>> methods = new TreeMap<>();
    cells.stream()
        .filter(cell -> !cell.get("method").isEmpty())
        .forEach(
            cell ->
                methods
                    .computeIfAbsent(cell.get("estimand"), e -> new TreeSet<>())
                    .add(cell.get("method")));
    List<String> blocks =
        designs.stream()
            .map(design -> "{label: " + designs.indexOf(design) + ", " + design.substring(1))
            .toList();
    return new Bench(temporary)
        .fresh(
            "name: cells\nseed: 1\nreplicates: %d\ndesign: %s\nmethods: %s\n"
                .formatted(replicates, blocks, methods.toString().replace("=", ": ")));
  }
}
