package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.SizeRule;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;
import org.metasim.effect.Seeds;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.performance.Span;
import org.metasim.testing.Scenarios;

/** Drawing by rows against the library's generator and samplers, bit for bit. */
class RowsTest {
  @Property(tries = 50, seed = "1")
  void streamsAdvanceTogetherAndStepBack(@ForAll long seed) {
    long[] key = new SplittableRandom(seed).longs(4).toArray();
    ReplicateStream streams = new ReplicateStream(key);
    XoShiRo256PlusPlus library =
        new XoShiRo256PlusPlus(
            Seeds.mix(key[0]), Seeds.mix(key[1]), Seeds.mix(key[2]), Seeds.mix(key[3]));
    for (int place = 0; place < 11; place++) {
      streams.start(place, 7 - place);
    }
    long[] longs = new long[11];
    for (int step = 0; step < 20; step++) {
      streams.nextOfEach(11, longs);
      assertThat(longs[7]).isEqualTo(library.nextLong());
      streams.turnTo(7);
      streams.stepBack();
      assertThat(streams.nextLong()).isEqualTo(longs[7]);
    }
  }

  /** The sizes give χ² from 1 to a million degrees of freedom. */
  @ParameterizedTest
  @EnumSource(names = {"G", "D", "MD", "LOG_OR", "LOG_RR", "LOG_ROM", "FISHER_Z", "GENERIC"})
  void rowsHoldTheStudiesOfOneReplicateAtATime(Effect effect) {
    assertRowsAreTheSame(
        Scenarios.of(effect, 8, 0.2, 0.3, 4, 5, 6, 8, 20, 90, 2_000, 1_000_000).build());
  }

  /** An odd number of ints leaves half of a long waiting, in some of the replicates. */
  @ParameterizedTest
  @EnumSource(names = {"LOG_OR", "LOG_RR"})
  void soDoRowsOfTablesWithRandomSizes(Effect effect) {
    SizeRule small = new SizeRule.Uniform(4, 60);
    SizeRule normal = new SizeRule.Normal(BigDecimal.valueOf(400), BigDecimal.valueOf(300), 0);
    SizeRule mix =
        new SizeRule.Mix(List.of(new SizeRule.Fixed(30), new SizeRule.Uniform(9, 9_000)));
    assertRowsAreTheSame(
        Scenarios.of(effect, 7, 0.2, 0.3)
            .set(DesignKeys.SIZES, List.of(mix, small, normal, new SizeRule.Fixed(50)))
            .build());
  }

  private static void assertRowsAreTheSame(Scenario scenario) {
    Generator byRows = new Generator(scenario, 5);
    Generator singly = new Generator(scenario, 5);
    assertThat(byRows.drawsRows()).isTrue();
    Batch batch = byRows.newBatch(Span.BLOCK);
    int different = 0;
    for (int first = 1; first < 100_000; first += Span.BLOCK) {
      byRows.drawRows(first, Span.BLOCK, batch);
      for (int j = 0; j < Span.BLOCK; j++) {
        different += isSame(batch, j, singly.draw(first + j)) ? 0 : 1;
      }
    }
    assertThat(different).isZero();
  }

  private static boolean isSame(Batch batch, int j, Studies studies) {
    int kept = 0;
    for (int i = 0; i < batch.k(); i++) {
      double effect = batch.effects()[i][j];
      double variance = batch.variances()[i][j];
      if (new StudyData().setEstimate(effect, variance).canBePooled()) {
        if (kept == studies.count()
            || Double.compare(effect, studies.effect(kept)) != 0
            || Double.compare(variance, studies.variance(kept)) != 0) {
          return false;
        }
        kept++;
      }
    }
    return kept == studies.count();
  }
}
