package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.metasim.method.MethodFault;
import org.metasim.text.BadInput;

/**
 * A call of a script's method on some data frames, through one of the script's workers.
 *
 * @param design the keys of the scenario
 * @param place such as "scenario s0123"; empty for metasim's own trial data
 */
record ScriptCall(
    ScriptFunction function,
    Frames frames,
    double level,
    List<NamedVector> design,
    String place,
    ScriptLog log) {
  enum Mode {
    /** One call on all the frames, which has one reply. */
    TOGETHER,
    /** A call for each frame. The replies may come a few at a time. */
    IN_TURN,
    /** As that, but each reply comes at once. */
    SINGLY,
    /** As singly, but a function that reads a column that is not there has no answer. */
    TRIAL
  }

  /**
   * Returns a reply for each frame. Where a call on all of them at once raises an error, warns,
   * draws random numbers or meets the time limit, they are taken singly, so that what becomes of a
   * replicate does not depend on the others in its batch.
   */
  List<Reply> replies(Mode mode) {
    if (mode == Mode.TOGETHER && frames.size() > 1) {
      Optional<Message> whole =
          together()
              .filter(
                  reply ->
                      reply.tag() == Message.Tag.ANSWER || reply.tag() == Message.Tag.WRONG_SHAPE);
      if (whole.isPresent()) {
        return IntStream.range(0, frames.size()).mapToObj(j -> new Reply(whole.get(), j)).toList();
      }
    }
    List<Reply> replies = new ArrayList<>();
    try {
      return inTurn(mode == Mode.TOGETHER ? Mode.IN_TURN : mode, replies);
    } catch (MethodFault fault) {
      // R holds replies back, so the replicate that ended it is found by asking for the rest
      // singly.
      if (function.script().language() == Language.R
          && frames.size() > 1
          && !(fault.getCause() instanceof BadInput)) {
        new ScriptCall(function, frames.where(j -> j >= replies.size()), level, design, place, log)
            .inTurn(Mode.SINGLY, new ArrayList<>());
      }
      throw fault;
    }
  }

  private List<Reply> inTurn(Mode mode, List<Reply> replies) {
    boolean isHeldBack = mode == Mode.IN_TURN && function.script().language() == Language.R;
    return withWorker(
        worker -> {
          worker.send(request(mode));
          while (replies.size() < frames.size()) {
            int next = replies.size();
            replies.addAll(
                Reply.allIn(
                    worker.receiveInTime(
                        () -> describe(next, isHeldBack ? frames.size() - 1 : next))));
          }
          return replies;
        });
  }

  /** Returns the reply to one call on all the frames, or nothing if it took too long. */
  Optional<Message> together() {
    return withWorker(
        worker -> {
          worker.send(request(Mode.TOGETHER));
          try {
            return Optional.of(worker.receive(() -> describe(0, frames.size() - 1)));
          } catch (Worker.TimedOut e) {
            log.add(
                function.script(),
                function.name() + " met the time limit on a batch, which is now taken singly");
            return Optional.empty();
          }
        });
  }

  private <T> T withWorker(Function<Worker, T> work) {
    return WorkerPool.with(
        function.script(),
        log,
        worker -> {
          Baseline baseline = function.baseline();
          if (baseline != null) {
            baseline.check(function.script(), function.name(), worker);
          }
          return work.apply(worker);
        });
  }

  Message request(Mode mode) {
    Signature signature = function.signature();
    List<NamedVector> vectors = new ArrayList<>(frames.columns());
    vectors.add(NamedVector.call("mode", List.of(mode.name().toLowerCase(Locale.ROOT))));
    vectors.add(NamedVector.numbers(NamedVector.CALL, "level", level));
    vectors.add(NamedVector.call("seeds", frames.seeds()));
    vectors.add(
        NamedVector.call("rows", IntStream.range(0, frames.size()).map(frames::rows).toArray()));
    vectors.add(NamedVector.call("by_place", signature.takesLevelByPlace() ? 2 : 1));
    vectors.add(NamedVector.call("by_name", signature.offered()));
    vectors.addAll(function.argumentVectors());
    if (signature.takes("design")) {
      vectors.addAll(design);
    }
    return NamedVector.request("answer", signature.name(), vectors);
  }

  /** Names the function and the frames from one index to another, both included, for a message. */
  String describe(int first, int last) {
    int[] replicates = frames.replicates();
    String data;
    if (replicates[first] == 0) {
      data = "your studies";
    } else if (place.isEmpty()) {
      data =
          (first == last ? "a trial data set" : frames.size() + " trial data sets")
              + " of "
              + frames.rows(first)
              + " studies";
    } else {
      data = ReplicateName.of(replicates[first], replicates[last], place);
    }
    return function.name() + " on " + data;
  }

  /** Returns the mistake of having returned something that is no answer. */
  MethodFault wrongShape(int index, String what) {
    boolean isBatch = function.signature().isBatch();
    return function
        .script()
        .mistake(
            describe(isBatch ? 0 : index, isBatch ? frames.size() - 1 : index)
                + " returned "
                + what
                + (function.isByEstimand()
                    ? "; it must return a list or a dict by estimand, and each entry must be"
                    : "; it must return")
                + (isBatch
                    ? " a number for each row, or such a vector for"
                    : " one number, or a number for")
                + " any of the names estimate, se, lower, upper and p");
  }
}
