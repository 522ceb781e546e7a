package org.metasim.study;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.internal.model.SelectionRule;

/** Reads the values of {@code selection} and {@code selection_rest}. */
final class SelectionRules {
  private SelectionRules() {}

  static SelectionRule read(YamlValue given) {
    YamlValue item = given.withCallAsKey();
    if (!item.isMap()) {
      if (item.is("step") || item.is("smooth")) {
        throw item.error(
            "write {step: {cuts: [0.025, 0.5], chances: [1, 0.4, 0.1]}} or {smooth: [0.2, 0.05, 0.5]}");
      }
      String name = item.choice(SelectionRule.NAMED.keySet().toArray(String[]::new));
      return Objects.requireNonNull(SelectionRule.NAMED.get(name));
    }
    Map.Entry<String, YamlValue> only = item.oneOf("step", "smooth");
    YamlValue value = only.getValue();
    return only.getKey().equals("step")
        ? step(value)
        : value.checked(() -> new SelectionRule.Smooth(numbers(value)));
  }

  private static SelectionRule step(YamlValue given) {
    YamlValue.Keys keys = keys(given, "cuts", "chances", "sides");
    List<BigDecimal> cuts = numbers(keys.required("cuts"));
    List<BigDecimal> chances = numbers(keys.required("chances"));
    int sides =
        keys.optional("sides")
            .map(value -> value.choice("1", "2"))
            .map(Integer::parseInt)
            .orElse(1);
    keys.required("cuts").checked(() -> SelectionRule.Step.checkedCuts(cuts));
    return keys.required("chances").checked(() -> new SelectionRule.Step(cuts, chances, sides));
  }

  /** Takes keys as YAML has them, or as the tables print them: cuts(0.05),chances(1,0.3). */
  private static YamlValue.Keys keys(YamlValue given, String... known) {
    if (!given.isList()) {
      return given.keys(known);
    }
    Map<String, YamlValue> values = new HashMap<>();
    for (YamlValue item : given.items()) {
      Map.Entry<String, YamlValue> one = item.withCallAsKey().oneOf(known);
      if (values.put(one.getKey(), one.getValue()) != null) {
        throw one.getValue().error("the key is repeated");
      }
    }
    return new YamlValue.Keys(given, values);
  }

  private static List<BigDecimal> numbers(YamlValue given) {
    return given.items().stream().map(YamlValue::number).toList();
  }
}
