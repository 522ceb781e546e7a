package org.metasim.report.values;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.design.SizeRule;
import org.metasim.effect.Effect;
import org.metasim.figure.Subscripts;
import org.metasim.model.DesignKey;
import org.metasim.simulation.Track;

/**
 * Something that tells the numbers of a study apart: a key of the design, something derived from
 * the keys, or the method. {@link Factors} has them all.
 */
public final class Factor {
  private static final int MAX_UNBROKEN = 12;

  private final String name;
  private final String symbol;
  private final String label;
  private final @Nullable DesignKey<?> key;
  private final Function<DesignPoint, Level> level;

  Factor(String name, String symbol, String label, Function<DesignPoint, Level> level) {
    this(name, symbol, label, null, level);
  }

  Factor(DesignKey<?> key, Function<DesignPoint, Level> level) {
    this(
        key.name(),
        isUsers(key) ? key.name() : Subscripts.of(key.symbol()),
        key.label(),
        key,
        level);
  }

  /** Returns whether a key is a parameter of a generator, which has only its name for words. */
  private static boolean isUsers(DesignKey<?> key) {
    return key.label().equals(key.name());
  }

  private Factor(
      String name,
      String symbol,
      String label,
      @Nullable DesignKey<?> key,
      Function<DesignPoint, Level> level) {
    this.name = name;
    this.symbol = symbol;
    this.label = label;
    this.key = key;
    this.level = level;
  }

  public boolean isUsers() {
    return key != null && isUsers(key);
  }

  /** Returns the name that options take, which is that of a column of the results. */
  public String name() {
    return name;
  }

  /** Returns words such as "Number of studies, K". */
  public String title() {
    return symbol.isEmpty() || symbol.equals(label) ? label : label + ", " + symbol;
  }

  /** Returns the title, and for δ its scale in these scenarios. */
  public String axisTitle(Collection<DesignPoint> points) {
    return title() + (is(DesignKeys.DELTA) ? DesignPoint.scaleInBrackets(points) : "");
  }

  /** Returns the symbol, or words if there is none. */
  public String heading() {
    return symbol.isEmpty() ? label : symbol;
  }

  /** Returns words such as "K = 5" or "true effects: normal". */
  public String phrase(Level value) {
    if (value.equals(Level.NONE)) {
      return "no " + (symbol.isEmpty() ? StringUtils.uncapitalize(label) : symbol);
    }
    if (!symbol.isEmpty()) {
      return symbol + "\u00a0=\u00a0" + value.words();
    }
    if (key == null || is(DesignKeys.EFFECT)) {
      return value.words();
    }
    // Where the phrase must break, it breaks after the colon.
    boolean brief = value.words().length() <= MAX_UNBROKEN;
    return StringUtils.uncapitalize(label)
        + ": "
        + (brief ? value.words().replace(' ', '\u00a0') : value.words());
  }

  public Level of(DesignPoint point) {
    return level.apply(point);
  }

  private static Level methodLevel(Track track) {
    return Level.named(Slice.name(track), Slice.name(track));
  }

  public List<Level> levels(Collection<DesignPoint> points) {
    return Level.ordered(points.stream().map(this::of));
  }

  public List<Level> levels(Slice slice) {
    return equals(Factors.METHOD)
        ? slice.tracks().stream().map(Factor::methodLevel).toList()
        : levels(slice.points());
  }

  /**
   * Returns whether the study's author chose this factor's value, and no other factor shows it.
   * That is not so for the τ² that an I² implies, for the q of sizes such as 10+12, or for {@code
   * sizes_of}, which is part of a size such as "15 per arm".
   */
  public boolean isChosenIn(DesignPoint point) {
    if (key == null || is(DesignKeys.SIZES_OF) || point.scenario().find(key).isEmpty()) {
      return false;
    }
    return !is(DesignKeys.Q) || !(point.scenario().sizes().rule(0) instanceof SizeRule.Explicit);
  }

  /** Returns whether more than one value was chosen for it among these scenarios. */
  public boolean variesIn(Collection<DesignPoint> points) {
    return points.stream().filter(this::isChosenIn).map(this::of).distinct().limit(2).count() > 1;
  }

  /** Returns whether a caption should give the value. Normal true effects go without saying. */
  public boolean isWorthSayingIn(DesignPoint point) {
    if (is(DesignKeys.EFFECT)) {
      return !point.scenario().isGenerated() || point.scenario().effect() != Effect.GENERIC;
    }
    return key != null
        && isChosenIn(point)
        && (!symbol.isEmpty() || !key.isDefault(point.scenario().get(key)));
  }

  /** Returns whether a figure that shows this factor thereby shows the other. */
  boolean standsFor(Factor other, List<DesignPoint> points) {
    return equals(other)
        || (is(DesignKeys.TAU2)
            && other.is(DesignKeys.I2)
            && !points.get(0).scenario().isGenerated())
        || (equals(Factors.MEAN_SIZE) && other.is(DesignKeys.SIZES));
  }

  public boolean isHeterogeneity() {
    return is(DesignKeys.TAU2) || is(DesignKeys.I2);
  }

  /** Returns whether the values count studies or subjects. */
  public boolean isCount() {
    return is(DesignKeys.K) || is(DesignKeys.SIZES) || equals(Factors.MEAN_SIZE);
  }

  /** Returns the value in the results' column, which has a pattern only up to K. */
  Optional<String> columnText(DesignPoint point) {
    DesignKey<?> own = key;
    return own == null ? Optional.empty() : point.scenario().find(own).map(own::text);
  }

  /** Returns whether this factor is that built-in key, and not a user's of the same name. */
  public boolean is(DesignKey<?> other) {
    return other.equals(key) && !isUsers();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Factor that && name.equals(that.name) && Objects.equals(key, that.key);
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
