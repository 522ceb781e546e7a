package org.metasim.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.metasim.design.DesignKeys;
import org.metasim.design.SizeRule;
import org.metasim.design.TrueEffects;
import org.metasim.effect.Effect;
import org.metasim.internal.design.FactorValue;
import org.metasim.internal.model.StudyLaw;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.text.Words;

/** Reads and writes the alternatives of one design key, according to the key's form. */
final class DesignValues {
  private DesignValues() {}

  /** Returns how many alternatives are listed, repeats included, without spelling out ranges. */
  static double count(DesignKey<?> key, YamlValue given) {
    return switch (key.form()) {
      case WHOLE, NUMBER -> NumberLists.count(given, YamlValue::isMap);
      case PER_STUDY -> NumberLists.count(given, item -> item.isMap() && !isLaw(key, item));
      case SIZES -> NumberLists.count(given, SizePatterns::isRange);
      case WORD -> words(key, given).size();
      case DISTRIBUTION, SELECTION, FACTOR -> given.items().size();
    };
  }

  /** Returns the distinct alternatives. */
  static List<?> read(DesignKey<?> key, YamlValue given) {
    return switch (key.form()) {
      case WHOLE ->
          NumberLists.read(
              given, (item, n) -> (int) item.whole(bounded(key, item, n), 0, Integer.MAX_VALUE));
      case NUMBER -> NumberLists.read(given, (item, x) -> bounded(key, item, x));
      case PER_STUDY ->
          given.items().stream().flatMap(item -> perStudy(key, item).stream()).distinct().toList();
      case FACTOR -> throw new IllegalArgumentException("only a generator has such a key");
      case WORD -> words(key, given);
      case SIZES -> List.copyOf(SizePatterns.read(given).keySet());
      case DISTRIBUTION -> given.items().stream().map(DesignValues::shape).distinct().toList();
      case SELECTION -> given.items().stream().map(SelectionRules::read).distinct().toList();
    };
  }

  private static BigDecimal bounded(DesignKey<?> key, YamlValue item, BigDecimal number) {
    return item.checked(
        () -> {
          key.bounds().check(number);
          return number;
        });
  }

  private static List<PerStudy> perStudy(DesignKey<?> key, YamlValue item) {
    if (isLaw(key, item)) {
      return List.of(law(key, item.withCallAsKey()));
    }
    if (!item.isList()) {
      return NumberLists.read(item, (one, x) -> new PerStudy(List.of(bounded(key, one, x))));
    }
    if (item.items().stream().anyMatch(one -> isLaw(key, one))) {
      throw item.error(
          "a pattern holds numbers; a law gives every study its own, so write it alone");
    }
    return List.of(
        new PerStudy(item.items().stream().map(one -> bounded(key, one, one.number())).toList()));
  }

  private static boolean isLaw(DesignKey<?> key, YamlValue item) {
    return !key.choices().isEmpty()
        && item.withCallAsKey().isMap()
        && !NumberRange.isRange(item.withCallAsKey(), key.choices());
  }

  private static PerStudy law(DesignKey<?> key, YamlValue item) {
    Map.Entry<String, YamlValue> only = item.oneOf(key.choices().toArray(String[]::new));
    List<BigDecimal> arguments = only.getValue().items().stream().map(YamlValue::number).toList();
    return item.checked(
        () -> {
          StudyLaw law = new StudyLaw(StudyLaw.Kind.withKey(only.getKey()), arguments);
          law.check(key.bounds());
          return PerStudy.drawnFrom(law);
        });
  }

  /** Returns the chosen words in the order of the key's choices. */
  static List<String> words(DesignKey<?> key, YamlValue given) {
    String[] choices = key.choices().toArray(String[]::new);
    List<YamlValue> items = key.equals(DesignKeys.SIZES_OF) ? List.of(given) : given.items();
    if (key.equals(DesignKeys.EFFECT)) {
      items.forEach(DesignValues::refuseOtherAbbreviation);
    }
    List<String> chosen = items.stream().map(item -> item.choice(choices)).toList();
    return key.choices().stream().filter(chosen::contains).toList();
  }

  /** Short names are all alike, so the nearest in spelling is often another measure: md for SMD. */
  private static void refuseOtherAbbreviation(YamlValue effect) {
    String name = effect.text().toLowerCase(Locale.ROOT);
    if (name.length() > 3 || Effect.withKey(name).isPresent()) {
      return;
    }
    String advice = "the choices are " + String.join(", ", DesignKeys.EFFECT.choices());
    if (name.equals("smd")) {
      advice = "write g for Hedges's g, or d for Cohen's d";
    } else if (Effect.withKey("log-" + name).isPresent()) {
      advice = "did you mean 'log-" + name + "'?";
    }
    throw effect.error(Words.quoted(effect.text()) + " is not known; " + advice);
  }

  private static TrueEffects shape(YamlValue given) {
    if (given.is("normal")) {
      return TrueEffects.NORMAL;
    }
    YamlValue item = given.withCallAsKey();
    if (!item.isMap()) {
      throw item.error(
          Words.quoted(item.text()) + " is not known; write normal, {t: 5} or {skewness: 2}");
    }
    Map.Entry<String, YamlValue> only = item.oneOf("t", "skewness");
    BigDecimal number = only.getValue().number();
    return only.getValue()
        .checked(
            () ->
                only.getKey().equals("t")
                    ? new TrueEffects.StudentT(number)
                    : new TrueEffects.Skewed(number));
  }

  /** Returns an alternative as a study file would give it. */
  static Object written(Object value) {
    if (value instanceof FactorValue factor) {
      return factor.written();
    }
    if (value instanceof List<?> pattern) {
      return SizePatterns.written(pattern.stream().map(SizeRule.class::cast).toList());
    }
    if (value instanceof PerStudy numbers && numbers.law() == null) {
      return numbers.isSingle() ? numbers.pattern().get(0) : numbers.pattern();
    }
    if (value instanceof TrueEffects.StudentT t) {
      return Map.of("t", t.df());
    }
    if (value instanceof TrueEffects.Skewed skewed) {
      return Map.of("skewness", skewed.skewness());
    }
    return value instanceof Number ? value : value.toString();
  }
}
