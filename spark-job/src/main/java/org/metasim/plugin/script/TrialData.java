package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.metasim.design.Scenario;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.simulation.StudySource;
import org.metasim.simulation.Runner;
import org.metasim.study.ProbeScenarios;

/**
 * Data on which scripts' methods are tried, in a few rounds: a generator's own, or studies of a
 * built-in measure on which any method should have an answer.
 */
final class TrialData {
  static final int ROUNDS = 4;

  /** The numbers of built-in studies, round by round. */
  private static final List<Integer> KS = List.of(10, 30, 3, 100);

  /** Unlike any K that is tried first, so that an answer for each study is the wrong shape. */
  private static final int BATCH_SIZE = 4;

  private final List<DataSource> sources;
  private final IntFunction<Scenario> scenarios;
  private final Function<Scenario, StudySource> draw;
  private final Map<List<Object>, Frames> drawn = new HashMap<>();

  private TrialData(
      List<DataSource> sources,
      IntFunction<Scenario> scenarios,
      Function<Scenario, StudySource> draw) {
    this.sources = sources;
    this.scenarios = scenarios;
    this.draw = draw;
  }

  /**
   * Returns data for each set of raw columns, the fewest first. A script sees no more of a measure.
   */
  static List<TrialData> builtIn() {
    Map<List<Column>, List<DataSource>> byColumns = new LinkedHashMap<>();
    Stream.of(Effect.values())
        .sorted(Comparator.comparing(effect -> effect.columns().size()))
        .forEach(
            effect ->
                byColumns
                    .computeIfAbsent(effect.columns(), unused -> new ArrayList<>())
                    .add(new DataSource("", effect)));
    return byColumns.values().stream()
        .map(
            alike ->
                new TrialData(
                    alike,
                    round -> ProbeScenarios.easy(alike.get(0).effect(), KS.get(round)),
                    scenario -> Runner.source(scenario, 0, 0.95)))
        .toList();
  }

  /**
   * Returns the first replicates of scenarios from the start, the end and the middle of a design.
   */
  static TrialData of(ScriptGenerator generator, List<Scenario> scenarios, long seed) {
    int last = scenarios.size() - 1;
    List<Integer> places = List.of(0, last, last / 2, last / 3);
    return new TrialData(
        List.of(DataSource.of(scenarios.get(0))),
        round -> scenarios.get(places.get(round)),
        scenario -> new GeneratorSource(generator, scenario, seed, 0.95, ScriptLog.NONE));
  }

  List<DataSource> sources() {
    return sources;
  }

  boolean isGenerated() {
    return sources.get(0).isGenerated();
  }

  Scenario scenario(int round) {
    return scenarios.apply(round);
  }

  /** Each round of a generator has later replicates, since its scenarios may be the same. */
  Frames frames(int round, boolean isBatch) {
    int from = isGenerated() ? round * BATCH_SIZE : 0;
    return drawn.computeIfAbsent(
        List.of(round, isBatch),
        unused ->
            SeenFrames.of(draw.apply(scenario(round)), from, from + (isBatch ? BATCH_SIZE : 1))
                .get(0)
                .rectangles()
                .get(0));
  }
}
