package org.metasim.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.metasim.numerics.Vectors;

/** Runs a test's main method in a JVM with other options. */
public final class OtherJvm {
  private OtherJvm() {}

  /** Returns the lines that it prints. */
  public static List<String> run(List<String> options, Class<?> main, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return process.inputReader(StandardCharsets.UTF_8).lines().toList();
  }

  /** Returns the options for vectors of so many bits, which Java emulates if it must. */
  public static List<String> withVectorsOf(int bits) {
    return List.of(Vectors.OPTION, "-Dmetasim.test.lanes=" + bits / Double.SIZE);
  }
}
