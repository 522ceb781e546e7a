package org.metasim.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.metasim.plugin.OwnCode;
import org.metasim.plugin.OwnMethods;
import org.metasim.plugin.script.ScriptLog;
import org.metasim.storage.InputFiles;
import org.metasim.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that bring a user's own methods, for every command that names methods. */
final class JarsOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--jars",
      paramLabel = "JAR",
      split = ",",
      description = "Jars with your own methods.")
  List<String> jars = new ArrayList<>();

  @Option(
      names = "--scripts",
      paramLabel = "FILE",
      split = ",",
      description =
          "R or Python files with your own methods or generators, such as a function delta_NAME.")
  List<String> scripts = new ArrayList<>();

  /** Returns the options as they are typed in a shell, each after a space. */
  String arguments() {
    return argument("--jars", jars) + argument("--scripts", scripts);
  }

  String scriptsArgument() {
    return argument("--scripts", scripts);
  }

  private static String argument(String option, List<String> files) {
    return files.isEmpty() ? "" : " " + option + " " + Words.shell(String.join(",", files));
  }

  /** Loads the methods for a command without Spark. What scripts print goes to standard error. */
  OwnMethods load() {
    return noted(code().methods());
  }

  /** As {@link #load}, for a command that reads a study file before the methods are tried. */
  OwnCode code() {
    return code(Map.of(), ScriptLog.onTerminal(command.commandLine().getErr()::println));
  }

  OwnCode code(Map<String, String> sparkSettings, ScriptLog log) {
    return new OwnCode(
        jars.stream().map(jar -> InputFiles.local(jar, sparkSettings)).toList(),
        scripts,
        sparkSettings,
        log,
        warning -> command.commandLine().getErr().println("warning: " + warning));
  }

  /** Says which built-in names the user's methods have taken. */
  OwnMethods noted(OwnMethods own) {
    own.catalogue()
        .notes()
        .forEach(note -> command.commandLine().getErr().println("note: " + note));
    return own;
  }
}
