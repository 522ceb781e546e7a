package org.metasim.plugin.script;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.metasim.text.Words;
import org.slf4j.LoggerFactory;

/** Where the lines go that scripts print. A line is passed on once, and only so many lines are. */
public final class ScriptLog {
  /** Spark's log, for tasks. */
  public static final ScriptLog SPARK =
      new ScriptLog(line -> LoggerFactory.getLogger("script").warn(line), 10_000);

  public static final ScriptLog NONE = new ScriptLog(line -> {}, 0);

  private final Consumer<String> out;
  private final int maxLines;
  private final Set<String> seen = new HashSet<>();

  private ScriptLog(Consumer<String> out, int maxLines) {
    this.out = out;
    this.maxLines = maxLines;
  }

  /** Returns a log for a command that has no file for one. */
  public static ScriptLog onTerminal(Consumer<String> out) {
    return new ScriptLog(out, 20);
  }

  /** Returns whether this is a file, with room for what would only clutter a terminal. */
  boolean isFile() {
    return equals(SPARK);
  }

  void add(Script script, String text) {
    String line = script.name() + ": " + text;
    add(line, line);
  }

  /** Notes the first error of each kind with its seed, which a random method needs to repeat it. */
  void addFailure(ScriptCall call, int index, String message) {
    if (isFile()) {
      add(
          call.function().name() + "\n" + message.replaceAll("\\d+", ""),
          "%s: %s, with the seed %d, failed: %s"
              .formatted(
                  call.function().script().name(),
                  call.describe(index, index),
                  call.frames().seeds()[index],
                  message));
    }
  }

  private synchronized void add(String kind, String line) {
    if (seen.size() <= maxLines && seen.add(kind)) {
      out.accept(
          seen.size() <= maxLines
              ? line
              : "Scripts have printed "
                  + Words.count(maxLines, "line")
                  + "; the rest is left out.");
    }
  }
}
