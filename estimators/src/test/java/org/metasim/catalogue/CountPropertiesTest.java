package org.metasim.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Estimand;
import org.metasim.method.Procedure;
import org.metasim.testing.CountCatalogue;
import org.metasim.testing.RandomOutcomes;
import org.metasim.testing.RandomStudies;

/** Properties of the methods for rare events and few studies. */
class CountPropertiesTest {
  private static final List<Procedure> ALL = CountCatalogue.sample();
  private static final int MOST_STUDIES = 5;

  @Provide
  Arbitrary<Effect> counts() {
    return Arbitraries.of(Effect.LOG_OR, Effect.LOG_IRR, Effect.LOGIT);
  }

  private static List<Procedure> methods(Effect measure) {
    return ALL.stream().filter(method -> method.appliesTo(measure)).toList();
  }

  private static List<StudyData> few(List<StudyData> studies) {
    return new ArrayList<>(studies.subList(0, Math.min(studies.size(), MOST_STUDIES)));
  }

  private static double[] numbers(Answer answer) {
    return new double[] {answer.estimate(), answer.interval().lower(), answer.interval().upper()};
  }

  @Property(tries = 24, seed = "1")
  void swappingTheArmsAndShufflingTheStudiesMirrorsTheEffectAndKeepsTau2(
      @ForAll boolean odds, @ForAll long seed) {
    Effect measure = odds ? Effect.LOG_OR : Effect.LOG_IRR;
    List<StudyData> swapped = few(RandomOutcomes.mirrored(measure, seed));
    Collections.shuffle(swapped, new Random(seed));
    Analysis one = Analysis.of(Studies.of(measure, few(RandomOutcomes.of(measure, seed))), 0.95);
    Analysis other = Analysis.of(Studies.of(measure, swapped), 0.95);
    for (Procedure method : methods(measure)) {
      Answer answer = method.answer(one);
      double[] a = numbers(answer);
      double[] b = numbers(method.answer(other));
      double[] expected =
          method.id().target().equals(Target.TAU2) ? b : new double[] {-b[0], -b[2], -b[1]};
      for (int i = 0; i < a.length; i++) {
        double room = Double.isNaN(a[i]) ? 0 : 1e-6 * (Math.abs(a[i]) + 0.1);
        assertThat(a[i]).as("%s", method.id()).isCloseTo(expected[i], within(room));
      }
      if (answer.failure() != null) {
        assertThat(answer.failure()).containsAnyOf("would be", "no finite estimate", "below 0.1");
      }
    }
  }

  @Property(tries = 18, seed = "2")
  void atTheLevelOfItsOwnPValueAnIntervalEndsAtZero(
      @ForAll("counts") Effect measure, @ForAll long seed) {
    Studies studies = Studies.of(measure, few(RandomOutcomes.of(measure, seed)));
    Analysis analysis = Analysis.of(studies, 0.95);
    for (Procedure method : methods(measure)) {
      if (method.id().target().equals(Target.DELTA)
          && !method.id().name().startsWith("SHORTEST")
          && method.answer(analysis).failure() == null) {
        double p = method.p(analysis);
        assertThat(p).as("%s", method.id()).isBetween(0.0, 1.0);
        if (p > 1e-4 && p < 0.9) {
          double[] found = numbers(method.answer(Analysis.of(studies, 1 - p)));
          assertThat(Math.min(Math.abs(found[1]), Math.abs(found[2])))
              .as("%s", method.id())
              .isLessThan(1e-5 * (found[2] - found[1]));
        }
      }
    }
  }

  @Property(tries = 6, seed = "3")
  void aBatchInAnyOrderOfMethodsHasTheBitsOfSingleAnswers(
      @ForAll("counts") Effect measure, @ForAll long seed) {
    Batch batch = Batch.of(measure, 2, 4, false);
    List<Studies> singles = new ArrayList<>();
    for (int j = 0; j < 4; j++) {
      List<StudyData> studies = RandomOutcomes.of(measure, seed + j).subList(0, 2);
      batch.set(0, j, studies.get(0));
      batch.set(1, j, studies.get(1));
      singles.add(Studies.of(measure, studies));
    }
    batch.setSize(singles.size());
    BatchAnalysis together = BatchAnalysis.of(batch, 0.95);
    Answers answers = new Answers(batch.capacity());
    List<Procedure> order = new ArrayList<>(methods(measure));
    Collections.shuffle(order, new Random(seed));
    for (Procedure method : order) {
      method.answer(together, answers);
      for (int j = 0; j < singles.size(); j++) {
        Answer single = method.answer(Analysis.of(singles.get(j), 0.95));
        assertThat(answers.failure(j)).as("%s", method.id()).isEqualTo(single.failure());
        assertThat(new double[] {answers.estimates()[j], answers.lowers()[j], answers.uppers()[j]})
            .as("%s", method.id())
            .containsExactly(numbers(single));
      }
    }
  }

  @Property(tries = 150, seed = "4")
  void onWideInputsOnlyKenwardRogerFailsAndAHigherLevelHoldsALower(@ForAll long seed) {
    Studies studies = RandomStudies.wide(seed, 60);
    for (Procedure method : methods(Effect.GENERIC)) {
      double width = 0;
      for (double level : new double[] {Analysis.MIN_LEVEL, 0.95, Analysis.MAX_LEVEL}) {
        Answer answer = method.answer(Analysis.of(studies, level));
        if (answer.failure() != null) {
          assertThat(method.id().name() + ": " + answer.failure()).matches("KR_REML: .* below 0.1");
        } else {
          double wider = answer.interval().upper() - answer.interval().lower();
          assertThat(wider).as("%s at %s", method.id(), level).isGreaterThan(width);
          width = wider;
        }
      }
    }
  }

  @Example
  void mantelHaenszelFailsWhereNoOutcomeVariesWithinAnArm() {
    for (Effect measure : List.of(Effect.RD, Effect.LOG_RR)) {
      List<StudyData> studies = new ArrayList<>();
      for (int n : new int[] {7, 13, 29}) {
        studies.add(
            new StudyData()
                .set(Column.EVENTS_T, n)
                .set(Column.N_T, n)
                .set(Column.EVENTS_C, measure == Effect.RD ? 0 : n + 4)
                .set(Column.N_C, n + 4));
      }
      Analysis analysis = Analysis.of(Studies.withUninformative(measure, studies), 0.95);
      assertThat(Catalogue.builtIn().get(Estimand.DELTA, "MH").answer(analysis).failure())
          .endsWith("the variance is 0");
    }
  }
}
