package org.metasim.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.DesignKeys;
import org.metasim.design.SizeRule;
import org.metasim.method.Procedure;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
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
    return "%s, giving %s and %s at level %s"
        .formatted(
            Words.count(methods.size(), "method"),
            Words.count(estimators, "estimate"),
            Words.count(intervals, "interval"),
            study.level());
  }
}
