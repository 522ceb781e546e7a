package org.metasim.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.method.Call;
import org.metasim.plugin.OwnCode;
import org.metasim.plugin.OwnMethods;
import org.metasim.plugin.script.ScriptLog;
import org.metasim.results.Recomputation;
import org.metasim.run.Progress;
import org.metasim.run.Run;
import org.metasim.run.SparkSettings;
import org.metasim.storage.Store;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyWarnings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run a simulation study on Spark, and write its results as Parquet tables.",
    footer =
        "%nThe same command carries on after an interruption. With more replicates, scenarios or methods it computes only what the folder lacks.")
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StudyArguments arguments;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder: a path or a Hadoop URI. Default: results/NAME.")
  @Nullable String out;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "local[N], or spark://HOST:PORT. Default: local[*], all of this machine's cores.")
  @Nullable String master;

  @Option(names = "--conf", paramLabel = "K=V", description = "A Spark setting. May be repeated.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Mixin JarsOption jars;

  @Option(
      names = "--overwrite",
      description = "Start again, removing what metasim wrote in the folder, and nothing else.")
  boolean overwrite;

  @Option(
      names = "--recompute",
      paramLabel = "A,B",
      description =
          "Compute these methods or generators again, as after an edit, and keep the other results.")
  List<String> recompute = new ArrayList<>();

  @Option(names = "--quiet", description = "Print only warnings and errors.")
  boolean quiet;

  @Override
  public Integer call() throws Exception {
    return arguments.offeringReplay(jars, this::run);
  }

  private int run() throws IOException {
    SparkSettings settings = SparkSettings.of(master, conf);
    // Only what scripts print in the run's tasks is logged.
    OwnCode code = jars.code(settings.values(), ScriptLog.NONE);
    SimulationStudy study = arguments.read(code, settings.values());
    OwnMethods own = jars.noted(code.methods());
    List<String> names = recompute.stream().flatMap(list -> Call.split(list).stream()).toList();
    Recomputation.checkNames(names, study, own.catalogue());
    Store store = Store.at(out == null ? "results/" + study.folderName() : out, settings.values());
    Map<Scenario, DesignBlock> scenarios = study.expand();

    Progress progress =
        new Progress(spec.commandLine().getErr(), quiet, Boolean.getBoolean("metasim.terminal"));
    SparkSettings.ignored(conf).forEach(progress::warn);
    progress.say(StudyOutline.headline(study, scenarios.size()));
    study.blocks().stream()
        .map(StudyOutline::sizes)
        .filter(sizes -> !sizes.isEmpty())
        .distinct()
        .limit(10)
        .forEach(sizes -> progress.say("  sizes " + sizes));
    progress.say("  " + StudyOutline.methodCount(study, own.catalogue()));
    StudyWarnings.of(study, List.copyOf(scenarios.keySet()), own.catalogue())
        .forEach(progress::warn);
    StudyOutline.ownWarnings(study, own).forEach(progress::warn);
    Optional<Run.Finished> finished =
        new Run(study, own, store, settings, progress).execute(scenarios, overwrite, names);
    RunOverviewText overview =
        new RunOverviewText(spec.commandLine().getOut(), store, jars.scriptsArgument());
    if (finished.isEmpty()) {
      if (!quiet) {
        overview.printNothingToDo();
      }
    } else {
      if (!quiet) {
        overview.print(study, finished.get());
      } else if (!finished.get().manifest().failures().isEmpty()) {
        progress.warn(
            "some methods failed in some replicates; " + store + "/manifest.json lists them");
      }
      RunOverviewText.totalFailures(study, finished.get().digest()).forEach(progress::warn);
    }
    return 0;
  }
}
