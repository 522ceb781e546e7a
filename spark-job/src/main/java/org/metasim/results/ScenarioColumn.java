package org.metasim.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.internal.model.Practice;
import org.metasim.internal.model.Publication;
import org.metasim.internal.model.Rates;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.DesignKey;
import org.metasim.model.KnownVariance;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.MeanDifference;
import org.metasim.model.PerStudy;
import org.metasim.performance.Tally;

/**
 * A column of the summary and scenarios tables that describes the scenario. It is null where the
 * scenario has no such thing.
 *
 * @param cell takes the scenario and any of its tallies, since all count the same studies
 */
record ScenarioColumn(PrimitiveType type, BiFunction<Scenario, Tally, @Nullable Object> cell) {
  /** Takes its name and type in Parquet's schema language. */
  ScenarioColumn(String declaration, BiFunction<Scenario, Tally, @Nullable Object> cell) {
    this(ParquetFile.columns(declaration).get(0).asPrimitiveType(), cell);
  }

  /** The columns before a table's own. This list is closed. */
  static final List<ScenarioColumn> LEADING =
      joined(
          column("required binary scenario_id (STRING);", Scenario::id),
          column("required int32 k;", Scenario::k),
          of(DesignKeys.SIZES),
          number("n_mean", s -> s.hasSizes() ? s.sizes().meanStudy() : null),
          number("q", s -> s.find(DesignKeys.Q).isPresent() ? s.sizes().controlShare() : null),
          column("required double tau2;", Scenario::tau2),
          column("required double delta;", Scenario::delta));

  /** The columns after a table's own. A new one goes at the end, and none ever moves. */
  static final List<ScenarioColumn> TRAILING =
      joined(
          of(DesignKeys.I2),
          of(DesignKeys.SIZES_OF),
          of(DesignKeys.EFFECT),
          text("variance", s -> s.effect().isSmd() ? s.smd().variance() : null),
          of(DesignKeys.DISTRIBUTION),
          of(MeanDifference.VAR_T),
          of(MeanDifference.VAR_C),
          of(BinaryOutcome.P_C),
          of(BinaryOutcome.ZEROS),
          of(LogRatioOfMeans.MEAN_C),
          of(LogRatioOfMeans.SUBJECTS),
          of(KnownVariance.SE),
          tallied("k_mean", (s, tally) -> s.k() - tally.meanDropped()),
          of(BinaryOutcome.DOUBLE_ZEROS),
          of(BinaryOutcome.SPLIT),
          of(Rates.RATE_C),
          of(Rates.FOLLOW_UP),
          of(Publication.SELECTION),
          of(Publication.SHARE),
          of(Publication.REST),
          of(Publication.TEST),
          of(Publication.K_COUNTS),
          of(Practice.PRACTICES),
          tallied("conducted_mean", ScenarioColumn::conducted));

  /**
   * Returns a key's columns. A number for each study has two: its name holds a number that all the
   * studies share, and NAME_pattern holds a pattern or a law.
   */
  static List<ScenarioColumn> of(DesignKey<?> key) {
    return switch (key.form()) {
      case WHOLE, NUMBER ->
          number(key.name(), s -> s.find(key).map(x -> ((Number) x).doubleValue()).orElse(null));
      case WORD, SIZES, DISTRIBUTION, SELECTION, FACTOR ->
          text(key.name(), s -> s.find(key).map(key::text).orElse(null));
      case PER_STUDY ->
          joined(
              number(
                  key.name(),
                  s -> numbers(s, key).filter(PerStudy::isSingle).map(x -> x.at(0)).orElse(null)),
              text(
                  key.name() + "_pattern",
                  s -> numbers(s, key).filter(x -> !x.isSingle()).map(key::text).orElse(null)));
    };
  }

  /** Without selection, each of the K places takes one attempt. */
  private static double conducted(Scenario scenario, Tally tally) {
    return Double.isNaN(tally.meanConducted()) ? scenario.k() : tally.meanConducted();
  }

  private static Optional<PerStudy> numbers(Scenario scenario, DesignKey<?> key) {
    return scenario.find(key).map(PerStudy.class::cast);
  }

  private static List<ScenarioColumn> number(
      String name, Function<Scenario, @Nullable Object> cell) {
    return tallied(name, (scenario, tally) -> cell.apply(scenario));
  }

  private static List<ScenarioColumn> tallied(
      String name, BiFunction<Scenario, Tally, @Nullable Object> cell) {
    return List.of(new ScenarioColumn("optional double " + name + ";", cell));
  }

  private static List<ScenarioColumn> text(String name, Function<Scenario, @Nullable Object> cell) {
    return column("optional binary " + name + " (STRING);", cell);
  }

  private static List<ScenarioColumn> column(
      String declaration, Function<Scenario, @Nullable Object> cell) {
    return List.of(new ScenarioColumn(declaration, (scenario, tally) -> cell.apply(scenario)));
  }

  @SafeVarargs
  private static List<ScenarioColumn> joined(List<ScenarioColumn>... parts) {
    List<ScenarioColumn> all = new ArrayList<>();
    for (List<ScenarioColumn> part : parts) {
      all.addAll(part);
    }
    return List.copyOf(all);
  }
}
