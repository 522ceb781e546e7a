package org.metasim.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.metasim.design.Scenario;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;
import org.metasim.plugin.OwnMethods;
import org.metasim.simulation.Runner;

/**
 * The time that a user's generator and the scripts' methods take on its data. It is measured in a
 * few scenarios, and every other scenario is taken to cost as much as the measured ones that are
 * most like it.
 */
final class ScriptCosts {
  private static final long NANOS_A_SCENARIO = 60_000_000;

  /**
   * No further scenario is measured after this long, so that a slow method does not delay the
   * start.
   */
  private static final long NANOS_IN_ALL = 3_000_000_000L;

  /** A replicate's time, and how many studies the built-in methods get. */
  record Sample(double seconds, double studies) {}

  private final Map<Scenario, Sample> samples = new LinkedHashMap<>();

  /** Measures up to so many scenarios of one source, spread over its design. */
  ScriptCosts(
      List<Scenario> scenarios, int most, long seed, List<Procedure> scripts, OwnMethods own) {
    List<Scenario> left = new ArrayList<>(scenarios);
    long start = System.nanoTime();
    for (int i = 0;
        i < most && !left.isEmpty() && (i == 0 || System.nanoTime() - start < NANOS_IN_ALL);
        i++) {
      // Steps of the golden ratio cover every factor, whereas even steps could keep step with one.
      Scenario scenario = left.remove((int) ((0.5 + i * 0.618034) % 1 * left.size()));
      samples.put(scenario, measure(new Runner(own.source(scenario, seed, 0.95), scripts)));
    }
  }

  /** A call has a fixed cost, which for a batch generator is that of its whole block. */
  private static Sample measure(Runner runner) {
    runner.run(0, 1);
    double one = nanoseconds(runner, 1);
    int count = (int) Math.max(2, Math.min(Span.BLOCK, NANOS_A_SCENARIO / one));
    double many = nanoseconds(runner, count);
    if (count < Span.BLOCK && many < NANOS_A_SCENARIO / 2.0) {
      count = (int) Math.min(Span.BLOCK, count * (NANOS_A_SCENARIO / many));
      many = nanoseconds(runner, count);
    }
    // The first timings include the compiling of both the script and the Java that reads its data.
    one = Math.min(one, nanoseconds(runner, 1));
    many = Math.min(many, nanoseconds(runner, count));
    double each = Math.max(many / Span.BLOCK, one / Span.BLOCK + (many - one) / (count - 1));
    return new Sample(each * 1e-9, (double) -runner.dropped() / count);
  }

  private static double nanoseconds(Runner runner, int count) {
    long start = System.nanoTime();
    runner.run(0, count);
    return (double) (System.nanoTime() - start);
  }

  Sample of(Scenario scenario) {
    ToLongFunction<Scenario> likeness =
        other ->
            scenario.keys().stream()
                .filter(key -> scenario.find(key).equals(other.find(key)))
                .count();
    long best = samples.keySet().stream().mapToLong(likeness).max().orElseThrow();
    List<Sample> nearest =
        samples.entrySet().stream()
            .filter(sample -> likeness.applyAsLong(sample.getKey()) == best)
            .map(Map.Entry::getValue)
            .toList();
    return new Sample(
        nearest.stream().mapToDouble(Sample::seconds).average().orElseThrow(),
        nearest.stream().mapToDouble(Sample::studies).average().orElseThrow());
  }
}
