package org.metasim.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.metasim.numerics.Vectors;

/** Runs a test's main method in a JVM with other options. */
public final class OtherJvm {
  private OtherJvm() {}

  /** Returns the lines that it prints. If it fails, so does the test, with its standard error. */
  public static List<String> run(List<String> options, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    Path errors = Files.createTempFile("other-jvm", ".txt");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
      int status = process.waitFor();
      assertThat(status)
          .as(
              "the exit status of %s with %s, which said:%n%s",
              main.getName(), options, Files.readString(errors))
          .isZero();
      return lines;
    } finally {
      Files.delete(errors);
    }
  }

  /** Returns the options for vectors of so many bits, which Java emulates if it must. */
  public static List<String> withVectorsOf(int bits) {
    return List.of(Vectors.OPTION, "-Dmetasim.test.lanes=" + bits / Double.SIZE);
  }
}
