package org.metasim.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.internal.model.KeyConflict;
import org.metasim.internal.model.Practice;
import org.metasim.internal.model.StudyLaw;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.model.StandardizedMeanDifference;

/** Makes scenarios from the values of their keys. One builder can make many, a change at a time. */
public final class ScenarioBuilder {
  private static final List<DesignKey<?>> OF_SIZES =
      List.of(DesignKeys.K, DesignKeys.SIZES, DesignKeys.SIZES_OF, DesignKeys.Q, DesignKeys.EFFECT);

  private final Map<DesignKey<?>, Object> values = new HashMap<>();

  // Successive scenarios share these for as long as they can.
  private @Nullable List<DesignKey<?>> keys;
  private @Nullable Sizes sizes;

  ScenarioBuilder() {}

  /** Makes the scenario of the public constructor, which is not held to a study file's bounds. */
  static Scenario ofSmd(
      Sizes sizes, Heterogeneity heterogeneity, BigDecimal delta, Smd smd, TrueEffects shape) {
    ScenarioBuilder given =
        new ScenarioBuilder()
            .set(DesignKeys.K, sizes.k())
            .set(DesignKeys.EFFECT, smd.effect())
            .set(StandardizedMeanDifference.VARIANCE, smd.variance())
            .set(heterogeneity.asShare() ? DesignKeys.I2 : DesignKeys.TAU2, heterogeneity.value())
            .set(DesignKeys.DELTA, delta)
            .set(DesignKeys.DISTRIBUTION, shape);
    given.values.putAll(sizes.values());
    List<DesignKey<?>> keys = DesignKeys.of(smd.measure(), given.values::containsKey);
    return new Scenario(keys, keys.stream().<Object>map(given::get).toList(), sizes);
  }

  /** Sets a key. One that the scenario's measure does not have is ignored. */
  public <T> ScenarioBuilder set(DesignKey<T> key, T value) {
    if (values.put(key, value) == null || key.equals(DesignKeys.EFFECT)) {
      keys = null;
    }
    if (OF_SIZES.contains(key)) {
      sizes = null;
    }
    return this;
  }

  /** Takes back a key that was set. */
  public ScenarioBuilder unset(DesignKey<?> key) {
    values.remove(key);
    keys = null;
    sizes = null;
    return this;
  }

  /**
   * Returns the scenario, with defaults for the keys that were not set.
   *
   * @throws IllegalArgumentException if a key is missing or out of range, or the keys conflict
   */
  public Scenario build() {
    Effect effect = Effect.withKey(get(DesignKeys.EFFECT)).orElseThrow();
    if (values.containsKey(DesignKeys.GENERATOR)) {
      return generated();
    }
    if (keys == null) {
      keys = DesignKeys.of(effect, values::containsKey);
    }
    DesignKeys.K.bounds().check(BigDecimal.valueOf(get(DesignKeys.K)));
    Sizes own = keys.contains(DesignKeys.SIZES) ? sizes(effect) : null;
    Map<DesignKey<?>, Object> ofSizes = own == null ? Map.of() : own.values();
    List<Object> all = new ArrayList<>();
    for (DesignKey<?> key : keys) {
      all.add(checked(key, ofSizes.containsKey(key) ? ofSizes.get(key) : get(key), effect));
    }
    Scenario scenario = new Scenario(keys, all, own);
    scenario.model().check(scenario);
    if (Practice.isUsedIn(scenario)) {
      checkArmsForPractices(scenario.sizes());
    }
    return scenario;
  }

  private static void checkArmsForPractices(Sizes sizes) {
    String key = Practice.PRACTICES.name();
    if (!sizes.hasEqualArms()) {
      throw new KeyConflict(
          key,
          "these need equal arms, which the sizes %s may not give; write an arm's size, with sizes_of: arm"
              .formatted(sizes.text()));
    }
    if (sizes.smallestArm() < Practice.SMALLEST_ARM) {
      throw new KeyConflict(
          key, "these need 4 subjects in each arm, but an arm can have " + sizes.smallestArm());
    }
  }

  /** A user's factors follow the generator by their names, whatever the order of its parameters. */
  private Scenario generated() {
    if (keys == null) {
      keys =
          values.keySet().stream()
              .sorted(
                  Comparator.comparing(key -> key.equals(DesignKeys.GENERATOR) ? "" : key.name()))
              .toList();
    }
    return new Scenario(keys, keys.stream().<Object>map(this::get).toList(), null);
  }

  /** Returns a value in its one form, so that equal designs have one identity. */
  private Object checked(DesignKey<?> key, Object value, Effect effect) {
    if (key.equals(DesignKeys.EFFECT)) {
      return effect.key().intern();
    }
    if (value instanceof PerStudy numbers) {
      StudyLaw law = numbers.law();
      if (law == null) {
        numbers.pattern().forEach(key.bounds()::check);
        return new PerStudy(Patterns.shortest(numbers.pattern(), get(DesignKeys.K)));
      }
      checkChoice(key, law.kind().key(), effect);
      law.check(key.bounds());
    } else if (value instanceof Number number) {
      key.bounds()
          .check(number instanceof BigDecimal x ? x : BigDecimal.valueOf(number.longValue()));
    } else if (value instanceof String word) {
      checkChoice(key, word, effect);
    }
    return value;
  }

  private static void checkChoice(DesignKey<?> key, String word, Effect effect) {
    List<String> choices = DesignKeys.choices(effect, key);
    if (!choices.contains(word)) {
      throw new KeyConflict(
          key.name(),
          "%s cannot have %s: %s; its choices are %s"
              .formatted(effect.key(), key, word, String.join(", ", choices)));
    }
  }

  private Sizes sizes(Effect effect) {
    if (sizes == null) {
      List<SizeRule> pattern = get(DesignKeys.SIZES);
      if (effect.comparesArms()) {
        checkChoice(DesignKeys.SIZES_OF, get(DesignKeys.SIZES_OF), effect);
        boolean perArm = !DesignKeys.SIZES_OF.isDefault(get(DesignKeys.SIZES_OF));
        sizes = Sizes.of(get(DesignKeys.K), pattern, perArm, get(DesignKeys.Q));
      } else if (pattern.stream().anyMatch(SizeRule.Explicit.class::isInstance)) {
        throw new IllegalArgumentException(
            "a study of " + effect.key() + " has no arms, so its size is one number");
      } else {
        sizes = Sizes.of(get(DesignKeys.K), pattern, false, Sizes.HALF);
      }
    }
    return sizes;
  }

  @SuppressWarnings("unchecked") // Only set fills the map, with the key's own type.
  private <T> T get(DesignKey<T> key) {
    return Optional.ofNullable((T) values.get(key))
        .or(key::defaultValue)
        .orElseThrow(() -> new IllegalArgumentException("the key '" + key + "' is missing"));
  }
}
