package org.metasim.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.DesignKeys;
import org.metasim.design.SizeRule;
import org.metasim.effect.Effect;
import org.metasim.internal.method.AnswerPart;
import org.metasim.method.Procedure;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.plugin.OwnMethods;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Words;

/** Says in words how a study file was read. */
final class StudyOutline {
  private static final int MOST = 12;

  private StudyOutline() {}

  static String headline(SimulationStudy study, int scenarios) {
    return "%s: %s x %s = %s meta-analyses, seed %d"
        .formatted(
            study.name(),
            Words.count(scenarios, "scenario"),
            Words.count(study.replicates(), "replicate"),
            Words.number((long) scenarios * study.replicates()),
            study.seed());
  }

  /** Spells out whether the sizes are alternatives or a pattern. */
  static String sizes(DesignBlock block) {
    String unit = block.perArm() ? "arm" : "study";
    List<SizeRule> single =
        block.get(DesignKeys.SIZES).stream().filter(p -> p.size() == 1).map(p -> p.get(0)).toList();
    List<String> patterns =
        block.get(DesignKeys.SIZES).stream()
            .filter(p -> p.size() > 1)
            .map(p -> "[" + Words.listed(p, MOST) + "]")
            .toList();
    List<String> parts = new ArrayList<>();
    if (!single.isEmpty()) {
      parts.add(
          "%s (%sthe size of every %s)"
              .formatted(
                  Words.listed(single, MOST),
                  single.size() > 1 ? "alternatives, each " : "",
                  unit));
    }
    if (!patterns.isEmpty()) {
      parts.add(
          Words.listed(patterns, MOST)
              + (patterns.size() > 1 ? " (patterns, each" : " (a pattern,")
              + " repeated up to k"
              + (block.perArm() ? "; the sizes are of one arm)" : ")"));
    }
    if (block.get(DesignKeys.SIZES).stream().flatMap(List::stream).anyMatch(SizeRule::isRandom)) {
      parts.add("random sizes are drawn afresh for each study of each replicate");
    }
    return String.join("; ", parts);
  }

  /** Returns a block's keys and values, without the options that are at their defaults. */
  static Map<String, String> keys(DesignBlock block) {
    Map<String, String> keys = new LinkedHashMap<>();
    if (block.generator().isPresent()) {
      block
          .values()
          .forEach(
              (key, values) ->
                  keys.put(
                      key.name(), Words.listed(values.stream().map(key::text).toList(), MOST)));
      keys.remove(DesignKeys.EFFECT.name(), Effect.GENERIC.key());
      return keys;
    }
    boolean armsAreFixed =
        block.get(DesignKeys.SIZES).stream().anyMatch(p -> p.get(0) instanceof SizeRule.Explicit);
    for (DesignKey<?> key : block.values().keySet()) {
      List<?> values = block.get(key);
      if (key.equals(DesignKeys.SIZES)) {
        keys.put(key.name(), sizes(block));
      } else if (!goesWithoutSaying(key, values, armsAreFixed)) {
        keys.put(
            key.name(),
            Words.listed(values.stream().map(value -> shown(key, value)).toList(), MOST));
      }
    }
    return keys;
  }

  private static boolean goesWithoutSaying(DesignKey<?> key, List<?> values, boolean armsAreFixed) {
    if (key.equals(DesignKeys.Q)) {
      return armsAreFixed;
    }
    // The line for the sizes says whether they are those of an arm.
    return key.equals(DesignKeys.SIZES_OF) || values.stream().allMatch(key::isDefault);
  }

  private static String shown(DesignKey<?> key, Object value) {
    return value instanceof PerStudy numbers && numbers.pattern().size() > 1
        ? "["
            + Words.listed(numbers.pattern().stream().map(key::text).toList(), MOST)
            + "] (a pattern, repeated up to k)"
        : key.text(value);
  }

  static String methodCount(SimulationStudy study, Catalogue catalogue) {
    List<Procedure> methods = study.methods().stream().map(catalogue::get).toList();
    long estimators = methods.stream().filter(Procedure::hasEstimate).count();
    long intervals = methods.stream().filter(Procedure::hasInterval).count();
    long tests = methods.stream().filter(method -> method.parts().contains(AnswerPart.P)).count();
    return "%s, giving %s and %s at level %s%s"
        .formatted(
            Words.count(methods.size(), "method"),
            Words.count(estimators, "estimate"),
            Words.count(intervals, "interval"),
            study.level(),
            tests > 0 || !study.hasUsualAlpha()
                ? "; tests reject at " + BigDecimal.valueOf(study.alpha()).toPlainString()
                : "");
  }

  /**
   * Names the estimands that a source gives no truth for, since a misspelt name would pass
   * unnoticed.
   */
  static List<String> ownWarnings(SimulationStudy study, OwnMethods own) {
    List<String> warnings = new ArrayList<>();
    own.scripts()
        .shapes()
        .forEach(
            (source, shape) -> {
              List<String> lacking =
                  study.methods().stream()
                      .map(own.catalogue()::get)
                      .filter(
                          method ->
                              own.suits(method, source)
                                  && (method.hasEstimate() || method.hasInterval()))
                      .map(method -> method.id().target().key())
                      .distinct()
                      .filter(key -> !shape.truths().contains(key))
                      .toList();
              if (!lacking.isEmpty()) {
                warnings.add(
                    "%s has no truth for %s, so there is a mean and no bias or coverage. A factor of that name or truth_%s would give one."
                        .formatted(source, String.join(", ", lacking), source.generator()));
              }
            });
    return warnings;
  }
}
