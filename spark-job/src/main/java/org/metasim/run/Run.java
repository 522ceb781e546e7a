package org.metasim.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileAlreadyExistsException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.metasim.design.Scenario;
import org.metasim.internal.model.KeyConflict;
import org.metasim.method.MethodFault;
import org.metasim.numerics.Vectors;
import org.metasim.plugin.OwnMethods;
import org.metasim.results.Manifest;
import org.metasim.results.Recomputation;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.results.ResultsFolder;
import org.metasim.results.Versions;
import org.metasim.storage.FolderLock;
import org.metasim.storage.Requests;
import org.metasim.storage.Store;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;

/** One {@code run} command: decides what the folder needs, and has Spark compute it. */
public record Run(
    SimulationStudy study, OwnMethods own, Store store, SparkSettings settings, Progress progress) {
  /** What a run that had work to do leaves. */
  public record Finished(Manifest manifest, RunOverview digest) {}

  /**
   * Returns nothing if the folder holds this study, finished, already.
   *
   * @param recompute the methods and generators whose stored results are to be replaced
   */
  public Optional<Finished> execute(
      Map<Scenario, DesignBlock> scenarios, boolean overwriteAsked, List<String> recompute)
      throws IOException {
    Instant started = Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
    ResultsFolder folder = new ResultsFolder(store);
    settings.checkOutlastsDriver(store);
    try {
      boolean overwrite =
          overwriteAsked && !FolderChanges.wasEmptiedBy(settings.submission(), store);
      // Before the lock is taken, so that a folder that is refused gets no file of ours.
      if (FolderCheck.storedManifest(folder, overwrite).isEmpty()) {
        settings.checkMasterListens();
      }
      try (FolderLock lock = store.lock(ResultsFolder.STATE, progress::always)) {
        Optional<Results> stored = recovered(folder, overwrite);
        Optional<Recomputation> again =
            stored.map(old -> checkedExtension(old, scenarios.keySet(), recompute));
        if (again.isPresent() && again.get().isEmpty() && isDone(stored.get(), scenarios.size())) {
          return Optional.empty();
        }
        again.ifPresent(some -> some.notes().forEach(progress::always));
        Versions versions =
            again.map(Recomputation::versions).orElseGet(() -> Versions.of(study, own, Map.of()));
        settings.checkMasterListens();
        try (SharedFolder shared = SharedFolder.mark(store)) {
          FolderChanges changes = new FolderChanges(shared, lock, settings.submission());
          Stages stages = new Stages(this, scenarios, versions, again, changes, started);
          return Optional.of(onSpark(stages, changes, overwriteAsked));
        }
      }
    } catch (IOException e) {
      if (e instanceof FileAlreadyExistsException || Requests.isDenied(e)) {
        throw new BadInput(store + " cannot be a results folder: " + CommandFailure.cause(e), e);
      }
      throw new CommandFailure(store + ": " + CommandFailure.cause(e), e);
    }
  }

  /** Tidies up after a killed run, and returns the results that this one builds on. */
  private Optional<Results> recovered(ResultsFolder folder, boolean overwrite) throws IOException {
    Optional<Manifest> manifest = FolderCheck.storedManifest(folder, overwrite);
    if (manifest.isPresent()) {
      folder.recover(manifest.get());
    }
    return manifest.isEmpty() || overwrite
        ? Optional.empty()
        : Optional.of(
            new Results(folder, manifest.get(), manifest.get().parseStudy(folder.manifestName())));
  }

  private Recomputation checkedExtension(
      Results stored, Set<Scenario> scenarios, List<String> recompute) {
    refuse(
        ExtensionRule.conflicts(stored.study(), study, scenarios),
        "Choose another --out, or replace them with --overwrite.");
    Recomputation again = new Recomputation(stored, study, own, recompute);
    List<String> names = Stream.concat(recompute.stream(), again.cures().stream()).toList();
    refuse(
        again.conflicts(),
        again.cures().isEmpty()
            ? "Choose another --out, or replace them with --overwrite."
            : "Give --recompute "
                + Words.shell(String.join(",", names))
                + " to compute that again and keep the rest, or replace everything with --overwrite.");
    return again;
  }

  private void refuse(Collection<String> conflicts, String cure) {
    if (!conflicts.isEmpty()) {
      throw new BadInput(
          store
              + " holds results that this study does not extend:\n  "
              + conflicts.stream().limit(10).collect(Collectors.joining("\n  "))
              + "\n"
              + cure);
    }
  }

  private boolean isDone(Results stored, int scenarios) throws IOException {
    Manifest manifest = stored.manifest();
    if (!manifest.complete()
        || !ExtensionRule.addsNothing(stored.study(), manifest.scenarios(), study, scenarios)
        || ExtensionRule.renames(stored.study(), study)) {
      return false;
    }
    for (ResultTable table : ResultTable.values()) {
      Optional<String> damaged = stored.folder().damagedFile(manifest, table);
      if (damaged.isPresent()) {
        progress.warn(store + "/" + damaged.get() + " is missing or damaged, and will be rebuilt");
        return false;
      }
    }
    return true;
  }

  private Finished onSpark(Stages stages, FolderChanges changes, boolean overwrite)
      throws IOException {
    String carriesOn =
        "the same command" + (overwrite ? ", without --overwrite," : "") + " carries on.";
    Runnable farewell =
        () -> progress.always("Interrupted. " + whatIsLeft(changes, ": " + carriesOn));
    try (Interruption interruption = Interruption.watch(farewell);
        SparkLog log = new SparkLog(store)) {
      try {
        FolderChanges.Staged staged;
        warnIfVectorsAreOff();
        // The executors are given back before the driver moves and deletes files.
        try (JavaSparkContext spark = settings.start(study.name(), own.jars(), store)) {
          staged =
              stages.compute(new SparkJobs(spark, progress, settings.waitSeconds()), interruption);
        }
        interruption.holdOff(() -> changes.publish(staged));
        changes.tidyUp(staged, progress);
        return staged.result();
      } catch (BadInput | CommandFailure e) {
        throw e;
      } catch (Exception e) {
        // Spark throws its checked exceptions without declaring them. What gets here has been
        // retried already, and would come again.
        throw new CommandFailure(
            "the run into "
                + store
                + " stopped: "
                + CommandFailure.cause(e)
                + "\n"
                + whatIsLeft(changes, howToGoOn(e, carriesOn))
                + log.whereabouts(),
            e);
      }
    }
  }

  /** A folder is not carried on with other code or fewer scenarios, so the cure may need more. */
  private static String howToGoOn(Exception e, String carriesOn) {
    if (ExceptionUtils.indexOfType(e, KeyConflict.class) >= 0) {
      return ". That scenario cannot be finished, so change the design, and give --overwrite or another --out.";
    }
    return ExceptionUtils.indexOfType(e, MethodFault.class) >= 0
        ? ". After a cure that changes your code, add --recompute with the function's name; after any other, "
            + carriesOn
        : ". Once the cause is mended, " + carriesOn;
  }

  /** On a cluster the executors are given the option. In local mode this JVM is the executor. */
  private void warnIfVectorsAreOff() {
    if (settings.isLocal() && Vectors.missingOption().isPresent()) {
      progress.warn(
          "this JVM lacks the Vector API, so the run is about three times slower, with the same"
              + " results. Give spark-submit --driver-java-options "
              + Vectors.OPTION);
    }
  }

  private static String whatIsLeft(FolderChanges changes, String howToGoOn) {
    return changes.hasBegun() ? "Finished work is saved" + howToGoOn : "No results were changed.";
  }
}
