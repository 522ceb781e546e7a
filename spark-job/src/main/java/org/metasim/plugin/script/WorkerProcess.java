package org.metasim.plugin.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * An interpreter's process, and a guard that ends it if Java cannot.
 *
 * <p>A shell moves the pipes to the descriptors 3 and 4 before the interpreter starts, and points
 * standard output at a file. So nothing that a script prints, even from C code or a child process,
 * can get into the exchange.
 */
final class WorkerProcess {
  /** Runs the arguments in a process group of their own, so that all of it can be ended at once. */
  private static final String DETACH =
      "if command -v setsid >/dev/null; then exec setsid \"$@\"; else exec \"$@\"; fi";

  private static final String MOVE_PIPES = "exec 3<&0 4>&1 </dev/null >&2; ";
  private static final int MILLISECONDS_TO_EXIT = 300;

  private final Process process;
  private final Process guard;
  private final Path printed;

  private WorkerProcess(Process process, Process guard, Path printed) {
    this.process = process;
    this.guard = guard;
    this.printed = printed;
  }

  static WorkerProcess start(Script script) throws IOException {
    Path folder = Files.createTempDirectory("metasim-worker-").toAbsolutePath();
    Process guard =
        shell(DETACH, "/bin/sh", "-c", resource("guard.sh"), "metasim-guard", folder.toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      for (String file : script.language().workerFiles()) {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), resource(file));
      }
      Path worker = folder.resolve(script.language().workerFiles().get(0));
      Path copy =
          Files.writeString(
              folder.resolve("metasim_script" + script.language().extension),
              script.bytes(),
              StandardCharsets.ISO_8859_1);
      Path printed = Files.createFile(folder.resolve("printed"));
      ProcessBuilder builder =
          shell(
                  MOVE_PIPES + DETACH,
                  script.settings().interpreter(),
                  worker.toString(),
                  copy.toString())
              .redirectError(Redirect.appendTo(printed.toFile()));
      prepare(builder.environment(), folder);
      showShippedFiles(script.settings().shippedFiles(), builder, folder.resolve("work"));
      Process process = builder.start();
      guard.getOutputStream().write((process.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
      guard.getOutputStream().flush();
      return new WorkerProcess(process, guard, printed);
    } catch (IOException e) {
      guard.getOutputStream().close();
      throw e;
    }
  }

  /**
   * Spark puts the files of {@code spark.files} into each executor's working directory, but not
   * into the driver's. There the worker gets a directory with links to those and to all that is
   * here.
   */
  private static void showShippedFiles(
      Map<String, String> shipped, ProcessBuilder builder, Path work) throws IOException {
    Map<String, Path> links = new HashMap<>();
    shipped.forEach(
        (name, path) -> {
          if (!Files.exists(Path.of(name)) && Files.exists(Path.of(path))) {
            links.put(name, Path.of(path));
          }
        });
    if (!links.isEmpty()) {
      try (Stream<Path> here = Files.list(Path.of("").toAbsolutePath())) {
        here.forEach(path -> links.putIfAbsent(path.getFileName().toString(), path));
      }
      builder.directory(Files.createDirectory(work).toFile());
      for (Map.Entry<String, Path> link : links.entrySet()) {
        Files.createSymbolicLink(work.resolve(link.getKey()), link.getValue());
      }
    }
  }

  private static ProcessBuilder shell(String command, String... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of("/bin/sh", "-c", command, "sh"), Stream.of(arguments)).toList());
  }

  private static void prepare(Map<String, String> environment, Path folder) {
    // Every core has a worker already.
    Stream.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(threads -> environment.putIfAbsent(threads, "1"));
    // Every worker must put a set in the same order, and word an error in the same way.
    environment.putIfAbsent("PYTHONHASHSEED", "0");
    environment.put("LANGUAGE", "en");
    environment.put("PYTHONUNBUFFERED", "1");
    environment.put("PYTHONUTF8", "1");
    environment.put("PYTHONIOENCODING", "utf-8:replace");
    environment.put("TMPDIR", folder.toString());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(WorkerProcess.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  OutputStream requests() {
    return process.getOutputStream();
  }

  InputStream replies() {
    return process.getInputStream();
  }

  /** Returns the file that the process's standard output and standard error are appended to. */
  Path printed() {
    return printed;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Asks the process to end, and returns its exit status if it does so soon. */
  OptionalInt askToExit() {
    closeQuietly(process.getOutputStream());
    return hasEnded(process) ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
  }

  /** Has the guard end the process and its children, and remove its files. */
  void kill() {
    closeQuietly(guard.getOutputStream());
    if (!hasEnded(guard) || !hasEnded(process)) {
      process.toHandle().destroyForcibly();
    }
  }

  private static boolean hasEnded(Process process) {
    try {
      return process.waitFor(MILLISECONDS_TO_EXIT, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static void closeQuietly(OutputStream pipe) {
    try {
      pipe.close();
    } catch (IOException e) {
      // The process at the other end has gone, which is what closing the pipe is for.
    }
  }
}
