package org.metasim.internal.numerics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DistributionsTest {
  private static void assertRelative(double actual, double expected, double error) {
    assertThat(actual).isCloseTo(expected, withinPercentage(100 * error));
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return new IterativeLegendreGaussIntegrator(16, 1e-13, 0)
        .integrate(1_000_000, function, from, to);
  }

  @Test
  void theNormalKeepsItsDigitsFarIntoTheTails() {
    for (double z = -37; z < 37; z += 0.0173) {
      double error = Math.abs(z) < 3 ? 1e-11 : 1e-9;
      assertRelative(Normal.tail(z), Erf.erfc(z / Math.sqrt(2)) / 2, error);
      assertRelative(Normal.density(z), Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), error);
    }
    assertThat(Normal.tail(Double.POSITIVE_INFINITY)).isZero();
    assertThat(Normal.tail(Double.NEGATIVE_INFINITY)).isOne();
    assertThat(Normal.tail(Double.NaN)).isNaN();
    assertRelative(Normal.tail(Normal.Z_975), 0.025, 1e-12);
    assertRelative(Normal.upperQuantile(0.025), Normal.Z_975, 1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-9, -1, 0, 2.49, 2.5, 3.99, 4, 8, 20, 81, 5e3, 1e9})
  void theMomentsOfTheExcessAreItsIntegrals(double a) {
    double end = a > 3 ? 60 / a : 15 - a;
    double total = integral(e -> Math.exp(-e * (a + e / 2)), 0, end);
    double[] moments = new double[4];
    Normal.excessMoments(a, moments);
    for (int k = 1; k <= 4; k++) {
      int power = k;
      double moment = integral(e -> Math.pow(e, power) * Math.exp(-e * (a + e / 2)), 0, end);
      assertRelative(moments[k - 1], moment / total, 1e-9);
    }
    assertRelative(Normal.meanExcess(a), moments[0], 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 28, 798})
  void studentsTablesAgreeWithTheLibrary(int df) {
    TDistribution law = new TDistribution(null, df);
    for (double t = 0; t < 30; t += 0.37) {
      assertRelative(Student.tabulatedP(-t, df), 2 * law.cumulativeProbability(-t), 1e-9);
    }
    for (double level : new double[] {0.01, 0.95, 0.999999}) {
      assertRelative(
          Student.twoSidedP(Student.critical(df + 0.3, level), df + 0.3), 1 - level, 1e-8);
    }
  }
}
