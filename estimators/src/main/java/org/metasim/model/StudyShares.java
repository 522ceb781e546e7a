package org.metasim.model;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Warnings about something that befalls a share of a scenario's studies. */
final class StudyShares {
  private StudyShares() {}

  /** Returns the mean of a quantity over a scenario's studies. */
  static double mean(Conditions scenario, ToDoubleFunction<PlannedStudy> quantity) {
    Map<PlannedStudy, Double> known = new HashMap<>();
    return scenario.typicalStudies().stream()
        .mapToDouble(study -> known.computeIfAbsent(study, quantity::applyAsDouble))
        .average()
        .orElseThrow();
  }

  /** Returns the chance that a true effect is below one number or above another. */
  static double chanceOutside(Conditions scenario, double least, double greatest) {
    // An effect that is at an end but for rounding is inside.
    double below = scenario.chanceOfEffectUpTo(least - 1e-12);
    return Math.min(1, below + 1 - scenario.chanceOfEffectUpTo(greatest + 1e-12));
  }

  /** Warns where something "is capped at 1", or the like, in over 0.1% of the studies. */
  static List<String> warnOfClipping(
      List<? extends Conditions> scenarios, String what, ToDoubleFunction<PlannedStudy> chance) {
    return warning(
        scenarios,
        chance,
        0.001,
        what
            + " in %s, for up to %s of the studies. There the true effects do not have the mean"
            + " delta and the variance tau2.");
  }

  /**
   * Returns one warning if the share passes the threshold in any scenario, and otherwise none.
   *
   * @param template takes the number of such scenarios, and the greatest share
   */
  static List<String> warning(
      List<? extends Conditions> scenarios,
      ToDoubleFunction<PlannedStudy> chance,
      double threshold,
      String template) {
    double[] shares =
        scenarios.stream().mapToDouble(s -> mean(s, chance)).filter(p -> p > threshold).toArray();
    if (shares.length == 0) {
      return List.of();
    }
    double percent = 100 * DoubleStream.of(shares).max().orElseThrow();
    return List.of(
        template.formatted(
            String.format(
                Locale.ROOT, "%,d scenario%s", shares.length, shares.length > 1 ? "s" : ""),
            String.format(Locale.ROOT, percent < 10 ? "%.1f%%" : "%.0f%%", percent)));
  }
}
