package org.metasim.review.advice;

import org.metasim.internal.method.Target;

/**
 * How far a method may stray and still be adequate. The page on {@code advise} gives the reasons.
 *
 * <p>A <em>shortfall</em> is a method's fault in units of its margin, so up to 1 is adequate. A
 * <em>grade</em> counts how often the margins must be doubled for the method to meet them, so 0 is
 * adequate.
 *
 * @param level the nominal level of the intervals
 */
record Margins(double level) {
  /** The share of replicates in which a method may give no answer. */
  static final double FAILURES = 0.01;

  /** The bias that an estimate may have, in standard errors. */
  static final double BIAS = 0.4;

  /** Truncation at 0 alone lifts an estimate of τ² by up to this many standard errors. */
  static final double TRUNCATION_BIAS = 0.4;

  /** An interval may be this many times as wide as the narrowest, on the scale of the effect. */
  static final double WIDTH = 1.25;

  /** The grade of a method that misses the margins by a factor of over 64, or always fails. */
  static final int WORST_GRADE = 7;

  private static final double MOST_COVERAGE_LOST = 0.05;

  /** Returns the lowest adequate coverage: an interval may miss half as often again as it says. */
  double leastCoverage() {
    return level - Math.min((1 - level) / 2, MOST_COVERAGE_LOST);
  }

  double coverageShortfall(double coverage) {
    return (level - coverage) / (level - leastCoverage());
  }

  /** Returns the highest adequate bias upwards, in standard errors. */
  static double upwardBias(Target estimand) {
    return estimand.equals(Target.TAU2) ? BIAS + TRUNCATION_BIAS : BIAS;
  }

  /** Returns the highest adequate ratio of widths. It is squared for τ², which is a variance. */
  static double widthRatio(Target estimand) {
    return estimand.equals(Target.TAU2) ? WIDTH * WIDTH : WIDTH;
  }

  static int grade(double shortfall) {
    int grade = 0;
    while (grade < WORST_GRADE && shortfall > (1 << grade)) {
      grade++;
    }
    return grade;
  }
}
