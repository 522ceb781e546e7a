package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.internal.model.Practice;
import org.metasim.testing.Scenarios;

/** The practices against a plain rendering of their definition, which keeps a list of subjects. */
class PracticesTest {
  private static final int STUDIES = 12_000;
  private static final double DELTA = 0.1;
  private static final double TAU = 0.2;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<Integer, Double> criticalValues = new HashMap<>();

  private record Subject(boolean isTreated, int level, double first, double second) {
    double outcome(int which) {
      return which == 0 ? first : second;
    }
  }

  private record Report(double d, int treated, int controls) {}

  /** An arm of 13 has levels of 6, and one of 19 has levels of 10. */
  @ParameterizedTest
  @CsvSource({"high, 0.4, 0.5, 13", "low, 0.4, 0.1, 19"})
  void reportsHaveTheLawOfTheDefinition(String practices, double moderate, double strong, int arm) {
    Generator generator =
        new Generator(
            Scenarios.of(Effect.D, 2, TAU * TAU, DELTA, 2 * arm)
                .set(Practice.PRACTICES, practices)
                .build(),
            1);
    List<Report> drawn = new ArrayList<>();
    List<Report> expected = new ArrayList<>();
    for (int replicate = 1; replicate <= STUDIES; replicate++) {
      Studies studies = generator.draw(replicate);
      drawn.add(
          new Report(studies.effect(1), studies.arms(1).treatment(), studies.arms(1).control()));
      assertThat(studies.variance(1))
          .isEqualTo(Smd.COHENS_D.in(studies.arms(1)).variance(studies.effect(1)));
      double u = random.nextDouble();
      expected.add(study(arm, u < moderate ? 3 : u < moderate + strong ? 5 : 0));
    }
    for (ToDoubleFunction<Report> quantity :
        List.<ToDoubleFunction<Report>>of(
            Report::d,
            Report::treated,
            r -> succeeds(r) ? 1 : 0,
            r -> r.treated() == r.controls() ? 1 : 0,
            // Only an analysis within a level is this small, or has equal arms of an odd size.
            r ->
                r.treated() < arm - 2 || (r.treated() == r.controls() && r.treated() % 6 == 3)
                    ? 1
                    : 0)) {
      double[] ours = drawn.stream().mapToDouble(quantity).toArray();
      double[] theirs = expected.stream().mapToDouble(quantity).toArray();
      double error = Math.sqrt((StatUtils.variance(ours) + StatUtils.variance(theirs)) / STUDIES);
      assertThat(StatUtils.mean(ours)).isCloseTo(StatUtils.mean(theirs), within(4.5 * error));
    }
  }

  /** An honest researcher makes no additions, a moderate one 3 and a strong one 5. */
  private Report study(int arm, int additions) {
    double theta = random.nextGaussian(DELTA, TAU);
    List<Subject> subjects = new ArrayList<>();
    for (int look = 0; look <= additions; look++) {
      int added = additions == 0 ? arm : look == 0 ? (int) Math.rint(arm / 2.0) : 3;
      for (int i = 0; i < added * (additions == 0 ? 2 : 4); i++) {
        double shift = i % 2 == 0 ? theta : 0;
        double z = random.nextGaussian();
        subjects.add(
            new Subject(
                i % 2 == 0,
                i / 2 % 2,
                shift + z,
                shift + random.nextGaussian(0.2 * z, Math.sqrt(0.96))));
      }
      // The analyses in their order: by level (0 is everyone), then outcome, then outliers.
      for (int analysis = 0;
          analysis < (additions == 5 ? 12 : additions);
          analysis += additions == 5 ? 1 : 2) {
        int level = analysis / 4 - 1;
        int outcome = analysis / 2 % 2;
        boolean trims = analysis % 2 == 1;
        Report report =
            compare(
                kept(subjects, outcome, trims).stream()
                    .filter(s -> level < 0 || s.level() == level)
                    .toList(),
                outcome);
        if (succeeds(report) && (level < 0 || interacts(kept(subjects, level, trims), level))) {
          return report;
        }
      }
    }
    return compare(subjects, 0);
  }

  private static double[] outcomes(List<Subject> subjects, int outcome, Predicate<Subject> which) {
    return subjects.stream().filter(which).mapToDouble(s -> s.outcome(outcome)).toArray();
  }

  private static List<Subject> kept(List<Subject> subjects, int outcome, boolean trims) {
    List<Subject> kept = new ArrayList<>(subjects);
    for (boolean arm : trims ? new boolean[] {true, false} : new boolean[0]) {
      double[] all = outcomes(subjects, outcome, s -> s.isTreated() == arm);
      double mean = StatUtils.mean(all);
      double sd = Math.sqrt(StatUtils.variance(all));
      kept.removeIf(s -> s.isTreated() == arm && Math.abs(s.outcome(outcome) - mean) >= 2 * sd);
    }
    return kept;
  }

  private static Report compare(List<Subject> subjects, int outcome) {
    double[] t = outcomes(subjects, outcome, Subject::isTreated);
    double[] c = outcomes(subjects, outcome, s -> !s.isTreated());
    double pooled =
        ((t.length - 1) * StatUtils.variance(t) + (c.length - 1) * StatUtils.variance(c))
            / (t.length + c.length - 2);
    return new Report(
        (StatUtils.mean(t) - StatUtils.mean(c)) / Math.sqrt(pooled), t.length, c.length);
  }

  private boolean succeeds(Report report) {
    return report.d() / Math.sqrt(1.0 / report.treated() + 1.0 / report.controls())
        > critical(report.treated() + report.controls() - 2);
  }

  private boolean interacts(List<Subject> subjects, int outcome) {
    double contrast = 0;
    double squares = 0;
    double inverses = 0;
    for (int cell = 0; cell < 4; cell++) {
      boolean arm = cell < 2;
      int level = cell % 2;
      double[] x = outcomes(subjects, outcome, s -> s.isTreated() == arm && s.level() == level);
      contrast += (arm == (level == 0) ? 1 : -1) * StatUtils.mean(x);
      squares += (x.length - 1) * StatUtils.variance(x);
      inverses += 1.0 / x.length;
    }
    int df = subjects.size() - 4;
    return Math.abs(contrast) > critical(df) * Math.sqrt(squares / df * inverses);
  }

  private double critical(int df) {
    return criticalValues.computeIfAbsent(
        df, d -> new TDistribution(null, d).inverseCumulativeProbability(0.975));
  }
}
