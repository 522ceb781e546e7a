package org.metasim.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.internal.model.Practice;
import org.metasim.internal.model.Publication;
import org.metasim.model.Bounds;
import org.metasim.model.DesignKey;
import org.metasim.model.KnownVariance;
import org.metasim.model.Model;
import org.metasim.model.Models;

/** The keys that models share, and the list of all keys. A model declares its own itself. */
public final class DesignKeys {
  public static final int MAX_K = 10_000;

  /** Far beyond this, a large study's sampling error is lost in the rounding of its effect. */
  private static final long MAX_DELTA = 1_000_000;

  public static final DesignKey<Integer> K =
      DesignKey.of(
          "k",
          "K",
          "Number of studies",
          DesignKey.Form.WHOLE,
          Bounds.require(k -> k.doubleValue() >= 2, "must be at least 2, but is ")
              .and(Bounds.upToInSize(MAX_K)));
  public static final DesignKey<List<SizeRule>> SIZES =
      DesignKey.of("sizes", "n", "Study size", DesignKey.Form.SIZES, Bounds.NONE);
  public static final DesignKey<String> SIZES_OF =
      DesignKey.word("sizes_of", "A size is that of", "study", "arm");
  public static final DesignKey<BigDecimal> Q =
      DesignKey.number(
              "q",
              "q",
              "Share in the control arm",
              Bounds.require(
                  q -> q.signum() > 0 && q.compareTo(BigDecimal.ONE) < 0,
                  "must be above 0 and below 1, or an arm is empty; it is "))
          .byDefault(Sizes.HALF);
  public static final DesignKey<BigDecimal> TAU2 =
      DesignKey.number(
          "tau2",
          "τ²",
          "Between-study variance",
          Bounds.upToInSize(MAX_DELTA * MAX_DELTA).and(Heterogeneity::tau2));

  /** A scenario has either this or {@link #TAU2}. */
  public static final DesignKey<BigDecimal> I2 =
      DesignKey.number("i2", "I²", "Heterogeneity", Heterogeneity::iSquared);

  public static final DesignKey<BigDecimal> DELTA =
      DesignKey.number("delta", "δ", "Overall effect", Bounds.upToInSize(MAX_DELTA));
  public static final DesignKey<String> EFFECT =
      DesignKey.word(
          "effect",
          "Effect measure",
          Stream.of(Effect.values()).map(Effect::key).toArray(String[]::new));
  public static final DesignKey<TrueEffects> DISTRIBUTION =
      DesignKey.<TrueEffects>of(
              "distribution", "", "True effects", DesignKey.Form.DISTRIBUTION, Bounds.NONE)
          .byDefault(TrueEffects.NORMAL);

  /**
   * A scenario with this key is drawn by a user's script, and its other keys are that one's
   * factors.
   */
  @Internal
  public static final DesignKey<String> GENERATOR =
      DesignKey.of("generator", "", "Generator", DesignKey.Form.WORD, Bounds.NONE);

  private static final Map<Effect, List<DesignKey<?>>> BY_EFFECT =
      Stream.of(Effect.values()).collect(Collectors.toMap(effect -> effect, DesignKeys::list));
  private static final List<DesignKey<?>> ALL =
      Stream.of(Effect.values()).flatMap(effect -> of(effect).stream()).distinct().toList();

  private DesignKeys() {}

  private static List<DesignKey<?>> list(Effect effect) {
    List<DesignKey<?>> keys = new ArrayList<>(List.of(K, SIZES));
    if (effect.comparesArms()) {
      keys.addAll(List.of(SIZES_OF, Q));
    }
    keys.addAll(List.of(TAU2, I2, DELTA, EFFECT));
    keys.addAll(Models.of(effect).keys());
    keys.add(DISTRIBUTION);
    keys.addAll(Publication.KEYS);
    if (effect.isSmd()) {
      keys.add(Practice.PRACTICES);
    }
    return List.copyOf(keys);
  }

  /** Returns a measure's keys, in the order that a scenario's identity lists them. */
  public static List<DesignKey<?>> of(Effect effect) {
    return Objects.requireNonNull(BY_EFFECT.get(effect));
  }

  /**
   * Returns those of a measure's keys that a scenario has, if these were given. I² takes the place
   * of τ². A generic effect has sizes only if it is given them and no standard error.
   */
  @Internal
  public static List<DesignKey<?>> of(Effect effect, Predicate<DesignKey<?>> isGiven) {
    List<DesignKey<?>> keys = new ArrayList<>(of(effect));
    keys.remove(isGiven.test(I2) ? TAU2 : I2);
    if (keys.contains(KnownVariance.SE)) {
      keys.remove(
          isGiven.test(SIZES) && !isGiven.test(KnownVariance.SE) ? KnownVariance.SE : SIZES);
    }
    return List.copyOf(keys);
  }

  /** Returns those of a key's words that a measure allows. */
  @Internal
  public static List<String> choices(Effect effect, DesignKey<?> key) {
    Model model = Models.of(effect);
    return key.equals(Publication.TEST) && model.studentT().isEmpty()
        ? List.of("z")
        : model.choices(key);
  }

  /** Returns the keys of all measures. */
  public static List<DesignKey<?>> all() {
    return ALL;
  }
}
