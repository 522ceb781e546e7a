package org.metasim.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.design.Sizes;
import org.metasim.design.TrueEffects;
import org.metasim.effect.Effect;
import org.metasim.internal.model.Publication;
import org.metasim.internal.model.Rates;
import org.metasim.internal.model.SelectionRule;
import org.metasim.internal.model.SizeLaw;
import org.metasim.internal.model.StudyLaw;
import org.metasim.internal.model.Trial;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.DesignKey;
import org.metasim.model.KnownVariance;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.Models;
import org.metasim.model.PerStudy;
import org.metasim.model.StandardizedMeanDifference;

/**
 * Small fixed scenarios of any measure, on which methods are timed and fingerprints are taken.
 * Fingerprints are stored, so a probe must never change. A new key or choice gets new probes.
 */
public final class ProbeScenarios {
  /** Serves as a risk, a mean and a standard error alike. */
  private static final PerStudy ANY_NUMBER = PerStudy.of(0.5);

  private static final PerStudy RARE = PerStudy.of(0.05);
  private static final BigDecimal QUARTER = new BigDecimal("0.25");
  private static final SelectionRule STEPS =
      new SelectionRule.Step(
          List.of(new BigDecimal("0.01"), QUARTER),
          List.of(BigDecimal.ONE, Sizes.HALF, QUARTER),
          1);
  private static final SelectionRule TWO_SIDED =
      new SelectionRule.Step(List.of(QUARTER), List.of(BigDecimal.ONE, QUARTER), 2);
  private static final List<SizeRule> TWO_SIZES =
      List.of(new SizeRule.Fixed(14), new SizeRule.Fixed(60));

  /** The choices that {@link #ofEveryBranch} has. This list is closed. */
  private static final Map<DesignKey<String>, String> FIRST_CHOICES =
      Map.of(
          StandardizedMeanDifference.VARIANCE, "large-sample",
          BinaryOutcome.ZEROS, "always",
          LogRatioOfMeans.SUBJECTS, "lognormal");

  /** The keys whose every branch {@link #ofEveryBranch} takes. */
  static final List<DesignKey<?>> COVERED =
      List.of(
          DesignKeys.K,
          DesignKeys.SIZES_OF,
          DesignKeys.Q,
          DesignKeys.TAU2,
          DesignKeys.I2,
          DesignKeys.DELTA,
          DesignKeys.EFFECT,
          DesignKeys.DISTRIBUTION);

  private ProbeScenarios() {}

  /** Returns an ordinary scenario. Its τ² is in units of one that is large for the measure. */
  public static Scenario of(Effect effect, int k, double tau2) {
    return builder(effect, k, tau2).build();
  }

  /** Returns a scenario of mid-sized, heterogeneous studies, on which any method should answer. */
  public static Scenario easy(Effect effect, int k) {
    return builder(effect, k, 0.05)
        .set(DesignKeys.SIZES, List.of(new SizeRule.Uniform(100, 400)))
        .set(DesignKeys.DELTA, BigDecimal.valueOf(Models.of(effect).trial().delta() / 2))
        .build();
  }

  /** Returns the scenarios of a model's fingerprint, which take the basic branches of its draw. */
  public static List<Scenario> ofEveryBranch(Effect effect) {
    SizeRule uniform = new SizeRule.Uniform(8, 4_000);
    SizeRule normal = new SizeRule.Normal(BigDecimal.valueOf(30), BigDecimal.TEN, 20);
    List<SizeRule> everyRule =
        List.of(new SizeRule.Fixed(4), uniform, normal, new SizeRule.Mix(List.of(uniform, normal)));
    List<ScenarioBuilder> branches = new ArrayList<>();
    branches.add(builder(effect, 40, 1).set(DesignKeys.SIZES, everyRule));
    branches.add(
        builder(effect, 20, 1)
            .set(DesignKeys.SIZES, List.of(uniform))
            .set(DesignKeys.SIZES_OF, "arm"));
    branches.add(
        builder(effect, 20, 0)
            .set(DesignKeys.I2, Sizes.HALF)
            .set(DesignKeys.Q, new BigDecimal("0.3")));
    for (TrueEffects shape :
        List.of(new TrueEffects.StudentT(BigDecimal.TEN), new TrueEffects.Skewed(BigDecimal.ONE))) {
      branches.add(builder(effect, 20, 1).set(DesignKeys.DISTRIBUTION, shape));
    }
    for (DesignKey<?> key : Models.of(effect).keys()) {
      if (FIRST_CHOICES.containsKey(key)) {
        branches.add(set(builder(effect, 20, 1), key, FIRST_CHOICES.get(key)));
      }
    }
    return branches.stream().map(ScenarioBuilder::build).toList();
  }

  /**
   * Returns a probe for each further branch of a measure's draw, by a name such as {@code
   * zeros=tacc}. Each has a fingerprint of its own, so adding one moves no other. A key that these
   * blocks leave at its default needs none.
   */
  public static Map<String, Scenario> ofKeys(Effect effect, List<DesignBlock> blocks) {
    Map<String, Scenario> probes = new LinkedHashMap<>();
    for (DesignKey<?> key : DesignKeys.of(effect)) {
      boolean isUsed =
          blocks.stream()
              .flatMap(block -> block.get(key).stream())
              .anyMatch(v -> !key.isDefault(v));
      if (isUsed && !COVERED.contains(key)) {
        for (Object value : examples(effect, key)) {
          probes.put(key + "=" + key.text(value), with(effect, key, value));
        }
      }
    }
    return probes;
  }

  /** Returns a value for each way in which a key changes a measure's draw. */
  static List<?> examples(Effect effect, DesignKey<?> key) {
    List<String> choices = DesignKeys.choices(effect, key);
    Stream<?> examples =
        switch (key.form()) {
          case FACTOR -> Stream.empty();
          case WHOLE -> Stream.of(3);
          case NUMBER -> Stream.of(QUARTER);
          case WORD -> choices.stream();
          case PER_STUDY ->
              Stream.concat(
                  Stream.of(new PerStudy(List.of(QUARTER))),
                  choices.stream()
                      .map(law -> PerStudy.drawnFrom(StudyLaw.Kind.withKey(law).example())));
          case SIZES ->
              Stream.concat(
                      Stream.of(new SizeRule.Empirical(List.of(14, 60, 60))),
                      Stream.of(SizeLaw.values()).map(ProbeScenarios::example))
                  .map(List::of);
          case SELECTION ->
              Stream.of(
                  STEPS,
                  TWO_SIDED,
                  new SelectionRule.Smooth(List.of(QUARTER, QUARTER, Sizes.HALF)));
          case DISTRIBUTION -> Stream.of(new TrueEffects.StudentT(BigDecimal.TEN));
        };
    return examples.filter(value -> !key.isDefault(value)).toList();
  }

  private static SizeRule example(SizeLaw law) {
    List<BigDecimal> numbers =
        List.of(BigDecimal.valueOf(law == SizeLaw.INVERSE_GAMMA ? 2 : 30), BigDecimal.valueOf(40));
    return new SizeRule.Drawn(law, numbers.subList(0, law.parameters().size()), 8, 200);
  }

  /** Returns a scenario in which a key has a value, and in which that value matters. */
  static Scenario with(Effect effect, DesignKey<?> key, Object value) {
    ScenarioBuilder builder = builder(effect, 40, 1);
    // Events are rare enough for zero cells.
    builder.set(BinaryOutcome.P_C, RARE).set(Rates.RATE_C, RARE);
    if (Publication.KEYS.contains(key)) {
      builder.set(Publication.SELECTION, STEPS).set(Publication.SHARE, Sizes.HALF);
    }
    if (key.equals(DesignKeys.SIZES)) {
      builder.unset(KnownVariance.SE);
    }
    return set(builder, key, value).build();
  }

  private static ScenarioBuilder builder(Effect effect, int k, double tau2) {
    Trial trial = Models.of(effect).trial();
    ScenarioBuilder builder =
        Scenario.builder()
            .set(DesignKeys.EFFECT, effect.key())
            .set(DesignKeys.K, k)
            .set(DesignKeys.SIZES, TWO_SIZES)
            .set(DesignKeys.TAU2, BigDecimal.valueOf(tau2 * trial.largeTau2()))
            .set(DesignKeys.DELTA, BigDecimal.valueOf(trial.delta()));
    for (DesignKey<?> key : Models.of(effect).keys()) {
      if (key.defaultValue().isEmpty()) {
        set(builder, key, ANY_NUMBER);
      }
    }
    return builder;
  }

  @SuppressWarnings("unchecked") // The callers go by the key's form.
  private static <T> ScenarioBuilder set(ScenarioBuilder builder, DesignKey<T> key, Object value) {
    return builder.set(key, (T) value);
  }
}
