package org.metasim.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.method.Analysis;
import org.metasim.testing.Accuracy;
import org.metasim.testing.Plain;
import org.metasim.testing.RandomStudies;

/**
 * A chain of checks: the contour against eigenvalues, then the rules and roots against the contour.
 */
class QuadraticFormTest {
  /** A form with the weights 1/v^power. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Form(Studies studies, double[] a, double x) {
    static Form of(Studies studies, double power) {
      double[] a =
          DoubleStream.of(Plain.weights(studies, 0)).map(w -> Math.pow(w, power)).toArray();
      return new Form(studies, a, Plain.q(studies, a));
    }

    double[] shares() {
      double total = DoubleStream.of(a).sum();
      return DoubleStream.of(a).map(weight -> weight / total).toArray();
    }

    double[] spreads(double t) {
      return IntStream.range(0, a.length)
          .mapToDouble(i -> 2 * a[i] * (studies.variance(i) + t) / x)
          .toArray();
    }

    double probability(double t) {
      return new SaddlepointContour(spreads(t), shares()).probability();
    }
  }

  @Property(tries = 200, seed = "21")
  void theContourAgreesWithRubensSeriesOverTheEigenvalues(@ForAll long seed) {
    Form form = Form.of(RandomStudies.withSizes(seed), 0.5);
    double[] d = form.spreads(0.3);
    double[] p = form.shares();
    double[][] matrix = new double[d.length][d.length];
    for (int i = 0; i < d.length; i++) {
      for (int j = 0; j < d.length; j++) {
        matrix[i][j] = ((i == j ? d[i] : 0) - Math.sqrt((p[i] * d[i]) * (p[j] * d[j]))) / 2;
      }
    }
    double[] eigenvalues =
        new EigenDecomposition(new Array2DRowRealMatrix(matrix)).getRealEigenvalues();
    assertThat(form.probability(0.3))
        .isCloseTo(ruben(Arrays.copyOf(eigenvalues, d.length - 1)), within(1e-12));
  }

  /** Returns P(Σλχ²₁ ≤ 1) as a mixture of χ² distributions. */
  private static double ruben(double[] lambdas) {
    double beta = lambdas[lambdas.length - 1];
    double[] c = new double[1000];
    double[] g = new double[c.length];
    c[0] =
        DoubleStream.of(lambdas).map(lambda -> Math.sqrt(beta / lambda)).reduce(1, (x, y) -> x * y);
    double sum = 0;
    for (int n = 0; n < c.length; n++) {
      int power = n;
      g[n] = DoubleStream.of(lambdas).map(lambda -> Math.pow(1 - beta / lambda, power)).sum();
      for (int r = 0; r < n; r++) {
        c[n] += g[n - r] * c[r] / (2 * n);
      }
      sum += c[n] * Gamma.regularizedGammaP(lambdas.length / 2.0 + n, 0.5 / beta);
    }
    return sum;
  }

  @Property(tries = 400, seed = "22")
  void everyRuleKeepsItsBoundAndBothKernelsGiveTheSameBits(
      @ForAll long seed, @ForAll boolean jackson) {
    Form form = Form.of(RandomStudies.wide(seed, seed % 10 == 0 ? 1000 : 60), jackson ? 0.5 : 1);
    double t = Analysis.of(form.studies(), 0.95).tau2(MandelPaule.MP);
    for (InversionRule rule : InversionRule.ladder(form.a().length - 1)) {
      int nodes = rule.nodeRe.length;
      double[] plain = terms(new PlainRuleKernel(), rule, form, t);
      double[] vector = terms(new VectorRuleKernel(), rule, form, t);
      assertThat(Arrays.copyOf(vector, 4 * nodes)).containsExactly(Arrays.copyOf(plain, 4 * nodes));
      assertThat(Arrays.stream(plain, 0, nodes).sum())
          .isCloseTo(form.probability(t), within(rule.error));
    }
  }

  private static double[] terms(RuleKernel kernel, InversionRule rule, Form form, double t) {
    double[] runs = new double[RuleKernel.RUNS * rule.nodeRe.length];
    kernel.multiply(rule, form.spreads(t), form.shares(), 0, 1, form.a().length, runs, 0);
    kernel.finish(rule, runs, 1);
    return runs;
  }

  @Property(tries = 1200, seed = "23")
  void rootsAreWithinTheirAccuracy(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int halves,
      @ForAll @IntRange(max = 3) int level) {
    Studies studies = RandomStudies.wide(seed, seed % 10 == 0 ? 1000 : 60);
    assertRoots(
        Form.of(studies, halves / 2.0), new double[] {0.5, 0.95, 0.99, Analysis.MAX_LEVEL}[level]);
  }

  /** The effects shrink until F_a(0) is the probability, where a bound may rule out the search. */
  @Property(tries = 100, seed = "25")
  void aRootThatIsBarelyPositiveIsFound(@ForAll long seed, @ForAll boolean jackson) {
    SplittableRandom random = new SplittableRandom(seed);
    double spread = Math.pow(10, random.nextDouble(-2, 0.5));
    double[] v = random.doubles(random.nextInt(2, 40), -spread, spread).map(Math::exp).toArray();
    double[] g = random.doubles(v.length).toArray();
    DoubleFunction<Form> scaled =
        scale ->
            Form.of(
                Studies.of(DoubleStream.of(g).map(y -> y * scale).toArray(), v), jackson ? 0.5 : 0);
    for (double p : new double[] {0.025, 0.975}) {
      double scale =
          new BrentSolver(1e-10).solve(200, s -> scaled.apply(s).probability(0) - p, 1e-3, 1e6);
      assertRoots(scaled.apply(scale * 1.0001), 0.95);
    }
  }

  @Test
  void moreStudiesThanAnyRuleCoversUseTheContour() {
    SplittableRandom random = new SplittableRandom(24);
    double[] v = random.doubles(12_000, 0.01, 0.5).toArray();
    double[] g = DoubleStream.of(v).map(x -> Math.sqrt(x + 0.2) * random.nextGaussian()).toArray();
    assertRoots(Form.of(Studies.of(g, v), 1), 0.95);
  }

  private static void assertRoots(Form form, double level) {
    FixedWeights weights = new FixedWeights(form.a().length);
    for (int i = 0; i < form.a().length; i++) {
      weights.set(i, form.a()[i]);
    }
    weights.load(form.studies());
    QuadraticForm fast = new QuadraticForm(weights);
    fast.load(form.studies(), Analysis.of(form.studies(), level).sums());
    CriticalValues quantiles = CriticalValues.of(form.a().length, level);
    for (CriticalValues.Quantile quantile :
        List.of(quantiles.low(), quantiles.median(), quantiles.high())) {
      double p = quantile.curve().probability();
      double root = fast.root(quantile);
      double slack = Accuracy.LIMIT * (Math.max(0, root) + 0.1);
      assertThat(form.probability(root < 0 ? 0 : root + slack)).isLessThan(p);
      if (root > slack) {
        assertThat(form.probability(root - slack)).isGreaterThan(p);
      }
    }
  }
}
