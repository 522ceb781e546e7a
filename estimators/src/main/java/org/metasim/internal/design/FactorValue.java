package org.metasim.internal.design;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A value of a factor of a user's generator: one item, or a vector of them.
 *
 * @param items all Doubles, all Strings or all Booleans
 */
public record FactorValue(List<Object> items, boolean isVector) implements Serializable {
  public FactorValue {
    items = List.copyOf(items);
  }

  /** Returns the value if it is one finite number. */
  public Optional<BigDecimal> number() {
    return isVector ? Optional.empty() : decimal(items.get(0));
  }

  private static Optional<BigDecimal> decimal(Object item) {
    // Fifteen digits nearly always suffice, and Java's own shortest form differs between JDKs.
    return item instanceof Double x && Double.isFinite(x)
        ? IntStream.rangeClosed(15, 17)
            .mapToObj(
                digits -> new BigDecimal(x).round(new MathContext(digits)).stripTrailingZeros())
            .filter(rounded -> rounded.doubleValue() == x)
            .findFirst()
        : Optional.empty();
  }

  /** Returns the value as the results' column has it, such as {@code skewed} or {@code 0.2,0.5}. */
  public String text() {
    return items.stream().map(FactorValue::text).collect(Collectors.joining(","));
  }

  private static String text(Object item) {
    return item instanceof Double x
        ? decimal(x).map(BigDecimal::toPlainString).orElse(x > 0 ? "Inf" : "-Inf")
        : item.toString();
  }

  /** Returns the value as JSON gives it, where an infinity is {@code {number: "Inf"}}. */
  public Object written() {
    List<Object> written =
        items.stream()
            .map(
                item ->
                    item instanceof Double
                        ? decimal(item).<Object>map(x -> x).orElse(Map.of("number", text(item)))
                        : item)
            .toList();
    return isVector ? written : written.get(0);
  }

  /**
   * Returns the text in a scenario's identity. Texts are quoted there, so no two values share one.
   */
  @Override
  public String toString() {
    String all =
        items.stream()
            .map(
                item ->
                    item instanceof String word
                        ? '"' + word.replace("\"", "\"\"") + '"'
                        : text(item))
            .collect(Collectors.joining(","));
    return isVector ? "[" + all + "]" : all;
  }
}
