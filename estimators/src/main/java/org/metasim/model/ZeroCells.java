package org.metasim.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.StudyData;

/**
 * What the keys {@code zeros} and {@code double_zeros} say about a study's counts.
 *
 * @param correctsAll whether a study is corrected even if it has no zero cell
 * @param byArm whether each arm gets its share of the study, and not ½ (Sweeting, Sutton and
 *     Lambert 2004)
 * @param keepsCounts whether a study without information is still drawn, with NaN for y and v
 * @param keepsEstimates whether it gets a corrected y and v
 */
record ZeroCells(boolean correctsAll, boolean byArm, boolean keepsCounts, boolean keepsEstimates) {
  static ZeroCells of(Model model, Settings settings) {
    String zeros = choice(BinaryOutcome.ZEROS, model, settings);
    String doubleZeros = choice(BinaryOutcome.DOUBLE_ZEROS, model, settings);
    return new ZeroCells(
        zeros.equals("always"),
        zeros.equals("tacc"),
        doubleZeros.equals("counts"),
        doubleZeros.equals("keep"));
  }

  private static String choice(DesignKey<String> key, Model model, Settings settings) {
    return (model.keys().contains(key) ? settings : Settings.DEFAULTS).get(key);
  }

  /** Returns what is added to each cell of an arm, given its size and that of the other arm. */
  double added(boolean hasZeroCell, double arm, double otherArm) {
    return !hasZeroCell && !correctsAll ? 0 : byArm ? arm / (arm + otherArm) : 0.5;
  }

  /** Marks a study as without information, and returns false. */
  static boolean drop(StudyData study) {
    return study.setEstimate(Double.NaN, Double.NaN).canBePooled();
  }

  /** Warns where a study has a zero cell with a chance of over 5%. */
  static List<String> warnOfCorrection(
      List<? extends Conditions> scenarios, ToDoubleFunction<PlannedStudy> chance) {
    return StudyShares.warning(
        scenarios,
        chance,
        0.05,
        "Events are rare, or nearly certain, in %s: at the overall effect, up to %s of the studies"
            + " have a zero cell, so the continuity correction shapes the results.");
  }

  /** Warns where a study that is "with no events", or the like, has a chance of over 1%. */
  static List<String> warnOfDropping(
      List<? extends Conditions> scenarios, String which, ToDoubleFunction<PlannedStudy> chance) {
    return StudyShares.warning(
        scenarios.stream().filter(s -> !s.get(BinaryOutcome.DOUBLE_ZEROS).equals("keep")).toList(),
        chance,
        0.01,
        "Studies "
            + which
            + " are dropped in %s: at the overall effect, up to %s of them. The column k_mean gives"
            + " the studies that are used.");
  }

  /** Returns the chance that n subjects at a risk have some events, and not only events. */
  static double chanceOfBothOutcomes(int n, double risk) {
    return 1 - FastMath.pow(1 - risk, n) - FastMath.pow(risk, n);
  }

  /** Returns a sentence on the corrections that these scenarios make. */
  static String accountOfCorrection(List<? extends Conditions> scenarios) {
    return alternatives(
        scenarios,
        BinaryOutcome.ZEROS,
        "The continuity correction added ",
        "one half to every cell of a study with a zero cell",
        "one half to every cell of every study",
        "each arm's share of the study to its cells, in a study with a zero cell (tacc)");
  }

  /** Returns a sentence on what became of a study "with no events", or the like. */
  static String accountOfDropping(List<? extends Conditions> scenarios, String which) {
    return alternatives(
        scenarios,
        BinaryOutcome.DOUBLE_ZEROS,
        "A study " + which + " was ",
        "dropped",
        "kept only for the methods that can use its counts",
        "kept for every method");
  }

  /**
   * Joins the phrases of the choices that are used. They come in the order of the key's choices.
   */
  private static String alternatives(
      List<? extends Conditions> scenarios,
      DesignKey<String> key,
      String start,
      String... phrases) {
    List<String> used =
        scenarios.stream()
            .map(scenario -> phrases[key.choices().indexOf(scenario.get(key))])
            .distinct()
            .toList();
    return start + String.join(", or ", used) + (used.size() > 1 ? ", as the design says." : ".");
  }
}
