package org.metasim.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.design.Decimals;

/** The numbers from, from + by, … up to and including to, in exact decimals. */
record NumberRange(BigDecimal from, BigDecimal by, int count) {
  private static final List<String> KEYS = List.of("from", "to", "by");

  /** Returns whether a value is a range, where a set of keys may also name one of these laws. */
  static boolean isRange(YamlValue value, List<String> laws) {
    String[] known = Stream.concat(KEYS.stream(), laws.stream()).toArray(String[]::new);
    return value.isMap() && !Collections.disjoint(value.keys(known).values().keySet(), KEYS);
  }

  static NumberRange of(YamlValue range) {
    YamlValue.Keys keys = range.keys(KEYS.toArray(String[]::new));
    BigDecimal from = keys.required("from").number();
    BigDecimal to = keys.required("to").number();
    BigDecimal by = keys.required("by").number();
    if (by.signum() <= 0) {
      throw keys.required("by").error("the step must be above 0, but is " + Decimals.text(by));
    }
    if (to.compareTo(from) < 0) {
      throw keys.required("to").error("is below 'from', so the range is empty");
    }
    BigDecimal steps = to.subtract(from).divide(by, 0, RoundingMode.FLOOR);
    if (steps.compareTo(BigDecimal.valueOf(SimulationStudy.MAX_SCENARIOS)) >= 0) {
      throw range.error("this range alone passes " + SimulationStudy.SCENARIO_LIMIT);
    }
    return new NumberRange(from, by, steps.intValueExact() + 1);
  }

  List<BigDecimal> values() {
    return IntStream.range(0, count)
        .mapToObj(i -> from.add(by.multiply(BigDecimal.valueOf(i))).stripTrailingZeros())
        .toList();
  }
}
