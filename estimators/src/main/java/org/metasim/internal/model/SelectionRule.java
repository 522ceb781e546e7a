package org.metasim.internal.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.metasim.model.Bounds;

/**
 * How a study's chance of publication depends on its p-value. That is one-sided and favours
 * positive effects; p₂ = 2 min(p, 1 − p). A rule's {@code toString} is part of a scenario's
 * identity, and a study file may give it in that form.
 */
public sealed interface SelectionRule extends Serializable {
  SelectionRule NONE = new Step(List.of(), numbers("1"), 1);

  /** The rules that have names. */
  Map<String, SelectionRule> NAMED =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "none", NONE,
                  "significant", new Step(numbers("0.025"), numbers("1", "0"), 1),
                  "positive", new Step(numbers("0.5"), numbers("1", "0"), 1),
                  "carter-medium", new Smooth(numbers("0.2", "0.05", "0.5")),
                  "carter-high", new Smooth(numbers("0.05", "0", "0.2")))));

  /** Returns the chance as a function of a statistic and its degrees of freedom, infinite for z. */
  DoubleBinaryOperator chance();

  /** Returns words that follow "a study was published". */
  String account();

  /** Returns the rule's name, or else a few words for a figure. */
  String words();

  private static List<BigDecimal> numbers(String... texts) {
    return Stream.of(texts).map(BigDecimal::new).toList();
  }

  private static Optional<String> nameOf(SelectionRule rule) {
    return NAMED.keySet().stream().filter(name -> rule.equals(NAMED.get(name))).findFirst();
  }

  private static String joined(String separator, List<BigDecimal> numbers) {
    return numbers.stream().map(BigDecimal::toPlainString).collect(Collectors.joining(separator));
  }

  private static List<BigDecimal> checkedChances(List<BigDecimal> chances) {
    chances.forEach(
        Bounds.require(
                x -> x.signum() >= 0 && x.compareTo(BigDecimal.ONE) <= 0,
                "a chance must be from 0 to 1, but is ")
            ::check);
    return chances.stream().map(BigDecimal::stripTrailingZeros).toList();
  }

  /**
   * The chance of the interval that holds p, or with two sides p₂. A p on a cut is in the later.
   */
  record Step(List<BigDecimal> cuts, List<BigDecimal> chances, int sides) implements SelectionRule {
    public Step {
      cuts = checkedCuts(cuts);
      chances = checkedChances(chances);
      if (chances.size() != cuts.size() + 1) {
        throw new IllegalArgumentException(
            "needs %d chances, one for each interval that the cuts make, but has %d"
                .formatted(cuts.size() + 1, chances.size()));
      }
    }

    /** Returns the cuts in their one form, or throws an {@link IllegalArgumentException}. */
    public static List<BigDecimal> checkedCuts(List<BigDecimal> cuts) {
      double previous = 0;
      for (BigDecimal cut : cuts) {
        if (cut.doubleValue() <= previous || cut.doubleValue() >= 1) {
          throw new IllegalArgumentException(
              "the cuts must increase, from above 0 to below 1, but are " + joined(", ", cuts));
        }
        previous = cut.doubleValue();
      }
      return cuts.stream().map(BigDecimal::stripTrailingZeros).toList();
    }

    @Override
    public DoubleBinaryOperator chance() {
      Significance[] ends =
          cuts.stream()
              .map(cut -> Significance.at(cut.doubleValue() / sides))
              .toArray(Significance[]::new);
      double[] ofInterval = chances.stream().mapToDouble(BigDecimal::doubleValue).toArray();
      return (statistic, df) -> {
        double tested = sides == 2 ? Math.abs(statistic) : statistic;
        int interval = 0;
        while (interval < ends.length && !ends[interval].isReachedBy(tested, df)) {
          interval++;
        }
        return ofInterval[interval];
      };
    }

    @Override
    public String account() {
      StringBuilder text = new StringBuilder("with the chance ");
      for (int j = 0; j < cuts.size(); j++) {
        text.append(chances.get(j).toPlainString())
            .append(
                j > 0
                    ? " from there to "
                    : sides == 2 ? " for a two-sided p below " : " for a one-sided p below ")
            .append(cuts.get(j).toPlainString())
            .append(", ");
      }
      return text + "and " + chances.get(cuts.size()).toPlainString() + " otherwise";
    }

    @Override
    public String words() {
      return nameOf(this)
          .orElse(
              "%s at %sp = %s"
                  .formatted(
                      joined("/", chances), sides == 2 ? "two-sided " : "", joined("/", cuts)));
    }

    @Override
    public String toString() {
      return nameOf(this)
          .orElseGet(
              () ->
                  "step(cuts(%s),chances(%s)%s)"
                      .formatted(
                          joined(",", cuts), joined(",", chances), sides == 2 ? ",sides(2)" : ""));
    }
  }

  /**
   * The rule of Carter et al. (2019), with the chances a, b and c. For a positive effect the chance
   * falls from 1 to a as p₂ goes from 0.05 to 0.1. For another, it falls from c to b as p₂ goes
   * from 0.001 to 0.01.
   */
  record Smooth(List<BigDecimal> chances) implements SelectionRule {
    public Smooth {
      chances = checkedChances(chances);
      if (chances.size() != 3) {
        throw new IllegalArgumentException("needs three chances, such as [0.2, 0.05, 0.5]");
      }
    }

    @Override
    public DoubleBinaryOperator chance() {
      DoubleBinaryOperator positive = falling(0.05, 0.1, 1, chances.get(0).doubleValue());
      DoubleBinaryOperator negative =
          falling(0.001, 0.01, chances.get(2).doubleValue(), chances.get(1).doubleValue());
      return (statistic, df) ->
          statistic > 0
              ? positive.applyAsDouble(statistic, df)
              : negative.applyAsDouble(-statistic, df);
    }

    /** Between two values of p₂, the distance from the last chance is halved ten times. */
    private static DoubleBinaryOperator falling(double from, double to, double first, double last) {
      Significance start = Significance.at(from / 2);
      Significance end = Significance.at(to / 2);
      return (statistic, df) -> {
        if (!end.isReachedBy(statistic, df)) {
          return last;
        }
        if (start.isReachedBy(statistic, df)) {
          return first;
        }
        double way = (2 * Significance.upperTail(statistic, df) - from) / (to - from);
        return last + (first - last) * FastMath.pow(2, -10 * way);
      };
    }

    @Override
    public String account() {
      return "with a chance that fell exponentially with its two-sided p: for a positive estimate from 1 to %s, between 0.05 and 0.1, and for any other from %3$s to %2$s, between 0.001 and 0.01"
          .formatted(chances.stream().map(BigDecimal::toPlainString).toArray());
    }

    @Override
    public String words() {
      return toString();
    }

    @Override
    public String toString() {
      return nameOf(this).orElseGet(() -> "smooth(" + joined(",", chances) + ")");
    }
  }
}
