package org.metasim.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.output.TeeOutputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.model.KeyConflict;
import org.metasim.method.MethodFault;
import org.metasim.run.YarnDriver;
import org.metasim.storage.ScratchFolder;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "metasim",
    description = "Simulation studies of random-effects meta-analysis, on Apache Spark.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:success", "1:a failure", "2:bad input or usage", "130:stopped by Ctrl-C"},
    subcommands = {
      RunCommand.class,
      PlanCommand.class,
      ReportCommand.class,
      FigureCommand.class,
      TableCommand.class,
      DescribeCommand.class,
      QueryCommand.class,
      ReplayCommand.class,
      AnalyzeCommand.class,
      AdviseCommand.class,
      MethodsCommand.class,
      ClasspathCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    if (YarnDriver.isThisJvm()) {
      executeOnYarn(args);
      return;
    }
    Optional.ofNullable(System.getProperty("metasim.scratch"))
        .map(Path::of)
        .ifPresent(ScratchFolder::claim);
    StandardOutput out = new StandardOutput();
    int status = execute(utf8(out), utf8(System.err), args);
    if (status == 0 && out.loss().isPresent()) {
      utf8(System.err).println("error: cannot write to standard output: " + out.loss().get());
      status = 1;
    }
    // A cluster's own wrapper of the driver may have more to do after main returns.
    if (status != 0 || Boolean.getBoolean("metasim.launcher")) {
      System.exit(status);
    }
  }

  /** Throws the error, if there is one, so that YARN's report and spark-submit show it. */
  private static void executeOnYarn(String[] args) {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    int status = execute(utf8(System.out), utf8(new TeeOutputStream(System.err, copy)), args);
    YarnDriver.register();
    if (status != 0) {
      String printed = copy.toString(StandardCharsets.UTF_8);
      CommandFailure failure =
          new CommandFailure(printed.substring(printed.lastIndexOf("\nerror: ") + 1).strip());
      failure.setStackTrace(new StackTraceElement[0]);
      throw failure;
    }
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(out, err, System.getenv("METASIM_CALLER"), args);
  }

  /** Runs a command for a caller: "python" or "r" for the packages, or null for a shell. */
  static int execute(
      PrintWriter out, PrintWriter messages, @Nullable String caller, String[] args) {
    CommandLine commands = commands();
    CommandLine command = args.length == 0 ? null : commands.getSubcommands().get(args[0]);
    PrintWriter err =
        caller == null || command == null
            ? messages
            : new CallersWords(messages, caller, command.getCommandSpec());
    commands
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, unused) -> usageError(e, caller != null))
        .setExecutionExceptionHandler((e, unused, parsed) -> failure(e, err));
    try {
      if (args.length == 0) {
        commands.usage(err);
        return 2;
      }
      return commands.execute(args);
    } catch (OutOfMemoryError | NoClassDefFoundError e) {
      return failure(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commands() {
    return new CommandLine(new Main());
  }

  private static int usageError(ParameterException e, boolean forPackage) {
    PrintWriter err = e.getCommandLine().getErr();
    if (forPackage
        && e instanceof UnmatchedArgumentException unknown
        && unknown.isUnknownOption()) {
      err.println("error: " + CallersWords.noSuchArgument(unknown));
      return 2;
    }
    err.println("error: " + Words.printable(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failure(Throwable e, PrintWriter err) {
    err.println("error: " + explanation(e));
    if (System.getenv("METASIM_DEBUG") != null) {
      e.printStackTrace(err);
    }
    // A mistake in a script may come to light in a task, and then arrives as a cause.
    return ExceptionUtils.indexOfType(e, BadInput.class) >= 0
            || ExceptionUtils.indexOfType(e, KeyConflict.class) >= 0
        ? 2
        : 1;
  }

  private static String explanation(Throwable e) {
    if (e instanceof BadInput
        || e instanceof CommandFailure
        || e instanceof MethodFault
        || e instanceof KeyConflict) {
      return String.valueOf(e.getMessage());
    }
    if (e instanceof IOException || e instanceof UncheckedIOException) {
      return CommandFailure.cause(e);
    }
    if (e instanceof OutOfMemoryError) {
      return "out of memory; give Java more, as in METASIM_JAVA_OPTS=-Xmx4g";
    }
    if (e instanceof NoClassDefFoundError) {
      return "a library is missing ("
          + e.getMessage()
          + "); start this command with submit/metasim";
    }
    return e + "\nThis is a fault in metasim. METASIM_DEBUG=1 shows where it happened.";
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"metasim " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
