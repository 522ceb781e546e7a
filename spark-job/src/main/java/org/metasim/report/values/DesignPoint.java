package org.metasim.report.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.model.StudyLaw;
import org.metasim.model.DesignKey;
import org.metasim.model.DesignKey.Form;
import org.metasim.model.PerStudy;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;

/**
 * A scenario, at its place in a design. A scenario that two blocks share has two such places.
 *
 * @param block the number of its block, from 1
 * @param label the block's label, or nothing
 * @param patterns the values of the keys that can be patterns, as the block wrote them. The
 *     scenario has only the first K items, which would make one pattern look like several.
 */
public record DesignPoint(
    Scenario scenario, int block, String label, Map<DesignKey<?>, Object> patterns) {

  public static List<DesignPoint> all(SimulationStudy study) {
    List<DesignPoint> points = new ArrayList<>();
    for (int i = 0; i < study.blocks().size(); i++) {
      DesignBlock block = study.blocks().get(i);
      String label = block.label() == null ? "" : block.label();
      for (Effect effect : block.effects()) {
        List<DesignKey<?>> keys =
            block.keysOf(effect).stream()
                .filter(key -> key.form() == Form.SIZES || key.form() == Form.PER_STUDY)
                .toList();
        List<DesignBlock> parts = List.of(block.with(DesignKeys.EFFECT, effect.key()));
        for (DesignKey<?> key : keys) {
          parts = parts.stream().flatMap(part -> oneForEachValue(part, key)).toList();
        }
        for (DesignBlock part : parts) {
          Map<DesignKey<?>, Object> patterns = new HashMap<>();
          keys.forEach(key -> patterns.put(key, part.get(key).get(0)));
          for (Scenario scenario : part.scenarios()) {
            points.add(new DesignPoint(scenario, i + 1, label, patterns));
          }
        }
      }
    }
    return points;
  }

  private static <T> Stream<DesignBlock> oneForEachValue(DesignBlock block, DesignKey<T> key) {
    return block.get(key).stream().map(value -> block.with(key, value));
  }

  /** Returns a key's value as the study file has it, or nothing if the model lacks the key. */
  public Optional<Object> value(DesignKey<?> key) {
    return scenario.find(key).map(own -> patterns.getOrDefault(key, own));
  }

  public List<Level> levels(List<Factor> factors) {
    return factors.stream().map(factor -> factor.of(this)).toList();
  }

  /** Returns whether K ends part of the way through one of the patterns. */
  public boolean isCut() {
    return patternLengths().anyMatch(length -> scenario.k() % length != 0);
  }

  /** Returns whether the studies differ in a way that the study file spells out. */
  public boolean hasPattern() {
    return patternLengths().anyMatch(length -> length > 1);
  }

  /** Returns the laws from which the studies draw their own numbers. */
  public Stream<StudyLaw> laws() {
    return patterns.values().stream()
        .flatMap(
            value -> Stream.ofNullable(value instanceof PerStudy numbers ? numbers.law() : null));
  }

  private IntStream patternLengths() {
    return patterns.values().stream()
        .map(value -> value instanceof PerStudy numbers ? numbers.pattern() : (List<?>) value)
        .mapToInt(List::size);
  }

  public String scale() {
    return scale(scenario.effect());
  }

  /** Returns the name of the scale of δ. Hedges's g and Cohen's d estimate the same thing. */
  public static String scale(Effect effect) {
    return effect.isSmd() ? "standardized mean difference" : effect.words();
  }

  /** Returns words such as " (log odds ratio)", or nothing if the scenarios have no one scale. */
  static String scaleInBrackets(Collection<DesignPoint> points) {
    List<String> scales = points.stream().map(p -> p.scale()).distinct().toList();
    return scales.size() == 1 && !scales.contains(scale(Effect.GENERIC))
        ? " (" + scales.get(0) + ")"
        : "";
  }

  String effectKey() {
    return scenario.effect().key();
  }
}
