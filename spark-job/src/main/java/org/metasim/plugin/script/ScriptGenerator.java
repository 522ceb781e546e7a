package org.metasim.plugin.script;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.design.FactorValue;
import org.metasim.method.MethodFault;
import org.metasim.performance.Span;
import org.metasim.study.GeneratorKeys;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * A script's generator, with its truth if it has one.
 *
 * @param baseline null until the driver has tried it
 */
record ScriptGenerator(
    Script script, Signature function, @Nullable Signature truth, @Nullable Baseline baseline)
    implements Serializable {
  /** A generator that answers NULL is called again, this often at most. */
  static final int MOST_ATTEMPTS = 10_000;

  /** Returns its parameters, without those that metasim fills. */
  GeneratorKeys keys() {
    Map<String, Optional<FactorValue>> defaults = new LinkedHashMap<>();
    Set<String> required = new LinkedHashSet<>();
    function.parameters().stream()
        .skip(function.isBatch() ? 1 : 0)
        .filter(parameter -> !Signature.isRest(parameter) && !parameter.name().equals("seed"))
        .forEach(
            parameter -> {
              List<Object> items =
                  IntStream.range(0, parameter.values().length).mapToObj(parameter::cell).toList();
              defaults.put(
                  parameter.name(),
                  items.isEmpty()
                      ? Optional.empty()
                      : Optional.of(new FactorValue(items, parameter.role().equals("vector"))));
              if (Signature.isRequired(parameter)) {
                required.add(parameter.name());
              }
            });
    return new GeneratorKeys(function.name(), defaults, required);
  }

  /** Asks for a replicate for each seed; or from a batch generator, for a block with one seed. */
  Message request(Scenario scenario, boolean singly, int... seeds) {
    return request(function, scenario, singly, seeds);
  }

  private Message request(Signature called, Scenario scenario, boolean singly, int... seeds) {
    boolean takesAll = called.parameters().stream().anyMatch(Signature::isRest);
    List<NamedVector> vectors = new ArrayList<>();
    NamedVector.keysOf(scenario).stream()
        .filter(key -> function.takes(key.name()) && (takesAll || called.takes(key.name())))
        .forEach(vectors::add);
    vectors.add(NamedVector.call("mode", List.of(singly ? "singly" : "together")));
    vectors.add(NamedVector.call("seeds", seeds));
    vectors.add(NamedVector.call("count", Span.BLOCK));
    vectors.add(NamedVector.call("most_attempts", MOST_ATTEMPTS));
    vectors.add(NamedVector.call("by_name", called.takes("seed") ? List.of("seed") : List.of()));
    return NamedVector.request("generate", called.name(), vectors);
  }

  /**
   * Returns the replies for consecutive replicates. They come a few at a time, so if the
   * interpreter dies or takes too long, the rest are asked for singly, to find the replicate at
   * fault.
   */
  List<Message> draw(Scenario scenario, int first, int[] seeds, ScriptLog log) {
    List<Message> replies = new ArrayList<>();
    try {
      draw(scenario, first, seeds, log, false, replies);
    } catch (MethodFault fault) {
      if (fault.getCause() instanceof BadInput || function.isBatch()) {
        throw fault;
      }
      draw(scenario, first, seeds, log, true, replies);
    }
    return replies;
  }

  private void draw(
      Scenario scenario,
      int first,
      int[] seeds,
      ScriptLog log,
      boolean singly,
      List<Message> replies) {
    WorkerPool.with(
        script,
        log,
        worker -> {
          if (baseline != null) {
            baseline.check(script, function.name(), worker);
          }
          int done = replies.stream().mapToInt(ScriptGenerator::framesIn).sum();
          worker.send(request(scenario, singly, Arrays.copyOfRange(seeds, done, seeds.length)));
          while (done < seeds.length) {
            int next = first + done;
            Supplier<String> call =
                () -> describe(scenario, next, function.isBatch() ? next + Span.BLOCK - 1 : next);
            Message reply = checked(worker.receiveInTime(call), call);
            replies.add(reply);
            done += framesIn(reply);
          }
          return replies;
        });
  }

  /** The first vector has each frame's number of rows, and its fourth word is its length. */
  private static int framesIn(Message reply) {
    return Integer.parseInt(reply.words().get(3));
  }

  /** Returns what {@code truth_NAME} gives for a scenario; nothing if there is no such function. */
  List<NamedVector> truths(Scenario scenario, int seed, ScriptLog log) {
    if (truth == null) {
      return List.of();
    }
    Supplier<String> call = () -> truth.name() + " in " + ReplicateName.place(scenario);
    Message request = request(truth, scenario, true, seed);
    List<NamedVector> truths =
        NamedVector.in(
            checked(WorkerPool.with(script, log, worker -> worker.ask(request, call)), call));
    for (NamedVector value : truths) {
      if (!Double.isFinite(value.values()[0])) {
        throw script.mistake(
            call.get() + " gave no finite number for the truth of " + Words.quoted(value.name()));
      }
    }
    return truths;
  }

  private Message checked(Message reply, Supplier<String> call) {
    if (reply.tag() != Message.Tag.FRAMES) {
      throw script.mistake(
          call.get()
              + (reply.tag() == Message.Tag.FAILURE ? " failed: " : " returned ")
              + reply.line());
    }
    return reply;
  }

  String describe(Scenario scenario, int first, int last) {
    return function.name() + " on " + ReplicateName.of(first, last, ReplicateName.place(scenario));
  }

  /** Returns the mistake that a replicate shows. */
  MethodFault mistake(Scenario scenario, int replicate, String what) {
    return script.mistake(describe(scenario, replicate, replicate) + " " + what);
  }

  /**
   * Returns this generator with its baseline, and refuses one whose data do not follow from the
   * seed.
   */
  ScriptGenerator tried(Scenario scenario, int firstSeed) {
    Message first = draw(scenario, 1, new int[] {firstSeed}, ScriptLog.NONE).get(0);
    Baseline again = Baseline.take(script, function.name(), request(scenario, true, firstSeed));
    if (!first.agreesWith(again.reply(), 1e-9)) {
      throw mistake(
          scenario,
          1,
          "gave other data for the same seed; keep nothing between calls, and seed a generator of your own from a parameter named seed");
    }
    return new ScriptGenerator(script, function, truth, again);
  }
}
