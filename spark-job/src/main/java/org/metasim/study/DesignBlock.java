package org.metasim.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.model.DesignKey;

/**
 * One block of a design: every combination of its values is a scenario. Where the block has several
 * effect measures, each combines only the keys that it has.
 *
 * @param label groups the block's figures, and is no part of a scenario's identity
 * @param values the alternatives of every key that applies, as they were written, or its default
 */
public record DesignBlock(@Nullable String label, Map<DesignKey<?>, List<?>> values) {
  /** These change fastest in the list of scenarios, the last fastest of all. */
  private static final List<DesignKey<?>> INNERMOST =
      List.of(DesignKeys.DISTRIBUTION, DesignKeys.DELTA, DesignKeys.TAU2, DesignKeys.I2);

  /** Returns a key's alternatives, or none if the block does not have the key. */
  @SuppressWarnings("unchecked") // The reader gives each key values of its own type.
  public <T> List<T> get(DesignKey<T> key) {
    return (List<T>) values.getOrDefault(key, List.of());
  }

  public List<Effect> effects() {
    return get(DesignKeys.EFFECT).stream().map(key -> Effect.withKey(key).orElseThrow()).toList();
  }

  /** Returns the name of the user's generator, unless the block is of built-in models. */
  public Optional<String> generator() {
    return get(DesignKeys.GENERATOR).stream().findFirst();
  }

  public List<DataSource> sources() {
    return effects().stream()
        .map(effect -> new DataSource(generator().orElse(""), effect))
        .toList();
  }

  /** Returns whether a size is that of each of two equal arms. */
  public boolean perArm() {
    return get(DesignKeys.SIZES_OF).contains("arm");
  }

  /** Returns the number of combinations, some of which may be the same scenario. */
  public double combinations() {
    if (generator().isPresent()) {
      return values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }
    return combinations(effects(), values::containsKey, key -> Math.max(1, get(key).size()));
  }

  static double combinations(
      List<Effect> effects,
      Predicate<DesignKey<?>> isGiven,
      ToDoubleFunction<DesignKey<?>> alternatives) {
    double total = 0;
    for (Effect effect : effects) {
      total +=
          DesignKeys.of(effect, isGiven).stream()
              .filter(key -> !key.equals(DesignKeys.EFFECT))
              .mapToDouble(alternatives)
              .reduce(1, (a, b) -> a * b);
    }
    return total;
  }

  /** Returns the keys that the block's scenarios of one measure have. */
  public List<DesignKey<?>> keysOf(Effect effect) {
    return generator().isPresent()
        ? List.copyOf(values.keySet())
        : DesignKeys.of(effect, values::containsKey);
  }

  public List<Scenario> scenarios() {
    List<Scenario> scenarios = new ArrayList<>();
    for (Effect effect : effects()) {
      List<DesignKey<?>> keys =
          keysOf(effect).stream()
              .filter(key -> values.containsKey(key) && !key.equals(DesignKeys.EFFECT))
              .sorted(Comparator.comparingInt(DesignBlock::depth))
              .toList();
      combine(keys, Scenario.builder().set(DesignKeys.EFFECT, effect.key()), scenarios);
    }
    return scenarios;
  }

  private static int depth(DesignKey<?> key) {
    return key.equals(DesignKeys.SIZES) ? -2 : INNERMOST.indexOf(key);
  }

  private void combine(List<DesignKey<?>> keys, ScenarioBuilder builder, List<Scenario> out) {
    if (keys.isEmpty()) {
      out.add(builder.build());
    } else {
      vary(keys.get(0), builder, () -> combine(keys.subList(1, keys.size()), builder, out));
    }
  }

  private <T> void vary(DesignKey<T> key, ScenarioBuilder builder, Runnable forEachValue) {
    for (T value : get(key)) {
      builder.set(key, value);
      forEachValue.run();
    }
  }

  /** Returns this block with one of a key's alternatives in place of all of them. */
  public <T> DesignBlock with(DesignKey<T> key, T value) {
    Map<DesignKey<?>, List<?>> fewer = new LinkedHashMap<>(values);
    fewer.put(key, List.of(value));
    return new DesignBlock(label, fewer);
  }

  /** Returns the block as a study file would give it, with its ranges spelled out. */
  public Map<String, Object> written() {
    Map<String, Object> keys = new LinkedHashMap<>();
    if (label != null) {
      keys.put("label", label);
    }
    values.forEach(
        (key, alternatives) ->
            keys.put(
                key.name(),
                key.equals(DesignKeys.SIZES_OF) || key.equals(DesignKeys.GENERATOR)
                    ? alternatives.get(0)
                    : alternatives.stream().map(DesignValues::written).toList()));
    return keys;
  }
}
