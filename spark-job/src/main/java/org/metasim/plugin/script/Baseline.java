package org.metasim.plugin.script;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What a function did on the driver. Every other worker must do the same before it is used, so that
 * a machine with other files, packages or start-up settings cannot mix its numbers in.
 *
 * @param files the checksums of the user's files that the script loaded
 */
record Baseline(Set<Long> files, Message request, Message reply) implements Serializable {
  private static final int MOST_NUMBERS = 1_000;

  /** Wide enough for another processor's rounding, also where a search amplifies it. */
  private static final double TOLERANCE = 1e-4;

  Baseline {
    double[] numbers = reply.numbers();
    reply =
        new Message(
            reply.tag(), List.of(), Arrays.copyOf(numbers, Math.min(numbers.length, MOST_NUMBERS)));
  }

  /** Sends a request that has one reply, and notes that. */
  static Baseline take(Script script, String function, Message request) {
    return WorkerPool.with(
        script,
        ScriptLog.NONE,
        worker -> {
          worker.checked().add(function);
          return new Baseline(
              worker.fileChecksums(),
              request,
              worker.ask(request, () -> function + " on trial data"));
        });
  }

  void check(Script script, String function, Worker worker) {
    if (!worker.checked().add(function)) {
      return;
    }
    if (!worker.fileChecksums().equals(files)) {
      throw script.mistake(
          "a file that it loads is not the one that the driver read; was it edited during the run?");
    }
    if (!reply.agreesWith(worker.ask(request, () -> function + " on trial data"), TOLERANCE)) {
      throw script.mistake(
          function
              + " gives other numbers in a new worker than it did on the driver; every machine needs the same packages and start-up files, and a function must keep nothing between calls");
    }
  }
}
