package org.metasim.results;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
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
      optional double p;
      """;

  private TableRows() {}

  public static ParquetFile stageSummary(TableColumns columns, Store store) throws IOException {
    return new ParquetFile(store, columns.around(MEASURE, "optional binary note (STRING);"));
  }

  public static ParquetFile stageScenarios(TableColumns columns, Store store) throws IOException {
    return new ParquetFile(store, columns.around(ARMS_AND_LABEL, ""));
  }

  public static ParquetFile stageReplicates(Store store) throws IOException {
    return new ParquetFile(store, ParquetFile.columns(REPLICATE));
  }

  public static void writeSummary(
      ParquetFile file,
      TableColumns columns,
      Scenario scenario,
      List<Track> tracks,
      List<Tally> tallies)
      throws IOException {
    BinaryOperator<List<?>> rows = columns.rowsOf(scenario, tallies.get(0));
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
                finite(measure.getValue().value()),
                finite(measure.getValue().mcse()),
                tally.replicates(),
                tally.failed());
        file.write(
            rows.apply(
                cells,
                Collections.singletonList(
                    tally.note(measure.getKey(), measure.getValue()).orElse(null))));
      }
    }
  }

  /**
   * Writes a scenario's row. Any of its tallies will do, since all count the same dropped studies.
   */
  public static void writeScenario(
      ParquetFile file, TableColumns columns, Scenario scenario, @Nullable String label, Tally any)
      throws IOException {
    List<Arms> arms =
        scenario.hasSizes() && scenario.effect().comparesArms() && !scenario.hasRandomSizes()
            ? scenario.sizes().typicalArms()
            : null;
    List<?> own =
        Arrays.asList(
            arms == null ? null : arms.stream().mapToInt(Arms::treatment).toArray(),
            arms == null ? null : arms.stream().mapToInt(Arms::control).toArray(),
            label);
    file.write(columns.rowsOf(scenario, any).apply(own, List.of()));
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
            failure == null ? shape : "failed: " + failure,
            answers.pValues()[index]));
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }
}
