package org.metasim.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.Interval;
import org.metasim.method.Procedure;
import org.metasim.simulation.Generator;
import org.metasim.simulation.Runner;
import org.metasim.testing.Accuracy;
import org.metasim.testing.BiasCatalogue;
import org.metasim.testing.OtherJvm;
import org.metasim.testing.RandomOutcomes;
import org.metasim.testing.RandomStudies;
import org.metasim.testing.Scenarios;

/** Properties that every correction and test has. */
class BiasPropertiesTest {
  private static final List<Procedure> METHODS = BiasCatalogue.sample();

  private static final String STATED_REASONS =
      "needs at least \\d studies.*|needs the arm sizes|does not apply.*|no study is significant"
          + "|.* greatest tau2|.* does not settle|.* equally precise.*|.* are all equal"
          + "|.* certain to be significant.*|the corrected mean of Q is not positive";

  private static double[] numbers(Answer answer) {
    Interval limits = answer.interval();
    return new double[] {answer.estimate(), limits.lower(), limits.upper(), answer.p()};
  }

  @Property(tries = 150, seed = "1")
  void neitherTheOrderNorTheUnitMatters(@ForAll long seed) {
    double unit = 1234.5;
    Studies studies = SelectedStudies.of(seed);
    List<StudyData> changed = new ArrayList<>();
    for (int i = 0; i < studies.count(); i++) {
      changed.add(
          new StudyData().setEstimate(unit * studies.effect(i), unit * unit * studies.variance(i)));
    }
    Collections.shuffle(changed, new Random(seed));
    Analysis one = Analysis.of(studies, 0.95);
    Analysis other = Analysis.of(Studies.of(Effect.GENERIC, changed), 0.95);
    for (Procedure method : METHODS) {
      Answer a = method.answer(one);
      Answer b = method.answer(other);
      Target target = method.id().target();
      double factor =
          target.equals(Target.TAU2) ? unit * unit : target.equals(Target.DELTA) ? unit : 1;
      assertThat(b.failure()).as("%s", method.id()).isEqualTo(a.failure());
      for (int i = 0; i < 4; i++) {
        if (!Double.isNaN(numbers(a)[i])) {
          Accuracy.assertClose(
              method.id().toString(), numbers(b)[i] / factor, numbers(a)[i], Accuracy.LIMIT);
        }
      }
    }
  }

  @Property(tries = 100, seed = "2")
  void aLimitReachesZeroAtTheLevelOfThePValue(@ForAll long seed) {
    Studies studies = SelectedStudies.of(seed);
    Analysis analysis = Analysis.of(studies, 0.95);
    for (Procedure method : METHODS) {
      if (method.id().target().equals(Target.DELTA) && method.hasInterval()) {
        Interval usual = method.answer(analysis).interval();
        double p = method.p(analysis);
        // Beyond a gap in its set, a profile interval spans a 0 that its test rejects.
        if (!Double.isNaN(usual.lower()) && !(method.id().name().startsWith("PL_") && p < 0.05)) {
          assertThat(usual.lower() > 0 || usual.upper() < 0)
              .as("%s", method.id())
              .isEqualTo(p < 0.05);
        }
        if (method.id().name().matches("HC|PUNIFORM|WAAP") && p > 1e-5 && p < 0.9) {
          Interval limits = method.answer(Analysis.of(studies, 1 - p)).interval();
          assertThat(Math.min(Math.abs(limits.lower()), Math.abs(limits.upper())))
              .as("%s", method.id())
              .isLessThan(1e-6 * (limits.upper() - limits.lower()));
        }
      }
    }
  }

  @Property(tries = 300, seed = "3")
  void aMethodFailsOnlyForAStatedReason(@ForAll long seed, @ForAll Effect measure) {
    double[] levels = {Analysis.MIN_LEVEL, 0.5, 0.95, Analysis.MAX_LEVEL};
    for (Studies studies :
        List.of(RandomStudies.wide(seed, 60), RandomOutcomes.studies(measure, seed))) {
      Analysis analysis = Analysis.of(studies, levels[Math.floorMod(seed, 4)]);
      for (Procedure method : METHODS) {
        String failure =
            method.id().name().equals("Q_KDB_EXACT") ? null : method.answer(analysis).failure();
        if (failure != null) {
          assertThat(failure).as("%s", method.id()).matches(STATED_REASONS);
        }
      }
    }
  }

  @Test
  void aBatchHasTheBitsOfSingleAnswers() {
    Scenario scenario = Scenarios.of(Effect.LOG_OR, 6, 0.1, 0.4, 60, 200, 900).build();
    List<Procedure> methods = METHODS.stream().filter(m -> m.appliesTo(Effect.LOG_OR)).toList();
    List<Answers> together = new Runner(scenario, 1, 0.95, methods).run(0, 40);
    for (int j = 0; j < 40; j++) {
      Studies studies = new Generator(scenario, 1).draw(j + 1);
      for (int m = 0; m < methods.size(); m++) {
        Answers batch = together.get(m);
        assertThat(
                new double[] {
                  batch.estimates()[j], batch.lowers()[j], batch.uppers()[j], batch.pValues()[j]
                })
            .as("%s", methods.get(m).id())
            .containsExactly(numbers(methods.get(m).answer(Analysis.of(studies, 0.95))));
      }
    }
  }

  /** A change that moves a checksum must raise the method's version. */
  @Test
  void everyMethodGivesThePinnedBitsWithAndWithoutVectors() throws Exception {
    List<String> pinned = Files.readAllLines(Path.of("src/test/resources/pinned/bias.txt"));
    assertThat(checksums()).containsExactlyElementsOf(pinned);
    assertThat(OtherJvm.run(List.of("-XX:TieredStopAtLevel=1"), BiasPropertiesTest.class))
        .containsExactlyElementsOf(pinned);
  }

  /** Prints the checksums. */
  public static void main(String[] args) {
    checksums().forEach(System.out::println);
  }

  private static List<String> checksums() {
    List<Analysis> analyses = new ArrayList<>();
    for (Effect measure : List.of(Effect.G, Effect.MD, Effect.LOG_OR)) {
      Scenario scenario = Scenarios.of(measure, 12, 0.1, 0.4, 40, 60, 900).build();
      for (int replicate = 1; replicate <= 20; replicate++) {
        analyses.add(Analysis.of(new Generator(scenario, 1).draw(replicate), 0.95));
      }
    }
    List<String> lines = new ArrayList<>();
    for (Procedure method : METHODS) {
      int checksum =
          analyses.stream()
              .map(a -> Arrays.hashCode(numbers(method.answer(a))))
              .toList()
              .hashCode();
      lines.add("%08x %s".formatted(checksum, method.id()));
    }
    return lines;
  }
}
