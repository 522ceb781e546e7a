package org.metasim.report.values;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.design.Decimals;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.SizeRule;
import org.metasim.design.TrueEffects;
import org.metasim.internal.design.FactorValue;
import org.metasim.internal.model.SelectionRule;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.text.BadInput;
import org.metasim.text.Numbers;

/** The factors that options can name, and the words for their values. */
public final class Factors {
  /** One for each built-in key. */
  private static final List<Factor> DESIGN = ofKeys(DesignKeys.all().stream());

  public static final Factor METHOD = new Factor("method", "", "Method", point -> Level.NONE);

  public static final Factor LABEL =
      new Factor(
          "label",
          "",
          "Design",
          point ->
              point.label().isEmpty() ? Level.NONE : Level.named(point.label(), point.label()));

  static final Factor BLOCK =
      new Factor(
          "block",
          "",
          "Block of the design",
          point -> Level.named(Integer.toString(point.block()), "block " + point.block()));

  static final Factor MEAN_SIZE =
      new Factor(
          "n_mean",
          "mean n",
          "Study size",
          point ->
              point.scenario().hasSizes()
                  ? Level.of(point.scenario().sizes().meanStudy())
                  : Level.NONE);

  /** Words for the choices that say too little by themselves. */
  private static final Map<String, String> WORDS =
      Map.of(
          "only", "only with a zero cell",
          "tacc", "by the arms' shares",
          "drop", "dropped",
          "counts", "kept as counts",
          "keep", "kept");

  private Factors() {}

  /** Returns a factor for each key of these scenarios. The first get a report's panels first. */
  public static List<Factor> of(Collection<DesignPoint> points) {
    return ofKeys(points.stream().map(p -> p.scenario().keys()).distinct().flatMap(List::stream));
  }

  private static List<Factor> ofKeys(Stream<DesignKey<?>> keys) {
    return keys.distinct()
        .sorted(Comparator.comparingInt(Factors::priority).thenComparing(DesignKeys.all()::indexOf))
        .map(key -> new Factor(key, point -> level(key, point)))
        .toList();
  }

  /** First comes how much the studies can tell, then what is true, then the assumptions. */
  private static int priority(DesignKey<?> key) {
    if (key.equals(DesignKeys.Q)) {
      return 3;
    }
    if (key.symbol().isEmpty()) {
      return key.equals(DesignKeys.DISTRIBUTION) ? 4 : 5;
    }
    return switch (key.form()) {
      case WHOLE, SIZES -> 0;
      case PER_STUDY -> 1;
      default -> 2;
    };
  }

  /** Returns those that an option can name. A scenario has the τ² that its I² implies, for one. */
  static List<Factor> offered(List<DesignPoint> points) {
    return Stream.of(of(points), DESIGN, List.of(MEAN_SIZE, LABEL, BLOCK, METHOD))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Returns the factor that an option names. Some of the scenarios must have it. */
  public static Factor named(String option, String name, List<DesignPoint> points) {
    List<Factor> all = offered(points);
    Factor factor = SliceRequest.named(option, "factor", name, all, Factor::name);
    if (!isIn(factor, points)) {
      throw new BadInput(
          "%s: these scenarios have no %s; they have %s"
              .formatted(
                  option,
                  factor.name(),
                  all.stream()
                      .filter(f -> isIn(f, points))
                      .map(Factor::name)
                      .collect(Collectors.joining(", "))));
    }
    return factor;
  }

  private static boolean isIn(Factor factor, List<DesignPoint> points) {
    return factor.equals(METHOD) || points.stream().anyMatch(p -> !factor.of(p).equals(Level.NONE));
  }

  private static Level level(DesignKey<?> key, DesignPoint point) {
    Scenario scenario = point.scenario();
    if (key.equals(DesignKeys.TAU2) && !scenario.isGenerated() && scenario.iSquared().isPresent()) {
      return Level.of(scenario.tau2());
    }
    if (key.equals(DesignKeys.EFFECT)) {
      return Level.named(scenario.effect().key(), scenario.effect().words());
    }
    // Cohen's d has no choice of formula, but the results' column names the one that it uses.
    if (key.equals(StandardizedMeanDifference.VARIANCE)
        && !scenario.isGenerated()
        && scenario.effect().isSmd()) {
      return word(scenario.smd().variance());
    }
    return point
        .value(key)
        .map(
            value ->
                switch (key.form()) {
                  case WHOLE, NUMBER -> Level.of(((Number) value).doubleValue());
                  case PER_STUDY -> perStudy((PerStudy) value);
                  case WORD ->
                      key.equals(DesignKeys.GENERATOR)
                          ? Level.named((String) value, (String) value)
                          : word((String) value);
                  case FACTOR -> ofGenerator((FactorValue) value);
                  case SIZES ->
                      sizes(
                          ((List<?>) value).stream().map(SizeRule.class::cast).toList(),
                          scenario.sizes().isPerArm());
                  case DISTRIBUTION -> Level.named(value.toString(), shape((TrueEffects) value));
                  case SELECTION -> Level.named(value.toString(), ((SelectionRule) value).words());
                })
        .orElse(Level.NONE);
  }

  private static Level word(String choice) {
    return Level.named(choice, WORDS.getOrDefault(choice, choice));
  }

  private static Level ofGenerator(FactorValue value) {
    return Level.named(
        value.text(),
        value.isVector() ? "(" + value.text().replace(",", ", ") + ")" : value.text());
  }

  private static Level perStudy(PerStudy numbers) {
    return numbers.isSingle()
        ? Level.of(numbers.at(0))
        : Level.named(numbers.toString(), numbers.toString().replace(",", ", "));
  }

  private static Level sizes(List<SizeRule> pattern, boolean perArm) {
    String unit = perArm ? " per arm" : "";
    String words = pattern.stream().map(Factors::size).collect(Collectors.joining(", "));
    boolean number = pattern.size() == 1 && pattern.get(0) instanceof SizeRule.Fixed;
    return new Level(
        DesignKeys.SIZES.text(pattern) + unit,
        words + unit + (pattern.stream().anyMatch(SizeRule::isRandom) ? " at random" : ""),
        number ? pattern.get(0).mean() * (perArm ? 2 : 1) : Double.NaN);
  }

  private static String size(SizeRule rule) {
    if (rule instanceof SizeRule.Uniform uniform) {
      return uniform.low() + "–" + uniform.high();
    }
    if (rule instanceof SizeRule.Normal normal) {
      return "about %s (SD %s%s)"
          .formatted(
              number(normal.centre()),
              number(normal.sd()),
              normal.min() > 0 ? ", at least " + normal.min() : "");
    }
    return rule instanceof SizeRule.Mix mix
        ? mix.parts().stream().map(Factors::size).collect(Collectors.joining(" or "))
        : rule.toString().replace(",", ", ");
  }

  private static String shape(TrueEffects shape) {
    if (shape instanceof TrueEffects.StudentT t) {
      return "t on " + number(t.df()) + " df";
    }
    return shape instanceof TrueEffects.Skewed skewed
        ? "skewness " + number(skewed.skewness())
        : shape.toString();
  }

  private static String number(BigDecimal number) {
    return Numbers.typeset(Decimals.text(number));
  }
}
