package org.metasim.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.metasim.design.Decimals;

/** Numbers as people read them: the same in every locale, and never as "-0.00". */
public final class Numbers {
  /** Numbers of this size or more take an exponent. */
  private static final double HUGE = 1e12;

  private Numbers() {}

  /** Rounds to so many decimals, with halves going away from 0. */
  public static String fixed(double x, int decimals) {
    return Math.abs(x) < HUGE
        ? BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : withExponent(x);
  }

  /** Like {@link #fixed}, but with an exponent where the decimals would show no digit of x. */
  public static String visible(double x, int decimals) {
    boolean hidden = x != 0 && Math.abs(x) < BigDecimal.ONE.movePointLeft(decimals).doubleValue();
    return hidden ? withExponent(x) : fixed(x, decimals);
  }

  /** Rounds to so many significant digits: 0.0022, 3.0 and 140 have two. */
  public static String significant(double x, int digits) {
    if (x != 0 && !(Math.abs(x) >= 1 / HUGE && Math.abs(x) < HUGE)) {
      return withExponent(x);
    }
    BigDecimal rounded = BigDecimal.valueOf(x).round(new MathContext(digits));
    int zerosToAdd = x == 0 ? -rounded.scale() : digits - rounded.precision();
    return rounded.setScale(rounded.scale() + zerosToAdd).toPlainString();
  }

  private static String withExponent(double x) {
    return String.format(Locale.ROOT, "%.2e", x);
  }

  /** Returns "93.1%" for 0.9312 and one decimal. */
  public static String percent(double share, int decimals) {
    return fixed(100 * share, decimals) + "%";
  }

  /** Returns a percentage of about two digits, which is 0 or 100 only if the share is so. */
  public static String percent(double share) {
    if (share > 0 && share < 0.0005) {
      return "under 0.1%";
    }
    if (share < 1 && share >= 0.995) {
      return "over 99%";
    }
    return percent(share, share > 0 && share < 0.0995 ? 1 : 0);
  }

  /** Returns "95%" for the level 0.95, and "92.5%" for 0.925. */
  public static String level(double level) {
    return Decimals.text(BigDecimal.valueOf(level).round(new MathContext(12)).movePointRight(2))
        + "%";
  }

  /** Returns "p = 0.0123" or "p &lt; 0.0001". */
  public static String p(double p) {
    return p < 1e-4 ? "p < 0.0001" : "p = " + fixed(p, 4);
  }

  /** Gives a written number the minus sign of print, for a figure or a page. */
  public static String typeset(String number) {
    return number.replace('-', '−');
  }
}
