package org.metasim.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.MethodGroup;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;
import org.metasim.plugin.OwnMethods;
import org.metasim.simulation.Generator;
import org.metasim.simulation.Runner;
import org.metasim.simulation.Track;
import org.metasim.study.ProbeScenarios;
import org.metasim.study.SimulationStudy;

/**
 * The time of a replicate: its draw, the tallying, and each piece of work that its methods need.
 * Models and methods state their own costs; a method that does not is timed.
 */
public final class CostModel {
  private static final Cost STARTING_A_REPLICATE = new Cost(25, 0, 0);
  private static final Cost TALLY = new Cost(17, 0.3, 0);
  private static final Cost UNTIMED = new Cost(10_000, 0, 0);

  private final List<Track> tracks;
  private final Catalogue catalogue;
  private final BiFunction<Method, Effect, Cost> unstated;
  private final Map<Method, Cost> timed = new HashMap<>();
  private final Map<Workload, Cost> ofMethods = new HashMap<>();

  /** Gives what a generator and the scripts on it take, in the seconds of the stated costs. */
  private Function<Scenario, ScriptCosts.Sample> generated =
      scenario -> new ScriptCosts.Sample(100e-6, 10);

  private record Workload(
      List<Integer> tracks, Effect effect, boolean sizesRecur, boolean isGenerated) {}

  private CostModel(
      List<Track> tracks, Catalogue catalogue, BiFunction<Method, Effect, Cost> unstated) {
    this.tracks = tracks;
    this.catalogue = catalogue;
    this.unstated = unstated;
  }

  /** Returns a model that times the methods that state no cost. */
  public static CostModel timing(List<Track> tracks, Catalogue catalogue) {
    return timing(tracks, catalogue, 1);
  }

  /**
   * As above, for a machine that takes so many times as long as the benchmark's. What is timed here
   * is scaled to that machine, on which the stated costs hold.
   */
  static CostModel timing(List<Track> tracks, Catalogue catalogue, double slowness) {
    return new CostModel(
        tracks, catalogue, (method, effect) -> time(method, effect).times(1 / slowness));
  }

  /** As above, for a whole study. Of each generator, up to so many scenarios are timed. */
  public static CostModel timing(
      SimulationStudy study,
      Collection<Scenario> scenarios,
      OwnMethods own,
      int samples,
      double slowness) {
    CostModel model = timing(study.tracks(), own.catalogue(), slowness);
    Map<DataSource, ScriptCosts> bySource = new HashMap<>();
    model.generated =
        scenario -> {
          ScriptCosts.Sample sample =
              bySource
                  .computeIfAbsent(
                      DataSource.of(scenario),
                      source ->
                          new ScriptCosts(
                              scenarios.stream()
                                  .filter(other -> DataSource.of(other).equals(source))
                                  .toList(),
                              samples,
                              study.seed(),
                              study.methods().stream()
                                  .map(own.catalogue()::get)
                                  .filter(
                                      method -> own.suits(method, source) && !hasStatedCost(method))
                                  .toList(),
                              own))
                  .of(scenario);
          return new ScriptCosts.Sample(sample.seconds() / slowness, sample.studies());
        };
    return model;
  }

  static boolean hasStatedCost(Procedure method) {
    return method.lineage().stream().allMatch(part -> part.cost(true).isPresent());
  }

  /** Returns a model that is the same in every run. */
  public static CostModel repeatable(List<Track> tracks, Catalogue catalogue) {
    return new CostModel(tracks, catalogue, (method, effect) -> UNTIMED);
  }

  /** Returns the seconds of one of the work's replicates. */
  public double secondsAReplicate(ScenarioWork work) {
    Scenario scenario = work.scenario();
    if (scenario.isGenerated()) {
      ScriptCosts.Sample sample = generated.apply(scenario);
      Cost builtIn =
          ofMethods.computeIfAbsent(
              new Workload(work.tracks(), scenario.effect(), false, true), this::total);
      return sample.seconds() + builtIn.nanoseconds((int) Math.ceil(sample.studies())) * 1e-9;
    }
    Cost methods =
        ofMethods.computeIfAbsent(
            new Workload(work.tracks(), scenario.effect(), scenario.sizesRecur(), false),
            this::total);
    return (Generator.nanosecondsAReplicate(scenario) + methods.nanoseconds(scenario.k())) * 1e-9;
  }

  private Cost total(Workload workload) {
    List<Procedure> methods =
        workload.tracks().stream()
            .flatMap(i -> tracks.get(i).methods().stream())
            .distinct()
            .map(catalogue::get)
            .filter(method -> !workload.isGenerated() || hasStatedCost(method))
            .toList();
    Cost total = STARTING_A_REPLICATE.plus(TALLY.times(methods.size()));
    for (Method part : methods.stream().flatMap(m -> m.lineage().stream()).distinct().toList()) {
      total =
          total.plus(
              part.cost(workload.sizesRecur())
                  .orElseGet(
                      () ->
                          timed.computeIfAbsent(part, m -> unstated.apply(m, workload.effect()))));
    }
    return total;
  }

  private static Cost time(Method method, Effect effect) {
    double few = nanoseconds(method, effect, 5);
    double perStudy = Math.max(0, nanoseconds(method, effect, 30) - few) / 25;
    return new Cost(Math.max(0, few - 5 * perStudy), perStudy, 0);
  }

  /** Runs ever larger batches for 0.1 s, and returns the least time a replicate that any took. */
  private static double nanoseconds(Method method, Effect effect, int k) {
    Runner runner =
        new Runner(
            ProbeScenarios.of(effect, k, 0.5),
            0,
            0.95,
            List.of(
                Procedure.of(
                    method instanceof MethodGroup group ? group.members().get(0) : method)));
    // The first call may load classes or start an interpreter.
    runner.run(0, 1);
    double best = Double.POSITIVE_INFINITY;
    int done = 1;
    int count = 1;
    for (long end = System.nanoTime() + 100_000_000; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      runner.run(done, done + count);
      best = Math.min(best, (double) (System.nanoTime() - start) / count);
      done += count;
      count = Math.min(2 * count, Span.BLOCK);
    }
    return best;
  }
}
