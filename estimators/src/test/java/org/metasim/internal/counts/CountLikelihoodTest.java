package org.metasim.internal.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Estimand;

/** The likelihoods against their plain definitions, and the search on hard tables. */
class CountLikelihoodTest {
  private static final double DEPTH = 22;

  /** Takes each study as "a n_T c n_C", with semicolons between the studies. */
  private static Analysis tables(String text) {
    List<StudyData> studies = new ArrayList<>();
    for (String study : text.split(";", -1)) {
      String[] cells = study.strip().split(" ", -1);
      StudyData data = new StudyData();
      List<Column> columns = Effect.LOG_OR.columns();
      IntStream.range(0, 4).forEach(i -> data.set(columns.get(i), Double.parseDouble(cells[i])));
      studies.add(data);
    }
    return Analysis.of(Studies.withUninformative(Effect.LOG_OR, studies), 0.95);
  }

  private static Answer answer(Estimand estimand, String method, String tables) {
    return Catalogue.builtIn().get(estimand, method).answer(tables(tables));
  }

  private static Expansion expand(StudyLikelihood study, double... at) {
    Expansion out = new Expansion();
    study.addTo(out, at, DEPTH);
    return out;
  }

  private static double logSum(int from, int to, DoubleUnaryOperator log) {
    double[] logs = IntStream.rangeClosed(from, to).mapToDouble(log::applyAsDouble).toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    return top + Math.log(Arrays.stream(logs).map(x -> Math.exp(x - top)).sum());
  }

  @ParameterizedTest
  @CsvSource({"0,40,0.1", "0,40,10", "3,50,2", "60,60,4", "1,100000,1", "9000,100000,3"})
  void theLatticeGivesTheIntegralOfAFineRule(int x, int n, double tau) {
    double step = 2e-4;
    double fine =
        logSum(
            -60_000,
            60_000,
            j -> {
              double eta = -2 + tau * j * step;
              return x * eta - n * Math.log1p(Math.exp(eta)) - j * step * j * step / 2;
            });
    assertThat(expand(RandomEffect.of(new BinomialCount(x, n, 0)), -2, 0, tau, 0).value)
        .isCloseTo(fine + Math.log(step / Math.sqrt(2 * Math.PI)), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "0,25,9,25,-30",
    "0,25,9,25,2",
    "19,20,6,22,200",
    "90,400,80,300,0.5",
    "2480,98000,3150,99000,-0.2",
    "2480,98000,3150,99000,3"
  })
  void theHypergeometricLawIsItsWholeSum(int a, int nT, int c, int nC, double theta) {
    int m = a + c;
    DoubleUnaryOperator log =
        j ->
            j * theta
                - Gamma.logGamma(j + 1)
                - Gamma.logGamma(nT - j + 1)
                - Gamma.logGamma(m - j + 1)
                - Gamma.logGamma(nC - m + j + 1);
    Count count = new HypergeometricCount(new Table(a, nT, c, nC, false));
    count.evaluate(theta);
    assertThat(count.value)
        .isCloseTo(
            log.applyAsDouble(a) - logSum(Math.max(0, m - nC), Math.min(m, nT), log), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0,5,0.3", "3,50,1e-4", "3,50,0.02", "17,17,10", "900,100000,0.003", "5,9000,0.4"})
  void theBetaBinomialLawIsItsThreeSums(int x, int n, double root) {
    double mean = 1 / (1 + Math.exp(2.0));
    double phi = root * root;
    double plain =
        IntStream.range(0, x).mapToDouble(r -> Math.log(mean + r * phi)).sum()
            + IntStream.range(0, n - x).mapToDouble(r -> Math.log(1 - mean + r * phi)).sum()
            - IntStream.range(0, n).mapToDouble(r -> Math.log(1 + r * phi)).sum();
    assertThat(expand(new BetaBinomialArm(true, x, n), 0.5, -2.5, root, 0).value)
        .isCloseTo(plain, within(1e-9));
  }

  @Test
  void theDerivativesAreThoseOfTheValues() {
    Table odds = new Table(0, 30, 4, 45, false);
    Table rates = new Table(7, 30, 4, 45, true);
    double[] at = {0.4, -2, 0.8, 0.5};
    double step = 1e-3;
    for (StudyLikelihood study :
        List.of(
            RandomEffect.of(new HypergeometricCount(new Table(90, 400, 80, 300, false))),
            RandomEffect.split(odds.treated(), odds.control()),
            new TwoRandomEffects(odds.treated(), odds.control()),
            new TwoRandomEffects(rates.treated(), rates.control()),
            new BetaBinomialArm(true, 20, 300),
            new BetaBinomialArm(false, 2, 30))) {
      Expansion here = expand(study, at);
      for (int i = 0; i < at.length; i++) {
        double[] moved = at.clone();
        moved[i] += step;
        Expansion above = expand(study, moved);
        moved[i] -= 2 * step;
        Expansion below = expand(study, moved);
        assertThat(here.score[i]).isCloseTo((above.value - below.value) / (2 * step), within(1e-4));
        for (int j = 0; j < at.length; j++) {
          assertThat(here.hessian(i, j))
              .isCloseTo((above.score[j] - below.score[j]) / (2 * step), within(1e-4));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 127 1 137; 141 1570 5 1570; 0 273 1 184; 31 1034 0 1034; 1 16 0 23",
    "1 57 0 57; 4 2859 373 1973",
    "27 116 2 81; 5 73 9 72; 25875 164544 12147 164544; 16098 101916 9719 137736"
  })
  void aPeakAtZeroDoesNotHideAHigherOne(String tables) {
    CountFit fit = ConditionalModel.CMAL.fitted(tables(tables));
    assertThat(fit.tau()).isPositive();
    for (double tau = 0.001; tau < 10; tau *= 1.2) {
      double[] start = fit.peak().with(Expansion.TAU, tau);
      assertThat(Peak.climb(fit.likelihood(), start, 1 << Expansion.DELTA, Peak.EXACT).value())
          .isLessThan(fit.peak().value());
    }
  }

  /** With one event in each study and equal arms, the conditional likelihood is level in τ. */
  @ParameterizedTest
  @CsvSource({"CMAL", "CMEL"})
  void whereNothingIsKnownOfTauItIsZeroAndItsIntervalHasTheWholeRange(String model) {
    String singles = "1 50 0 50; 0 60 1 60; 1 45 0 45; 1 80 0 80; 0 9 0 9";
    assertThat(answer(Estimand.TAU2, model, singles).estimate()).isZero();
    assertThat(answer(Estimand.DELTA, model, singles).estimate())
        .isCloseTo(Math.log(3), within(1e-7));
    assertThat(answer(Estimand.TAU2, "PL_" + model, singles).interval().upper()).isEqualTo(100);
  }

  @ParameterizedTest
  @CsvSource({"UMFS", "UMRS", "CMAL", "CMEL"})
  void studiesThatAgreeGiveExactlyZero(String model) {
    assertThat(answer(Estimand.TAU2, model, "10 100 15 100;".repeat(29) + "9 90 5 30").estimate())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CMAL | 0 9 2 9; 0 9 1 9 | no treated subject had the event, so the ratio would be 0",
        "UMFS | 2 9 0 9; 1 9 0 9 | no control had the event, so the ratio would be infinite",
        "BB | 9 9 2 9; 8 8 1 9 | all the treated had the event, so the ratio would be infinite",
        "UMRS | 2 9 9 9; 3 9 9 9 | every control had the event, so the ratio would be 0",
        "UMRS | 0 9 0 9; 0 8 0 8 | no study has an event",
        "CMEL | 0 9 2 9; 3 9 9 9 | each study's odds ratio is 0",
        "UMFS | 2 9 0 9; 9 9 3 9 | each study's odds ratio is infinite",
        "UMFS | 2 9 1 9; 0 9 0 9; 9 9 9 9 | fewer than 2 studies",
        "CMAL | 9 90 0 90; 0 90 9 90 | the studies differ so much",
        "BB | 2.5 9 1 9; 3 9 2 9 | needs whole numbers"
      })
  void aFailureSaysWhy(String model, String tables, String reason) {
    assertThat(answer(Estimand.DELTA, "PL_" + model, tables).failure()).startsWith(reason);
  }
}
