package org.metasim.report.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;
import org.metasim.text.Numbers;

/** A number, and how many of its decimals are shown. */
record Rounded(double exact, int decimals) {
  /** For a measure with no Monte Carlo error anywhere. */
  private static final int USUAL_DECIMALS = 3;

  private static final int MAX_DECIMALS = 8;

  /**
   * Returns the decimals that give about three quarters of these errors a significant digit.
   * Further ones would show only noise.
   */
  static int decimalsToSuit(DoubleStream errors) {
    double[] sorted = errors.filter(e -> e > 0 && Double.isFinite(e)).sorted().toArray();
    if (sorted.length == 0) {
      return USUAL_DECIMALS;
    }
    BigDecimal quartile = BigDecimal.valueOf(sorted[sorted.length / 4]).round(new MathContext(1));
    return Math.max(0, Math.min(MAX_DECIMALS, quartile.stripTrailingZeros().scale()));
  }

  BigDecimal number() {
    return BigDecimal.valueOf(exact).setScale(decimals, RoundingMode.HALF_UP);
  }

  /** As {@link #number}, but a number that only rounds to 0 keeps its first digit. */
  BigDecimal withASignificantDigit() {
    return exact > 0 && number().signum() == 0
        ? BigDecimal.valueOf(exact).round(new MathContext(1))
        : number();
  }

  String text() {
    return Numbers.typeset(Numbers.fixed(exact, decimals));
  }

  /** As {@link #text}, but a number that only rounds to 0 is written as "<0.001". */
  String textOrBound() {
    return exact > 0 && number().signum() == 0
        ? "<" + BigDecimal.ONE.movePointLeft(decimals).toPlainString()
        : text();
  }
}
