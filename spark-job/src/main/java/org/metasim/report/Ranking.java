package org.metasim.report;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.performance.Measure;
import org.metasim.query.Database;
import org.metasim.report.chart.SpreadChart;
import org.metasim.report.chart.SpreadChart.Spread;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Quantity;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;

/**
 * The methods from best to worst, by their worst scenario. For bias that is the furthest from 0.
 * For coverage it is the lowest: an interval that covers too often is wasteful, but not wrong. A
 * rejection rate or a mean is neither good nor bad in itself, so its methods are only listed.
 *
 * @param scale the effect measure whose scenarios these are; empty if the study has only one
 */
record Ranking(Quantity quantity, String scale, double benchmark, List<Standing> standings) {
  /** The most methods that the picture shows. */
  private static final int MAX_DRAWN = 16;

  private static final Set<Measure> ONLY_LISTED = EnumSet.of(Measure.REJECT_RATE, Measure.MEAN);

  /**
   * One method. Its numbers are NaN, and its rank 0, if it has a value in no scenario.
   *
   * @param typical the median distance from the benchmark
   * @param failing the scenarios in which it failed at least once
   * @param greatestShare of failures among the replicates of one of them
   */
  record Standing(
      int rank,
      double worst,
      double worstMcse,
      String worstScenario,
      double typical,
      Spread spread,
      long failing,
      double greatestShare) {}

  /**
   * A method's loss is its distance from the benchmark, or for coverage its shortfall. Methods that
   * are never short tie at 0, and their highest coverage decides. Rounding lets equal distances
   * tie.
   */
  private static final String SQL =
      """
      WITH methods AS (
        SELECT method,
          max({gap: round(if($3 = 'coverage', $1 - value, abs(value - $1)), 12),
               scenario_id: scenario_id, value: value, mcse: mcse})
            FILTER (value IS NOT NULL) AS worst,
          median(abs(value - $1)) AS typical,
          quantile_cont(value, [0, 0.25, 0.5, 0.75, 1]) AS spread,
          count(*) FILTER (failures > 0) AS failing,
          max(failures / (failures + replicates)) AS share
        FROM summary
        WHERE estimand = $2 AND measure = $3 AND effect IN (SELECT unnest(string_split($4, ',')))
        GROUP BY method)
      SELECT method,
        if(typical IS NULL, 0, rank() OVER (
          ORDER BY typical IS NULL, greatest(worst.gap, 0), if($3 = 'coverage', spread[5], 0))) AS place,
        coalesce(worst.value, 'NaN'), coalesce(worst.mcse, 'NaN'), coalesce(worst.scenario_id, ''),
        coalesce(typical, 'NaN'), failing,
        coalesce(spread[1], 'NaN'), coalesce(spread[2], 'NaN'), coalesce(spread[3], 'NaN'),
        coalesce(spread[4], 'NaN'), coalesce(spread[5], 'NaN'), share
      FROM methods ORDER BY typical IS NULL, if($5, place, 0), if($5, typical, 0), method
      """;

  /**
   * Returns a ranking of each quantity that has one. Effects on different scales cannot share it.
   */
  static List<Ranking> all(
      Database database, SimulationStudy study, List<DesignPoint> design, List<Quantity> quantities)
      throws SQLException {
    Map<String, String> keysByScale =
        design.stream()
            .map(point -> point.scenario().effect())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    effect -> DesignPoint.scale(effect),
                    LinkedHashMap::new,
                    Collectors.mapping(Effect::key, Collectors.joining(","))));
    List<Ranking> rankings = new ArrayList<>();
    for (Map.Entry<String, String> scale : keysByScale.entrySet()) {
      for (Quantity quantity : quantities) {
        double benchmark = quantity.benchmark(study);
        List<Standing> standings =
            isRanked(quantity) || ONLY_LISTED.contains(quantity.measure())
                ? standings(database, quantity, benchmark, scale.getValue())
                : List.of();
        if (!standings.isEmpty()) {
          String words = keysByScale.size() > 1 ? scale.getKey() : "";
          rankings.add(new Ranking(quantity, words, benchmark, standings));
        }
      }
    }
    return rankings;
  }

  static boolean isRanked(Quantity quantity) {
    return quantity.measure() == Measure.BIAS || quantity.measure() == Measure.COVERAGE;
  }

  private static List<Standing> standings(
      Database database, Quantity quantity, double benchmark, String effects) throws SQLException {
    List<Standing> standings = new ArrayList<>();
    database.forEachRow(
        SQL,
        List.of(
            Double.isNaN(benchmark) ? 0 : benchmark,
            quantity.estimand().key(),
            quantity.measure().key(),
            effects,
            isRanked(quantity)),
        row ->
            standings.add(
                new Standing(
                    row.getInt(2),
                    row.getDouble(3),
                    row.getDouble(4),
                    row.getString(5),
                    row.getDouble(6),
                    new Spread(
                        row.getString(1),
                        row.getDouble(8),
                        row.getDouble(9),
                        row.getDouble(10),
                        row.getDouble(11),
                        row.getDouble(12)),
                    row.getLong(7),
                    row.getDouble(13))));
    return standings;
  }

  String title() {
    return quantity.title() + (scale.isEmpty() ? "" : ": " + scale);
  }

  /** Returns the name of its picture's file, and of its table in the page. */
  String name() {
    String name = quantity.measure().key() + "-" + ReportFigure.safe(quantity.estimand().key());
    return scale.isEmpty() ? name : name + "_" + ReportFigure.safe(scale);
  }

  /** Returns the picture of the best methods' spreads, and of those that never answered. */
  SpreadChart chart() {
    List<Standing> drawn =
        Stream.concat(
                standings.stream().filter(standing -> standing.rank > 0).limit(MAX_DRAWN),
                standings.stream()
                    .filter(s -> s.rank == 0 && s.greatestShare == 1)
                    .limit(MAX_DRAWN))
            .toList();
    List<Spread> spreads =
        drawn.stream()
            .map(
                s ->
                    s.failing > 0 && s.rank > 0
                        ? s.spread.named(
                            s.spread.name() + " [" + Numbers.percent(1 - s.greatestShare) + "]")
                        : s.spread)
            .toList();
    String note =
        (drawn.size() == standings.size()
                ? ""
                : "%d of the %d methods. ".formatted(drawn.size(), standings.size()))
            + (drawn.stream().anyMatch(s -> s.failing > 0 && s.rank > 0)
                ? "In brackets: the least share of a scenario's replicates in which it answered."
                : "");
    return new SpreadChart(title(), benchmark, spreads, note);
  }
}
