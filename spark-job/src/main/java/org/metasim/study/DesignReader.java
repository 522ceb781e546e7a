package org.metasim.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.internal.model.KeyConflict;
import org.metasim.model.DesignKey;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.text.Words;

/** Reads the {@code design} key. */
final class DesignReader {
  private static final String LABEL = "label";
  private static final String[] NAMES =
      Stream.concat(DesignKeys.all().stream().map(DesignKey::name), Stream.of(LABEL))
          .toArray(String[]::new);

  private final YamlValue.Keys given;
  private final List<Effect> effects;

  /** The keys that the block has, whether given or left to their defaults. */
  private final List<DesignKey<?>> keys;

  private DesignReader(YamlValue block) {
    given = block.keys(NAMES);
    effects =
        find(DesignKeys.EFFECT)
            .map(words -> DesignValues.words(DesignKeys.EFFECT, words))
            .orElse(List.of(Effect.G.key()))
            .stream()
            .map(word -> Effect.withKey(word).orElseThrow())
            .toList();
    if (isGiven(DesignKeys.I2) && isGiven(DesignKeys.TAU2)) {
      throw given.required(DesignKeys.I2.name()).error("a block takes tau2 or i2, not both");
    }
    List<DesignKey<?>> had =
        effects.stream().flatMap(effect -> DesignKeys.of(effect, this::isGiven).stream()).toList();
    keys = DesignKeys.all().stream().filter(had::contains).toList();
    DesignKeys.all().stream().filter(key -> !keys.contains(key)).forEach(this::refuseIfGiven);
  }

  static List<DesignBlock> read(YamlValue design) {
    List<DesignBlock> blocks = new ArrayList<>();
    double combinations = 0;
    for (YamlValue item : design.items()) {
      DesignReader reader = new DesignReader(item);
      // Counted before anything is spelled out, so that a design past the limit is refused at once.
      combinations += DesignBlock.combinations(reader.effects, reader::isGiven, reader::count);
      if (combinations > SimulationStudy.MAX_SCENARIOS) {
        throw item.error(
            String.format(
                Locale.ROOT,
                "%,.0f combinations pass %s",
                combinations,
                SimulationStudy.SCENARIO_LIMIT));
      }
      blocks.add(reader.block());
    }
    return blocks;
  }

  private Optional<YamlValue> find(DesignKey<?> key) {
    return given.optional(key.name());
  }

  private boolean isGiven(DesignKey<?> key) {
    return find(key).isPresent();
  }

  private static List<String> measuresWith(DesignKey<?> key, List<Effect> among) {
    return among.stream().filter(e -> DesignKeys.of(e).contains(key)).map(Effect::key).toList();
  }

  private void refuseIfGiven(DesignKey<?> key) {
    YamlValue value = find(key).orElse(null);
    if (value == null) {
      return;
    }
    if (key.equals(DesignKeys.SIZES)) {
      throw value.error("a generic effect takes se or sizes, not both");
    }
    // Cohen's d has no choice of variance, but a file may spell out the one that it has.
    if (key.equals(StandardizedMeanDifference.VARIANCE) && effects.contains(Effect.D)) {
      if (!DesignValues.words(key, value).equals(List.of(Smd.COHENS_D.variance()))) {
        throw value.error("Cohen's d has only the large-sample variance");
      }
      return;
    }
    throw value.error(
        "this key is only for %s, but the block's effect is %s"
            .formatted(
                String.join(", ", measuresWith(key, List.of(Effect.values()))),
                effects.stream().map(Effect::key).collect(Collectors.joining(", "))));
  }

  private double count(DesignKey<?> key) {
    return find(key).map(value -> DesignValues.count(key, value)).orElse(1.0);
  }

  private DesignBlock block() {
    Map<DesignKey<?>, List<?>> values = new LinkedHashMap<>();
    for (DesignKey<?> key : keys) {
      values.put(
          key, isGiven(key) ? DesignValues.read(key, given.required(key.name())) : byDefault(key));
    }
    DesignBlock block =
        new DesignBlock(given.optional(LABEL).map(YamlValue::line).orElse(null), values);
    checkCombinations(block);
    return block;
  }

  private List<?> byDefault(DesignKey<?> key) {
    if (key.defaultValue().isPresent()) {
      return List.of(key.defaultValue().get());
    }
    List<Effect> all = List.of(Effect.values());
    String reason =
        measuresWith(key, all).contains(Effect.G.key())
            ? ""
            : "; %s needs it: the %s"
                .formatted(measuresWith(key, effects).get(0), Words.uncapitalised(key.label()));
    throw given.parent().error("the key '" + key.name() + "' is missing" + reason);
  }

  /**
   * Makes the scenarios in which keys could conflict, so that a conflict gets its line: those of
   * the greatest K and the δ that is furthest from 0, with every value of the options.
   */
  private void checkCombinations(DesignBlock block) {
    DesignBlock corner =
        block
            .with(DesignKeys.K, Collections.max(block.get(DesignKeys.K)))
            .with(
                DesignKeys.DELTA,
                Collections.max(
                    block.get(DesignKeys.DELTA), Comparator.comparing(BigDecimal::abs)));
    for (DesignKey<?> key : keys) {
      // Their bounds are all that limits these, and they may have very many values.
      if (key.form() == DesignKey.Form.PER_STUDY
          || List.of(DesignKeys.TAU2, DesignKeys.I2).contains(key)) {
        corner = withFirst(corner, key);
      }
    }
    if (!isGiven(DesignKeys.SIZES)) {
      check(corner, given.parent());
      return;
    }
    for (var sizes : SizePatterns.read(given.required(DesignKeys.SIZES.name())).entrySet()) {
      check(corner.with(DesignKeys.SIZES, sizes.getKey()), sizes.getValue());
    }
  }

  /** Blames the key that a conflict names, or else the given place. */
  private void check(DesignBlock block, YamlValue otherwise) {
    try {
      block.scenarios();
    } catch (IllegalArgumentException e) {
      YamlValue place =
          e instanceof KeyConflict conflict
              ? given.optional(conflict.key()).orElse(otherwise)
              : otherwise;
      throw place.error(String.valueOf(e.getMessage()));
    }
  }

  private static <T> DesignBlock withFirst(DesignBlock block, DesignKey<T> key) {
    return block.with(key, block.get(key).get(0));
  }
}
