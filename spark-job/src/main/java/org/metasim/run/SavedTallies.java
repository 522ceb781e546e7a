package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.performance.TallyTree;
import org.metasim.results.TallyFile;
import org.metasim.storage.Store;
import org.metasim.study.DesignBlock;
import scala.Tuple2;

/**
 * Reads saved tallies on the executors, and shuffles them to the groups that their scenarios are
 * in.
 */
final class SavedTallies {
  /** With more files than this, single tracks are merged before the groups are formed. */
  private static final int MOST_FILES_FOR_ONE_STEP = 256;

  /** A scenario, with the label of its block. */
  record LabelledScenario(Scenario scenario, @Nullable String label) implements Serializable {}

  /** What to do with one group of scenarios, given a way to get the tree of each track. */
  interface GroupTask<T> extends Serializable {
    T run(List<LabelledScenario> group, Function<Scenario, List<TallyTree>> trees)
        throws IOException;
  }

  private final SparkJobs jobs;
  private final MergeSize size;
  private final TaskSettings settings;
  private final List<List<LabelledScenario>> groups = new ArrayList<>();
  private final HashPartitioner partitioner;
  private final CollectionAccumulator<String> damaged;

  SavedTallies(
      SparkJobs jobs, TaskSettings settings, Map<Scenario, DesignBlock> scenarios, int cores) {
    this.jobs = jobs;
    this.settings = settings;
    this.damaged = jobs.spark().sc().collectionAccumulator();
    this.size = new MergeSize(scenarios.size(), settings.tracks().size(), cores);
    int count = size.groups();
    partitioner = new HashPartitioner(count);
    IntStream.range(0, count).forEach(i -> groups.add(new ArrayList<>()));
    for (Map.Entry<Scenario, DesignBlock> scenario : scenarios.entrySet()) {
      groups
          .get(partitioner.getPartition(settings.versions().savedName(scenario.getKey())))
          .add(new LabelledScenario(scenario.getKey(), scenario.getValue().label()));
    }
  }

  /** Returns the files that were found damaged so far. Their tallies were left out. */
  Set<String> damagedFiles() {
    return new TreeSet<>(damaged.value());
  }

  <T> List<T> forEachGroup(List<Store.Entry> files, GroupTask<T> task)
      throws ExecutionException, InterruptedException {
    // Copied, so that the closures do not capture this object.
    TaskSettings settings = this.settings;
    CollectionAccumulator<String> damaged = this.damaged;
    long bytes = files.stream().mapToLong(Store.Entry::bytes).sum();
    JavaPairRDD<String, byte[]> saved =
        jobs.spark()
            .parallelize(files, size.readers(files.size(), bytes))
            .flatMapToPair(file -> read(settings, file.name(), damaged).iterator());
    if (files.size() > MOST_FILES_FOR_ONE_STEP) {
      saved = condensed(settings, saved, size.condensers(bytes));
    }
    return jobs.collect(
        saved
            .partitionBy(partitioner)
            .zipPartitions(
                jobs.spark().parallelize(groups, groups.size()),
                (pieces, group) -> List.of(run(settings, pieces, group.next(), task)).iterator()));
  }

  /**
   * Merges each track of each scenario by itself. Without this, one task would have to hold all
   * that very many tasks saved for a few scenarios.
   */
  private static JavaPairRDD<String, byte[]> condensed(
      TaskSettings settings, JavaPairRDD<String, byte[]> saved, int tasks) {
    return saved
        .flatMapToPair(scenario -> byTrack(scenario._1(), scenario._2()).iterator())
        .groupByKey(tasks)
        .mapToPair(
            track -> {
              List<TallyTree> trees = trees(settings, track._2());
              List<Integer> all = IntStream.range(0, trees.size()).boxed().toList();
              return new Tuple2<>(track._1()._1(), TallyFile.encode(TallyFile.pieces(all, trees)));
            });
  }

  private static List<Tuple2<Tuple2<String, Integer>, byte[]>> byTrack(
      String scenarioId, byte[] encoded) throws IOException {
    List<Tuple2<Tuple2<String, Integer>, byte[]>> tracks = new ArrayList<>();
    for (Map.Entry<Integer, List<TallyFile.Piece>> track :
        TallyFile.decode(encoded).stream()
            .collect(Collectors.groupingBy(TallyFile.Piece::track))
            .entrySet()) {
      tracks.add(
          new Tuple2<>(
              new Tuple2<>(scenarioId, track.getKey()), TallyFile.encode(track.getValue())));
    }
    return tracks;
  }

  private static List<Tuple2<String, byte[]>> read(
      TaskSettings settings, String file, CollectionAccumulator<String> damaged)
      throws IOException {
    Optional<Map<String, List<TallyFile.Piece>>> scenarios =
        TallyFile.read(settings.store(), file, settings.keys());
    if (scenarios.isEmpty()) {
      damaged.add(file);
    }
    List<Tuple2<String, byte[]>> encoded = new ArrayList<>();
    for (Map.Entry<String, List<TallyFile.Piece>> scenario :
        scenarios.orElse(Map.of()).entrySet()) {
      encoded.add(new Tuple2<>(scenario.getKey(), TallyFile.encode(scenario.getValue())));
    }
    return encoded;
  }

  private static <T> T run(
      TaskSettings settings,
      Iterator<Tuple2<String, byte[]>> pieces,
      List<LabelledScenario> group,
      GroupTask<T> task)
      throws IOException {
    Map<String, List<byte[]>> byScenario = new HashMap<>();
    pieces.forEachRemaining(
        piece -> byScenario.computeIfAbsent(piece._1(), id -> new ArrayList<>()).add(piece._2()));
    return task.run(
        group,
        scenario ->
            trees(
                settings,
                byScenario.getOrDefault(settings.versions().savedName(scenario), List.of())));
  }

  private static List<TallyTree> trees(TaskSettings settings, Iterable<byte[]> encoded) {
    List<List<TallyTree.Node>> nodes =
        settings.tracks().stream().<List<TallyTree.Node>>map(track -> new ArrayList<>()).toList();
    for (byte[] bytes : encoded) {
      for (TallyFile.Piece piece : TallyFile.decode(bytes)) {
        // Drops the partial last block of a shorter run, and the rest of an abandoned longer one.
        if (piece.node().span().fits(settings.replicates())) {
          nodes.get(piece.track()).add(piece.node());
        }
      }
    }
    return nodes.stream().map(TallyTree::of).toList();
  }
}
