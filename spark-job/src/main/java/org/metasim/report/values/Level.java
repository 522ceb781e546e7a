package org.metasim.report.values;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.metasim.design.Decimals;
import org.metasim.text.Numbers;

/**
 * One value of a factor.
 *
 * @param code as {@code --where} takes it
 * @param words as a reader sees it
 * @param position its place on an axis, or NaN if it is not a number
 */
public record Level(String code, String words, double position) {
  /** The level of a factor in a scenario whose model does not have it. */
  public static final Level NONE = named("none", "none");

  /** A computed number, such as the τ² that an I² implies, is shown to these digits. */
  private static final MathContext COMPUTED = new MathContext(4);

  /** A number with more digits than this was not typed by anyone. */
  private static final int TYPED_DIGITS = 12;

  public static Level of(double number) {
    BigDecimal exact = BigDecimal.valueOf(number);
    BigDecimal shown = exact.precision() > TYPED_DIGITS ? exact.round(COMPUTED) : exact;
    return new Level(Decimals.text(exact), Numbers.typeset(Decimals.text(shown)), number);
  }

  public static Level named(String code, String words) {
    return new Level(code, words, Double.NaN);
  }

  public static boolean areNumbers(Collection<Level> levels) {
    return levels.stream().noneMatch(level -> Double.isNaN(level.position));
  }

  /** Returns the distinct levels: numbers in rising order, others in the order given. */
  public static List<Level> ordered(Stream<Level> levels) {
    List<Level> distinct = levels.distinct().toList();
    return areNumbers(distinct)
        ? distinct.stream().sorted(Comparator.comparingDouble(Level::position)).toList()
        : distinct;
  }
}
