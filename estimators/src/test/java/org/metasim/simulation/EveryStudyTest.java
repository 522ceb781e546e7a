package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.design.Scenario;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.model.Publication;
import org.metasim.internal.model.SelectionRule;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.Procedure;
import org.metasim.model.BinaryOutcome;
import org.metasim.testing.Samples;
import org.metasim.testing.Scenarios;

/** What methods are given where replicates lose studies. */
class EveryStudyTest {
  /** Its answer tells the studies that it was given, with their order. */
  private record Witness(boolean usesEveryStudy) implements DeltaEstimator {
    @Override
    public String name() {
      return "WITNESS";
    }

    @Override
    public double estimate(Analysis analysis) {
      return digest(analysis.studies(), IntStream.range(0, analysis.studies().count()).toArray());
    }
  }

  private static double digest(Studies studies, int[] which) {
    double digest = 0;
    for (int i : which) {
      digest =
          7 * digest
              + studies.get(Column.N_T, i)
              + (Double.isNaN(studies.effect(i)) ? -1 : studies.effect(i));
    }
    return which.length < 2 ? Double.NaN : digest;
  }

  @ParameterizedTest
  @CsvSource({"drop, published", "counts, published", "counts, conducted", "keep, conducted"})
  void onlyAMethodOfCountsSeesStudiesWithoutInformation(String doubleZeros, String kCounts) {
    Scenario scenario =
        Scenarios.of(Effect.LOG_OR, 4, 0.3, 0.2, 8, 14, 20)
            .set(BinaryOutcome.DOUBLE_ZEROS, doubleZeros)
            .set(
                Publication.SELECTION,
                new SelectionRule.Step(Samples.decimals(0.3), Samples.decimals(1, 0.6), 1))
            .set(Publication.K_COUNTS, kCounts)
            .build();
    Runner runner =
        new Runner(
            scenario,
            1,
            0.95,
            List.of(Procedure.of(new Witness(true)), Procedure.of(new Witness(false))));
    List<Answers> answers = runner.run(0, 250);
    Generator singly = new Generator(scenario, 1);
    long dropped = 0;
    long uninformative = 0;
    for (int j = 0; j < 250; j++) {
      Studies studies = singly.draw(j + 1);
      int[] all = IntStream.range(0, studies.count()).toArray();
      int[] usable = IntStream.of(all).filter(i -> !Double.isNaN(studies.effect(i))).toArray();
      assertThat(Double.valueOf(answers.get(0).estimates()[j]))
          .isEqualTo(Double.valueOf(digest(studies, all)));
      assertThat(Double.valueOf(answers.get(1).estimates()[j]))
          .isEqualTo(Double.valueOf(digest(studies, usable)));
      assertThat(answers.get(0).failure(j))
          .isEqualTo(all.length < 2 ? Runner.TOO_FEW_STUDIES : null);
      dropped += 4 - usable.length;
      uninformative += all.length - usable.length;
    }
    assertThat(runner.dropped()).isPositive().isEqualTo(dropped);
    assertThat(uninformative > 0).isEqualTo(doubleZeros.equals("counts"));
  }
}
