package org.metasim.report.values;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.performance.Measure;
import org.metasim.query.Cells;
import org.metasim.query.Database;
import org.metasim.simulation.Track;
import org.metasim.text.TextTable;

/** Some rows of the {@code summary} table, held in memory. */
public final class Summary {
  /** The columns that tell the rows of one scenario apart. */
  record RowKey(String estimand, String measure, String method, @Nullable String reference) {
    static final String COLUMNS = "estimand, measure, method, reference";

    static RowKey of(Measure measure, Track track) {
      return new RowKey(
          track.method().target().key(), measure.key(), track.method().name(), track.reference());
    }

    static RowKey of(ResultSet row) throws SQLException {
      return new RowKey(row.getString(1), row.getString(2), row.getString(3), row.getString(4));
    }
  }

  private static final String AMONG = " IN (SELECT unnest(string_split(?, ',')))";

  private final Map<String, Map<RowKey, Score>> scores = new HashMap<>();
  private final Map<String, @Nullable Object[]> scenarioCells = new HashMap<>();
  private List<String> scenarioColumns = List.of();

  private Summary() {}

  /** Reads these measures of every method in these scenarios. */
  public static Summary read(
      Database database, Collection<Quantity> quantities, Collection<DesignPoint> points)
      throws SQLException {
    Summary read = new Summary();
    String ids =
        points.stream().map(p -> p.scenario().id()).distinct().collect(Collectors.joining(","));
    String measures =
        quantities.stream().map(q -> q.measure().key()).collect(Collectors.joining(","));
    Map<RowKey, RowKey> shared = new HashMap<>();
    database.forEachRow(
        "SELECT %s, scenario_id, coalesce(value, 'NaN'), coalesce(mcse, 'NaN'), replicates, failures, coalesce(note, '') FROM %s WHERE scenario_id %s AND measure %s"
            .formatted(RowKey.COLUMNS, withColumn("summary", "note", "VARCHAR"), AMONG, AMONG),
        List.of(ids, measures),
        row ->
            read.scores
                .computeIfAbsent(row.getString(5), id -> new HashMap<>())
                .put(
                    shared.computeIfAbsent(RowKey.of(row), key -> key),
                    new Score(
                        row.getDouble(6),
                        row.getDouble(7),
                        row.getLong(8),
                        row.getLong(9),
                        row.getString(10))));
    database.forEachRow(
        "SELECT * EXCLUDE (n_t, n_c, label) FROM scenarios WHERE scenario_id" + AMONG,
        List.of(ids),
        row -> {
          if (read.scenarioColumns.isEmpty()) {
            read.scenarioColumns = Cells.names(row.getMetaData());
          }
          read.scenarioCells.put(row.getString(1), Cells.of(row));
        });
    return read;
  }

  /** Returns SQL for a table with a column that some folders lack, and that is then null. */
  static String withColumn(String table, String column, String type) {
    return "(FROM %s UNION ALL BY NAME SELECT NULL::%s AS %s WHERE false)"
        .formatted(table, type, column);
  }

  /** Returns nothing where the method does not apply to the scenario, or lacks the measure. */
  public Optional<Score> score(DesignPoint point, Measure measure, Track track) {
    return Optional.ofNullable(
            scores.getOrDefault(point.scenario().id(), Map.of()).get(RowKey.of(measure, track)))
        // Warnings are counted in all replicates, also in those that failed.
        .map(
            s ->
                measure == Measure.WARNING_RATE
                    ? new Score(s.value(), s.mcse(), s.replicates() + s.failures(), 0, s.note())
                    : s);
  }

  /**
   * Returns the mean number of studies that were left once those without information were dropped.
   */
  public double studiesUsed(DesignPoint point) {
    // A folder from before any model dropped studies has no such column.
    int column = scenarioColumns.indexOf("k_mean");
    return column >= 0 && cells(point.scenario())[column] instanceof Double mean
        ? mean
        : point.scenario().k();
  }

  private @Nullable Object[] cells(Scenario scenario) {
    return Objects.requireNonNull(scenarioCells.get(scenario.id()));
  }

  /** Returns the rows of a slice as CSV, under the names that {@code summary} has for them. */
  public String csv(Slice slice) {
    List<String> columns = new ArrayList<>(scenarioColumns);
    Collections.addAll(
        columns,
        "estimand",
        "method",
        "measure",
        "reference",
        "value",
        "mcse",
        "replicates",
        "failures",
        "note");
    TextTable table = new TextTable(columns);
    Measure measure = slice.quantity().measure();
    for (Scenario scenario :
        slice.points().stream().map(DesignPoint::scenario).distinct().toList()) {
      for (Track track : slice.tracks()) {
        RowKey key = RowKey.of(measure, track);
        Score score = scores.getOrDefault(scenario.id(), Map.of()).get(key);
        if (score != null) {
          table.add(
              ArrayUtils.addAll(
                  cells(scenario),
                  key.estimand,
                  key.method,
                  key.measure,
                  key.reference,
                  score.value(),
                  score.mcse(),
                  score.replicates(),
                  score.failures(),
                  score.note().isEmpty() ? null : score.note()));
        }
      }
    }
    return table.text(TextTable.Format.CSV);
  }
}
