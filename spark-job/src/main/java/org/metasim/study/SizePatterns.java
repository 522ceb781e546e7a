package org.metasim.study;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.metasim.design.SizeRule;
import org.metasim.effect.Arms;
import org.metasim.internal.model.SizeLaw;
import org.metasim.text.Words;

/** The {@code sizes} key: alternatives, each a rule for every study or a pattern of rules. */
final class SizePatterns {
  private static final Pattern ARMS = Pattern.compile("(1?\\d{1,9}) *\\+ *(1?\\d{1,9})");

  private static final List<String> LAWS =
      Stream.of(
              Stream.of("uniform"),
              Stream.of(SizeLaw.values()).map(SizeLaw::key),
              Stream.of("empirical"))
          .flatMap(names -> names)
          .toList();
  private static final List<String> LAWS_AND_MIX =
      Stream.concat(LAWS.stream(), Stream.of("mix")).toList();

  private SizePatterns() {}

  /** Returns each distinct alternative, with the item that gave it. */
  static Map<List<SizeRule>, YamlValue> read(YamlValue sizes) {
    Map<List<SizeRule>, YamlValue> patterns = new LinkedHashMap<>();
    for (YamlValue item : sizes.items()) {
      if (isRange(item)) {
        NumberRange.of(item)
            .values()
            .forEach(n -> patterns.putIfAbsent(List.of(new SizeRule.Fixed(size(item, n))), item));
      } else {
        patterns.putIfAbsent(item.items().stream().map(SizePatterns::rule).toList(), item);
      }
    }
    return patterns;
  }

  static boolean isRange(YamlValue item) {
    return NumberRange.isRange(item, LAWS_AND_MIX);
  }

  private static SizeRule rule(YamlValue given) {
    YamlValue value = given.withCallAsKey();
    if (isRange(given)) {
      throw value.error("a range gives alternatives, so it cannot be inside a pattern");
    }
    return value.isMap() ? random(value.oneOf(LAWS_AND_MIX.toArray(String[]::new))) : fixed(value);
  }

  private static SizeRule fixed(YamlValue value) {
    Matcher arms = ARMS.matcher(value.text());
    if (arms.matches()) {
      return value.checked(
          () ->
              new SizeRule.Explicit(
                  new Arms(Integer.parseInt(arms.group(1)), Integer.parseInt(arms.group(2)))));
    }
    if (Character.isLetter(value.text().charAt(0))) {
      throw value.error(
          Words.quoted(value.text())
              + " is not a size; write 20, 10+12, uniform(40,400) or normal(60,20)");
    }
    return new SizeRule.Fixed(size(value));
  }

  private static SizeRule random(Map.Entry<String, YamlValue> kind) {
    YamlValue given = kind.getValue();
    return given.checked(
        () ->
            switch (kind.getKey()) {
              case "uniform" -> uniform(given);
              case "empirical" ->
                  new SizeRule.Empirical(given.items().stream().map(SizePatterns::size).toList());
              case "mix" ->
                  new SizeRule.Mix(given.items().stream().map(SizePatterns::partOfMix).toList());
              default -> drawn(SizeLaw.withKey(kind.getKey()), given);
            });
  }

  /** Never another mix, so that aliases cannot nest mixes without end. */
  private static SizeRule partOfMix(YamlValue given) {
    YamlValue value = given.withCallAsKey();
    return value.isMap() ? random(value.oneOf(LAWS.toArray(String[]::new))) : fixed(value);
  }

  private static SizeRule uniform(YamlValue ends) {
    if (ends.items().size() != 2) {
      throw ends.error("needs the least and the greatest size, such as [40, 400]");
    }
    return new SizeRule.Uniform(size(ends.items().get(0)), size(ends.items().get(1)));
  }

  private static SizeRule drawn(SizeLaw law, YamlValue given) {
    YamlValue.Keys keys = named(law, given);
    List<BigDecimal> parameters =
        law.parameters().stream().map(name -> keys.required(name).number()).toList();
    int min = keys.optional("min").map(SizePatterns::size).orElse(0);
    int max = keys.optional("max").map(SizePatterns::size).orElse(0);
    return law == SizeLaw.NORMAL && max == 0
        ? new SizeRule.Normal(parameters.get(0), parameters.get(1), min)
        : new SizeRule.Drawn(law, parameters, min, max);
  }

  /** Returns a law's numbers by name, whether they were given so or in order. */
  private static YamlValue.Keys named(SizeLaw law, YamlValue given) {
    String[] names =
        Stream.concat(law.parameters().stream(), Stream.of("min", "max")).toArray(String[]::new);
    if (given.isMap()) {
      return given.keys(names);
    }
    List<YamlValue> numbers = given.items();
    if (numbers.size() < law.parameters().size() || numbers.size() > names.length) {
      throw given.error(
          "needs the %s, and perhaps the least and the greatest size: %s"
              .formatted(String.join(", the ", law.parameters()), law));
    }
    Map<String, YamlValue> named = new HashMap<>();
    for (int i = 0; i < numbers.size(); i++) {
      named.put(names[i], numbers.get(i));
    }
    return new YamlValue.Keys(given, named);
  }

  private static int size(YamlValue value) {
    return (int) value.whole(1, SizeRule.MAX_SIZE);
  }

  private static int size(YamlValue value, BigDecimal number) {
    return (int) value.whole(number, 1, SizeRule.MAX_SIZE);
  }

  /** Returns an alternative as a study file would give it. */
  static Object written(List<SizeRule> pattern) {
    return pattern.size() == 1
        ? written(pattern.get(0))
        : pattern.stream().map(SizePatterns::written).toList();
  }

  private static Object written(SizeRule rule) {
    if (rule instanceof SizeRule.Fixed fixed) {
      return fixed.size();
    }
    if (rule instanceof SizeRule.Uniform uniform) {
      return Map.of("uniform", List.of(uniform.low(), uniform.high()));
    }
    if (rule instanceof SizeRule.Normal normal) {
      Map<String, Object> keys = new TreeMap<>(Map.of("mean", normal.centre(), "sd", normal.sd()));
      if (normal.min() > 0) {
        keys.put("min", normal.min());
      }
      return Map.of("normal", keys);
    }
    if (rule instanceof SizeRule.Mix mix) {
      return Map.of("mix", mix.parts().stream().map(SizePatterns::written).toList());
    }
    return rule.toString();
  }
}
