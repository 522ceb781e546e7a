package org.metasim.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.effect.Effect;
import org.metasim.internal.design.FactorValue;
import org.metasim.model.Bounds;
import org.metasim.model.DesignKey;
import org.metasim.text.Words;

/** Reads the blocks of a design that name a user's generator. Their other keys are its factors. */
public final class GeneratorReader {
  /**
   * The results' columns that are no design key's, and the words that options give another sense.
   */
  public static final Set<String> RESERVED =
      Set.of(
          "scenario_id",
          "n_mean",
          "estimand",
          "method",
          "measure",
          "reference",
          "value",
          "mcse",
          "replicates",
          "failures",
          "note",
          "n_t",
          "n_c",
          "label",
          "k_mean",
          "conducted_mean",
          "replicate",
          "block",
          "generator",
          "effect",
          "seed");

  /**
   * A factor of one of these names is that key, if its values are numbers, and so gets its symbol.
   */
  private static final List<DesignKey<?>> SHARED =
      List.of(DesignKeys.K, DesignKeys.DELTA, DesignKeys.TAU2, DesignKeys.I2);

  private static final Set<String> NO_FACTORS = Set.of("generator", "effect", "label");

  /** Null for a stored study, whose blocks spell out every factor. */
  private final @Nullable Map<String, GeneratorKeys> generators;

  private final Mistakes mistakes;
  private final Map<String, List<FactorValue>> inAllBlocks = new HashMap<>();

  GeneratorReader(@Nullable Map<String, GeneratorKeys> generators, Mistakes mistakes) {
    this.generators = generators;
    this.mistakes = mistakes;
  }

  static boolean namesAGenerator(YamlValue block) {
    return block.hasKey(DesignKeys.GENERATOR.name());
  }

  /**
   * Reads a block. It can be made once all are read, since a factor has one form in all of them.
   */
  Supplier<DesignBlock> read(YamlValue block) {
    YamlValue.Keys given = block.anyKeys();
    YamlValue named = given.required(DesignKeys.GENERATOR.name());
    String generator = named.line();
    Map<DesignKey<?>, List<?>> values = new LinkedHashMap<>();
    values.put(DesignKeys.GENERATOR, List.of(generator));
    values.put(
        DesignKeys.EFFECT,
        given
            .optional("effect")
            .map(words -> DesignValues.words(DesignKeys.EFFECT, words))
            .orElse(List.of(Effect.GENERIC.key())));
    String label = given.optional("label").map(YamlValue::line).orElse(null);
    Map<String, List<FactorValue>> factors = new LinkedHashMap<>();
    given
        .values()
        .forEach(
            (name, value) -> {
              if (!NO_FACTORS.contains(name)) {
                factors.put(name, mistakes.attempt(() -> alternatives(value)).orElse(List.of()));
              }
            });
    if (generators != null) {
      complete(factors, keysOf(named, generators), given);
    }
    factors.forEach(
        (name, some) ->
            inAllBlocks.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(some));
    for (String name : factors.keySet()) {
      clash(name)
          .ifPresent(
              cause ->
                  mistakes.add(
                      given
                          .optional(name)
                          .orElse(named)
                          .error(
                              "the factor "
                                  + Words.quoted(name)
                                  + cause
                                  + "; rename the parameter")));
    }
    return () -> {
      factors.forEach((name, some) -> put(name, some, values));
      return new DesignBlock(label, values);
    };
  }

  private static GeneratorKeys keysOf(YamlValue named, Map<String, GeneratorKeys> generators) {
    GeneratorKeys keys = generators.get(named.text());
    if (keys == null) {
      throw named.error(
          "no script has the function "
              + Words.quoted("generate_" + named.text())
              + "; "
              + (generators.isEmpty()
                  ? "give its file to --scripts"
                  : Words.suggestion(named.text(), generators.keySet())));
    }
    return keys;
  }

  /** Holds the factors against the function's parameters, and adds the defaults. */
  private void complete(
      Map<String, List<FactorValue>> factors, GeneratorKeys keys, YamlValue.Keys given) {
    Set<String> parameters = keys.defaults().keySet();
    Set<String> meant = new HashSet<>();
    for (String name : List.copyOf(factors.keySet())) {
      if (!parameters.contains(name)) {
        String hint =
            name.equals("seed")
                ? "metasim gives each replicate its own, from the study's seed"
                : parameters.isEmpty() ? "it has none" : Words.suggestion(name, parameters);
        mistakes.add(
            given.required(name).error("is no factor of " + keys.function() + "; " + hint));
        Words.nearest(name, parameters).ifPresent(meant::add);
        factors.remove(name);
      }
    }
    keys.defaults()
        .forEach(
            (name, byDefault) -> {
              if (!factors.containsKey(name)
                  && keys.required().contains(name)
                  && !meant.contains(name)) {
                factors.put(name, List.of());
                if (!RESERVED.contains(name)) {
                  mistakes.add(
                      given
                          .parent()
                          .error(
                              "the key "
                                  + Words.quoted(name)
                                  + " is missing; "
                                  + keys.function()
                                  + " has no default for it"));
                }
              }
              byDefault.ifPresent(value -> factors.putIfAbsent(name, List.of(value)));
            });
  }

  /** SQL does not tell capitals from small letters, so neither may the columns. */
  private Optional<String> clash(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (name.length() > 60 || name.isBlank() || !name.equals(Words.printable(name))) {
      return Optional.of(" needs a name of at most 60 printable characters");
    }
    if (RESERVED.contains(lower)
        || DesignKeys.all().stream().anyMatch(key -> lower.equals(key.name() + "_pattern"))) {
      return Optional.of(" is named like a column that the results have already");
    }
    return Stream.concat(
            DesignKeys.all().stream().map(DesignKey::name), inAllBlocks.keySet().stream())
        .filter(other -> other.equalsIgnoreCase(name) && !other.equals(name))
        .findFirst()
        .map(
            other ->
                " differs only in its capitals from the results' column " + Words.quoted(other));
  }

  private static List<FactorValue> alternatives(YamlValue given) {
    Set<FactorValue> values = new LinkedHashSet<>();
    for (YamlValue item : given.items()) {
      if (item.isList()) {
        List<Object> items = item.items().stream().map(GeneratorReader::item).toList();
        if (items.stream().map(Object::getClass).distinct().count() > 1) {
          throw item.error("a vector holds only numbers, only texts or only truth values");
        }
        values.add(new FactorValue(items, true));
      } else if (item.isMap() && !item.hasKey("number")) {
        NumberRange.of(item)
            .values()
            .forEach(x -> values.add(new FactorValue(List.of(x.doubleValue()), false)));
      } else {
        values.add(new FactorValue(List.of(item(item)), false));
      }
    }
    return List.copyOf(values);
  }

  /**
   * What is not quoted and looks like a number must be one, so that a slip is not taken for text.
   */
  private static Object item(YamlValue given) {
    boolean isNumber = given.hasKey("number");
    YamlValue item = isNumber ? given.oneOf("number").getValue() : given;
    if (item.isQuoted() && !isNumber) {
      return item.verbatim();
    }
    String text = item.line();
    if (text.matches("(?i)[+-]?\\.?inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (text.matches("true|True|TRUE|false|False|FALSE")) {
      return Boolean.valueOf(text);
    }
    if (text.matches("~|null|NULL|None|NA|NaN|\\.nan")) {
      throw item.error(
          "a factor cannot be missing; leave the key out for its default, or quote "
              + text
              + " to make it a text");
    }
    return isNumber
            || text.matches("[-+−–.]?\\.?\\d[\\P{L}eE]*|(seq|range|c)\\(.*|[\\d.]+ to [\\d.]+")
        ? (Object) item.number().doubleValue()
        : text;
  }

  /** Adds a factor under a key of the simplest form that holds its values in every block. */
  private void put(String name, List<FactorValue> alternatives, Map<DesignKey<?>, List<?>> values) {
    List<Optional<BigDecimal>> numbers =
        Objects.requireNonNull(inAllBlocks.get(name)).stream().map(FactorValue::number).toList();
    if (numbers.stream().anyMatch(Optional::isEmpty)) {
      values.put(DesignKey.of(name, name, name, DesignKey.Form.FACTOR, Bounds.NONE), alternatives);
      return;
    }
    boolean areCounts =
        numbers.stream()
            .map(Optional::orElseThrow)
            .allMatch(x -> x.scale() <= 0 && x.abs().doubleValue() <= Integer.MAX_VALUE);
    DesignKey<?> key =
        SHARED.stream()
            .filter(
                shared ->
                    shared.name().equals(name)
                        && (areCounts || shared.form() == DesignKey.Form.NUMBER))
            .findFirst()
            .orElse(DesignKey.number(name, name, name, Bounds.NONE));
    boolean isWhole = key.form() == DesignKey.Form.WHOLE;
    values.put(
        key,
        alternatives.stream()
            .map(x -> x.number().orElseThrow())
            .map(x -> isWhole ? (Object) x.intValue() : x)
            .toList());
  }
}
