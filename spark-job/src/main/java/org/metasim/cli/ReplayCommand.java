package org.metasim.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.plugin.OwnCode;
import org.metasim.plugin.OwnMethods;
import org.metasim.replay.Replay;
import org.metasim.replay.ReplayFile;
import org.metasim.replay.ReplayRows;
import org.metasim.replay.ReplayText;
import org.metasim.replay.ReplicateRange;
import org.metasim.replay.SeenRows;
import org.metasim.results.Results;
import org.metasim.results.ResultsFolder;
import org.metasim.results.Versions;
import org.metasim.storage.InputFiles;
import org.metasim.storage.Store;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyFile;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = "Draw the studies of one replicate or of many again, as CSV or Parquet.",
    footer = {
      "%nExamples:",
      "  metasim replay results/quick --scenario ID --replicate 7 | metasim analyze -",
      "  metasim replay results/quick --replicate 1-1000 --out studies.parquet"
    })
final class ReplayCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "The results folder, or a study file that ends in .yaml, .yml or .json.")
  String folder;

  @Option(
      names = "--replicate",
      paramLabel = "N|A-B|all",
      required = true,
      description = "One replicate, counting from 1; a range, such as 1-1000; or all.")
  String replicates = "";

  @Option(
      names = "--scenario",
      paramLabel = "ID",
      split = ",",
      description = "The scenario_id, or several. Default: all scenarios.")
  List<String> scenarioIds = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write a .parquet, .csv or .json file, in place of printing.")
  @Nullable String out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (the default), json or table.")
  TextTable.@Nullable Format format;

  @Option(
      names = "--as-seen",
      description =
          "Give just the columns that a script's method gets, such as yi and vi. A generator's data always come so.")
  boolean asSeen;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "With a study file, the seed in place of the file's.")
  @Nullable Long seed;

  @Mixin JarsOption jars;

  @Override
  public Integer call() throws IOException {
    OwnCode code = jars.code();
    boolean isStudyFile =
        folder.matches("(?is).*\\.(ya?ml|json)")
            && !Store.at(folder, Map.of()).isFile(ResultsFolder.MANIFEST);
    Results results = isStudyFile ? null : Results.open(folder);
    StudyFile.Draws draws;
    if (results == null) {
      StudyFile.Draws read =
          StudyFile.parseDraws(
              InputFiles.read(folder, StudyFile.MAX_BYTES + 1, Map.of()), folder, code);
      // A run may have been given more replicates than its file has.
      int most =
          replicates.strip().equalsIgnoreCase("all")
              ? read.replicates()
              : SimulationStudy.MAX_REPLICATES;
      draws = new StudyFile.Draws(read.blocks(), seed == null ? read.seed() : seed, most);
    } else if (seed == null) {
      draws =
          new StudyFile.Draws(
              results.study().blocks(), results.study().seed(), results.study().replicates());
    } else {
      throw new BadInput("--seed is for a study file; " + folder + " has its own");
    }
    List<Scenario> scenarios =
        chosen(
            draws.blocks().stream()
                .flatMap(block -> block.scenarios().stream())
                .distinct()
                .toList());
    ReplicateRange range = ReplicateRange.parse(replicates, draws.replicates());
    OwnMethods own = code.generatorsOf(scenarios, draws.seed());
    if (results != null) {
      checkGenerator(results, scenarios, own);
    }
    boolean isOneReplicate = range.isOneNumber() && scenarioIds.size() == 1;
    boolean isGenerated = scenarios.stream().anyMatch(Scenario::isGenerated);
    Replay rows =
        asSeen || isGenerated
            ? new SeenRows(
                scenarios,
                range,
                scenario -> own.source(scenario, draws.seed(), 0.95),
                !isOneReplicate)
            : new ReplayRows(scenarios, range, draws.seed(), !isOneReplicate);
    if (out == null) {
      ReplayText.print(
          rows,
          Objects.requireNonNullElse(format, TextTable.Format.CSV),
          spec.commandLine().getOut());
    } else {
      ReplayFile file = new ReplayFile(out);
      if (format != null && !file.has(format)) {
        throw new BadInput("--format contradicts the ending of " + out + "; leave it out");
      }
      file.checkPlace();
      file.write(rows);
    }
    rows.notes().forEach(spec.commandLine().getErr()::println);
    if (results != null && !asSeen && !isGenerated) {
      printFlags(scenarios, results.study().level());
    }
    return 0;
  }

  private List<Scenario> chosen(List<Scenario> all) {
    if (scenarioIds.isEmpty()) {
      return all;
    }
    Map<String, Scenario> byId = new HashMap<>();
    all.forEach(scenario -> byId.put(scenario.id(), scenario));
    for (String id : scenarioIds) {
      if (!byId.containsKey(id)) {
        throw new BadInput(
            "--scenario: "
                + folder
                + " has no scenario "
                + Words.quoted(id)
                + "; the ids are in its table 'scenarios'");
      }
    }
    return scenarioIds.stream().distinct().map(byId::get).toList();
  }

  private void checkGenerator(Results results, List<Scenario> scenarios, OwnMethods own) {
    Versions stored = results.manifest().versions();
    for (DataSource source : scenarios.stream().map(DataSource::of).distinct().toList()) {
      if (!stored.drawsAreThisBuilds(source, results.study(), own)) {
        throw new BadInput(
            source.isGenerated()
                ? source
                    + " has changed since it drew "
                    + folder
                    + "; the folder keeps the script as "
                    + Words.listed(results.manifest().own().scripts(), 3)
                : folder
                    + " has scenarios of "
                    + source
                    + " that were drawn by another generator; replay those with metasim "
                    + results.manifest().software().get("metasim")
                    + ", or repeat the run to draw them again");
      }
    }
  }

  private void printFlags(List<Scenario> scenarios, double level) {
    PrintWriter err = spec.commandLine().getErr();
    List<String> distinct = scenarios.stream().map(ReplayCommand::analyzeFlags).distinct().toList();
    String flags = level == 0.95 ? "" : " --level " + level;
    if (distinct.size() > 1) {
      flags += " with the --effect, --variance and --zeros of the replicate's scenario";
    } else {
      flags = distinct.get(0) + flags;
    }
    if (!flags.isEmpty()) {
      err.println("For the run's own answers, give analyze" + flags + ".");
    }
  }

  /** Returns the flags for the design keys that analyze has too, unless they are at the default. */
  private static String analyzeFlags(Scenario scenario) {
    String effect = scenario.effect().key();
    return (DesignKeys.EFFECT.isDefault(effect) ? "" : " --effect " + effect)
        + Stream.of(
                StandardizedMeanDifference.VARIANCE,
                BinaryOutcome.ZEROS,
                BinaryOutcome.DOUBLE_ZEROS)
            .filter(key -> scenario.keys().contains(key) && !key.isDefault(scenario.get(key)))
            .map(key -> " --" + key.name().replace('_', '-') + " " + scenario.get(key))
            .collect(Collectors.joining());
  }
}
