package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.function.Function;
import org.metasim.numerics.Vectors;
import org.metasim.performance.Span;
import org.metasim.performance.TallyTree;
import org.metasim.plan.PackedTask;
import org.metasim.plan.ScenarioWork;
import org.metasim.plugin.OwnMethods;
import org.metasim.results.TallyFile;
import org.metasim.simulation.Simulation;

/**
 * Runs on an executor: simulates a task's blocks, and saves their tallies in the results folder.
 */
record SimulateTask(TaskSettings settings, double checkpointSeconds)
    implements Function<PackedTask, SimulateTask.Done> {
  /** How long a task took, and whether and with which vectors its executor computed. */
  record Done(double seconds, String path) implements Serializable {}

  @Override
  public Done call(PackedTask task) throws IOException {
    long start = System.nanoTime();
    long saved = start;
    settings.folder().check();
    OwnMethods methods = settings.methods();
    Map<ScenarioWork, List<TallyTree>> done = new LinkedHashMap<>();
    Optional<String> file = Optional.empty();
    for (ScenarioWork work : task.work()) {
      Simulation simulation = settings.simulation(work.scenario(), work.tracks(), methods);
      List<TallyTree> trees = TallyTree.forest(work.tracks().size());
      done.put(work, trees);
      for (Span block : work.span().blocks()) {
        TaskSettings.stopIfCancelled();
        simulation.runBlock(block, trees);
        if (System.nanoTime() - saved > checkpointSeconds * 1e9) {
          file = save(done, file);
          saved = System.nanoTime();
        }
      }
    }
    save(done, file);
    return new Done((System.nanoTime() - start) * 1e-9, Vectors.path());
  }

  /** Replaces the task's earlier file, so that the files stay few however long the run is. */
  private Optional<String> save(Map<ScenarioWork, List<TallyTree>> done, Optional<String> earlier)
      throws IOException {
    TallyFile file = new TallyFile(settings.keys());
    for (Map.Entry<ScenarioWork, List<TallyTree>> work : done.entrySet()) {
      file.add(
          settings.versions().savedName(work.getKey().scenario()),
          TallyFile.pieces(work.getKey().tracks(), work.getValue()));
    }
    String name = file.save(settings.store());
    if (earlier.isPresent()) {
      settings.store().deleteFiles(List.of(earlier.get()));
    }
    return Optional.of(name);
  }
}
