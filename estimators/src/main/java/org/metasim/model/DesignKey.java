package org.metasim.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;
import org.metasim.internal.model.StudyLaw;

/**
 * One key of a design, such as {@code k} or {@code p_c}. Study files, scenario ids, table columns
 * and figures all take what they need from this one declaration. Keys are equal if they have the
 * same name and form, so a scenario's keys still find its values after it has been serialized.
 */
public final class DesignKey<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How a study file writes the key's values, and the Java type that they have. */
  public enum Form {
    /** An {@code Integer}. */
    WHOLE,
    /** A {@code BigDecimal}. */
    NUMBER,
    /** A {@link PerStudy}: one number, a pattern of them over the studies, or a law. */
    PER_STUDY,
    /** A {@code String}, one of the key's choices. */
    WORD,
    /** A list of size rules. */
    SIZES,
    /** A shape of the true effects. */
    DISTRIBUTION,
    /** A rule of selection for publication. */
    SELECTION,
    /** A {@code FactorValue}, of a user's generator. */
    @Internal
    FACTOR
  }

  private final String name;
  private final String symbol;
  private final String label;
  private final Form form;
  private final @Nullable T defaultValue;
  private final List<String> choices;

  /** Only the maker of a scenario checks them, so they are not serialized. */
  private final transient Bounds bounds;

  private DesignKey(
      String name,
      String symbol,
      String label,
      Form form,
      @Nullable T defaultValue,
      Bounds bounds,
      List<String> choices) {
    this.name = name;
    this.symbol = symbol;
    this.label = label;
    this.form = form;
    this.defaultValue = defaultValue;
    this.bounds = bounds;
    this.choices = choices;
  }

  /** Declares a key without a default. T must be the type of the form. */
  public static <T> DesignKey<T> of(
      String name, String symbol, String label, Form form, Bounds bounds) {
    return new DesignKey<>(name, symbol, label, form, null, bounds, List.of());
  }

  /** Declares a number. */
  public static DesignKey<BigDecimal> number(
      String name, String symbol, String label, Bounds bounds) {
    return of(name, symbol, label, Form.NUMBER, bounds);
  }

  /** Declares a number that may differ from study to study. */
  public static DesignKey<PerStudy> perStudy(
      String name, String symbol, String label, Bounds bounds) {
    return of(name, symbol, label, Form.PER_STUDY, bounds);
  }

  /** Declares a choice of words, of which the first is the default. */
  public static DesignKey<String> word(String name, String label, String... choices) {
    return new DesignKey<>(name, "", label, Form.WORD, choices[0], Bounds.NONE, List.of(choices));
  }

  /** Returns this key with a default. A scenario's identity leaves out a value that equals it. */
  public DesignKey<T> byDefault(T value) {
    return new DesignKey<>(name, symbol, label, form, value, bounds, choices);
  }

  /** Returns this key of a number for each study, which may also be drawn from these laws. */
  @Internal
  public DesignKey<T> orDrawnFrom(StudyLaw.Kind... laws) {
    List<String> names = Stream.of(laws).map(StudyLaw.Kind::key).toList();
    return new DesignKey<>(name, symbol, label, form, defaultValue, bounds, names);
  }

  /** Returns the name in study files, and that of the tables' column. */
  public String name() {
    return name;
  }

  /** Returns a symbol such as τ², or nothing. Captions omit a key without one at its default. */
  public String symbol() {
    return symbol;
  }

  /** Returns words for an axis, such as "Between-study variance". */
  public String label() {
    return label;
  }

  public Form form() {
    return form;
  }

  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** Returns the range of each number in a value. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns the words that the key takes, or the names of its laws. */
  public List<String> choices() {
    return choices;
  }

  /** Returns the one text of a value, as a scenario's identity has it. */
  public String text(Object value) {
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    }
    return value instanceof List<?> pattern
        ? pattern.stream().map(this::text).collect(Collectors.joining(","))
        : value.toString();
  }

  public boolean isDefault(Object value) {
    return defaultValue != null
        && (defaultValue.equals(value) || text(defaultValue).equals(text(value)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DesignKey<?> that && form == that.form && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
