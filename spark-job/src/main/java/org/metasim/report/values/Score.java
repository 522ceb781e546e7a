package org.metasim.report.values;

/**
 * One row of {@code summary}: a method's measure in a scenario. A missing value or error is NaN.
 *
 * @param replicates how many went into it
 * @param failures in how many more the method gave no answer
 * @param note why there is no value, or else empty
 */
public record Score(double value, double mcse, long replicates, long failures, String note) {
  /** Chance alone takes about 3 in 1,000 values further than this from their expectation. */
  private static final int CLEAR_ERRORS = 3;

  /** The same, for a footnote. */
  public static final String CLEAR_P = "p\u00a0<\u00a00.003";

  /** Returns half the length of a 95% Monte Carlo interval. */
  public double margin() {
    return Double.isFinite(mcse) ? 1.96 * mcse : 0;
  }

  public boolean alwaysFailed() {
    return replicates == 0;
  }

  /** Returns the note to follow other words, or nothing if there is none. */
  public String noteInBrackets() {
    return note.isEmpty() ? "" : " (" + note + ")";
  }

  public double answeredShare() {
    return (double) replicates / (failures + replicates);
  }

  public double failureShare() {
    return (double) failures / (failures + replicates);
  }

  /**
   * Returns −1 if this coverage is clearly below the level, 1 if clearly above, and otherwise 0.
   *
   * @param isShare whether it is a share of the replicates. Its error is then taken at the level,
   *     since the share's own error is too small above the level and too large below it.
   */
  public int sideOf(double level, boolean isShare) {
    double error = isShare || !(mcse > 0) ? Math.sqrt(level * (1 - level) / replicates) : mcse;
    return Math.abs(value - level) > CLEAR_ERRORS * error ? (int) Math.signum(value - level) : 0;
  }
}
