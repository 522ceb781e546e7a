package org.metasim.review.advice;

/**
 * All that the rule knows of one part of an analysis.
 *
 * @param grade its worst {@linkplain Margins grade} over the grid; 0 is adequate
 * @param width for an interval, the geometric mean over the grid of its mean width
 * @param shortfall the worst figure behind the grade, in units of its margin
 */
record Rating(int grade, double width, double shortfall) {
  Rating withGrade(int other) {
    return new Rating(other, width, shortfall);
  }
}
