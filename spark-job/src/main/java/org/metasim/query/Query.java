package org.metasim.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** Runs a user's SQL over a results folder, and prints the answer. */
public final class Query {
  /** Aligning needs all rows in memory. CSV and JSON have no limit. */
  private static final int MAX_ALIGNED_ROWS = 100_000;

  private static final int ROWS_BETWEEN_CHECKS = 10_000;
  private static final int MESSAGE_WIDTH = 96;

  private final Results results;
  private final Database database;
  private final ResultTable[] tables;

  private Query(Results results, Database database, ResultTable[] tables) {
    this.tables = tables;
    this.results = results;
    this.database = database;
  }

  /** Prints the answer, or throws {@link BadInput} with the mistake and the tables' columns. */
  public static void print(
      Results results, String sql, TextTable.Format format, PrintWriter out, PrintWriter err)
      throws IOException {
    try {
      ResultTable[] tables = NeededTables.of(results, sql);
      try (Database database = Database.streaming(results, tables)) {
        new Query(results, database, tables).run(sql, format, out, err);
      }
    } catch (SQLException e) {
      throw Database.unreadable(results, e);
    }
  }

  private void run(String sql, TextTable.Format format, PrintWriter out, PrintWriter err)
      throws SQLException, IOException {
    Optional<String> objection = ReadOnlyCheck.objection(database, sql);
    if (objection.isPresent()) {
      throw mistake(objection.get());
    }
    try (PreparedStatement statement = database.prepare(sql);
        ResultSet rows = statement.executeQuery()) {
      long most = format == TextTable.Format.TABLE ? MAX_ALIGNED_ROWS : Long.MAX_VALUE;
      new TextTable(Cells.names(rows.getMetaData()))
          .withShortDecimals()
          .print(format, out, stream(rows, most, out));
      if (format == TextTable.Format.TABLE && !rows.isClosed() && rows.next()) {
        err.println(
            "warning: these are only the first "
                + Words.count(most, "row")
                + "; --format csv prints them all");
      }
    } catch (SQLException e) {
      throw explained(causeOf(e, sql));
    } catch (FailedRow e) {
      throw explained(e.failure);
    }
  }

  /** Returns the rows, up to a limit or until the reader of the output has gone. */
  private static Stream<@Nullable Object[]> stream(ResultSet rows, long most, PrintWriter out) {
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<@Nullable Object[]>(
            Long.MAX_VALUE, Spliterator.ORDERED) {
          private long count;

          @Override
          public boolean tryAdvance(Consumer<? super @Nullable Object[]> action) {
            try {
              if (++count > most
                  || (count % ROWS_BETWEEN_CHECKS == 0 && out.checkError())
                  || !rows.next()) {
                return false;
              }
              action.accept(Cells.of(rows));
              return true;
            } catch (SQLException e) {
              throw new FailedRow(e);
            }
          }
        },
        false);
  }

  /** A streaming driver drops the cause of a failure in the first rows, so they are run again. */
  private SQLException causeOf(SQLException failure, String sql) throws IOException {
    if (String.valueOf(failure.getMessage()).contains("Invalid result set")) {
      try (Database buffered = Database.open(results, tables)) {
        buffered.forEachRow(sql, List.of(), row -> {});
      } catch (SQLException cause) {
        return cause;
      }
    }
    return failure;
  }

  private RuntimeException explained(SQLException e) throws SQLException {
    String message = String.valueOf(e.getMessage());
    if (message.contains("Out of Memory")) {
      return new CommandFailure(
          "the query needs more memory than there is; filter or group its rows", e);
    }
    if (!hasReplicates()
        && message.matches("(?is).*Table with name \"?replicates\"? does not exist.*")) {
      return mistake(
          "this run kept no replicates. For that table, add a line such as 'keep_replicates: 1000' to the study file, and repeat the 'run' command");
    }
    if (message.contains("Permission Error")) {
      return mistake("query reads only this folder's tables");
    }
    // DuckDB suggests tables from its own catalogue, which would mislead.
    return mistake(
        message
            .lines()
            .filter(
                line ->
                    !line.isBlank()
                        && !line.matches(
                            "Did you mean \"(pg_|duckdb_|sqlite_|information_schema).*"))
            .limit(5)
            .map(line -> Words.printable(StringUtils.abbreviate(line, 300)))
            .collect(Collectors.joining("\n")));
  }

  private BadInput mistake(String cause) throws SQLException {
    StringBuilder message = new StringBuilder(cause).append("\nThe tables and their columns:");
    Map<String, List<String>> columns = database.columns();
    for (String table : columns.keySet()) {
      String line = table + ": " + listed(table, columns);
      message.append("\n  ").append(WordUtils.wrap(line, MESSAGE_WIDTH, "\n    ", false));
    }
    if (hasReplicates() && !List.of(tables).contains(ResultTable.REPLICATES)) {
      message.append("\n  replicates: not downloaded for this query");
    }
    return new BadInput(message.toString());
  }

  /** Lists a table's columns. Those of the design are many, so only the summary spells them out. */
  private static String listed(String table, Map<String, List<String>> columns) {
    List<String> own = columns.getOrDefault(table, List.of());
    if (!table.equals(ResultTable.SCENARIOS.key())) {
      return String.join(", ", own).replaceAll("(\\w+), \\1_pattern", "$1[_pattern]");
    }
    List<String> ofSummary = columns.getOrDefault(ResultTable.SUMMARY.key(), List.of());
    return own.stream()
        .filter(column -> column.equals("scenario_id") || !ofSummary.contains(column))
        .collect(Collectors.joining(", ", "", ", and the design's columns as in summary"));
  }

  private boolean hasReplicates() {
    return !results.manifest().filesOf(ResultTable.REPLICATES).isEmpty();
  }

  /** Carries a failure out of a stream. */
  private static final class FailedRow extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final SQLException failure;

    FailedRow(SQLException failure) {
      super(failure);
      this.failure = failure;
    }
  }
}
