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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.internal.model.KeyConflict;
import org.metasim.model.DesignKey;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Reads the {@code design} key. */
final class DesignReader {
  private static final String LABEL = "label";
  private static final String[] NAMES =
      Stream.concat(
              DesignKeys.all().stream().map(DesignKey::name),
              Stream.of(LABEL, DesignKeys.GENERATOR.name()))
          .toArray(String[]::new);

  private final YamlValue.Keys given;
  private final List<Effect> effects;

  /** The keys that the block has, whether given or left to their defaults. */
  private final List<DesignKey<?>> keys;

  private final Mistakes mistakes;

  private DesignReader(YamlValue block, Mistakes mistakes) {
    this.mistakes = mistakes;
    given = block.keys(mistakes, NAMES);
    effects =
        find(DesignKeys.EFFECT)
            .map(words -> DesignValues.words(DesignKeys.EFFECT, words))
            .orElse(List.of(Effect.G.key()))
            .stream()
            .map(word -> Effect.withKey(word).orElseThrow())
            .toList();
    if (!Collections.disjoint(given.misspelt(), List.of("effect", "generator", "i2", "se"))) {
      // These decide which other keys the block has.
      given.misspelt().addAll(List.of(NAMES));
    }
    if (isGiven(DesignKeys.I2) && isGiven(DesignKeys.TAU2)) {
      throw given.required(DesignKeys.I2.name()).error("a block takes tau2 or i2, not both");
    }
    List<DesignKey<?>> had =
        effects.stream().flatMap(effect -> DesignKeys.of(effect, this::isGiven).stream()).toList();
    keys = DesignKeys.all().stream().filter(had::contains).toList();
    DesignKeys.all().stream().filter(key -> !keys.contains(key)).forEach(this::refuseIfGiven);
  }

  /** Returns no block at all if any has a mistake. The generators are null for a stored study. */
  static List<DesignBlock> read(
      YamlValue design, @Nullable Map<String, GeneratorKeys> generators, Mistakes mistakes) {
    int before = mistakes.count();
    GeneratorReader generated = new GeneratorReader(generators, mistakes);
    List<Supplier<DesignBlock>> blocks = new ArrayList<>();
    double combinations = 0;
    for (YamlValue item : design.items()) {
      try {
        if (GeneratorReader.namesAGenerator(item)) {
          blocks.add(generated.read(item));
          continue;
        }
        DesignReader reader = new DesignReader(item, mistakes);
        // Counted before anything is spelled out, so that a design past the limit is refused at
        // once.
        combinations += DesignBlock.combinations(reader.effects, reader::isGiven, reader::count);
        checkLimit(combinations, item);
        reader.block().ifPresent(block -> blocks.add(() -> block));
      } catch (BadInput e) {
        mistakes.add(e);
      }
      if (combinations > SimulationStudy.MAX_SCENARIOS) {
        break;
      }
    }
    List<DesignBlock> all =
        mistakes.count() > before ? List.of() : blocks.stream().map(Supplier::get).toList();
    checkLimit(all.stream().mapToDouble(DesignBlock::combinations).sum(), design);
    return all;
  }

  private static void checkLimit(double combinations, YamlValue place) {
    if (combinations > SimulationStudy.MAX_SCENARIOS) {
      throw place.error(
          String.format(
              Locale.ROOT,
              "%,.0f combinations pass %s",
              combinations,
              SimulationStudy.SCENARIO_LIMIT));
    }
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
    if (value == null || given.misspelt().contains(key.name())) {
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
    return find(key)
        .flatMap(value -> mistakes.attempt(() -> DesignValues.count(key, value)))
        .orElse(1.0);
  }

  private Optional<DesignBlock> block() {
    Map<DesignKey<?>, List<?>> values = new LinkedHashMap<>();
    for (DesignKey<?> key : keys) {
      if (!given.misspelt().contains(key.name())) {
        mistakes
            .attempt(
                () ->
                    isGiven(key)
                        ? DesignValues.read(key, given.required(key.name()))
                        : byDefault(key))
            .ifPresent(alternatives -> values.put(key, alternatives));
      }
    }
    if (values.size() < keys.size()) {
      return Optional.empty();
    }
    DesignBlock block =
        new DesignBlock(given.optional(LABEL).map(YamlValue::line).orElse(null), values);
    checkCombinations(block);
    return Optional.of(block);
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
