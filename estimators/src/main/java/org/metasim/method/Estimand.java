package org.metasim.method;

import java.util.Locale;

/** What a method with one of this package's interfaces estimates. */
public enum Estimand {
  /** The between-study variance τ². */
  TAU2,
  /** The overall effect δ. */
  DELTA,
  /** The true effect of a new study. */
  PREDICTION;

  /** Returns the name used in study files and tables. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
