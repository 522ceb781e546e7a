package org.metasim.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.text.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Standard error for a user of the Python or the R package. It writes each option in a message as
 * that package's argument: {@code --where k=5} becomes {@code where={"k": 5}} in Python.
 */
final class CallersWords extends PrintWriter {
  /** A whole command for the shell, which stays as it is; or an option, and the word after it. */
  private static final Pattern OPTION =
      Pattern.compile(
          "metasim (?:run|plan|replay|analyze|advise) (?:--help|\\S+ --.*)|spark-submit --\\S+|(?<![\\w-])(as in )?--([a-z][a-z-]*)(?: ('[^']*'|(?!--)\\S*[^\\s.,;:)]))?");

  /** The values that look like the next word of a sentence. */
  private static final Pattern PLAIN_VALUE =
      Pattern.compile("[a-z]|md|generic|always|only|drop|keep|counts|csv|json");

  private final boolean python;
  private final Map<String, OptionSpec> options;

  CallersWords(PrintWriter err, String caller, CommandSpec command) {
    super(err, true);
    python = caller.equals("python");
    options = command.optionsMap();
  }

  @Override
  public void write(String text, int start, int length) {
    String translated =
        OPTION
            .matcher(text.substring(start, start + length))
            .replaceAll(
                match -> Matcher.quoteReplacement(translated(match, text.substring(start))));
    super.write(translated, 0, translated.length());
  }

  /** Says that a package's function was given an argument that its command has no option for. */
  static String noSuchArgument(UnmatchedArgumentException e) {
    String typed = argument(StringUtils.substringBefore(e.getUnmatched().get(0), "="));
    List<String> known =
        e.getCommandLine().getCommandSpec().options().stream()
            .map(option -> argument(option.longestName()))
            .toList();
    return "there is no argument " + Words.quoted(typed) + "; " + Words.suggestion(typed, known);
  }

  private static String argument(String flag) {
    return StringUtils.stripStart(flag, "-").replace('-', '_');
  }

  private String translated(MatchResult match, String text) {
    OptionSpec option = options.get("--" + match.group(2));
    if (option == null) {
      return match.group();
    }
    String name = Objects.toString(match.group(1), "") + argument(match.group(2));
    String next = match.group(3);
    String rest = next == null ? "" : " " + next;
    String equals = python ? "=" : " = ";
    if (option.arity().max() == 0) {
      return name + equals + (python ? "True" : "TRUE") + rest;
    }
    if (next != null
        && (match.group(1) != null
            || !next.matches("[a-z]+")
            || PLAIN_VALUE.matcher(next).matches())) {
      return name + equals + value(StringUtils.unwrap(next, '\''), option.isMultiValue());
    }
    return name + (text.startsWith(":", match.end()) ? "" : equals.stripTrailing()) + rest;
  }

  private String value(String text, boolean many) {
    int equals = text.indexOf('=');
    if (equals > 0) {
      String key = text.substring(0, equals);
      String value = value(text.substring(equals + 1), false);
      return python ? "{\"" + key + "\": " + value + "}" : "list(" + key + " = " + value + ")";
    }
    if (many && text.matches("[^()]*,[^()]*")) {
      return Stream.of(text.split(",", -1))
          .map(item -> value(item, false))
          .collect(Collectors.joining(", ", python ? "[" : "c(", python ? "]" : ")"));
    }
    return text.matches("-?\\d+(\\.\\d+)?")
        ? text
        : '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }
}
