package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.metasim.cli.Printed;

/** Starts real processes, and ends those that a test leaves. */
final class Processes implements AfterEachCallback {
  static final Path SUBMIT = Path.of("../submit").toAbsolutePath().normalize();

  /** Only so that a fault cannot hang the build. */
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private final List<Process> started = new ArrayList<>();

  record Running(Process process, Path out, Path err) {
    Printed outcome() throws IOException {
      await(() -> !process.isAlive());
      return new Printed(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Spins, so that a signal that follows comes at once. */
    void runUntil(BooleanSupplier condition) throws IOException {
      Instant end = Instant.now().plus(PATIENCE);
      while (process.isAlive() && !condition.getAsBoolean() && Instant.now().isBefore(end)) {
        LockSupport.parkNanos(200_000);
      }
      assertThat(condition.getAsBoolean()).as(Files.readString(err)).isTrue();
    }

    void kill() throws IOException {
      process.destroyForcibly();
      outcome();
    }
  }

  /** A file at which {@link Probe} waits, and in which it notes its process. */
  record Gate(Path file) {
    static Gate shut(Bench bench) throws IOException {
      return new Gate(Files.createTempFile(bench.path(""), "gate", ""));
    }

    List<Long> waiting() {
      try {
        return Files.readAllLines(file).stream().map(Long::valueOf).toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    boolean isReached() {
      return file.toFile().length() > 0;
    }

    Map<String, String> environment() {
      return Map.of(Probe.GATE, file.toString());
    }

    void open() throws IOException {
      Files.delete(file);
    }
  }

  static void await(BooleanSupplier condition) {
    Instant end = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("the end of waiting").isBefore(end);
      LockSupport.parkNanos(20_000_000);
    }
  }

  Running start(Bench bench, Map<String, String> environment, List<?> command) throws IOException {
    Path out = Files.createTempFile(bench.path(""), "out", ".txt");
    Path err = Files.createTempFile(bench.path(""), "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(bench.path("").toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP|METASIM)_.*"));
    // These runs are short: the full compiler would only slow them. A killed one leaves its scratch
    // files.
    builder.environment().put("METASIM_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    builder.environment().put("METASIM_CACHE", "off");
    builder.environment().put("SPARK_LOCAL_DIRS", bench.path("").toString());
    builder.environment().putAll(environment);
    Process process = builder.start();
    started.add(process);
    return new Running(process, out, err);
  }

  Running metasim(Bench bench, Map<String, String> environment, List<?> arguments)
      throws IOException {
    return start(
        bench,
        environment,
        Stream.concat(Stream.of(SUBMIT.resolve("metasim")), arguments.stream()).toList());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
