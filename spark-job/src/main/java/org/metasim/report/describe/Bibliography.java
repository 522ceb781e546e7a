package org.metasim.report.describe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The checked references, from {@code references.txt}. */
final class Bibliography {
  static final List<Reference> ALL =
      rowsOf("references.txt").stream().map(Bibliography::parse).toList();

  private Bibliography() {}

  /**
   * Returns the works whose short form, such as "Hedges 1983", occurs in the text, in its order.
   */
  static List<Reference> namedIn(String text) {
    return ALL.stream()
        .filter(work -> work.mention().matcher(text).find())
        .sorted(Comparator.comparingInt(work -> work.mention().split(text, -1)[0].length()))
        .toList();
  }

  /** Returns the lines of a file beside this class, split at their bars, less the comments. */
  static List<String[]> rowsOf(String file) {
    try (InputStream in = Objects.requireNonNull(Bibliography.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toArray(String[]::new))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Reference parse(String[] f) {
    return new Reference(
        f[0], List.of(f[1].split("; ", -1)), f[2], f[3], f[4], f[5], f[6], f[7], f[8]);
  }
}
