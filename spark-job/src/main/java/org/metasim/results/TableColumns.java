package org.metasim.results;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Decimals;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.internal.design.FactorValue;
import org.metasim.performance.Tally;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;

/**
 * The columns that describe a study's scenarios: the built-in ones, and after them the factors of
 * the user's generators. A factor that is named like a design key takes that key's column.
 *
 * @param factors each factor's type
 */
public record TableColumns(Map<String, PrimitiveTypeName> factors, boolean hasGenerator)
    implements Serializable {
  private static final List<String> OF_ANY_SCENARIO =
      List.of("scenario_id", "effect", "conducted_mean");

  public static TableColumns of(SimulationStudy study) {
    Map<String, List<Object>> values = new LinkedHashMap<>();
    List<DesignBlock> generated =
        study.blocks().stream().filter(block -> block.generator().isPresent()).toList();
    generated.forEach(
        block ->
            block
                .values()
                .forEach(
                    (key, some) ->
                        values
                            .computeIfAbsent(key.name(), unused -> new ArrayList<>())
                            .addAll(some)));
    values.remove(DesignKeys.EFFECT.name());
    Map<String, PrimitiveTypeName> factors = new LinkedHashMap<>();
    values.forEach((name, some) -> factors.put(name, typeOf(some)));
    if (generated.size() < study.blocks().size()) {
      // The column must hold the built-in scenarios' values too.
      for (ScenarioColumn column : builtIn().toList()) {
        PrimitiveTypeName type = column.type().getPrimitiveTypeName();
        factors.computeIfPresent(
            column.type().getName(),
            (name, own) ->
                own == type
                    ? own
                    : List.of(own, type).containsAll(List.of(INT32, DOUBLE)) ? DOUBLE : BINARY);
      }
    }
    return new TableColumns(factors, !generated.isEmpty());
  }

  private static Stream<ScenarioColumn> builtIn() {
    return Stream.concat(ScenarioColumn.LEADING.stream(), ScenarioColumn.TRAILING.stream());
  }

  private static PrimitiveTypeName typeOf(List<Object> values) {
    if (values.stream().allMatch(Number.class::isInstance)) {
      return values.get(0) instanceof Integer ? INT32 : DOUBLE;
    }
    return values.stream()
            .allMatch(
                x ->
                    x instanceof FactorValue value
                        && !value.isVector()
                        && value.items().get(0) instanceof Boolean)
        ? BOOLEAN
        : BINARY;
  }

  private List<String> added() {
    Set<String> taken =
        builtIn().map(column -> column.type().getName()).collect(Collectors.toSet());
    return factors.keySet().stream().filter(name -> !taken.contains(name)).toList();
  }

  /**
   * Returns a table's columns: its own among those of the scenario, and those added since at the
   * end.
   */
  List<Type> around(String own, String later) {
    List<Type> types = new ArrayList<>();
    ScenarioColumn.LEADING.forEach(column -> types.add(type(column.type())));
    types.addAll(ParquetFile.columns(own));
    ScenarioColumn.TRAILING.forEach(column -> types.add(type(column.type())));
    types.addAll(ParquetFile.columns(later));
    added()
        .forEach(
            name ->
                types.add(ParquetFile.optional(name, Objects.requireNonNull(factors.get(name)))));
    return types;
  }

  private Type type(PrimitiveType builtIn) {
    String name = builtIn.getName();
    return hasGenerator && !name.equals("scenario_id")
        ? ParquetFile.optional(name, factors.getOrDefault(name, builtIn.getPrimitiveTypeName()))
        : builtIn;
  }

  /** Returns what makes a scenario's rows from a table's own cells and its later ones. */
  BinaryOperator<List<?>> rowsOf(Scenario scenario, Tally any) {
    List<?> first =
        ScenarioColumn.LEADING.stream().map(column -> cell(column, scenario, any)).toList();
    List<?> middle =
        ScenarioColumn.TRAILING.stream().map(column -> cell(column, scenario, any)).toList();
    List<?> last =
        hasGenerator ? added().stream().map(name -> factor(name, scenario)).toList() : List.of();
    return (own, later) -> {
      List<Object> row = new ArrayList<>();
      List.of(first, own, middle, later, last).forEach(row::addAll);
      return row;
    };
  }

  private @Nullable Object cell(ScenarioColumn column, Scenario scenario, Tally any) {
    String name = column.type().getName();
    if (!scenario.isGenerated() || OF_ANY_SCENARIO.contains(name)) {
      return converted(name, column.cell().apply(scenario, any));
    }
    return name.equals("k_mean") ? (Object) (0 - any.meanDropped()) : factor(name, scenario);
  }

  private @Nullable Object factor(String name, Scenario scenario) {
    return scenario.keys().stream()
        .filter(key -> scenario.isGenerated() && key.name().equals(name))
        .findFirst()
        .map(key -> converted(name, scenario.get(key)))
        .orElse(null);
  }

  private @Nullable Object converted(String name, @Nullable Object value) {
    PrimitiveTypeName type = factors.get(name);
    if (value == null || type == null) {
      return value;
    }
    return switch (type) {
      case INT32 -> value;
      case DOUBLE -> ((Number) value).doubleValue();
      case BOOLEAN -> ((FactorValue) value).items().get(0);
      default ->
          value instanceof FactorValue factor
              ? factor.text()
              : value instanceof Number number
                  ? Decimals.text(new BigDecimal(number.toString()))
                  : value;
    };
  }
}
