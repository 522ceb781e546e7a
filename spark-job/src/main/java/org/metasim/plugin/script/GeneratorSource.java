package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.internal.method.Target;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;
import org.metasim.performance.StudyCounts;
import org.metasim.performance.TargetScorer;
import org.metasim.text.Words;

/**
 * Draws a scenario's replicates with a script's generator. Scripts' methods see each frame whole,
 * and all others its rows that have an effect and a variance.
 */
final class GeneratorSource implements StudySource {
  private final ScriptGenerator generator;
  private final Scenario scenario;
  private final double level;
  private final ScriptLog log;
  private final GeneratorSeeds seeds;
  private final PooledRows pooled;

  /** The truths of the replicates that were drawn last. An estimand without any has NaN. */
  private final Map<String, double[]> truths = new HashMap<>();

  private final Map<ScriptMethod, Reply[]> replies = new HashMap<>();

  /** Holds no studies, and only tells scripts' methods which replicates to answer. */
  private final BatchAnalysis numbered;

  /** The first replicate, whose columns and truths all others must have. Null until it is drawn. */
  private @Nullable Drawn model;

  private List<Frames> frames = List.of();
  private int from;
  private long attempts;

  /** One message of the generator's. */
  private record Drawn(Frames frames, NamedVector attempts, List<NamedVector> truths) {
    Set<String> truthNames() {
      return truths.stream().map(NamedVector::name).collect(Collectors.toCollection(TreeSet::new));
    }
  }

  GeneratorSource(
      ScriptGenerator generator, Scenario scenario, long seed, double level, ScriptLog log) {
    this.generator = generator;
    this.scenario = scenario;
    this.level = level;
    this.log = log;
    this.seeds = new GeneratorSeeds(scenario, seed);
    this.pooled = new PooledRows(generator, scenario, seeds, level);
    this.numbered = BatchAnalysis.of(Batch.of(scenario.effect(), 2, Span.BLOCK, false), level);
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public boolean showsEveryStudy() {
    return true;
  }

  @Override
  public boolean showsEveryStudyTo(Procedure method) {
    return method.method() instanceof ScriptMethod.Member;
  }

  @Override
  public boolean scoresStandardErrors() {
    return true;
  }

  @Override
  public TargetScorer scorer(Target target, double alpha) {
    return new TargetScorer(truthsOf(target.key()), null, level, alpha);
  }

  double[] truthsOf(String estimand) {
    return truths.computeIfAbsent(
        estimand, unused -> DoubleStream.generate(() -> Double.NaN).limit(Span.BLOCK).toArray());
  }

  /** Returns the estimands that have a truth, once something has been drawn. */
  List<String> withTruth() {
    return truths.keySet().stream()
        .filter(name -> !Double.isNaN(truthsOf(name)[0]))
        .sorted()
        .toList();
  }

  @Override
  public StudyCounts draw(int from, int to, Receiver receiver) {
    frames(from, to);
    for (int replicate = from + 1; replicate <= to; replicate++) {
      numbered.batch().setReplicate(replicate - from - 1, replicate, seeds.ofMethods(replicate));
    }
    numbered.batch().setSize(to - from);
    receiver.whole(numbered);
    // A generator plans no number of studies, so all that it gives count as more than planned.
    return new StudyCounts(-pooled.pass(frames, receiver), attempts);
  }

  /** Draws the replicates after one number up to another, and notes their truths. */
  List<Frames> frames(int from, int to) {
    List<Drawn> all = call(from, to);
    if (model == null) {
      model = from == 0 ? all.get(0) : call(0, 1).get(0);
      noteFixedTruths();
    }
    this.from = from;
    attempts = 0;
    replies.clear();
    List<Frames> chosen = new ArrayList<>();
    for (Drawn drawn : all) {
      int[] replicates = drawn.frames.replicates();
      IntPredicate isWanted = j -> replicates[j] > from && replicates[j] <= to;
      checkLike(model, drawn);
      for (int j : IntStream.range(0, replicates.length).filter(isWanted).toArray()) {
        attempts += (long) drawn.attempts.values()[j];
        for (NamedVector truth : drawn.truths) {
          if (!Double.isFinite(truth.values()[j])) {
            throw generator.mistake(
                scenario,
                replicates[j],
                "gave no finite number for the truth of " + Words.quoted(truth.name()));
          }
          truthsOf(truth.name())[replicates[j] - from - 1] = truth.values()[j];
        }
      }
      chosen.add(pooled.withEstimates(drawn.frames.where(isWanted)));
    }
    frames = chosen;
    return frames;
  }

  /** A batch generator always draws whole blocks, since a block has one seed. */
  private List<Drawn> call(int from, int to) {
    List<Drawn> all = new ArrayList<>();
    boolean isBatch = generator.function().isBatch();
    int next = 1 + (isBatch ? from / Span.BLOCK * Span.BLOCK : from);
    while (next <= to) {
      int[] ofData = IntStream.rangeClosed(next, isBatch ? next : to).map(seeds::ofData).toArray();
      for (Message reply : generator.draw(scenario, next, ofData, log)) {
        List<NamedVector> vectors = NamedVector.in(reply);
        double[] rows = vectors.get(0).values();
        int[] replicates = IntStream.range(next, next + rows.length).toArray();
        Frames drawn =
            new Frames(
                replicates,
                IntStream.of(replicates)
                    .map(replicate -> Frames.seed(seeds.ofMethods(replicate)))
                    .toArray(),
                Frames.startsOf(DoubleStream.of(rows).mapToInt(count -> (int) count)),
                withRole(NamedVector.COLUMN, vectors));
        all.add(new Drawn(drawn, vectors.get(1), withRole("truth", vectors)));
        next += rows.length;
      }
    }
    return all;
  }

  private static List<NamedVector> withRole(String role, List<NamedVector> vectors) {
    return vectors.stream().filter(vector -> vector.role().equals(role)).toList();
  }

  /**
   * A factor that is one number is the truth of its name, unless {@code truth_NAME} says otherwise.
   */
  private void noteFixedTruths() {
    List<NamedVector> fixed = new ArrayList<>(withRole("key", NamedVector.keysOf(scenario)));
    fixed.removeIf(
        factor -> !factor.type().equals("double") || !Double.isFinite(factor.values()[0]));
    fixed.addAll(generator.truths(scenario, seeds.ofData(0), log));
    fixed.forEach(truth -> Arrays.fill(truthsOf(truth.name()), truth.values()[0]));
  }

  private void checkLike(Drawn first, Drawn later) {
    int replicate = later.frames.replicates()[0];
    if (!Set.copyOf(later.frames.names()).equals(Set.copyOf(first.frames.names()))) {
      throw generator.mistake(
          scenario,
          replicate,
          "returned the columns %s, but replicate 1 has %s; every replicate needs the same"
              .formatted(listed(later.frames.names()), listed(first.frames.names())));
    }
    if (!later.truthNames().equals(first.truthNames())) {
      throw generator.mistake(
          scenario,
          replicate,
          "returned the truths %s, but replicate 1 has %s; every replicate needs the same"
              .formatted(listed(later.truthNames()), listed(first.truthNames())));
    }
  }

  private static String listed(Collection<String> names) {
    return "(" + Words.printable(Words.listed(names, 20)) + ")";
  }

  /** Returns a method's replies by replicate. It is called once on all that was drawn last. */
  IntFunction<Reply> replies(ScriptMethod method, Function<Frames, List<Reply>> call) {
    Reply[] known =
        replies.computeIfAbsent(
            method,
            unused -> {
              Reply[] byReplicate = new Reply[Span.BLOCK];
              for (Frames alike : frames) {
                for (Frames some :
                    method.function().atOnce() ? alike.rectangles() : List.of(alike)) {
                  List<Reply> given = call.apply(some);
                  for (int j = 0; j < some.size(); j++) {
                    byReplicate[some.replicates()[j] - from - 1] = given.get(j);
                  }
                }
              }
              return byReplicate;
            });
    return replicate -> known[replicate - from - 1];
  }
}
