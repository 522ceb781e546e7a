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
import org.metasim.model.BinaryOutcome;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.replay.ReplayFile;
import org.metasim.replay.ReplayRows;
import org.metasim.replay.ReplayText;
import org.metasim.replay.ReplicateRange;
import org.metasim.results.Results;
import org.metasim.results.Versions;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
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

  @Parameters(paramLabel = "DIR", description = "The results folder.")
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

  @Override
  public Integer call() throws IOException {
    Results results = Results.open(folder);
    SimulationStudy study = results.study();
    List<Scenario> scenarios = chosen(study.scenarios());
    ReplicateRange range = ReplicateRange.parse(replicates, study.replicates());
    checkGenerator(results, scenarios);

    boolean isOneReplicate = range.isOneNumber() && scenarioIds.size() == 1;
    ReplayRows rows = new ReplayRows(scenarios, range, study.seed(), !isOneReplicate);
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
    printNotes(rows, scenarios, study.level());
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

  private void checkGenerator(Results results, List<Scenario> scenarios) {
    Versions stored = results.manifest().versions();
    if (!scenarios.stream().map(Scenario::effect).distinct().allMatch(stored::drawsAreThisBuilds)) {
      throw new BadInput(
          folder
              + " was drawn by another generator ("
              + stored.generator()
              + "); replay it with metasim "
              + results.manifest().software().get("metasim"));
    }
  }

  private void printNotes(ReplayRows rows, List<Scenario> scenarios, double level) {
    PrintWriter err = spec.commandLine().getErr();
    if (rows.dropped() > 0) {
      err.println(
          "Studies without information are left out, as in the run: "
              + Words.number(rows.dropped())
              + " of "
              + Words.number(rows.planned())
              + ".");
    }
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
