package org.metasim.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.metasim.design.Scenario;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Words;

/** The rule for a folder that holds results already: a study may add to them, and nothing else. */
final class ExtensionRule {
  private ExtensionRule() {}

  /** Returns every way in which the wanted study fails to extend the stored one. */
  static List<String> conflicts(
      SimulationStudy stored, SimulationStudy wanted, Set<Scenario> wantedScenarios) {
    List<String> conflicts = new ArrayList<>();
    if (stored.seed() != wanted.seed()) {
      conflicts.add("seed: the folder has " + stored.seed() + ", not " + wanted.seed());
    }
    if (stored.level() != wanted.level()) {
      conflicts.add("level: the folder has " + stored.level() + ", not " + wanted.level());
    } else if (stored.alpha() != wanted.alpha()) {
      conflicts.add("alpha: the folder has " + stored.alpha() + ", not " + wanted.alpha());
    }
    if (stored.replicates() > wanted.replicates()) {
      conflicts.add(
          "replicates: the folder has "
              + stored.replicates()
              + ", more than "
              + wanted.replicates());
    } else if (stored.kept() > wanted.kept()) {
      conflicts.add(
          "keep_replicates: the folder keeps " + stored.kept() + ", more than " + wanted.kept());
    }
    addLacking("design", "scenario", stored.scenarios(), wantedScenarios, conflicts);
    addLacking("methods", "method", stored.methods(), wanted.methods(), conflicts);
    addLacking("compare", "pair", stored.compare(), wanted.compare(), conflicts);
    addLacking("differences", "pair", stored.differences(), wanted.differences(), conflicts);

    return conflicts;
  }

  private static void addLacking(
      String key, String noun, List<?> stored, Collection<?> wanted, List<String> conflicts) {
    List<String> lacking =
        stored.stream().filter(item -> !wanted.contains(item)).map(String::valueOf).toList();
    if (!lacking.isEmpty()) {
      conflicts.add(
          key
              + ": the folder has "
              + Words.count(lacking.size(), noun)
              + " that the study lacks: "
              + Words.listed(lacking, 3));
    }
  }

  /** Returns whether a study without conflicts asks for nothing that a finished folder lacks. */
  static boolean addsNothing(
      SimulationStudy stored, int storedScenarios, SimulationStudy wanted, int wantedScenarios) {
    return stored.replicates() == wanted.replicates()
        && stored.kept() == wanted.kept()
        && storedScenarios == wantedScenarios
        && stored.tracks().size() == wanted.tracks().size();
  }

  /** Returns whether the name, or a scenario's label, is not as stored. */
  static boolean renames(SimulationStudy stored, SimulationStudy wanted) {
    return !stored.name().equals(wanted.name()) || !labels(stored).equals(labels(wanted));
  }

  private static Map<Scenario, String> labels(SimulationStudy study) {
    Map<Scenario, String> labels = new HashMap<>();
    study
        .expand()
        .forEach(
            (scenario, block) ->
                labels.put(scenario, Objects.requireNonNullElse(block.label(), "")));
    return labels;
  }
}
