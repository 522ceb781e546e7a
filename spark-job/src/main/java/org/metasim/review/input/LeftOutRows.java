package org.metasim.review.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.metasim.review.input.rows.StudyNames;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The rows of one meta-analysis that give no study, and why. */
final class LeftOutRows {
  private static final int MAX_NAMED = 5;
  private static final int MAX_ERRORS = 100;

  private final Header header;
  private final StudyNames names;
  private final Consumer<String> warn;
  private final List<String> leftOut = new ArrayList<>();
  private final Map<Long, String> errors = new TreeMap<>();

  LeftOutRows(Header header, StudyNames names, Consumer<String> warn) {
    this.header = header;
    this.names = names;
    this.warn = warn;
  }

  void add(FileRow row, String reason) {
    leftOut.add(names.of(row));
    warn.accept(names.cited(row) + " is left out: " + reason + ".");
  }

  /** Notes a row whose cells are impossible. */
  void addBad(FileRow row, BadInput error) {
    String message = String.valueOf(error.getMessage());
    if (header.request().skipsBadRows()) {
      add(
          row,
          "it is a bad row. In "
              + message.substring(header.grid().place().length() + ", ".length()));
    } else {
      errors.merge(
          row.number(), message, (one, other) -> one.length() > 10_000 ? one : one + "\n" + other);
    }
  }

  /** Throws if there are bad rows, and lists them. */
  void refuseBad() {
    if (!errors.isEmpty()) {
      throw new BadInput(
          errors.values().stream().limit(MAX_ERRORS).collect(Collectors.joining("\n"))
              + (errors.size() > MAX_ERRORS
                  ? "\nand " + Words.count(errors.size() - MAX_ERRORS, "more bad row")
                  : "")
              + (errors.size() == 1
                  ? "\nMend that row, or leave it out with:"
                  : "\nMend those rows, or leave them out with:")
              + header.request().commandWith("--skip-bad-rows"));
    }
  }

  /** Returns the first line of the account of how the file was read. */
  String summary(int studies) {
    String some = Words.listed(leftOut.stream().distinct().map(Words::quoted).toList(), MAX_NAMED);
    return "Read %s studies from %s%s."
        .formatted(
            Words.number(studies),
            header.grid().place(),
            leftOut.isEmpty()
                ? ""
                : "; left out %s (%s)".formatted(Words.count(leftOut.size(), "row"), some));
  }
}
