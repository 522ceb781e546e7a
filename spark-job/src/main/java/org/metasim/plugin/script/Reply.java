package org.metasim.plugin.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.metasim.text.Words;

/**
 * What a script's method gave for one replicate. An answer's words are an estimand and a part for
 * each run of numbers, where the estimand is empty if the function's name gives it. Its first
 * number says whether the function warned, and each run has a number for each replicate.
 *
 * @param message an answer, a failure or a wrong shape
 * @param index the replicate's place in the message, which may answer a whole batch
 */
record Reply(Message message, int index) {
  /** Returns the replies in a message that is not for a whole batch. */
  static List<Reply> allIn(Message message) {
    int runs = new Reply(message, 0).runs();
    int count = runs == 0 ? 1 : (message.numbers().length - 1) / runs;
    return IntStream.range(0, count).mapToObj(index -> new Reply(message, index)).toList();
  }

  boolean is(Message.Tag tag) {
    return message.tag() == tag;
  }

  boolean warned() {
    return message.numbers().length > 0 && message.numbers()[0] != 0;
  }

  private int runs() {
    return is(Message.Tag.ANSWER) ? message.words().size() / 2 : 0;
  }

  private double number(int run) {
    return message.numbers()[1 + run * ((message.numbers().length - 1) / runs()) + index];
  }

  /** Returns one number of the answer, or NaN if it has no such part. */
  double part(String estimand, String part) {
    for (int run = 0; run < runs(); run++) {
      if (message.words().get(2 * run).equals(estimand)
          && message.words().get(2 * run + 1).equals(part)) {
        return number(run);
      }
    }
    return Double.NaN;
  }

  /** Returns each estimand's parts. A bare NA, which may stand for any answer, has none. */
  Map<String, Set<String>> parts() {
    Map<String, Set<String>> parts = new LinkedHashMap<>();
    for (int run = 0; run < runs(); run++) {
      parts
          .computeIfAbsent(message.words().get(2 * run), unused -> new TreeSet<>())
          .add(message.words().get(2 * run + 1));
    }
    parts.forEach(
        (estimand, some) -> {
          if (some.equals(Set.of("estimate")) && !Double.isFinite(part(estimand, "estimate"))) {
            some.clear();
          }
        });
    return parts;
  }

  boolean hasFiniteNumber() {
    return IntStream.range(0, runs()).anyMatch(run -> Double.isFinite(number(run)));
  }

  /** Returns whether two replies are of one kind, and their numbers within a relative tolerance. */
  boolean agreesWith(Reply other, double tolerance) {
    return hasFiniteNumber() == other.hasFiniteNumber()
        && IntStream.range(0, Math.min(runs(), other.runs()))
            .allMatch(run -> Message.areClose(number(run), other.number(run), tolerance));
  }

  /** Returns why this is no answer, if it is none. */
  String reason() {
    return switch (message.tag()) {
      case ANSWER -> "not a finite number";
      case LACKS_COLUMN -> "it reads the column " + Words.quoted(message.line());
      default -> message.line();
    };
  }
}
