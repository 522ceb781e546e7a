package org.metasim.review.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.metasim.catalogue.Catalogue;
import org.metasim.method.MethodId;
import org.metasim.performance.Failure;
import org.metasim.performance.Measured;
import org.metasim.performance.Span;
import org.metasim.performance.Tally;
import org.metasim.performance.TallyTree;
import org.metasim.simulation.Runner;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;

/**
 * Simulates methods at the points of a grid, on this machine's threads. Each method can be taken
 * further at each point, and its tally always has the bits that {@code run} gives for as many
 * replicates.
 */
final class GridSimulation {
  /** Work is cut into pieces of about this long, so that the threads finish together. */
  private static final double PIECE_NANOSECONDS = 5e7;

  /** One method at one point. */
  record Cell(MethodId method, GridPoint point) {}

  /** Replicates that methods share at a point, since they have come equally far there. */
  record Job(GridPoint point, Span span, List<MethodId> methods) {}

  private record Stretch(GridPoint point, Span span) {}

  private final long seed;
  private final double level;
  private final Catalogue catalogue;
  private final Map<Cell, TallyTree> trees = new HashMap<>();
  private final Map<Cell, PointResult> results = new HashMap<>();

  GridSimulation(long seed, double level, Catalogue catalogue) {
    this.seed = seed;
    this.level = level;
    this.catalogue = catalogue;
  }

  int replicates(Cell cell) {
    PointResult result = results.get(cell);
    return result == null ? 0 : result.replicates();
  }

  Performance performance(MethodId method, List<GridPoint> grid) {
    return new Performance(
        grid.stream()
            .map(point -> Objects.requireNonNull(results.get(new Cell(method, point))))
            .toList());
  }

  /** Returns the jobs that would take cells to these numbers of replicates. */
  List<Job> jobsFor(Map<Cell, Integer> targets) {
    Map<Stretch, List<MethodId>> shared = new LinkedHashMap<>();
    targets.forEach(
        (cell, target) -> {
          if (target > replicates(cell)) {
            Stretch stretch = new Stretch(cell.point(), new Span(replicates(cell), target));
            shared.computeIfAbsent(stretch, unused -> new ArrayList<>()).add(cell.method());
          }
        });
    return shared.entrySet().stream()
        .map(each -> new Job(each.getKey().point(), each.getKey().span(), each.getValue()))
        .toList();
  }

  /**
   * Runs jobs.
   *
   * @param nanoseconds about how long a job takes
   * @param progress is told the share that is done, from any thread
   */
  void run(List<Job> jobs, ToDoubleFunction<Job> nanoseconds, DoubleConsumer progress) {
    List<Job> pieces =
        jobs.stream().flatMap(job -> cut(job, nanoseconds.applyAsDouble(job)).stream()).toList();
    double total = pieces.stream().mapToDouble(nanoseconds).sum();
    DoubleAdder done = new DoubleAdder();
    List<List<TallyTree>> outcomes =
        pieces.parallelStream()
            .map(
                piece -> {
                  List<TallyTree> outcome = simulate(piece);
                  done.add(nanoseconds.applyAsDouble(piece));
                  progress.accept(done.sum() / total);
                  return outcome;
                })
            .toList();
    for (int i = 0; i < pieces.size(); i++) {
      keep(pieces.get(i), outcomes.get(i));
    }
  }

  private static List<Job> cut(Job job, double nanoseconds) {
    Span span = job.span();
    double blocks = PIECE_NANOSECONDS / nanoseconds * span.length() / Span.BLOCK;
    int length = Span.BLOCK * (int) Math.max(1, Math.min(blocks, 1_000));
    List<Job> pieces = new ArrayList<>();
    for (int from = span.from(); from < span.to(); from += length) {
      pieces.add(
          new Job(job.point(), new Span(from, Math.min(from + length, span.to())), job.methods()));
    }
    return pieces;
  }

  private List<TallyTree> simulate(Job piece) {
    List<Track> tracks = piece.methods().stream().map(Track::of).toList();
    Simulation simulation =
        new Simulation(piece.point().scenario(), seed, level, catalogue, tracks);
    List<TallyTree> forest = TallyTree.forest(tracks.size());
    for (Span block : piece.span().blocks()) {
      simulation.runBlock(block, forest);
    }
    return forest;
  }

  private void keep(Job piece, List<TallyTree> outcome) {
    for (int i = 0; i < outcome.size(); i++) {
      MethodId method = piece.methods().get(i);
      Cell cell = new Cell(method, piece.point());
      TallyTree tree = trees.computeIfAbsent(cell, unused -> new TallyTree());
      outcome.get(i).nodes().forEach(node -> tree.add(node.span(), node.tally()));
      Tally tally = tree.total();
      results.put(
          cell,
          new PointResult(
              piece.point(),
              method.target(),
              piece.span().to(),
              ownFailures(tally),
              tally.measures(method.target())));
    }
  }

  /**
   * A replicate that has lost nearly all of its studies is no method's fault, so it is left out.
   */
  private static Measured ownFailures(Tally tally) {
    long own =
        tally.failures().stream()
            .filter(failure -> !failure.reason().equals(Runner.TOO_FEW_STUDIES))
            .mapToLong(Failure::count)
            .sum();
    double count = (double) Math.max(1, own + tally.replicates());
    double share = own / count;
    return new Measured(share, Math.sqrt(share * (1 - share) / count));
  }
}
