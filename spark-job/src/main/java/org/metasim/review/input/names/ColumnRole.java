package org.metasim.review.input.names;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What a column holds. */
public enum ColumnRole {
  STUDY,
  YEAR,
  OUTCOME,
  /** The name of each row's effect measure, such as SMD or OR. */
  MEASURE,
  /** The treatment of a row, where each arm has a row of its own. */
  ARM,
  N_T,
  MEAN_T,
  SD_T,
  /** The standard error of the treatment arm's mean. */
  SE_T,
  EVENTS_T,
  NONEVENTS_T,
  TIME_T,
  N_C,
  MEAN_C,
  SD_C,
  SE_C,
  EVENTS_C,
  NONEVENTS_C,
  TIME_C,
  /**
   * The size of the whole study. This and the next four are of the row's one arm, if it has one.
   */
  N,
  MEAN,
  SD,
  EVENTS,
  TIME,
  /** A ready-made effect, on some {@link Scale}. */
  EFFECT,
  V,
  SE,
  /** The lower limit of the effect's confidence interval. */
  LOWER,
  UPPER,
  /** The two-sided p-value for no effect. */
  P,
  /** RevMan's number or name for one meta-analysis of a review. */
  ANALYSIS,
  /** A time point or comparison, which marks another outcome only if studies recur under it. */
  OCCASION,
  /** A ready-made effect that gave way to one that the user named. */
  UNUSED_EFFECT;

  public static final Set<ColumnRole> MAPPABLE = range(STUDY, P);
  public static final Set<ColumnRole> OF_ARMS = range(N_T, TIME_C);
  public static final Set<ColumnRole> OF_TREATMENT = range(N_T, TIME_T);
  public static final Set<ColumnRole> RAW = range(N_T, TIME);
  public static final Set<ColumnRole> NUMBERS = range(N_T, P);
  static final Set<ColumnRole> PRECISIONS = range(V, UPPER);
  public static final Set<ColumnRole> COUNTS =
      Set.of(N_T, EVENTS_T, NONEVENTS_T, N_C, EVENTS_C, NONEVENTS_C, N, EVENTS);

  private static Set<ColumnRole> range(ColumnRole first, ColumnRole last) {
    return Collections.unmodifiableSet(EnumSet.range(first, last));
  }

  /** Returns the role of the same quantity in one arm: SD_C for SD or SD_T, and the control. */
  public ColumnRole ofArm(boolean control) {
    return valueOf(name().replaceFirst("(_[TC])?$", control ? "_C" : "_T"));
  }

  /** Returns the roles that, once the user names a column for one, leave this role no job. */
  public Set<ColumnRole> replacedBy() {
    return switch (this) {
      case V, SE -> PRECISIONS;
      case LOWER, UPPER -> EnumSet.of(this, V, SE);
      case SD_T, SE_T -> EnumSet.of(SD_T, SE_T);
      case SD_C, SE_C -> EnumSet.of(SD_C, SE_C);
      case NONEVENTS_T -> EnumSet.of(this, N_T);
      case NONEVENTS_C -> EnumSet.of(this, N_C);
      case ANALYSIS, OCCASION -> EnumSet.of(OUTCOME);
      default -> EnumSet.of(this);
    };
  }

  /** Returns the name that {@code --columns} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
