package org.metasim.review.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.effect.Arms;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.model.Rates;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.DesignKey;
import org.metasim.model.KnownVariance;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.MeanDifference;
import org.metasim.model.Models;
import org.metasim.model.PerStudy;
import org.metasim.review.input.Dataset;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The design of a user's review: its studies' sizes, and their control risks or SDs. */
public final class ReviewDesign {
  private static final MathContext DIGITS = new MathContext(6);

  /** A study's variance is off its formula if it differs from it by more than this factor. */
  private static final double OFF_FORMULA = 1.25;

  /** Only person-time matters to a rate, so each study's is shared among this many subjects. */
  private static final int SUBJECTS_OF_RATES = 10_000;

  private final Dataset data;
  private final Studies studies;
  private final Effect measure;
  private final String whyGeneric;
  private final ScenarioBuilder builder = Scenario.builder();

  /** Returns the design under the file's own measure, or the generic one if that cannot be had. */
  public static ReviewDesign of(Dataset data) {
    Studies studies = data.studies();
    if (studies.count() > DesignKeys.MAX_K) {
      throw new BadInput(
          Words.number(studies.count()) + " studies are past the limit of 10,000 for a simulation");
    }
    Effect measure = studies.measure();
    List<String> missing =
        measure.columns().stream()
            .filter(column -> isNeeded(column, measure) && !studies.has(column))
            .map(Column::key)
            .toList();
    String whyGeneric = "the file does not give " + String.join(", ", missing);
    if (measure == Effect.GENERIC) {
      whyGeneric = "the file gives only estimates and their variances";
    } else if (missing.isEmpty()) {
      try {
        return new ReviewDesign(data, measure, "");
      } catch (IllegalArgumentException e) {
        whyGeneric = "its own model refuses these studies (" + e.getMessage() + ")";
      }
    }
    try {
      return new ReviewDesign(data, Effect.GENERIC, whyGeneric);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "these studies cannot be simulated: a standard error %s. Give them in other units."
              .formatted(e.getMessage()),
          e);
    }
  }

  private static boolean isNeeded(Column column, Effect measure) {
    return switch (column) {
      case MEAN_C -> Models.of(measure).keys().contains(LogRatioOfMeans.MEAN_C);
      case MEAN_T, EVENTS_T, EVENTS, R -> false;
      default -> true;
    };
  }

  private ReviewDesign(Dataset data, Effect measure, String whyGeneric) {
    this.data = data;
    // A study without events is simulated only if some method would use it.
    this.studies = measure == data.measure() ? data.everyStudy() : data.studies();
    this.measure = measure;
    this.whyGeneric = whyGeneric;
    builder.set(DesignKeys.EFFECT, measure.key()).set(DesignKeys.K, studies.count());
    if (measure.hasEffectiveSizes()) {
      builder.set(
          DesignKeys.SIZES, IntStream.range(0, studies.count()).mapToObj(this::size).toList());
    }
    for (DesignKey<?> key : Models.of(measure).keys()) {
      if (key.form() == DesignKey.Form.WORD) {
        takeSetting(key);
      }
    }
    setPerStudy(KnownVariance.SE, i -> Math.sqrt(studies.variance(i)));
    setPerStudy(BinaryOutcome.P_C, this::controlRisk);
    setPerStudy(MeanDifference.VAR_T, i -> variance(Column.SD_T, Column.SD_C, i));
    setPerStudy(MeanDifference.VAR_C, i -> variance(Column.SD_C, Column.SD_T, i));
    setPerStudy(LogRatioOfMeans.MEAN_C, i -> Math.abs(studies.get(Column.MEAN_C, i)));
    setPerStudy(
        Rates.RATE_C,
        i -> Math.max(0.5, studies.get(Column.EVENTS_C, i)) / studies.get(Column.TIME_C, i));
    setPerStudy(Rates.FOLLOW_UP, i -> personTime(i) / SUBJECTS_OF_RATES);
    Scenario unused = at(BigDecimal.ZERO, BigDecimal.ZERO);
  }

  private <T> void takeSetting(DesignKey<T> key) {
    builder.set(key, data.settings().get(key));
  }

  private double personTime(int i) {
    return studies.get(Column.TIME_T, i) + studies.get(Column.TIME_C, i);
  }

  private SizeRule size(int i) {
    if (measure == Effect.LOG_IRR) {
      double treated = SUBJECTS_OF_RATES * studies.get(Column.TIME_T, i) / personTime(i);
      return new SizeRule.Explicit(Arms.nearest(treated, SUBJECTS_OF_RATES - treated));
    }
    return measure.hasArms()
        ? new SizeRule.Explicit(studies.arms(i))
        : new SizeRule.Fixed((int) Math.round(studies.size(i)));
  }

  private void setPerStudy(DesignKey<PerStudy> key, IntToDoubleFunction ofStudy) {
    if (Models.of(measure).keys().contains(key)) {
      builder.set(
          key,
          new PerStudy(
              IntStream.range(0, studies.count())
                  .mapToObj(i -> BigDecimal.valueOf(ofStudy.applyAsDouble(i)).round(DIGITS))
                  .toList()));
    }
  }

  /** A true risk is neither 0 nor 1, so such an arm gets half a subject of each kind. */
  private double controlRisk(int i) {
    double events = studies.get(Column.EVENTS_C, i);
    double size = studies.get(Column.N_C, i);
    return events > 0 && events < size ? events / size : (events + 0.5) / (size + 1);
  }

  /** A true SD is not 0, so such an arm gets that of the other. */
  private double variance(Column arm, Column otherArm, int i) {
    double sd = studies.get(studies.get(arm, i) > 0 ? arm : otherArm, i);
    return sd * sd;
  }

  /** Returns the measure whose model is simulated. */
  public Effect measure() {
    return measure;
  }

  /**
   * Returns the design at these true values.
   *
   * @throws IllegalArgumentException if the model cannot be simulated there
   */
  Scenario at(BigDecimal tau2, BigDecimal delta) {
    return builder.set(DesignKeys.TAU2, tau2).set(DesignKeys.DELTA, delta).build();
  }

  /**
   * Returns what the simulated studies share with the user's, such as "sizes and control risks".
   */
  String features() {
    if (measure == Effect.LOG_IRR) {
      return "person-times and control rates";
    }
    if (!measure.hasSizes()) {
      return "standard errors";
    }
    List<DesignKey<?>> keys = Models.of(measure).keys();
    if (keys.contains(BinaryOutcome.P_C)) {
      return "sizes and control risks";
    }
    if (keys.contains(LogRatioOfMeans.MEAN_C)) {
      return "sizes, control means and standard deviations";
    }
    return keys.contains(MeanDifference.VAR_C) ? "sizes and standard deviations" : "sizes";
  }

  /** Returns sentences on where the simulated studies differ from the user's. */
  List<String> caveats() {
    if (measure == Effect.GENERIC) {
      return List.of(
          "The advice is generic, since %s. It takes the variances as known, which flatters every method if the studies are small."
              .formatted(whyGeneric));
    }
    long off =
        !measure.isSmd()
            ? 0
            : IntStream.range(0, studies.count()).filter(this::isOffFormula).count();
    return off == 0
        ? List.of()
        : List.of(
            "The simulation takes its variances from the sizes, but in %d of the %d studies the file's differ from those by over a quarter. --effect generic simulates at the file's variances."
                .formatted(off, studies.count()));
  }

  private boolean isOffFormula(int i) {
    double ratio = studies.variance(i) / studies.sampling(i).variance(studies.effect(i));
    return ratio > OFF_FORMULA || ratio < 1 / OFF_FORMULA;
  }
}
