package org.metasim.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Estimand;
import org.metasim.method.Interval;
import org.metasim.method.Procedure;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.testing.Accuracy;
import org.metasim.testing.BiasCatalogue;
import org.metasim.testing.RandomOutcomes;
import org.metasim.testing.RandomStudies;

/** Properties that every built-in method has, under every effect measure that it applies to. */
class MethodPropertiesTest {
  private static final List<Procedure> ALL = BiasCatalogue.others();

  /** DLB draws other resamples when the data change at all. */
  private static final String RANDOM = "DLB";

  /** Returns the methods for a measure, but for those that rest on one of the given names. */
  private static List<Procedure> methods(Effect measure, String... except) {
    return ALL.stream()
        .filter(method -> method.appliesTo(measure))
        .filter(m -> m.lineage().stream().noneMatch(part -> List.of(except).contains(part.name())))
        .toList();
  }

  @Property(tries = 300, seed = "1")
  void theOrderOfStudiesDoesNotMatter(@ForAll Effect measure, @ForAll long seed) {
    List<StudyData> shuffled = RandomOutcomes.of(measure, seed);
    Collections.shuffle(shuffled, new Random(seed));
    assertScaledAnswers(
        methods(measure, RANDOM),
        RandomOutcomes.studies(measure, seed),
        Studies.of(measure, shuffled),
        1);
  }

  /** KD takes its null point from the control arms, so the two arms are not alike for it. */
  @Property(tries = 300, seed = "2")
  void swappingTheArmsMirrorsTheEffectAndKeepsTau2(@ForAll Effect measure, @ForAll long seed) {
    Assume.that(!measure.isProportion());
    assertScaledAnswers(
        methods(measure, RANDOM, "KD"),
        RandomOutcomes.studies(measure, seed),
        Studies.of(measure, RandomOutcomes.mirrored(measure, seed)),
        -1);
  }

  @Property(tries = 60, seed = "6")
  void countingTheOtherOutcomeMirrorsTheOddsRatio(@ForAll long seed) {
    List<StudyData> others = RandomOutcomes.of(Effect.LOG_OR, seed);
    for (StudyData study : others) {
      study.set(Column.EVENTS_T, study.get(Column.N_T) - study.get(Column.EVENTS_T));
      study.set(Column.EVENTS_C, study.get(Column.N_C) - study.get(Column.EVENTS_C));
      Models.of(Effect.LOG_OR).estimate(study, Settings.DEFAULTS);
    }
    assertScaledAnswers(
        methods(Effect.LOG_OR, RANDOM),
        RandomOutcomes.studies(Effect.LOG_OR, seed),
        Studies.of(Effect.LOG_OR, others),
        -1);
  }

  /** The methods left out have a constant in the unit of the effects. */
  @Property(tries = 60, seed = "7")
  void theUnitOfAMeanDifferenceDoesNotMatter(@ForAll long seed) {
    double factor = 1234.5;
    List<StudyData> scaled = RandomOutcomes.of(Effect.MD, seed);
    for (StudyData study : scaled) {
      for (Column column : List.of(Column.MEAN_T, Column.SD_T, Column.MEAN_C, Column.SD_C)) {
        study.set(column, factor * study.get(column));
      }
      Models.of(Effect.MD).estimate(study, Settings.DEFAULTS);
    }
    assertScaledAnswers(
        methods(Effect.MD, RANDOM, "BM", "SJ_CA", "DLP", "FB"),
        RandomOutcomes.studies(Effect.MD, seed),
        Studies.of(Effect.MD, scaled),
        factor);
  }

  /** Asserts that the second studies' answers are the first's, with effects times a factor. */
  private static void assertScaledAnswers(
      List<Procedure> methods, Studies first, Studies second, double factor) {
    Analysis one = Analysis.of(first, 0.95);
    Analysis other = Analysis.of(second, 0.95);
    for (Procedure method : methods) {
      Answer a = method.answer(one);
      Answer b = method.answer(other);
      String name = method.id().toString();
      assertThat(b.failure()).as(name).isEqualTo(a.failure());
      double scale = method.id().estimand() == Estimand.TAU2 ? factor * factor : factor;
      if (a.failure() == null && method.hasEstimate()) {
        Accuracy.assertClose(name, b.estimate() / scale, a.estimate(), Accuracy.ofEstimate(name));
      }
      if (a.failure() == null && method.hasInterval()) {
        Interval limits = b.interval();
        double lower = a.interval().lower();
        double upper = a.interval().upper();
        assertThat((scale < 0 ? limits.upper() : limits.lower()) / scale)
            .as(name)
            .isCloseTo(lower, within(Accuracy.ofLimit(method.id().name(), lower, upper - lower)));
        assertThat((scale < 0 ? limits.lower() : limits.upper()) / scale)
            .as(name)
            .isCloseTo(upper, within(Accuracy.ofLimit(method.id().name(), upper, upper - lower)));
      }
    }
  }

  @Property(tries = 300, seed = "3")
  void aHigherLevelGivesAnIntervalThatHoldsTheLower(
      @ForAll Effect measure,
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.5, max = 0.98) double level) {
    Studies studies = RandomOutcomes.studies(measure, seed);
    Analysis narrow = Analysis.of(studies, level);
    Analysis wide = Analysis.of(studies, level + 0.019);
    for (Procedure method : methods(measure)) {
      Answer inner = method.answer(narrow);
      Interval outer = method.answer(wide).interval();
      if (method.hasInterval() && inner.failure() == null) {
        assertThat(outer.lower())
            .as("%s", method.id())
            .isLessThanOrEqualTo(inner.interval().lower());
        assertThat(outer.upper())
            .as("%s", method.id())
            .isGreaterThanOrEqualTo(inner.interval().upper());
      }
    }
  }

  @Property(tries = 120, seed = "4")
  void anAnswerHasTheSameBitsWhateverRanBefore(@ForAll Effect measure, @ForAll long seed) {
    Studies studies = RandomOutcomes.studies(measure, seed);
    Analysis shared = Analysis.of(studies, 0.95);
    List<Procedure> order = new ArrayList<>(methods(measure));
    Collections.shuffle(order, new Random(seed));
    for (Procedure method : order) {
      assertThat(numbers(method.answer(shared)))
          .as("%s", method.id())
          .containsExactly(numbers(method.answer(Analysis.of(studies, 0.95))));
    }
  }

  @Property(tries = 40, seed = "9")
  void aBatchHasTheBitsAndFailuresOfSingleAnswers(@ForAll Effect measure, @ForAll long seed) {
    int k = 2 + Math.floorMod(seed, 9);
    Batch batch = Batch.of(measure, k, 19, false);
    List<Studies> singles = new ArrayList<>();
    for (long next = seed; singles.size() < batch.capacity(); next++) {
      List<StudyData> studies = RandomOutcomes.of(measure, next);
      if (studies.size() >= k) {
        for (int i = 0; i < k; i++) {
          batch.set(i, singles.size(), studies.get(i));
        }
        singles.add(Studies.of(measure, studies.subList(0, k)));
      }
    }
    batch.setSize(singles.size());
    BatchAnalysis together = BatchAnalysis.of(batch, 0.95);
    List<Analysis> apart = singles.stream().map(studies -> Analysis.of(studies, 0.95)).toList();
    Answers answers = new Answers(batch.capacity());
    for (Procedure method : methods(measure)) {
      method.answer(together, answers);
      for (int j = 0; j < apart.size(); j++) {
        Answer single = method.answer(apart.get(j));
        assertThat(answers.failure(j)).as("%s", method.id()).isEqualTo(single.failure());
        assertThat(answers.isEmpty(j)).as("%s", method.id()).isEqualTo(single.interval().isEmpty());
        assertThat(new double[] {answers.estimates()[j], answers.lowers()[j], answers.uppers()[j]})
            .as("%s", method.id())
            .containsExactly(numbers(single));
      }
    }
  }

  private static double[] numbers(Answer answer) {
    return new double[] {answer.estimate(), answer.interval().lower(), answer.interval().upper()};
  }

  @Property(tries = 300, seed = "8")
  void aMethodFailsOnlyForAStatedReason(@ForAll Effect measure, @ForAll long seed) {
    Analysis analysis = Analysis.of(RandomOutcomes.studies(measure, seed), 0.95);
    for (Procedure method : ALL) {
      Answer answer = method.answer(analysis);
      if (!method.appliesTo(measure)) {
        assertThat(answer.failure()).as("%s", method.id()).containsAnyOf("not apply", "sizes");
      } else if (answer.failure() != null) {
        assertThat(method.id().name() + ": " + answer.failure())
            .matches(
                "HTS_.*: needs at least 3 studies"
                    + "|MH: the pooled ratio is 0 or infinite"
                    + "|.*KDB?: the corrected mean of Q is not positive");
      } else if (method.id().estimand() == Estimand.TAU2 && method.hasEstimate()) {
        assertThat(answer.estimate()).as("%s", method.id()).isNotNegative();
      }
    }
  }

  @Property(tries = 400, seed = "5")
  void onlyTheMethodsThatNeedSizesFailOnWideInputs(
      @ForAll long seed, @ForAll @IntRange(max = 3) int level) {
    double[] levels = {Analysis.MIN_LEVEL, 0.5, 0.95, Analysis.MAX_LEVEL};
    Analysis analysis = Analysis.of(RandomStudies.wide(seed, 60), levels[level]);
    Pattern needsSizes = Pattern.compile("KDB|SSW|SSC|SMC|FPC|RB0|MBH");
    for (Procedure method : methods(Effect.G)) {
      String name = method.id().name();
      if (analysis.studies().count() > 2 || !name.startsWith("HTS_")) {
        assertThat(method.answer(analysis).failure())
            .as("%s", method.id())
            .isEqualTo(needsSizes.matcher(name).find() ? "needs the arm sizes" : null);
      }
    }
  }
}
