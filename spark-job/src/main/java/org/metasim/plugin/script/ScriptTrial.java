package org.metasim.plugin.script;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.Target;
import org.metasim.text.Words;

/**
 * Calls a script's method on trial data before a command starts its work. A script declares
 * nothing, so this is how metasim learns which estimands and parts an answer has, and which sources
 * of data the function applies to. It also brings most mistakes to light at once.
 */
final class ScriptTrial {
  private static final double LEVEL = 0.95;
  private static final double SAME_CALL_TOLERANCE = 1e-9;

  /** Wide, as a vectorised search may go on until its slowest row has converged. */
  private static final double ROW_ALONE_TOLERANCE = 1e-3;

  private static final Pattern ESTIMAND = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.]{0,39}");

  private final ScriptFunction function;
  private final Script script;
  private final List<TrialData> data;
  private final Consumer<String> warnings;
  private final Map<String, Set<String>> gives = new LinkedHashMap<>();
  private final Map<TrialData, Attempt> latest = new LinkedHashMap<>();

  private record Attempt(ScriptCall call, List<Reply> replies) {
    boolean answered() {
      return replies.stream().anyMatch(Reply::hasFiniteNumber);
    }

    boolean isMisshapen() {
      return replies.get(0).is(Message.Tag.WRONG_SHAPE);
    }

    boolean lacksColumn() {
      return replies.get(0).is(Message.Tag.LACKS_COLUMN);
    }

    List<String> columns() {
      return call.frames().names();
    }

    boolean agreesWith(List<Reply> others, double tolerance) {
      return IntStream.range(0, replies.size())
          .allMatch(j -> replies.get(j).agreesWith(others.get(j), tolerance));
    }
  }

  ScriptTrial(ScriptFunction function, List<TrialData> data, Consumer<String> warnings) {
    this.function = function;
    this.script = function.script();
    this.data = data;
    this.warnings = warnings;
  }

  ScriptFunction run() {
    for (int round = 0; round < TrialData.ROUNDS; round++) {
      for (TrialData source : data) {
        if (needsTrying(source, round)) {
          Attempt attempt =
              attempt(source.frames(round, function.signature().isBatch()), source, round);
          latest.merge(
              source,
              attempt,
              (earlier, later) ->
                  earlier.answered() || (earlier.isMisshapen() && !later.answered())
                      ? earlier
                      : later);
          learnParts(attempt);
        }
      }
    }
    gives.values().removeIf(Set::isEmpty);
    Attempt answered = latest.values().stream().filter(Attempt::answered).findFirst().orElse(null);
    if (answered == null) {
      return withoutAnswer();
    }
    boolean atOnce = function.signature().isBatch() && !drawsRandomNumbers(answered);
    checkRepeats(answered, atOnce);
    Set<DataSource> suits = new HashSet<>();
    data.stream()
        .filter(source -> suits(source, answered))
        .forEach(source -> suits.addAll(source.sources()));
    Message first =
        with(answered.call(), answered.call().frames().where(j -> j == 0))
            .request(ScriptCall.Mode.SINGLY);
    return new ScriptFunction(
        script,
        function.signature(),
        function.arguments(),
        gives,
        suits,
        atOnce,
        Baseline.take(script, function.name(), first));
  }

  /** Built-in data are tried until one kind has an answer, and each generator until it has one. */
  private boolean needsTrying(TrialData source, int round) {
    boolean hasAnswer =
        latest.entrySet().stream()
            .anyMatch(
                tried ->
                    tried.getValue().answered()
                        && (source.isGenerated()
                            ? tried.getKey().equals(source)
                            : !tried.getKey().isGenerated()));
    boolean isHopeless =
        round > 0
            && latest.containsKey(source)
            && Objects.requireNonNull(latest.get(source)).lacksColumn();
    return !isHopeless && (!hasAnswer || gives.containsValue(Set.of()));
  }

  private Attempt attempt(Frames frames, TrialData source, int round) {
    Scenario scenario = source.scenario(round);
    String place = source.isGenerated() ? ReplicateName.place(scenario) : "";
    return attempt(
        new ScriptCall(
            function, frames, LEVEL, NamedVector.keysOf(scenario), place, ScriptLog.NONE));
  }

  /** The first frame is tried by itself, for columns that are read and are not there. */
  private Attempt attempt(ScriptCall call) {
    ScriptCall first = with(call, call.frames().where(j -> j == 0));
    Attempt alone = new Attempt(first, first.replies(ScriptCall.Mode.TRIAL));
    return call.frames().size() == 1 || alone.lacksColumn()
        ? alone
        : new Attempt(call, call.replies(ScriptCall.Mode.TOGETHER));
  }

  private ScriptCall with(ScriptCall call, Frames frames) {
    return new ScriptCall(function, frames, LEVEL, call.design(), call.place(), ScriptLog.NONE);
  }

  private void learnParts(Attempt attempt) {
    for (Reply reply : attempt.replies()) {
      reply
          .parts()
          .forEach(
              (estimand, parts) -> {
                if (!parts.isEmpty()) {
                  checkParts(attempt.call(), estimand, parts);
                }
                gives.merge(estimand, parts, (known, more) -> known.isEmpty() ? more : known);
              });
    }
  }

  private void checkParts(ScriptCall call, String estimand, Set<String> parts) {
    String what =
        ScriptFunction.describe(parts)
            + (estimand.isEmpty() ? "" : " for " + Words.quoted(estimand));
    if (function.isByEstimand() && !ESTIMAND.matcher(estimand).matches()) {
      throw script.mistake(
          function.name()
              + " returned "
              + what
              + ", but an estimand's name is a letter and at most 39 letters, digits, points or underscores");
    }
    if (function.isByEstimand() && estimand.matches("estimate|se|lower|upper|p")) {
      throw call.wrongShape(0, Words.quoted(estimand) + " in an estimand's place");
    }
    if (parts.contains("lower") != parts.contains("upper")) {
      throw call.wrongShape(0, what);
    }
    Target.Kind kind = function.target(estimand).kind();
    if (kind == Target.Kind.PREDICTION && !parts.contains("lower")) {
      throw script.mistake(
          function.name()
              + " returned "
              + what
              + ", but a prediction interval needs lower and upper");
    }
    if (kind == Target.Kind.HYPOTHESIS && (!parts.contains("p") || parts.contains("lower"))) {
      throw script.mistake(
          function.name()
              + " returned "
              + what
              + ", but a test gives p, and perhaps its statistic as the estimate");
    }
  }

  /** A function that never had an answer may still have one in a run, so it is not refused. */
  private ScriptFunction withoutAnswer() {
    Set<DataSource> suits = new HashSet<>();
    Map<String, Integer> reasons = new TreeMap<>();
    latest.forEach(
        (source, attempt) -> {
          Reply reply = attempt.replies().get(0);
          if (attempt.isMisshapen()) {
            throw attempt.call().wrongShape(0, reply.reason());
          }
          if (!attempt.lacksColumn()) {
            suits.addAll(source.sources());
            reasons.merge(reply.reason(), 1, Integer::sum);
          }
        });
    if (gives.isEmpty()) {
      gives.put(
          function.isByEstimand() ? Target.DELTA.key() : "",
          function.signature().kind().equals("prediction")
              ? Set.of("lower", "upper")
              : Set.of("estimate"));
    }
    if (!suits.isEmpty()) {
      warnings.accept(
          "%s: %s gave no answer on any trial data set (%s); it is taken to give %s"
              .formatted(
                  script.name(),
                  function.name(),
                  Collections.max(reasons.entrySet(), Map.Entry.comparingByValue()).getKey(),
                  ScriptFunction.describe(gives.values().iterator().next())));
    } else {
      warnings.accept(
          "%s: %s is left out, since %s, which these data lack"
              .formatted(
                  script.name(),
                  function.name(),
                  latest.values().iterator().next().replies().get(0).reason()));
    }
    return new ScriptFunction(
        script,
        function.signature(),
        function.arguments(),
        gives,
        suits,
        function.signature().isBatch(),
        null);
  }

  private static boolean drawsRandomNumbers(Attempt attempt) {
    return attempt
        .call()
        .together()
        .filter(reply -> reply.tag() == Message.Tag.NOT_AT_ONCE && reply.line().equals("drew"))
        .isPresent();
  }

  private void checkRepeats(Attempt attempt, boolean atOnce) {
    ScriptCall.Mode mode = atOnce ? ScriptCall.Mode.TOGETHER : ScriptCall.Mode.SINGLY;
    if (!attempt.agreesWith(attempt.call().replies(mode), SAME_CALL_TOLERANCE)) {
      throw script.mistake(
          function.name()
              + " gave two different answers for the same studies and the same seed; keep nothing"
              + " between calls, and seed a generator of your own from a parameter named seed");
    }
    if (atOnce
        && !attempt.agreesWith(
            attempt.call().replies(ScriptCall.Mode.SINGLY), ROW_ALONE_TOLERANCE)) {
      warnings.accept(
          "%s: %s answers a row differently when the row is alone, so its results depend on the batch"
              .formatted(script.name(), function.name()));
    }
  }

  /**
   * A source is left out only if the function reads a column that it lacks: the function then has
   * no answer on it, and also loses the answer that it had once those columns are taken away. A
   * failure for any other reason is thus no exclusion.
   */
  private boolean suits(TrialData source, Attempt answered) {
    Frames frames = source.frames(0, false);
    if (frames.names().containsAll(answered.columns())) {
      return true;
    }
    Attempt own =
        latest.containsKey(source)
            ? Objects.requireNonNull(latest.get(source))
            : attempt(frames, source, 0);
    if (own.answered() || own.lacksColumn()) {
      return own.answered();
    }
    Frames full = answered.call().frames();
    List<NamedVector> shared =
        full.columns().stream().filter(column -> frames.names().contains(column.name())).toList();
    return !shared.isEmpty() && attempt(with(answered.call(), full.withColumns(shared))).answered();
  }
}
