package org.metasim.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.method.MethodId;
import org.metasim.plan.CostModel;
import org.metasim.plan.PackedTask;
import org.metasim.plan.ReplicatePart;
import org.metasim.plan.ScenarioWork;
import org.metasim.results.Manifest;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.results.Recomputation;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.results.ResultsFolder;
import org.metasim.results.ScriptCopies;
import org.metasim.results.Versions;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;

/** The stages of a run that need executors: find what is missing, simulate it, and merge. */
final class Stages {
  /** The paths that the executors have simulated on, such as "256-bit vectors". */
  private final Set<String> paths = new TreeSet<>();

  private final Run run;
  private final SimulationStudy study;
  private final Map<Scenario, DesignBlock> scenarios;
  private final Versions versions;
  private final Optional<Recomputation> extension;
  private final FolderChanges changes;
  private final Instant started;
  private final ResultsFolder folder;
  private final TaskSettings settings;

  /** The run builds on the stored results of the {@code extension}, if there are any. */
  Stages(
      Run run,
      Map<Scenario, DesignBlock> scenarios,
      Versions versions,
      Optional<Recomputation> extension,
      FolderChanges changes,
      Instant started) {
    this.run = run;
    this.study = run.study();
    this.scenarios = scenarios;
    this.versions = versions;
    this.extension = extension;
    this.changes = changes;
    this.started = started;
    this.folder = new ResultsFolder(run.store());
    this.settings = TaskSettings.of(study, versions, changes.shared(), run.own());
  }

  /** Returns the whole tables, staged. */
  FolderChanges.Staged compute(SparkJobs jobs, Interruption interruption)
      throws IOException, ExecutionException, InterruptedException {
    JavaSparkContext spark = jobs.spark();
    if (!run.settings().isLocal()) {
      tryAnExecutor(jobs, settings.folder());
    }
    Optional<Results> stored = extension.map(Recomputation::stored);
    Optional<Results> finished = stored.filter(results -> results.manifest().complete());
    ScriptCopies copies = new ScriptCopies(run.own().scripts().files());
    RunManifests manifests =
        new RunManifests(
            study, scenarios.size(), versions, run.own(), copies.names(), started, spark, paths);
    interruption.holdOff(() -> changes.begin(stored, manifests.unfinished()));
    copies.write(run.store());
    int cores = run.settings().cores(spark);
    SavedTallies saved = new SavedTallies(jobs, settings, scenarios, cores);
    List<ScenarioWork> missing =
        MissingWork.of(scenarios.keySet(), saved, settings, run.progress());
    long computed = missing.stream().mapToLong(work -> work.span().length()).sum();

    List<StoredFile> files = new ArrayList<>();
    List<StoredFile> replicates = new ArrayList<>();

    List<ReplicatePart> parts =
        ReplicatePart.missing(
            study, List.copyOf(scenarios.keySet()), carryOver(jobs, files, replicates), run.own());
    replicates.addAll(
        jobs.map(
            "Storing replicates",
            ReplicatesTask.orders(settings, parts),
            order -> order.part().seconds(),
            new ReplicatesTask(settings)));
    if (parts.stream().anyMatch(ReplicatePart::isTallied)) {

      missing =
          MissingWork.of(
              scenarios.keySet(),
              saved,
              settings,
              new Progress(new PrintWriter(Writer.nullWriter()), true, false));
    }
    List<PackedTask> tasks = pack(missing, cores);
    double taskSeconds = simulate(jobs, tasks);

    long merging = System.nanoTime();
    run.progress().say("Merging and writing the tables");
    List<MergeTask.Done> merged =
        saved.forEachGroup(folder.savedTallies(), new MergeTask(settings));
    RunOverview overview = new RunOverview();
    merged.forEach(group -> overview.addAll(group.overview()));

    int generation = 1 + finished.map(results -> results.manifest().generation()).orElse(0);
    Map<String, String> moves = new LinkedHashMap<>();
    files.addAll(named(ResultTable.REPLICATES, generation, replicates, moves));
    files.addAll(
        named(
            ResultTable.SCENARIOS,
            generation,
            merged.stream().map(MergeTask.Done::scenarios).toList(),
            moves));
    files.addAll(
        named(
            ResultTable.SUMMARY,
            generation,
            merged.stream().map(MergeTask.Done::summary).toList(),
            moves));
    Manifest.Timing timing =
        manifests.timing(computed, tasks.size(), taskSeconds, (System.nanoTime() - merging) * 1e-9);
    Manifest manifest = manifests.manifest(generation, timing, overview.failures(), files);
    return new FolderChanges.Staged(
        new Run.Finished(manifest, overview),
        moves,
        merged.stream().map(MergeTask.Done::tallies).collect(Collectors.toSet()));
  }

  /** Finds out that the cluster can work in the folder, before anything there is changed. */
  private static void tryAnExecutor(SparkJobs jobs, SharedFolder shared)
      throws ExecutionException, InterruptedException {
    if (shared.store().toString().startsWith("s3a:")) {
      S3Connector.sendIfMissing(jobs);
    }
    jobs.collect(
        jobs.spark()
            .parallelize(List.of(shared), 1)
            .map(
                folder -> {
                  folder.check();
                  return true;
                }));
  }

  private List<PackedTask> pack(List<ScenarioWork> work, int cores) {
    CostModel model = CostModel.timing(study, scenarios.keySet(), run.own(), 3, 1);
    double total =
        work.stream().mapToDouble(w -> w.span().length() * model.secondsAReplicate(w)).sum();
    return PackedTask.pack(
        work,
        model::secondsAReplicate,
        run.settings().taskSeconds().orElse(PackedTask.idealSeconds(total, cores)),
        cores);
  }

  /** Returns the time that the tasks took, summed. */
  private double simulate(SparkJobs jobs, List<PackedTask> tasks)
      throws ExecutionException, InterruptedException {
    SimulateTask simulate = new SimulateTask(settings, run.settings().checkpointSeconds());
    List<SimulateTask.Done> done = jobs.map("Simulating", tasks, PackedTask::seconds, simulate);
    done.forEach(task -> paths.add(task.path()));
    return done.stream().mapToDouble(SimulateTask.Done::seconds).sum();
  }

  /**
   * Adds the stored files of replicates to those that stay, or stages what stays of them if some
   * rows must go or a column has come. Returns what they then hold.
   */
  private ReplicatePart.Held carryOver(
      SparkJobs jobs, List<StoredFile> staying, List<StoredFile> staged)
      throws IOException, ExecutionException, InterruptedException {
    Recomputation again =
        extension.filter(some -> some.stored().manifest().complete()).orElse(null);
    if (again == null || study.kept() == 0) {
      return ReplicatePart.Held.NOTHING;
    }
    Manifest manifest = again.stored().manifest();
    SimulationStudy old = again.stored().study();
    Map<Boolean, Set<Scenario>> redrawn =
        old.scenarios().stream()
            .collect(
                Collectors.partitioningBy(
                    scenario -> again.sources().contains(DataSource.of(scenario)),
                    Collectors.toSet()));
    boolean isWhole = folder.damagedFile(manifest, ResultTable.REPLICATES).isEmpty();
    List<StoredFile> files = isWhole ? manifest.filesOf(ResultTable.REPLICATES) : List.of();
    if (again.isEmpty() && !manifest.isOfFirstReleases()) {
      staying.addAll(files);
    } else {
      Set<String> methods =
          again.methods().stream().map(MethodId::toString).collect(Collectors.toSet());
      Set<String> ids =
          redrawn.getOrDefault(true, Set.of()).stream()
              .map(Scenario::id)
              .collect(Collectors.toSet());
      staged.addAll(
          jobs.map(
              "Carrying replicates over",
              files,
              file -> (double) file.bytes(),
              new CarryOverTask(settings, methods, ids)));
    }
    Set<MethodId> kept =
        old.methods().stream()
            .filter(id -> !again.methods().contains(id))
            .collect(Collectors.toSet());
    return new ReplicatePart.Held(
        isWhole ? old.kept() : 0, old.replicates(), kept, redrawn.getOrDefault(false, Set.of()));
  }

  /** Gives staged files their final names, and notes the moves. */
  private static List<StoredFile> named(
      ResultTable table, int generation, List<StoredFile> staged, Map<String, String> moves) {
    List<StoredFile> files = new ArrayList<>();
    for (StoredFile file : staged) {
      String name = table.fileName(generation, files.size());
      moves.put(name, file.name());
      files.add(new StoredFile(name, file.bytes(), file.crc32()));
    }
    return files;
  }
}
