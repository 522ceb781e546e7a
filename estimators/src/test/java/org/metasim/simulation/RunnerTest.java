package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.KulinskayaDollinger;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.Interval;
import org.metasim.method.Procedure;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.PerStudy;
import org.metasim.numerics.Vectors;
import org.metasim.testing.OtherJvm;
import org.metasim.testing.Scenarios;

class RunnerTest {
  /** Small studies, so that the models that can drop some do, down to fewer than two. */
  @ParameterizedTest
  @EnumSource
  void batchesGiveTheBitsOfOneReplicateAtATime(Effect effect) {
    List<Procedure> methods =
        Catalogue.builtIn().all().stream()
            .filter(m -> m.appliesTo(effect) && !m.isCostly())
            .toList();
    for (int k : new int[] {3, 70}) {
      assertSameAsSingly(Scenarios.of(effect, k, 0.2, 0.3, 8, 14).build(), methods);
    }
  }

  /** The lanes of the draws and of KD, which take other paths with the sizes and the risks. */
  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void everyWidthGivesThemForTheModelsWithLanes(int bits) throws Exception {
    assertThat(OtherJvm.run(OtherJvm.withVectorsOf(bits), RunnerTest.class))
        .containsExactly(bits + "-bit vectors give the same bits");
  }

  public static void main(String[] args) {
    List<SizeRule> random = List.of(new SizeRule.Uniform(4, 40), new SizeRule.Uniform(300, 9_000));
    for (Effect effect : List.of(Effect.LOG_OR, Effect.LOG_RR, Effect.LOG_ROM, Effect.FISHER_Z)) {
      List<Procedure> methods =
          Stream.of(Procedure.of(MandelPaule.MP), Procedure.of(KulinskayaDollinger.KD))
              .filter(m -> m.appliesTo(effect))
              .toList();
      ScenarioBuilder scenario =
          Scenarios.of(effect, 6, 1, 0.3, 8, 40, 140, 510, 512, 100_000)
              .set(BinaryOutcome.P_C, PerStudy.of(0.1, 0.5, 0.5, 0.99, 0.3, 1e-4));
      assertSameAsSingly(scenario.build(), methods);
      assertSameAsSingly(scenario.set(DesignKeys.SIZES, random).build(), methods);
    }
    System.out.println(Vectors.path() + " give the same bits");
  }

  private static void assertSameAsSingly(Scenario scenario, List<Procedure> methods) {
    Runner runner = new Runner(scenario, 3, 0.9, methods);
    runner.run(0, 17);
    List<Answers> answers = runner.run(100, 250);
    Generator generator = new Generator(scenario, 3);
    long dropped = 0;
    for (int j = 0; j < 150; j++) {
      Studies studies = generator.draw(101 + j);
      dropped += scenario.k() - studies.count();
      Analysis analysis = studies.count() < 2 ? null : Analysis.of(studies, 0.9);
      for (int i = 0; i < methods.size(); i++) {
        assertSame(answers.get(i), j, methods.get(i), analysis);
      }
    }
    assertThat(runner.dropped()).isEqualTo(dropped);
  }

  private static void assertSame(Answers batch, int j, Procedure method, Analysis analysis) {
    if (analysis == null) {
      assertThat(batch.failure(j)).isEqualTo(Runner.TOO_FEW_STUDIES);
      return;
    }
    Answer single = method.answer(analysis);
    Interval interval = single.interval();
    assertThat(
            Arrays.asList(
                method.id(),
                batch.failure(j),
                batch.estimates()[j],
                batch.lowers()[j],
                batch.uppers()[j],
                batch.standardErrors()[j],
                batch.isEmpty(j)))
        .isEqualTo(
            Arrays.asList(
                method.id(),
                single.failure(),
                single.estimate(),
                interval.lower(),
                interval.upper(),
                interval.standardError(),
                interval.isEmpty()));
  }
}
