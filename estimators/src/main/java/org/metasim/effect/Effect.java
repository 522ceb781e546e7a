package org.metasim.effect;

import static org.metasim.effect.Column.EVENTS;
import static org.metasim.effect.Column.EVENTS_C;
import static org.metasim.effect.Column.EVENTS_T;
import static org.metasim.effect.Column.MEAN_C;
import static org.metasim.effect.Column.MEAN_T;
import static org.metasim.effect.Column.N;
import static org.metasim.effect.Column.N_C;
import static org.metasim.effect.Column.N_T;
import static org.metasim.effect.Column.R;
import static org.metasim.effect.Column.SD_C;
import static org.metasim.effect.Column.SD_T;
import static org.metasim.effect.Column.TIME_C;
import static org.metasim.effect.Column.TIME_T;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** An effect measure: the scale on which studies are pooled. */
public enum Effect {
  G("Hedges's g", "Hedges's g", Transform.NONE, N_T, N_C),
  D("Cohen's d", "Cohen's d", Transform.NONE, N_T, N_C),
  MD("mean difference", "mean difference", Transform.NONE, N_T, MEAN_T, SD_T, N_C, MEAN_C, SD_C),
  LOG_OR("log odds ratio", "odds ratio", Transform.LOG, EVENTS_T, N_T, EVENTS_C, N_C),
  LOG_RR("log risk ratio", "risk ratio", Transform.LOG, EVENTS_T, N_T, EVENTS_C, N_C),
  LOG_ROM(
      "log ratio of means", "ratio of means", Transform.LOG, N_T, MEAN_T, SD_T, N_C, MEAN_C, SD_C),
  FISHER_Z("Fisher's z", "correlation", Transform.FISHER, R, N),
  /** Any estimate whose variance is taken as known. */
  GENERIC("generic effect", "generic effect", Transform.NONE),
  RD("risk difference", "risk difference", Transform.NONE, EVENTS_T, N_T, EVENTS_C, N_C),
  LOG_IRR("log rate ratio", "rate ratio", Transform.LOG, EVENTS_T, TIME_T, EVENTS_C, TIME_C),
  LOGIT("logit proportion", "proportion", Transform.LOGIT, EVENTS, N),
  LOG_P("log proportion", "proportion", Transform.LOG, EVENTS, N),
  ARCSINE("arcsine proportion", "proportion", Transform.ARCSINE, EVENTS, N),
  FREEMAN_TUKEY("double-arcsine proportion", "proportion", Transform.ARCSINE, EVENTS, N);

  /** What turns the number that a review reports into the number that is pooled. */
  public enum Transform {
    NONE,
    LOG,
    FISHER,
    LOGIT,
    /** The arcsine of the square root. */
    ARCSINE
  }

  private final String words;
  private final String ownScaleWords;
  private final Transform transform;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<Column> columns;

  Effect(String words, String ownScaleWords, Transform transform, Column... columns) {
    this.words = words;
    this.ownScaleWords = ownScaleWords;
    this.transform = transform;
    this.columns = List.of(columns);
  }

  /** Returns the measure of this {@link #key}, in any letter case. */
  public static Optional<Effect> withKey(String key) {
    return Stream.of(values()).filter(effect -> effect.key().equalsIgnoreCase(key)).findFirst();
  }

  /** Returns the value of the {@code effect} key, flag and column, such as {@code log-or}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the name for a sentence, such as "log odds ratio". */
  public String words() {
    return words;
  }

  /** Returns the name of what {@link #onOwnScale} gives, such as "odds ratio". */
  public String ownScaleWords() {
    return ownScaleWords;
  }

  public Transform transform() {
    return transform;
  }

  /** Turns an effect back into a ratio, a correlation or a proportion; others stay as they are. */
  public double onOwnScale(double effect) {
    return switch (transform) {
      case NONE -> effect;
      case LOG -> FastMath.exp(isProportion() ? Math.min(effect, 0) : effect);
      case FISHER -> FastMath.tanh(effect);
      case LOGIT -> 1 / (1 + FastMath.exp(-effect));
      case ARCSINE -> FastMath.pow(FastMath.sin(Math.max(0, Math.min(effect, Math.PI / 2))), 2);
    };
  }

  /** Returns the raw columns of a simulated study. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns whether this is a standardized mean difference. */
  public boolean isSmd() {
    return this == G || this == D;
  }

  /** Returns whether this is the proportion of one group, on any of its scales. */
  public boolean isProportion() {
    return columns.contains(EVENTS);
  }

  /** Returns whether a study has a treatment arm and a control arm, of subjects or person-time. */
  public boolean comparesArms() {
    return hasArms() || columns.contains(TIME_T);
  }

  /** Returns whether {@link Studies#effectiveSize} has a formula for this measure. */
  public boolean hasEffectiveSizes() {
    return hasSizes() || comparesArms();
  }

  /** Returns whether a study reports the subjects of a treatment arm and of a control arm. */
  public boolean hasArms() {
    return columns.contains(N_T);
  }

  /** Returns whether a study reports its number of subjects. */
  public boolean hasSizes() {
    return hasArms() || columns.contains(N);
  }
}
