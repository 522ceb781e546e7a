package org.metasim.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.testing.Accuracy;
import org.metasim.testing.Plain;
import org.metasim.testing.RandomStudies;

/** The searches for roots and peaks against brute force, over wide inputs. */
class RootsTest {
  private static WeightedSums sums(Studies studies) {
    return Analysis.of(studies, 0.95).sums();
  }

  @Property(tries = 1000, seed = "11")
  void qProfileSolvesItsEquation(
      @ForAll long seed, @ForAll @IntRange(min = -30, max = 8) int tenths) {
    Studies studies = RandomStudies.wide(seed, 1000);
    double target = (studies.count() - 1) * Math.pow(10, tenths / 10.0);
    QProfile profile = new QProfile(sums(studies));
    profile.load();
    double expected = Plain.rootFromZero(t -> Plain.q(studies, t) - target);
    Accuracy.assertClose("estimate", profile.estimate(target), expected, Accuracy.ESTIMATE);
    Accuracy.assertClose("limit", profile.limit(target), expected, Accuracy.LIMIT);
  }

  /** KDB can have such degrees of freedom in very small studies. */
  @Test
  void aLimitIsExactWhileItFitsADoubleAndInfiniteBeyond() {
    QProfile profile = new QProfile(sums(Studies.of(new double[] {0, 2}, new double[] {1, 1})));
    profile.load();
    ChiSquaredQuantile low = ChiSquaredQuantile.of(0.025);
    // Q(t) = 2/(1 + t). Near 0 the distribution function of χ²(2a) is (x/2)ᵃ/Γ(1 + a).
    assertThat(profile.limit(low.interpolated(0.02)))
        .isCloseTo(Math.pow(0.025 * Gamma.gamma(1.01), -100), withinPercentage(1e-6));
    assertThat(profile.limit(low.interpolated(0.01))).isInfinite();
    assertThat(profile.limit(low.interpolated(1e-4))).isInfinite();
  }

  @Property(tries = 1000, seed = "12")
  void theLikelihoodHasItsMaximumAndSpanWhereAScanFindsThem(
      @ForAll long seed, @ForAll boolean restricted) {
    Studies studies = RandomStudies.wide(seed, seed % 10 == 0 ? 1000 : 30);
    DoubleUnaryOperator height = t -> Plain.logLikelihood(studies, t, restricted);
    double best = highestPeak(t -> Plain.score(studies, t, restricted), height, 0);
    Likelihood likelihood = new Likelihood(sums(studies), restricted);
    likelihood.load();
    Accuracy.assertClose("maximum", likelihood.maximum(), best, Accuracy.ESTIMATE);

    double cutoff = height.applyAsDouble(best) - 3.84 / 2;
    double[] grid =
        DoubleStream.concat(DoubleStream.of(Plain.grid()), DoubleStream.of(best))
            .sorted()
            .toArray();
    int[] inside =
        IntStream.range(0, grid.length)
            .filter(i -> height.applyAsDouble(grid[i]) >= cutoff)
            .toArray();
    IntToDoubleFunction crossing =
        i -> Plain.root(t -> height.applyAsDouble(t) - cutoff, grid[i], grid[i + 1]);
    likelihood.findSpan(3.84);
    Accuracy.assertClose(
        "lower",
        likelihood.lower(),
        inside[0] == 0 ? 0 : crossing.applyAsDouble(inside[0] - 1),
        Accuracy.LIMIT);
    Accuracy.assertClose(
        "upper",
        likelihood.upper(),
        crossing.applyAsDouble(inside[inside.length - 1]),
        Accuracy.LIMIT);
  }

  @Property(tries = 300, seed = "13")
  void thePosteriorHasItsModeWhereAScanFindsIt(@ForAll long seed) {
    Studies studies = RandomStudies.wide(seed, 100);
    double expected =
        highestPeak(
            t -> Plain.score(studies, t, false) + 1 / t - 1e-4 / Math.sqrt(t),
            t -> Plain.logLikelihood(studies, t, false) + Math.log(t) / 2 - 1e-4 * Math.sqrt(t),
            1);
    Accuracy.assertClose(
        "mode", new PosteriorMode(sums(studies), 1e-4).find(), expected, Accuracy.ESTIMATE);
  }

  private static double highestPeak(
      DoubleUnaryOperator score, DoubleUnaryOperator height, int from) {
    double[] grid = Plain.grid();
    double[] slopes = DoubleStream.of(grid).map(score).toArray();
    double best = grid[from];
    for (int i = from; i + 1 < grid.length; i++) {
      if (slopes[i] > 0 && slopes[i + 1] <= 0) {
        double peak = Plain.root(score::applyAsDouble, grid[i], grid[i + 1]);
        best = height.applyAsDouble(peak) > height.applyAsDouble(best) ? peak : best;
      }
    }
    return best;
  }

  @Property(tries = 300, seed = "14")
  void chiSquaredQuantilesInvertTheLibrarysDistribution(
      @ForAll @IntRange(min = -150, max = 500) int hundredths,
      @ForAll @IntRange(max = 3) int which) {
    double p = new double[] {0.0005, 0.025, 0.5, 0.975}[which];
    double df = Math.pow(10, hundredths / 100.0);
    double exact = ChiSquaredQuantile.of(p).exact(df);
    assertThat(Gamma.regularizedGammaP(df / 2, exact / 2)).isCloseTo(p, within(1e-10));
    assertThat(ChiSquaredQuantile.of(p).interpolated(df)).isCloseTo(exact, within(1e-9 * exact));
  }
}
