package org.metasim.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Estimand;

/** The search for the maximum of a selection model, against dense and plain searches. */
class SelectionModelTest {
  private static final double Z = Normal.Z_975;

  private static SelectionLikelihood likelihood(Sample studies, int cuts) {
    return cuts == 0
        ? new ConditionalLikelihood(studies)
        : new StepLikelihood(studies, Arrays.copyOf(new double[] {Z, 0}, cuts));
  }

  private static double[] grid(PeakScan profile, int steps) {
    double span = Math.log1p(profile.top / profile.leastVariance);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> profile.leastVariance * Math.expm1(span * i / steps))
        .toArray();
  }

  /** Returns by how much a dense grid beats the scan, and checks every ceiling on the way. */
  static double shortfall(PeakScan profile, double highest) {
    double best = Double.NEGATIVE_INFINITY;
    double ceiling = Double.POSITIVE_INFINITY;
    for (double t : grid(profile, 120)) {
      profile.moveTo(t, false);
      double rough = profile.ceiling();
      profile.moveTo(t, true);
      assertThat(profile.height).isLessThanOrEqualTo(ceiling + 1e-8);
      ceiling = Math.min(ceiling, Math.min(rough, profile.ceiling()));
      best = Math.max(best, profile.height);
    }
    return best - highest;
  }

  @Test
  void noPointOfADenseGridIsAboveTheMaximumOrACeiling() {
    int withSeveralPeaks = 0;
    for (int seed = 0; seed < 1_500; seed++) {
      Sample studies = Sample.of(Analysis.of(SelectedStudies.of(seed), 0.95));
      SelectionLikelihood likelihood = likelihood(studies, seed % 3);
      SelectionProfile profile = SelectionProfile.of(likelihood, 0);
      withSeveralPeaks += profile.peaks().size() > 1 ? 1 : 0;
      assertThat(shortfall(profile, profile.highest().height()))
          .as("seed %d", seed)
          .isLessThan(1e-8);
    }
    assertThat(withSeveralPeaks).isGreaterThan(25);
  }

  /** Returns ℓ from its definition, with the weights by iterative scaling within their bounds. */
  private static double plain(Sample studies, int cuts, double mu, double t) {
    int intervals = Math.max(2, cuts + 1);
    double[][] chances = new double[studies.count][];
    int[] counts = new int[intervals];
    double sum = 0;
    for (int i = 0; i < studies.count; i++) {
      double sd = Math.sqrt(2 * (studies.v[i] + t));
      double x = (Z * studies.s[i] - mu) / sd;
      double negative = cuts == 2 ? Erf.erfc(mu / sd) / 2 : 0;
      chances[i] = new double[] {Erf.erfc(x) / 2, Erf.erfc(-x) / 2 - negative, negative};
      int own = studies.isSignificant(i) ? 0 : cuts == 2 && studies.y[i] < 0 ? 2 : 1;
      counts[own]++;
      sum -= Math.log(studies.v[i] + t) / 2 + Math.pow((studies.y[i] - mu) / sd, 2);
      sum -= cuts == 0 ? Math.log(chances[i][own]) : 0;
    }
    double[] weights = {1, 0.5, 0.5};
    double gain = 0;
    for (double before = Double.POSITIVE_INFINITY; cuts > 0 && Math.abs(gain - before) > 1e-12; ) {
      before = gain;
      gain = 0;
      double[] expected = new double[intervals];
      for (double[] b : chances) {
        double total = b[0] + weights[1] * b[1] + weights[2] * b[2];
        gain -= Math.log(total);
        Arrays.setAll(expected, j -> expected[j] + b[j] / total);
      }
      for (int j = 1; j < intervals; j++) {
        gain += counts[j] * Math.log(weights[j]);
        weights[j] = counts[j] == 0 ? 0.01 : Math.min(100, Math.max(0.01, counts[j] / expected[j]));
      }
    }
    return sum + gain;
  }

  private static double plainProfile(Sample studies, int cuts, double mu, double[] grid) {
    double[] heights = DoubleStream.of(grid).map(t -> plain(studies, cuts, mu, t)).toArray();
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i + 1 < grid.length; i++) {
      int before = Math.max(0, i - 1);
      if (Double.isFinite(heights[i]) && heights[i] >= Math.max(heights[before], heights[i + 1])) {
        double refined =
            new BrentOptimizer(1e-6, 1e-12)
                .optimize(
                    new MaxEval(500),
                    new UnivariateObjectiveFunction(t -> plain(studies, cuts, mu, t)),
                    GoalType.MAXIMIZE,
                    new SearchInterval(grid[before], grid[i + 1]))
                .getValue();
        best = Math.max(best, Math.max(heights[i], refined));
      }
    }
    return best;
  }

  @ParameterizedTest
  @CsvSource({"PUNISTAR,0", "3PSM,1", "4PSM,2"})
  void theLimitsHaveTheDevianceOfThePlainLikelihood(String name, int cuts) {
    int checked = 0;
    for (int seed = 0; seed < 15; seed++) {
      Analysis analysis = Analysis.of(SelectedStudies.of(seed), 0.95);
      Sample studies = Sample.of(analysis);
      Answer answer = Catalogue.builtIn().get(Estimand.DELTA, "PL_" + name).answer(analysis);
      // Far out, the plain chances underflow.
      if (answer.failure() == null && answer.interval().upper() - answer.interval().lower() < 4) {
        double tau2 = Catalogue.builtIn().get(Estimand.TAU2, name).answer(analysis).estimate();
        double maximum = plain(studies, cuts, answer.estimate(), tau2);
        double[] grid = grid(SelectionProfile.of(likelihood(studies, cuts), 0), 30);
        DoubleUnaryOperator deviance = mu -> 2 * (maximum - plainProfile(studies, cuts, mu, grid));
        assertThat(deviance.applyAsDouble(answer.estimate())).isCloseTo(0, within(1e-6));
        assertThat(deviance.applyAsDouble(answer.interval().lower()))
            .isCloseTo(Z * Z, within(1e-6));
        assertThat(deviance.applyAsDouble(answer.interval().upper()))
            .isCloseTo(Z * Z, within(1e-6));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SM(0.5,0.025)|must increase",
        "PL_SM(0.05,0.05)|must increase",
        "SM(0)|which 0 is not",
        "LRT_SM(0.5,1)|which 1 is not",
        "SM(low)|not a number",
        "SM|needs arguments"
      })
  void badCutsAreRefusedWithTheCause(String name, String cause) {
    assertThatThrownBy(() -> Catalogue.builtIn().namedForAnyTarget(name))
        .hasMessageContaining(cause);
  }
}
