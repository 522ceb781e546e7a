package org.metasim.internal.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.method.Estimand;
import org.metasim.model.Conditions;

/**
 * An estimand: what a method estimates, or the hypothesis that it tests. Study files, tables,
 * scorers and reports take all that they need from this one declaration. A user's script may name
 * further ones.
 */
public final class Target implements Comparable<Target>, Serializable {
  private static final long serialVersionUID = 1L;

  /** Decides how answers are scored, and which measures of performance are reported. */
  public enum Kind {
    /** A number of either sign, whose interval also tests that it is 0. */
    EFFECT,
    /** A number that cannot be negative, so that an estimate may be 0 and an interval empty. */
    SPREAD,
    /** The true effect of a new study. */
    PREDICTION,
    /** A hypothesis, which has tests and no truth to estimate. */
    HYPOTHESIS,
    /** A user's own, of which nothing more is known. */
    OWN
  }

  private static final List<Target> BUILT_IN = new ArrayList<>();

  public static final Target TAU2 =
      declare("tau2", "τ²", "the between-study variance", Kind.SPREAD, Conditions::tau2);
  public static final Target DELTA =
      declare("delta", "δ", "the overall effect", Kind.EFFECT, Conditions::delta);
  public static final Target PREDICTION =
      declare("prediction", "prediction", "the true effect of a new study", Kind.PREDICTION, null);
  public static final Target I2 =
      declare(
          "i2",
          "I²",
          "the share of variance that lies between studies",
          Kind.SPREAD,
          Conditions::trueISquared);
  public static final Target HOMOGENEITY =
      declare("homogeneity", "homogeneity", "homogeneity", Kind.HYPOTHESIS, null);
  public static final Target SMALL_STUDY =
      declare("small_study", "small-study effects", "small-study effects", Kind.HYPOTHESIS, null);

  private final String key;
  private final transient String symbol;
  private final transient String words;
  private final transient Kind kind;
  private final transient @Nullable ToDoubleFunction<Conditions> truth;

  private Target(
      String key,
      String symbol,
      String words,
      Kind kind,
      @Nullable ToDoubleFunction<Conditions> truth) {
    this.key = key;
    this.symbol = symbol;
    this.words = words;
    this.kind = kind;
    this.truth = truth;
  }

  private static Target declare(
      String key,
      String symbol,
      String words,
      Kind kind,
      @Nullable ToDoubleFunction<Conditions> truth) {
    Target target = new Target(key, symbol, words, kind, truth);
    BUILT_IN.add(target);
    return target;
  }

  public static List<Target> builtIn() {
    return Collections.unmodifiableList(BUILT_IN);
  }

  /** Returns the built-in estimand with this key, or else a user's own. */
  public static Target named(String key) {
    for (Target target : BUILT_IN) {
      if (target.key.equals(key)) {
        return target;
      }
    }
    return new Target(key, key, key, Kind.OWN, null);
  }

  public static Target of(Estimand estimand) {
    return named(estimand.key());
  }

  /** Returns the constant of the public interface, which has only τ², δ and the prediction. */
  public Optional<Estimand> asEstimand() {
    return Stream.of(Estimand.values()).filter(each -> each.key().equals(key)).findFirst();
  }

  /** Returns the name in study files and tables. */
  public String key() {
    return key;
  }

  /** Returns the short name for an axis or a title, such as τ². */
  public String symbol() {
    return symbol;
  }

  /** Returns the name for a sentence, such as "the overall effect". */
  public String words() {
    return words;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the true value under a built-in model, or NaN if there is no such number. */
  public double truth(Conditions scenario) {
    return truth == null ? Double.NaN : truth.applyAsDouble(scenario);
  }

  /** Puts the built-in estimands first, as they are declared, and the rest by their keys. */
  @Override
  public int compareTo(Target that) {
    return kind == Kind.OWN && that.kind == Kind.OWN
        ? key.compareTo(that.key)
        : rank() - that.rank();
  }

  private int rank() {
    return kind == Kind.OWN ? BUILT_IN.size() : BUILT_IN.indexOf(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Target that && key.equals(that.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return key;
  }

  private Object readResolve() {
    return named(key);
  }
}
