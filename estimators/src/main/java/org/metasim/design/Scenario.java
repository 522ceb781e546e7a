package org.metasim.design;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.internal.Internal;
import org.metasim.internal.model.Practice;
import org.metasim.model.Conditions;
import org.metasim.model.DesignKey;
import org.metasim.model.Model;
import org.metasim.model.Models;
import org.metasim.model.PerStudy;
import org.metasim.model.PlannedStudy;
import org.metasim.model.StandardizedMeanDifference;

/**
 * One cell of a design: an ordered map from keys to values. Scenarios with the same {@link
 * #canonicalText} are the same scenario.
 */
public final class Scenario implements Conditions, Serializable {
  private static final long serialVersionUID = 3L;

  // The map, as two lists. A design can have a million scenarios, which share their list of keys.
  private final List<DesignKey<?>> keys;
  private final List<Object> values;

  // These follow from the map.
  private final Effect effect;
  private final @Nullable Sizes sizes;
  private final long hash;

  /** NaN until it is asked for, since from I² it takes a pass over the studies. */
  private volatile double tau2 = Double.NaN;

  /** Creates a scenario of the standardized mean difference. {@link #builder} makes any. */
  public Scenario(
      Sizes sizes,
      Heterogeneity heterogeneity,
      BigDecimal delta,
      Smd smd,
      TrueEffects trueEffects) {
    this(ScenarioBuilder.ofSmd(sizes, heterogeneity, delta, smd, trueEffects));
  }

  private Scenario(Scenario same) {
    this(same.keys, same.values, same.sizes);
  }

  /** Takes a value for each key, in its one form. Without an effect, that is the generic one. */
  Scenario(List<DesignKey<?>> keys, List<Object> values, @Nullable Sizes sizes) {
    this.keys = keys;
    this.values = List.copyOf(values);
    this.sizes = sizes;
    this.effect = find(DesignKeys.EFFECT).flatMap(Effect::withKey).orElse(Effect.GENERIC);
    this.hash = sha256(canonicalText()).getLong();
  }

  /** Returns the standard model: normal true effects, and Hedges's g with its unbiased variance. */
  public static Scenario of(Sizes sizes, double tau2, double delta) {
    return new Scenario(
        sizes,
        Heterogeneity.tau2(BigDecimal.valueOf(tau2)),
        BigDecimal.valueOf(delta),
        Smd.HEDGES_G,
        TrueEffects.NORMAL);
  }

  public static ScenarioBuilder builder() {
    return new ScenarioBuilder();
  }

  @Override
  public Effect effect() {
    return effect;
  }

  /**
   * Returns whether a user's script draws the studies. The scenario may then lack any other key.
   */
  @Internal
  public boolean isGenerated() {
    return keys.get(0).equals(DesignKeys.GENERATOR);
  }

  public Model model() {
    return Models.of(effect);
  }

  /** Returns the keys that have a value here, in the order of the canonical text. */
  public List<DesignKey<?>> keys() {
    return keys;
  }

  /** Returns a key's value, or nothing if this scenario does not have the key. */
  @SuppressWarnings("unchecked") // Each value has its key's type.
  public <T> Optional<T> find(DesignKey<T> key) {
    int index = keys.indexOf(key);
    return index < 0 ? Optional.empty() : Optional.of((T) values.get(index));
  }

  @Override
  public <T> T get(DesignKey<T> key) {
    return find(key).orElseThrow(() -> new IllegalArgumentException(this + " has no " + key));
  }

  /**
   * Returns whether the design gives numbers of subjects, which for {@code generic} it need not.
   */
  public boolean hasSizes() {
    return sizes != null;
  }

  /** Returns the sizes, if the scenario {@link #hasSizes}. */
  public Sizes sizes() {
    if (sizes == null) {
      throw new IllegalStateException(this + " has no sizes");
    }
    return sizes;
  }

  /** Returns whether the sizes are drawn afresh in each replicate. */
  public boolean hasRandomSizes() {
    return sizes != null && sizes.isRandom();
  }

  /**
   * Returns whether every replicate reports the same sizes: none is random, or moved by practices.
   */
  public boolean sizesRecur() {
    return !hasRandomSizes() && !Practice.isUsedIn(this);
  }

  @Override
  public int k() {
    return get(DesignKeys.K);
  }

  /** Returns the true τ², also where the heterogeneity was given as I². */
  @Override
  public double tau2() {
    if (Double.isNaN(tau2)) {
      tau2 =
          find(DesignKeys.I2).map(this::tau2At).orElseGet(() -> get(DesignKeys.TAU2).doubleValue());
    }
    return tau2;
  }

  /** Returns ṽ I²/(1 − I²). */
  private double tau2At(BigDecimal share) {
    double odds = share.doubleValue() / BigDecimal.ONE.subtract(share).doubleValue();
    return Heterogeneity.typicalVarianceTimes(odds, this, model());
  }

  /**
   * Returns the true I² = τ²/(τ² + ṽ), however the heterogeneity was given. The typical variance ṽ
   * is that of the planned studies, before any selection.
   */
  @Override
  public double trueISquared() {
    return iSquared()
        .orElseGet(() -> tau2() / (tau2() + Heterogeneity.typicalVarianceTimes(1, this, model())));
  }

  /** Returns I², if the heterogeneity was given that way. */
  public OptionalDouble iSquared() {
    return find(DesignKeys.I2).stream().mapToDouble(BigDecimal::doubleValue).findFirst();
  }

  @Override
  public double delta() {
    return get(DesignKeys.DELTA).doubleValue();
  }

  /** Returns the formulas of a scenario of g or d. */
  public Smd smd() {
    if (!effect.isSmd()) {
      throw new IllegalStateException(this + " is not of a standardized mean difference");
    }
    return StandardizedMeanDifference.formula(effect, this);
  }

  public TrueEffects trueEffects() {
    return get(DesignKeys.DISTRIBUTION);
  }

  /** Returns the distribution function of the true effects. */
  public DoubleUnaryOperator lawOfTrueEffects() {
    double delta = delta();
    double tau = Math.sqrt(tau2());
    TrueEffectLaw standard = TrueEffectLaw.of(trueEffects());
    return tau == 0 ? x -> x >= delta ? 1 : 0 : x -> standard.applyAsDouble((x - delta) / tau);
  }

  @Override
  public double chanceOfEffectUpTo(double effect) {
    return lawOfTrueEffects().applyAsDouble(effect);
  }

  @Override
  public List<PlannedStudy> typicalStudies() {
    int k = k();
    long period = 1;
    for (Object value : values) {
      if (value instanceof PerStudy numbers) {
        period = Math.min(k, ArithmeticUtils.lcm(period, numbers.pattern().size()));
      }
    }
    List<Arms> arms = sizes == null ? List.of() : sizes.typicalArms();
    List<PlannedStudy> studies = new ArrayList<>(k);
    for (int i = 0; i < k; i++) {
      studies.add(new PlannedStudy(this, (int) (i % period), sizes == null ? null : arms.get(i)));
    }
    return studies;
  }

  @Override
  public int smallestStudy() {
    return sizes == null ? Integer.MAX_VALUE : sizes.smallestStudy();
  }

  @Override
  public int smallestArm() {
    return sizes == null ? Integer.MAX_VALUE : sizes.smallestArm();
  }

  /** Returns the text that the id and the streams hash. A key at its default is left out. */
  public String canonicalText() {
    StringJoiner text = new StringJoiner(";");
    for (int i = 0; i < keys.size(); i++) {
      Object value = values.get(i);
      if (!keys.get(i).isDefault(value)) {
        text.add(keys.get(i).name() + "=" + keys.get(i).text(value));
      }
    }
    return text.toString();
  }

  /** Returns "s" and the first 16 hexadecimal digits of the canonical text's SHA-256. */
  public String id() {
    return "s" + HexFormat.of().toHexDigits(hash);
  }

  /** Returns the 256 bits that key this scenario's random streams under a seed. */
  public long[] streamKey(long seed) {
    long[] key = new long[4];
    sha256("seed=" + seed + ";" + canonicalText()).asLongBuffer().get(key);
    return key;
  }

  private static ByteBuffer sha256(String text) {
    try {
      return ByteBuffer.wrap(
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenario that && hash == that.hash;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(hash);
  }

  @Override
  public String toString() {
    return canonicalText();
  }
}
