package org.metasim.simulation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.effect.Effect;
import org.metasim.method.Procedure;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.MeanDifference;
import org.metasim.model.PerStudy;
import org.metasim.testing.Scenarios;

/** Checksums of the models and the methods that are newer than the first release. */
final class LaterBits {
  private LaterBits() {}

  /** Returns a line for each branch of each model's draw, and for each of these methods. */
  static List<String> of(List<Procedure> methods) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Scenario scenario : branches()) {
      lines.add(ReleasedBits.ofDraws(scenario));
    }
    for (Effect effect : List.of(Effect.G, Effect.MD, Effect.LOG_OR, Effect.LOG_RR)) {
      List<Procedure> applying = methods.stream().filter(m -> m.appliesTo(effect)).toList();
      ReleasedBits.ofMethods(applying, Map.of(usual(effect).build(), 60))
          .forEach(line -> lines.add(line + " " + effect.key()));
    }
    return lines;
  }

  private static List<Scenario> branches() {
    Stream<ScenarioBuilder> usual =
        Stream.of(
                Effect.MD,
                Effect.LOG_OR,
                Effect.LOG_RR,
                Effect.LOG_ROM,
                Effect.FISHER_Z,
                Effect.GENERIC)
            .map(LaterBits::usual);
    Stream<ScenarioBuilder> others =
        Stream.of(
            usual(Effect.MD).set(MeanDifference.VAR_T, PerStudy.of(1, 4)),
            usual(Effect.LOG_ROM).set(LogRatioOfMeans.SUBJECTS, "lognormal"),
            usual(Effect.LOG_ROM).set(LogRatioOfMeans.MEAN_C, PerStudy.of(0.2)),
            usual(Effect.LOG_OR).set(BinaryOutcome.ZEROS, "always"),
            usual(Effect.LOG_OR).set(BinaryOutcome.P_C, PerStudy.of(0.005, 0.5, 0.97)),
            usual(Effect.LOG_RR).set(BinaryOutcome.P_C, PerStudy.of(0.005, 0.5, 0.97)));
    return Stream.concat(usual, others).map(ScenarioBuilder::build).toList();
  }

  private static ScenarioBuilder usual(Effect effect) {
    return Scenarios.of(effect, 6, 0.3, 0.4, 12, 60, 3_000);
  }
}
