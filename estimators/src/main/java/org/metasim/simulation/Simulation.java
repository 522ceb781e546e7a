package org.metasim.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.internal.Internal;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.Answers;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;
import org.metasim.performance.Tally;
import org.metasim.performance.TallyTree;
import org.metasim.performance.TargetScorer;

/** Runs methods on one scenario and scores them, a block at a time. For one thread at a time. */
public final class Simulation {
  private final List<Track> tracks;
  private final List<MethodId> ids;
  private final List<Procedure> methods;
  private final StudySource source;
  private final Runner runner;
  private final double alpha;
  private final Map<Target, TargetScorer> scorers = new HashMap<>();
  private final Map<MethodId, TargetScorer.Given> given = new HashMap<>();

  /** The methods whose intervals test for no effect, and what runs them at the level 1 − α. */
  private final List<Procedure> testsByInterval;

  private final @Nullable Runner atAlpha;

  public Simulation(
      Scenario scenario, long seed, double level, Catalogue catalogue, List<Track> tracks) {
    this(at -> Runner.source(scenario, seed, at), level, complement(level), catalogue, tracks);
  }

  /** Takes the source of studies for any confidence level, and the level of the tests. */
  @Internal
  public Simulation(
      DoubleFunction<StudySource> sources,
      double level,
      double alpha,
      Catalogue catalogue,
      List<Track> tracks) {
    this.tracks = List.copyOf(tracks);
    this.ids = tracks.stream().flatMap(track -> track.methods().stream()).distinct().toList();
    this.methods = ids.stream().map(catalogue::get).toList();
    this.source = sources.apply(level);
    this.runner = new Runner(source, methods);
    this.alpha = alpha;
    this.testsByInterval = methods.stream().filter(Simulation::testsByInterval).toList();
    this.atAlpha =
        alpha == complement(level) || testsByInterval.isEmpty()
            ? null
            : new Runner(sources.apply(complement(alpha)), testsByInterval);
  }

  /** Returns 1 − p in decimal arithmetic, so that 0.95 gives 0.05. */
  @Internal
  public static double complement(double p) {
    return BigDecimal.ONE.subtract(BigDecimal.valueOf(p)).doubleValue();
  }

  private static boolean testsByInterval(Procedure method) {
    return method.id().target().kind() == Target.Kind.EFFECT
        && method.hasInterval()
        && !method.parts().contains(AnswerPart.P);
  }

  /** Runs the first replicates on this thread, with the same bits as any distributed run. */
  public List<Tally> run(int replicates) {
    List<TallyTree> trees = TallyTree.forest(tracks.size());
    for (Span block : new Span(0, replicates).blocks()) {
      runBlock(block, trees);
    }
    return trees.stream().map(TallyTree::total).toList();
  }

  /** Adds a block of replicates to the tree of each track. */
  public void runBlock(Span block, List<TallyTree> trees) {
    List<Tally> tallies = runBlock(block);
    for (int i = 0; i < trees.size(); i++) {
      trees.get(i).add(block, tallies.get(i));
    }
  }

  /** Returns a tally for each track, over one block of replicates. */
  public List<Tally> runBlock(Span block) {
    List<Answers> answers = runner.run(block.from(), block.to());
    List<Answers> tests = atAlpha == null ? null : atAlpha.run(block.from(), block.to());
    // The runners fill the same answers for every block.
    for (int i = given.size(); i < methods.size(); i++) {
      Procedure method = methods.get(i);
      int test = testsByInterval.indexOf(method);
      Answers own = answers.get(i);
      given.put(
          ids.get(i),
          new TargetScorer.Given(
              parts(method), own, test < 0 ? null : tests == null ? own : tests.get(test)));
    }
    List<Tally> tallies = new ArrayList<>(tracks.size());
    for (Track track : tracks) {
      tallies.add(tally(track, block));
    }
    return tallies;
  }

  private Set<AnswerPart> parts(Procedure method) {
    Set<AnswerPart> parts = EnumSet.copyOf(method.parts());
    if (source.scoresStandardErrors() && testsByInterval(method)) {
      parts.add(AnswerPart.STANDARD_ERROR);
    }
    return parts;
  }

  private Tally tally(Track track, Span block) {
    TargetScorer scorer =
        scorers.computeIfAbsent(track.method().target(), target -> source.scorer(target, alpha));
    TargetScorer.Given own = given(track.method());
    if (track.reference() == null) {
      return scorer.tally(own, block, runner.studies());
    }
    TargetScorer.Given other = given(track.methods().get(1));
    return track.isDifference()
        ? scorer.subtract(own, other, runner.studies())
        : scorer.compare(own.answers(), other.answers(), runner.studies());
  }

  private TargetScorer.Given given(MethodId method) {
    return Objects.requireNonNull(given.get(method));
  }

  /** Returns a method's answers for the last block. */
  @Internal
  public Answers answers(MethodId method) {
    return given(method).answers();
  }
}
