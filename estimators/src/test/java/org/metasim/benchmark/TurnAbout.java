package org.metasim.benchmark;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.design.Sizes;
import org.metasim.effect.Effect;
import org.metasim.method.Procedure;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.PerStudy;
import org.metasim.performance.Span;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;

/**
 * Times a replicate in several cases, which take turns a block at a time. Their ratios then hold
 * even on a machine whose speed drifts, which is not so for JMH's forks, one after another.
 */
public final class TurnAbout {
  private TurnAbout() {}

  /**
   * Prints the least nanoseconds a replicate of each case. The arguments are the seconds to take,
   * and cases such as {@code log-or:30:40:tau2.KD}: effect, K, study sizes and methods. The sizes
   * may be a pattern, {@code 24,32,168}, or a range to draw them from, {@code 20-200}. The methods
   * may be {@code paper}, {@code shared} for those of the paper that suit every effect, or {@code
   * draw} for none.
   */
  public static void main(String[] args) {
    List<Simulation> cases =
        Stream.of(args).skip(1).map(c -> simulation(c.split(":", -1))).toList();
    long[] best = new long[cases.size()];
    Arrays.fill(best, Long.MAX_VALUE);
    long end = System.nanoTime() + Long.parseLong(args[0]) * 1_000_000_000;
    while (System.nanoTime() < end) {
      for (int i = 0; i < best.length; i++) {
        // A turn lasts long enough to fill the cache with its own case.
        for (long turnEnd = System.nanoTime() + 5_000_000; System.nanoTime() < turnEnd; ) {
          long start = System.nanoTime();
          cases.get(i).runBlock(new Span(0, Span.BLOCK));
          cases.get(i).runBlock(new Span(Span.BLOCK, 2 * Span.BLOCK));
          best[i] = Math.min(best[i], System.nanoTime() - start);
        }
      }
    }
    Arrays.stream(best).forEach(time -> System.out.println(time / (2.0 * Span.BLOCK)));
  }

  private static Simulation simulation(String[] parts) {
    String effect = parts[0];
    ScenarioBuilder scenario =
        Scenario.builder()
            .set(DesignKeys.EFFECT, effect)
            .set(DesignKeys.K, Integer.parseInt(parts[1]))
            .set(DesignKeys.SIZES, Stream.of(parts[2].split(",")).map(TurnAbout::size).toList())
            .set(DesignKeys.TAU2, new BigDecimal("0.1"))
            .set(DesignKeys.DELTA, Sizes.HALF);
    if (effect.equals("log-or") || effect.equals("log-rr")) {
      scenario.set(BinaryOutcome.P_C, PerStudy.of(0.2));
    } else if (effect.equals("log-rom")) {
      scenario.set(LogRatioOfMeans.MEAN_C, PerStudy.of(4));
    }
    Scenario built = scenario.build();
    List<Track> tracks =
        methods(parts[3], built.effect()).stream().map(m -> Track.of(m.id())).toList();
    return new Simulation(built, 1, 0.95, Catalogue.builtIn(), tracks);
  }

  private static SizeRule size(String text) {
    int[] ends = Stream.of(text.split("-")).mapToInt(Integer::parseInt).toArray();
    return ends.length == 1 ? new SizeRule.Fixed(ends[0]) : new SizeRule.Uniform(ends[0], ends[1]);
  }

  private static List<Procedure> methods(String name, Effect effect) {
    Catalogue catalogue = Catalogue.builtIn();
    return switch (name) {
      case "draw" -> List.of();
      case "paper" -> catalogue.paper(effect);
      case "shared" -> catalogue.paper().stream().filter(m -> m.appliesTo(Effect.MD)).toList();
      default ->
          List.of(
              catalogue.all().stream()
                  .filter(m -> name.equals(m.id().estimand().key() + "." + m.id().name()))
                  .findFirst()
                  .orElseThrow(() -> new IllegalArgumentException("no method is named " + name)));
    };
  }
}
