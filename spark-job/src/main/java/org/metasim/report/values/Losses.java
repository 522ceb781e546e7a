package org.metasim.report.values;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.metasim.internal.method.Target;
import org.metasim.internal.model.Publication;
import org.metasim.method.MethodId;
import org.metasim.model.DesignKey;
import org.metasim.query.Database;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** What went wrong in a study: methods that failed or warned, and studies that were dropped. */
public record Losses(
    List<FailingMethod> failing, List<WarningMethod> warning, List<ThinnedScenario> thinned) {
  /**
   * A method that failed at least once.
   *
   * @param share of all its replicates
   * @param scenarios in how many it failed, out of the {@code scenariosRun} that it applies to
   * @param greatestShare of the replicates of one scenario, which is {@code worstScenario}
   */
  public record FailingMethod(
      MethodId id,
      long replicates,
      double share,
      long scenarios,
      long scenariosRun,
      double greatestShare,
      String worstScenario) {
    public boolean alwaysFailed() {
      return share == 1;
    }
  }

  /** A script's method that warned, in at most this share of a scenario's replicates. */
  public record WarningMethod(String name, double greatestShare) {}

  /**
   * A scenario in which studies without information were dropped, leaving {@code kMean} on average.
   */
  public record ThinnedScenario(String id, int k, double kMean) {}

  private static final int MAX_WARNING = 12;

  /** Every measure of a method in a scenario repeats its failures, and a ratio adds another's. */
  private static final String FAILING =
      """
      WITH counts AS (
        SELECT estimand, method, scenario_id, max(failures) AS failed,
          max(failures + replicates) AS tried, max(failures / (failures + replicates)) AS share
        FROM summary WHERE reference IS NULL GROUP BY estimand, method, scenario_id)
      SELECT estimand, method, sum(failed)::BIGINT, sum(failed) / sum(tried) AS overall,
        count(*) FILTER (failed > 0), count(*), max(share), max({share: share, id: scenario_id}).id
      FROM counts GROUP BY estimand, method HAVING sum(failed) > 0
      ORDER BY max(share) DESC, overall DESC, estimand DESC, method
      """;

  /** Lists each kind, with the worst first. */
  public static Losses read(Database database) throws SQLException {
    Losses losses = new Losses(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    database.forEachRow(
        FAILING,
        List.of(),
        row ->
            losses.failing.add(
                new FailingMethod(
                    new MethodId(Target.named(row.getString(1)), row.getString(2)),
                    row.getLong(3),
                    row.getDouble(4),
                    row.getLong(5),
                    row.getLong(6),
                    row.getDouble(7),
                    row.getString(8))));
    database.forEachRow(
        "SELECT method, max(value) FROM summary WHERE measure = 'warning_rate' AND value > 0 GROUP BY ALL ORDER BY 2 DESC, 1",
        List.of(),
        row -> losses.warning.add(new WarningMethod(row.getString(1), row.getDouble(2))));
    database.forEachRow(
        "SELECT scenario_id, k, k_mean FROM %s WHERE k_mean < k AND generator IS NULL ORDER BY k_mean / k, scenario_id"
            .formatted(
                Summary.withColumn(
                    Summary.withColumn("scenarios", "k_mean", "DOUBLE"), "generator", "VARCHAR")),
        List.of(),
        row ->
            losses.thinned.add(
                new ThinnedScenario(row.getString(1), row.getInt(2), row.getDouble(3))));
    return losses;
  }

  /** Returns the subject of a sentence on the studies that k_mean does not count. */
  public static String droppedKind(List<DesignPoint> points) {
    DesignKey<String> key = Publication.K_COUNTS;
    return points.stream().flatMap(p -> p.scenario().find(key).stream()).allMatch(key::isDefault)
        ? "Studies without information"
        : "Studies that were unpublished or without information";
  }

  /** Says in how many scenarios studies were dropped, if in any. */
  public Optional<String> dropped(List<DesignPoint> design) {
    return thinned.stream()
        .findFirst()
        .map(
            worst ->
                "%s were dropped in %s: at worst, %s of a scenario's studies."
                    .formatted(
                        droppedKind(design),
                        Words.count(thinned.size(), "scenario"),
                        Numbers.percent(1 - worst.kMean / worst.k)));
  }

  /** Names the methods that never answered, if there are any. */
  public Optional<String> neverAnswered() {
    List<String> names =
        failing.stream()
            .filter(FailingMethod::alwaysFailed)
            .map(each -> each.id.name() + " for " + each.id.target().symbol())
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(Words.series(names) + " failed in every replicate.");
  }

  /** Says which methods warned, if any did. */
  public Optional<String> warnings() {
    List<String> shares =
        warning.stream()
            .map(each -> each.name + " " + Numbers.percent(each.greatestShare))
            .toList();
    return shares.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "An answer that came with a warning was kept. The greatest share of a scenario's replicates with one: %s."
                .formatted(Words.listed(shares, MAX_WARNING)));
  }
}
