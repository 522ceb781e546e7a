package org.metasim.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.metasim.method.MethodFault;
import org.metasim.model.DesignKey;
import org.metasim.plugin.OwnCode;
import org.metasim.plugin.script.ReplicateName;
import org.metasim.simulation.Generator;
import org.metasim.storage.InputFiles;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyFile;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study file of a command, and the options that override it. */
final class StudyArguments {
  @Parameters(
      paramLabel = "STUDY.yaml",
      description = "The study file: a path or a Hadoop URI. See conf/quick.yaml.")
  String file;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Replicates of each scenario, in place of the file's.")
  @Nullable Long replicates;

  @Option(names = "--seed", paramLabel = "S", description = "The seed, in place of the file's.")
  @Nullable Long seed;

  SimulationStudy read(OwnCode code, Map<String, String> sparkSettings) {
    if (replicates != null && (replicates < 1 || replicates > SimulationStudy.MAX_REPLICATES)) {
      throw new BadInput(
          "--replicates must be from 1 to the limit of 1,000,000,000, but is " + replicates);
    }
    SimulationStudy study =
        StudyFile.parse(
            InputFiles.read(file, StudyFile.MAX_BYTES + 1, sparkSettings),
            file,
            code,
            seed); // Working out the cost of a draw under selection also shows whether enough is
    // published.
    study.blocks().stream()
        .filter(
            block ->
                block.values().keySet().stream()
                    .anyMatch(
                        key ->
                            key.form() == DesignKey.Form.SELECTION
                                && !block.get(key).stream().allMatch(key::isDefault)))
        .forEach(block -> block.scenarios().forEach(Generator::nanosecondsAReplicate));
    return study.with(
        study.seed(), replicates == null ? study.replicates() : replicates.intValue());
  }

  /**
   * Does a command's work. An error that names a replicate gets the command that draws it again.
   */
  <T> T offeringReplay(JarsOption jars, Callable<T> work) throws Exception {
    try {
      return work.call();
    } catch (MethodFault | CommandFailure e) {
      String message = String.valueOf(e.getMessage());
      String options = ReplicateName.replayOptions(message).orElseThrow(() -> e);
      throw new CommandFailure(
          message
              + "\nTo draw it again:  "
              + RunOverviewText.launcher()
              + " replay "
              + Words.shell(file)
              + (seed == null ? "" : " --seed " + seed)
              + " "
              + options
              + " --as-seen"
              + jars.scriptsArgument(),
          e);
    }
  }
}
