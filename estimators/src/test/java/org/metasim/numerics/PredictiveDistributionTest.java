package org.metasim.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.math3.special.Erf;
import org.metasim.effect.Studies;
import org.metasim.internal.numerics.distribution.NormalTail;
import org.metasim.internal.numerics.form.SaddlepointContour;
import org.metasim.method.Analysis;
import org.metasim.testing.Plain;
import org.metasim.testing.RandomStudies;

/** NNF's limits against sums on fine, even grids, with F_a from the slow contour. */
class PredictiveDistributionTest {
  private static final double[] LEVELS = {
    0.95, 0.95, 0.8, 0.99, Analysis.MIN_LEVEL, Analysis.MAX_LEVEL
  };

  private record Slice(double chance, double t, double mean, double varianceOfMean) {}

  private static double chanceOfSmallerQ(Studies s, double t) {
    double[] a = Plain.weights(s, 0);
    double q = Plain.q(s, a);
    if (s.count() == 2) {
      double variance = s.variance(0) + s.variance(1);
      return Erf.erf(Math.sqrt(q * variance / (variance + 2 * t) / 2));
    }
    double total = DoubleStream.of(a).sum();
    return new SaddlepointContour(
            DoubleStream.of(a).map(w -> 2 * (1 + w * t) / q).toArray(),
            DoubleStream.of(a).map(w -> w / total).toArray())
        .probability();
  }

  private static Slice slice(Studies s, double t, double chance) {
    double[] w = Plain.weights(s, t);
    double total = DoubleStream.of(w).sum();
    double mean = IntStream.range(0, w.length).mapToDouble(i -> w[i] * s.effect(i)).sum() / total;
    return new Slice(chance, t, mean, Plain.q(s, w) / ((w.length - 1) * total));
  }

  /** The midpoint rule in log t at a step and at twice the step, extrapolated to a step of 0. */
  private static List<Slice> slices(Studies s, double tail) {
    double t = 1e-7 * Math.min(1, Plain.q(s, 0)) / DoubleStream.of(Plain.weights(s, 0)).sum();
    double above = chanceOfSmallerQ(s, t);
    List<Slice> slices = new ArrayList<>(List.of(slice(s, 0, 1 - above)));
    double ratio = Math.exp(0.02);
    for (; above > 1e-7 * tail; t *= Math.pow(ratio, 4)) {
      double middle = chanceOfSmallerQ(s, t * ratio * ratio);
      double end = chanceOfSmallerQ(s, t * Math.pow(ratio, 4));
      slices.add(slice(s, t * ratio, (above - middle) * 4 / 3));
      slices.add(slice(s, t * Math.pow(ratio, 3), (middle - end) * 4 / 3));
      slices.add(slice(s, t * ratio * ratio, (end - above) / 3));
      above = end;
    }
    return slices;
  }

  private static double chanceBeyond(List<Slice> slices, int d, double x, int side) {
    NormalTail sum = new NormalTail();
    double total = 0;
    for (double log = -60; log < 6; log += Math.min(0.25, 0.7 / Math.sqrt(d))) {
      double y = Math.exp(log);
      double weight = Math.exp(d * (log + 1 - y) / 2);
      total += weight;
      for (Slice s : weight > 1e-14 ? slices : List.<Slice>of()) {
        double sd = Math.sqrt(s.t() + s.varianceOfMean() / y);
        sum.add(weight * s.chance(), side * (x - s.mean()), 1 / sd);
      }
    }
    return sum.tail / total;
  }

  private static void assertWithinTheAccuracy(Studies studies, double level) {
    PredictiveDistribution law =
        new PredictiveDistribution(studies, Analysis.of(studies, level).sums(), level);
    double tail = (1 - level) / 2;
    double allowed = 1e-4 * (law.upperLimit() - law.lowerLimit());
    List<Slice> slices = slices(studies, tail);
    int d = studies.count() - 1;
    for (int side : new int[] {-1, 1}) {
      double limit = side < 0 ? law.lowerLimit() : law.upperLimit();
      assertThat(tail)
          .as("K = %d, level %s", d + 1, level)
          .isLessThan(chanceBeyond(slices, d, limit - side * allowed, side))
          .isGreaterThan(chanceBeyond(slices, d, limit + side * allowed, side));
    }
  }

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void theLimitsAreAccurateOnWideInputs(@ForAll long seed) {
    assertWithinTheAccuracy(
        RandomStudies.wide(seed, 60), LEVELS[Math.floorMod(seed, LEVELS.length)]);
  }

  @Example
  void theyAreAccurateForTwoStudiesHoweverUnequalOrAlike() {
    for (double difference : new double[] {1e-4, 1, 1e3}) {
      for (double variance : new double[] {1, 1e-8}) {
        Studies studies = Studies.of(new double[] {0, difference}, new double[] {1, variance});
        assertWithinTheAccuracy(studies, 0.95);
      }
    }
  }

  @Example
  void equalEffectsGiveOnePoint() {
    Studies studies = Studies.of(new double[] {0.3, 0.3, 0.3}, new double[] {1, 2, 3});
    var law = new PredictiveDistribution(studies, Analysis.of(studies, 0.95).sums(), 0.95);
    assertThat(new double[] {law.lowerLimit(), law.upperLimit()}).containsOnly(0.3);
  }

  @Example
  void theTableOfNormalTailsMatchesErf() {
    for (double z = -9; z < 7; z += 0.0037) {
      NormalTail table = new NormalTail();
      table.add(1, z, 1);
      double exact = Erf.erfc(z / Math.sqrt(2)) / 2;
      assertThat(table.tail).isCloseTo(exact, within(1e-6 * exact));
    }
  }
}
