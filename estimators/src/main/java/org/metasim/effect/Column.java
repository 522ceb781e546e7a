package org.metasim.effect;

import java.util.Locale;

/** A raw number that a study reports. */
public enum Column {
  /** The subjects in the treatment arm. */
  N_T,
  MEAN_T,
  SD_T,
  /** The treated subjects who had the event. */
  EVENTS_T,
  /** The subjects in the control arm. */
  N_C,
  MEAN_C,
  SD_C,
  EVENTS_C,
  /** Pearson's correlation. */
  R,
  /** The subjects of a study that has no arms. */
  N,
  /** The person-time of the treatment arm. */
  TIME_T,
  TIME_C,
  /** The subjects who had the event, in a study that has no arms. */
  EVENTS;

  /** Returns the name in data files and scripts, such as {@code mean_t}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
