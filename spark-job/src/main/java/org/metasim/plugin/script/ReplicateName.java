package org.metasim.plugin.script;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.metasim.design.Scenario;
import org.metasim.text.Words;

/** How messages name replicates, so that a command can find the name again and offer a replay. */
public final class ReplicateName {
  private static final Pattern NAMED =
      Pattern.compile("replicates? (\\d+)(?: to (\\d+))? of scenario (s\\p{XDigit}{16})");

  private ReplicateName() {}

  /** Returns words such as "scenario s0123 (k=5;...)". Built-in scenarios are left to their ids. */
  static String place(Scenario scenario) {
    return "scenario "
        + scenario.id()
        + (scenario.isGenerated()
            ? " (" + Words.printable(StringUtils.abbreviate(scenario.toString(), 200)) + ")"
            : "");
  }

  static String of(int first, int last, String place) {
    return (first == last ? "replicate " + first : "replicates " + first + " to " + last)
        + " of "
        + place;
  }

  /** Returns the options of {@code replay} for the replicates that a message names, if it does. */
  public static Optional<String> replayOptions(String message) {
    Matcher named = NAMED.matcher(message);
    return named.find()
        ? Optional.of(
            "--scenario "
                + named.group(3)
                + " --replicate "
                + named.group(1)
                + (named.group(2) == null ? "" : "-" + named.group(2)))
        : Optional.empty();
  }
}
