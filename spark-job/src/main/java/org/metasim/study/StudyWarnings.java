package org.metasim.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Decimals;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.TrueEffects;
import org.metasim.effect.Effect;
import org.metasim.internal.model.Publication;
import org.metasim.method.Method;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.model.DesignKey;
import org.metasim.model.Models;
import org.metasim.model.PerStudy;
import org.metasim.text.Words;

/** What a reader of a study's results should know about its design. */
public final class StudyWarnings {
  private static final int MAX_PATTERNS = 5;

  private StudyWarnings() {}

  /** Returns the warnings for stored results, whose own methods need not be at hand. */
  public static List<String> of(SimulationStudy study, List<Scenario> scenarios) {
    return of(study, scenarios, Catalogue.builtIn());
  }

  public static List<String> of(SimulationStudy study, List<Scenario> all, Catalogue catalogue) {
    List<Scenario> scenarios = all.stream().filter(scenario -> !scenario.isGenerated()).toList();
    Set<String> warnings = new LinkedHashSet<>();
    study.blocks().stream()
        .filter(block -> block.generator().isEmpty())
        .flatMap(StudyWarnings::cutPatterns)
        .distinct()
        .limit(MAX_PATTERNS)
        .forEach(warnings::add);
    warnings.addAll(ofMethods(study, scenarios, catalogue));
    List<Effect> effects = study.effects();
    boolean mixed = effects.size() > 1 && !effects.stream().allMatch(Effect::isSmd);
    for (Effect effect : effects) {
      for (String warning : Models.of(effect).warnings(of(List.of(effect), scenarios))) {
        warnings.add(mixed ? effect.key() + ": " + warning : warning);
      }
    }
    warnings.addAll(Publication.warnings(scenarios));
    if (scenarios.stream()
        .anyMatch(
            s -> s.trueEffects() instanceof TrueEffects.StudentT t && t.df().doubleValue() <= 8)) {
      warnings.add(
          "With true effects from t on 8 or fewer degrees of freedom, the Monte Carlo error of the MSE of tau2 is understated; on 4 or fewer that MSE is infinite.");
    }
    return List.copyOf(warnings);
  }

  private static List<Scenario> of(List<Effect> effects, List<Scenario> scenarios) {
    return scenarios.stream().filter(scenario -> effects.contains(scenario.effect())).toList();
  }

  /** Asks each method, and each that one rests on, about the scenarios in which it runs. */
  private static List<String> ofMethods(
      SimulationStudy study, List<Scenario> scenarios, Catalogue catalogue) {
    Map<Method, Set<Effect>> runsIn = new LinkedHashMap<>();
    for (MethodId id : study.methods()) {
      for (Procedure method : catalogue.find(id).stream().toList()) {
        List<Effect> effects = study.effects().stream().filter(method::appliesTo).toList();
        for (Method part : method.lineage()) {
          runsIn.computeIfAbsent(part, unused -> new TreeSet<>()).addAll(effects);
        }
      }
    }
    Map<List<Effect>, List<Scenario>> byEffects = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    runsIn.forEach(
        (method, effects) ->
            warnings.addAll(
                method.warnings(
                    byEffects.computeIfAbsent(List.copyOf(effects), e -> of(e, scenarios)))));
    return warnings;
  }

  private static Stream<String> cutPatterns(DesignBlock block) {
    List<String> warnings = new ArrayList<>();
    for (DesignKey<?> key : block.values().keySet()) {
      for (Object value : block.get(key)) {
        List<?> pattern =
            value instanceof PerStudy numbers
                ? numbers.pattern().stream().map(Decimals::text).toList()
                : value instanceof List<?> rules ? rules : List.of(value);
        if (pattern.size() == 1) {
          continue;
        }
        List<Integer> uneven =
            block.get(DesignKeys.K).stream().filter(k -> k % pattern.size() != 0).toList();
        if (!uneven.isEmpty()) {
          warnings.add(
              "The pattern of %s %s has %d entries, which does not divide k = %s: it is repeated and cut at k."
                  .formatted(
                      key, Words.listed(pattern, 8), pattern.size(), Words.listed(uneven, 9)));
        }
      }
    }
    return warnings.stream();
  }
}
