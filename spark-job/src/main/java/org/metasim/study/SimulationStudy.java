package org.metasim.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;

/**
 * A study file, checked and resolved.
 *
 * @param keepReplicates how many of each scenario's first replicates to store
 * @param alpha a test rejects if its p-value is below this
 * @param compare the pairs of estimators of δ whose mean squared errors are compared
 * @param differences the pairs of methods whose measures are subtracted
 */
public record SimulationStudy(
    String name,
    long seed,
    int replicates,
    double level,
    double alpha,
    int keepReplicates,
    List<DesignBlock> blocks,
    List<MethodId> methods,
    List<Track> compare,
    List<Track> differences) {

  public static final int MAX_REPLICATES = 1_000_000_000;
  public static final int MAX_K = DesignKeys.MAX_K;
  static final int MAX_SCENARIOS = 1_000_000;
  static final String SCENARIO_LIMIT = "the limit of 1,000,000 scenarios";

  public SimulationStudy with(long seed, int replicates) {
    return new SimulationStudy(
        name,
        seed,
        replicates,
        level,
        alpha,
        keepReplicates,
        blocks,
        methods,
        compare,
        differences);
  }

  /** Expands the design into its distinct scenarios, each with the first block that has it. */
  public Map<Scenario, DesignBlock> expand() {
    Map<Scenario, DesignBlock> scenarios = new LinkedHashMap<>();
    blocks.forEach(block -> block.scenarios().forEach(s -> scenarios.putIfAbsent(s, block)));
    return scenarios;
  }

  /** Expands the design into its distinct scenarios. */
  public List<Scenario> scenarios() {
    return List.copyOf(expand().keySet());
  }

  /** Returns everything that is tallied: the methods, then the pairs. */
  public List<Track> tracks() {
    return Stream.of(methods.stream().map(Track::of).toList(), compare, differences)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns whether the tests are at 1 − level, as they are unless the study says otherwise. */
  public boolean hasUsualAlpha() {
    return alpha == Simulation.complement(level);
  }

  /** Returns the effect measures of the built-in models, in the order of {@link Effect}. */
  public List<Effect> effects() {
    return sources().stream()
        .filter(source -> !source.isGenerated())
        .map(DataSource::effect)
        .toList();
  }

  /** Returns where the studies come from: the built-in models, and then the user's generators. */
  public List<DataSource> sources() {
    return sourcesOf(blocks);
  }

  static List<DataSource> sourcesOf(List<DesignBlock> blocks) {
    return blocks.stream()
        .flatMap(block -> block.sources().stream())
        .distinct()
        .sorted(Comparator.comparing(DataSource::generator).thenComparing(DataSource::effect))
        .toList();
  }

  /** Returns which of the {@link #tracks} run in which scenarios. */
  public RunningTracks running(MethodOffer offer) {
    List<Track> tracks = tracks();
    Map<DataSource, List<Integer>> indices = new HashMap<>();
    for (DataSource source : sources()) {
      indices.put(
          source,
          IntStream.range(0, tracks.size())
              .filter(i -> offer.suits(tracks.get(i), source))
              .boxed()
              .toList());
    }
    return new RunningTracks(indices, methods.size());
  }

  /** Returns the number of replicates of each scenario that the replicates table holds. */
  public int kept() {
    return Math.min(keepReplicates, replicates);
  }

  /** Returns the name as that of a folder, which cannot lead elsewhere. */
  public String folderName() {
    String safe = name.replaceAll("[^\\p{L}\\p{N}._-]+", "-").replaceAll("^[.-]+|-+$", "");
    return safe.isEmpty() ? "study" : safe;
  }

  /** Returns the keys of a study file that gives this study. */
  public Map<String, Object> written() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    Stream.of(Estimand.values()).forEach(estimand -> names.put(estimand.key(), new ArrayList<>()));
    methods.forEach(
        id -> names.computeIfAbsent(id.target().key(), key -> new ArrayList<>()).add(id.name()));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("name", name);
    keys.put("seed", seed);
    keys.put("replicates", replicates);
    keys.put("level", BigDecimal.valueOf(level));
    keys.put("keep_replicates", keepReplicates == MAX_REPLICATES ? "all" : keepReplicates);
    keys.put("design", blocks.stream().map(DesignBlock::written).toList());
    keys.put("methods", names);
    keys.put(
        "compare",
        compare.stream()
            .map(pair -> pair.methods().stream().map(MethodId::name).toList())
            .toList());
    if (!hasUsualAlpha()) {
      keys.put("alpha", BigDecimal.valueOf(alpha));
    }
    if (!differences.isEmpty()) {
      keys.put(
          "differences",
          differences.stream()
              .map(
                  pair -> pair.methods().stream().map(id -> id.target() + ":" + id.name()).toList())
              .toList());
    }
    return keys;
  }
}
