package org.metasim.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Arms;
import org.metasim.method.Answers;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;
import org.metasim.performance.Tally;
import org.metasim.simulation.Track;
import org.metasim.storage.Store;

/** The columns of the three tables, and their rows. A column may be added, but never changed. */
public final class TableRows {
  private static final String MEASURE =
      """
      required binary estimand (STRING); required binary method (STRING);
      required binary measure (STRING); optional binary reference (STRING);
      optional double value; optional double mcse;
      required int64 replicates; required int64 failures;
      """;
  private static final String ARMS_AND_LABEL =
      """
      optional group n_t (LIST) { repeated group list { required int32 element; } }
      optional group n_c (LIST) { repeated group list { required int32 element; } }
      optional binary label (STRING);
      """;
  private static final String REPLICATE =
      """
      required binary scenario_id (STRING); required int32 replicate;
      required binary estimand (STRING); required binary method (STRING);
      optional double estimate; optional double se; optional double lower; optional double upper;
      required binary status (STRING);
      """;

  private TableRows() {}

  public static ParquetFile stage(ResultTable table, Store store) throws IOException {
    return new ParquetFile(
        store,
        switch (table) {
          case SUMMARY -> around(MEASURE);
          case SCENARIOS -> around(ARMS_AND_LABEL);
          case REPLICATES -> REPLICATE;
        });
  }

  /** Returns a table's own columns, between those that describe the scenario. */
  private static String around(String own) {
    return declarations(ScenarioColumn.LEADING) + own + declarations(ScenarioColumn.TRAILING);
  }

  private static String declarations(List<ScenarioColumn> columns) {
    return columns.stream().map(ScenarioColumn::declaration).collect(Collectors.joining(" "));
  }

  public static void writeSummary(
      ParquetFile file, Scenario scenario, List<Track> tracks, List<Tally> tallies)
      throws IOException {
    List<?> first = cells(ScenarioColumn.LEADING, scenario, tallies.get(0));
    List<?> last = cells(ScenarioColumn.TRAILING, scenario, tallies.get(0));
    for (int i = 0; i < tracks.size(); i++) {
      MethodId method = tracks.get(i).method();
      Tally tally = tallies.get(i);
      for (Map.Entry<Measure, Measured> measure : tally.measures(method.target()).entrySet()) {
        List<?> cells =
            Arrays.asList(
                method.target().key(),
                method.name(),
                measure.getKey().key(),
                tracks.get(i).reference(),
                measure.getValue().value(),
                measure.getValue().mcse(),
                tally.replicates(),
                tally.failed());
        file.write(joined(first, cells, last));
      }
    }
  }

  /**
   * Writes a scenario's row. Any of its tallies will do, since all count the same dropped studies.
   */
  public static void writeScenario(
      ParquetFile file, Scenario scenario, @Nullable String label, Tally any) throws IOException {
    List<Arms> arms =
        scenario.effect().hasArms() && !scenario.hasRandomSizes()
            ? scenario.sizes().typicalArms()
            : null;
    List<?> own =
        Arrays.asList(
            arms == null ? null : arms.stream().mapToInt(Arms::treatment).toArray(),
            arms == null ? null : arms.stream().mapToInt(Arms::control).toArray(),
            label);
    file.write(
        joined(
            cells(ScenarioColumn.LEADING, scenario, any),
            own,
            cells(ScenarioColumn.TRAILING, scenario, any)));
  }

  public static void writeReplicate(
      ParquetFile file,
      String scenarioId,
      int replicate,
      MethodId method,
      Answers answers,
      int index)
      throws IOException {
    String failure = answers.failure(index);
    String shape =
        answers.isEmpty(index) ? "empty" : answers.isInPieces(index) ? "in pieces" : "ok";
    file.write(
        List.of(
            scenarioId,
            replicate,
            method.target().key(),
            method.name(),
            answers.estimates()[index],
            answers.standardErrors()[index],
            answers.lowers()[index],
            answers.uppers()[index],
            failure == null ? shape : "failed: " + failure));
  }

  private static List<@Nullable Object> cells(
      List<ScenarioColumn> columns, Scenario scenario, Tally any) {
    List<@Nullable Object> cells = new ArrayList<>();
    columns.forEach(column -> cells.add(column.cell().apply(scenario, any)));
    return cells;
  }

  private static List<?> joined(List<?> first, List<?> middle, List<?> last) {
    List<Object> row = new ArrayList<>(first.size() + middle.size() + last.size());
    row.addAll(first);
    row.addAll(middle);
    row.addAll(last);
    return row;
  }
}
