package org.metasim.internal.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.model.Bounds;
import org.metasim.model.Conditions;
import org.metasim.model.DesignKey;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.model.StudyDraw;

/**
 * Selection for publication, around the draw of any model. Each of a meta-analysis's K places is
 * filled by attempts: whole new studies, one after another, until one is published.
 */
public final class Publication {
  public static final DesignKey<SelectionRule> SELECTION = rule("selection", "Selection");
  public static final DesignKey<BigDecimal> SHARE =
      DesignKey.number("selection_share", "", "Share under selection", Bounds.from("0", "1"))
          .byDefault(BigDecimal.ONE);
  public static final DesignKey<SelectionRule> REST =
      rule("selection_rest", "Selection of the rest");
  public static final DesignKey<String> TEST =
      DesignKey.word("selection_test", "Test for selection", "z", "t");
  public static final DesignKey<String> K_COUNTS =
      DesignKey.word("k_counts", "Studies that K counts", "published", "conducted");
  public static final List<DesignKey<?>> KEYS = List.of(SELECTION, SHARE, REST, TEST, K_COUNTS);

  private static final int MOST_ATTEMPTS = 1_000_000;
  private static final int PILOT_ATTEMPTS = 100_000;
  private static final double LEAST_CHANCE = 1e-4;

  /** A pilot stops at this many expected publications, which settle the cap and the cost. */
  private static final int PILOT_PUBLICATIONS = 30;

  private final Conditions scenario;
  private final UniformRandomProvider stream;
  private final DoubleBinaryOperator selection;
  private final DoubleBinaryOperator rest;
  private final double share;
  private final boolean drawsAgain;

  /** Null for the z test. */
  private final @Nullable ToDoubleFunction<StudyData> studentT;

  private long attempts;

  public Publication(Conditions scenario, UniformRandomProvider stream) {
    this.scenario = scenario;
    this.stream = stream;
    selection = scenario.get(SELECTION).chance();
    rest = scenario.get(REST).chance();
    share = scenario.get(SHARE).doubleValue();
    drawsAgain = K_COUNTS.isDefault(scenario.get(K_COUNTS));
    studentT =
        TEST.isDefault(scenario.get(TEST))
            ? null
            : Models.of(scenario.effect()).studentT().orElseThrow();
  }

  private static DesignKey<SelectionRule> rule(String name, String label) {
    return DesignKey.<SelectionRule>of(name, "", label, DesignKey.Form.SELECTION, Bounds.NONE)
        .byDefault(SelectionRule.NONE);
  }

  /** Returns whether any place can be under a rule. */
  public static boolean selects(Settings scenario) {
    double share = scenario.get(SHARE).doubleValue();
    return (share > 0 && !scenario.get(SELECTION).equals(SelectionRule.NONE))
        || (share < 1 && !scenario.get(REST).equals(SelectionRule.NONE));
  }

  /** Returns what fills a place. With {@code k_counts: conducted} it may leave it empty. */
  public StudyDraw place(StudyDraw attempt) {
    return () -> {
      DoubleBinaryOperator rule = happens(share) ? selection : rest;
      for (int made = 0; made < MOST_ATTEMPTS; made++) {
        StudyData study = attempt.next();
        attempts++;
        if (happens(chance(rule, study))) {
          return study;
        }
        if (!drawsAgain) {
          return null;
        }
      }
      throw tooRare();
    };
  }

  /** Returns the attempts that have been made so far, in all places. */
  public long attempts() {
    return attempts;
  }

  private boolean happens(double chance) {
    return chance == 1 || (chance > 0 && stream.nextDouble() < chance);
  }

  private double chance(DoubleBinaryOperator rule, @Nullable StudyData study) {
    if (study == null || !study.canBePooled()) {
      // Without information, p is ½.
      return rule.applyAsDouble(0, Double.POSITIVE_INFINITY);
    }
    if (studentT == null) {
      return rule.applyAsDouble(
          study.effect() / Math.sqrt(study.variance()), Double.POSITIVE_INFINITY);
    }
    double n =
        study.has(Column.N) ? study.get(Column.N) : study.get(Column.N_T) + study.get(Column.N_C);
    return rule.applyAsDouble(studentT.applyAsDouble(study), n - 2);
  }

  /**
   * Estimates the mean attempts of a place from a pilot.
   *
   * @throws KeyConflict if a rule that the place can be under publishes almost nothing
   */
  public double meanAttempts(StudyDraw attempt) {
    double mean = 0;
    mean += share > 0 ? share / pilotChance(selection, attempt) : 0;
    mean += share < 1 ? (1 - share) / pilotChance(rest, attempt) : 0;
    return drawsAgain ? mean : 1;
  }

  private double pilotChance(DoubleBinaryOperator rule, StudyDraw attempt) {
    double published = 0;
    int made = 0;
    for (; made < PILOT_ATTEMPTS && published < PILOT_PUBLICATIONS; made++) {
      published += chance(rule, attempt.next());
    }
    // The allowance is for the rounding of the sum.
    if (published / made < LEAST_CHANCE * (1 - 1e-9)) {
      throw tooRare();
    }
    return published / made;
  }

  private KeyConflict tooRare() {
    return new KeyConflict(
        SELECTION.name(),
        "scenario %s: fewer than 1 study in 10,000 would be published; raise delta or the chances"
            .formatted(scenario));
  }

  /** Warns of keys that are given, but change no scenario's studies. */
  public static List<String> warnings(List<? extends Conditions> scenarios) {
    if (scenarios.stream().noneMatch(Publication::selects)) {
      return KEYS.stream()
          .filter(key -> scenarios.stream().anyMatch(s -> !key.isDefault(s.get(key))))
          .map(
              key ->
                  "The key " + key + " has no effect, since no study is under a rule of selection.")
          .toList();
    }
    List<? extends Conditions> withRest =
        scenarios.stream().filter(s -> !s.get(REST).equals(SelectionRule.NONE)).toList();
    return !withRest.isEmpty() && withRest.stream().allMatch(s -> SHARE.isDefault(s.get(SHARE)))
        ? List.of("The key selection_rest has no effect, since selection_share is 1.")
        : List.of();
  }
}
