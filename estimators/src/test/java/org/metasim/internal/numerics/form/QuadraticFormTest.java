package org.metasim.internal.numerics.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.design.Scenario;
import org.metasim.design.Sizes;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.GeneralisedQInterval;
import org.metasim.heterogeneity.Jackson;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.internal.numerics.Kernels;
import org.metasim.method.Analysis;
import org.metasim.method.Interval;
import org.metasim.method.Tau2Interval;
import org.metasim.numerics.CriticalValues;
import org.metasim.numerics.FixedWeights;
import org.metasim.numerics.QuadraticForm;
import org.metasim.simulation.Generator;
import org.metasim.testing.Accuracy;
import org.metasim.testing.Plain;
import org.metasim.testing.RandomStudies;

/**
 * A chain of checks: the contour against eigenvalues, then the rules and roots against the contour.
 */
class QuadraticFormTest {
  /** A form with the weights 1/v^power. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Case(Studies studies, double[] a, double x) {
    static Case of(Studies studies, double power) {
      double[] a =
          DoubleStream.of(Plain.weights(studies, 0)).map(w -> Math.pow(w, power)).toArray();
      return new Case(studies, a, Plain.q(studies, a));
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

    Form form() {
      Form form = new Form(a.length);
      double[] shares = shares();
      form.q = x;
      form.leastVariance = Double.POSITIVE_INFINITY;
      for (int i = 0; i < a.length; i++) {
        form.weights[i] = a[i];
        form.variances[i] = studies.variance(i);
        form.totalWeight += a[i];
        form.expectedAtZero += a[i] * (1 - shares[i]) * studies.variance(i);
        form.expectedSlope += a[i] * (1 - shares[i]);
        form.leastVariance = Math.min(form.leastVariance, studies.variance(i));
        form.greatestVariance = Math.max(form.greatestVariance, studies.variance(i));
      }
      return form;
    }

    double probability(double t) {
      return new SaddlepointContour(spreads(t), shares()).probability();
    }
  }

  @Property(tries = 200, seed = "21")
  void theContourAgreesWithRubensSeriesOverTheEigenvalues(@ForAll long seed) {
    Case form = Case.of(RandomStudies.withSizes(seed), 0.5);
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
    Case form = Case.of(RandomStudies.wide(seed, seed % 10 == 0 ? 1000 : 60), jackson ? 0.5 : 1);
    double t = Analysis.of(form.studies(), 0.95).tau2(MandelPaule.MP);
    for (InversionRule rule : InversionRule.ladder(form.a().length - 1)) {
      int nodes = rule.nodeRe.length;
      double[] plain = terms(new PlainRuleKernel(), rule, form, t);
      double[] vector = terms(Kernels.create(RuleKernel.class), rule, form, t);
      assertThat(Arrays.copyOf(vector, 4 * nodes)).containsExactly(Arrays.copyOf(plain, 4 * nodes));
      assertThat(Arrays.stream(plain, 0, nodes).sum())
          .isCloseTo(form.probability(t), within(rule.error));
    }
  }

  private static double[] terms(RuleKernel kernel, InversionRule rule, Case form, double t) {
    double[] runs = new double[RuleKernel.RUNS * rule.nodeRe.length];
    kernel.apply(rule, form.spreads(t), form.shares(), runs);
    return runs;
  }

  @Property(tries = 1200, seed = "23")
  void rootsAreWithinTheirAccuracy(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int halves,
      @ForAll @IntRange(max = 3) int level) {
    Studies studies = unequal(seed, seed % 20 == 0 ? 1000 : 60);
    assertRoots(
        Case.of(studies, halves / 2.0), new double[] {0.5, 0.95, 0.99, Analysis.MAX_LEVEL}[level]);
  }

  /**
   * Variance ratios up to 10¹², most of them where the quick search is at its limit: spread evenly,
   * in two groups, or with one study far more or far less precise than the rest.
   */
  private static Studies unequal(long seed, int maxK) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = (int) Math.round(2 * Math.pow(maxK / 2.0, random.nextDouble()));
    double decades = new double[] {0.1, 0.3, 0.6, 1, 1.5, 2, 4, 8, 12}[random.nextInt(9)];
    double greatest = Math.pow(10, random.nextDouble(-3, 2));
    double tau2 =
        random.nextInt(4) == 0 ? 0 : greatest * Math.pow(10, random.nextDouble(-decades - 1, 2));
    int pattern = random.nextInt(4);
    double split = random.nextDouble();
    double[] g = new double[k];
    double[] v = new double[k];
    for (int i = 0; i < k; i++) {
      double u = random.nextDouble();
      double position =
          switch (pattern) {
            case 0 -> u;
            case 1 -> u < split ? 1 : 0;
            case 2 -> i == 0 ? 1 : u / 50;
            default -> i == 0 ? 0 : 1 - u / 50;
          };
      v[i] = greatest * Math.pow(10, -decades * position);
      g[i] = Math.sqrt(v[i] + tau2) * random.nextGaussian();
    }
    return Studies.of(g, v);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/generalised-q-limits.csv", numLinesToSkip = 5)
  void theLimitsAreThoseOfASlowExactComputation(
      int k, double ratio, double tau2, String name, double lower, double upper) {
    double[] v = IntStream.range(0, k).mapToDouble(i -> Math.pow(ratio, -i / (k - 1.0))).toArray();
    double[] g =
        IntStream.range(0, k)
            .mapToDouble(i -> Math.sin(3 * i + 1) * Math.sqrt(2 * (v[i] + tau2)))
            .toArray();
    Interval limits = limits(name.equals("J") ? Jackson.J : GeneralisedQInterval.BJ, g, v);
    assertThat(limits.lower()).isCloseTo(lower, withinPercentage(1e-5));
    assertThat(limits.upper()).isCloseTo(upper, withinPercentage(1e-5));
  }

  /** Any weights give Q(t) a factor, so that the interval is the Q-profile's. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-12})
  void twoStudiesHaveTheLimitsOfTheirDifference(double leastVariance) {
    for (Tau2Interval method : List.of(GeneralisedQInterval.BJ, Jackson.J)) {
      Interval limits = limits(method, new double[] {0, 8}, new double[] {leastVariance, 1});
      // 8²/(v₁ + v₂ + 2t) is at the quantiles of χ²(1).
      assertThat(2 * limits.lower() + 1 + leastVariance).isCloseTo(64 / 5.023886187, within(1e-8));
      assertThat(2 * limits.upper() + 1 + leastVariance)
          .isCloseTo(64 / 9.820691172e-4, within(1e-4));
    }
  }

  private static Interval limits(Tau2Interval method, double[] g, double[] v) {
    Interval limits = new Interval();
    method.limits(Analysis.of(Studies.of(g, v), 0.95), limits);
    return limits;
  }

  /** The quick search leaves off where F_a is within 10⁻¹¹ of 1, and all but flat. */
  @Test
  void aSearchFromFarOutInATailEnds() {
    double[] v = {0.75, 6.4, 6.4, 6.6, 6.6};
    assertRoots(
        Case.of(Studies.of(new double[] {0, 12, -12, 12, -11.6}, v), 1), Analysis.MAX_LEVEL);
  }

  /** The search in a bracket would give the same roots, several times as slowly. */
  @Test
  void theQuickSearchAnswersForThePapersMostUnequalSizes() {
    Generator generator =
        new Generator(Scenario.of(Sizes.of(10, 0.5, 12, 16, 18, 20, 84), 1, 1), 1);
    CriticalValues quantiles = CriticalValues.of(10, 0.95);
    for (int replicate = 1; replicate <= 100; replicate++) {
      BesselSearch search = new BesselSearch(Case.of(generator.draw(replicate), 1).form());
      assertThat(search.root(quantiles.low().value(), 0.1)).isNotNaN();
      assertThat(search.root(quantiles.high().value(), 0.1)).isNotNaN();
    }
  }

  /** The effects shrink until F_a(0) is the probability, where a bound may rule out the search. */
  @Property(tries = 100, seed = "25")
  void aRootThatIsBarelyPositiveIsFound(@ForAll long seed, @ForAll boolean jackson) {
    SplittableRandom random = new SplittableRandom(seed);
    double spread = Math.pow(10, random.nextDouble(-2, 0.5));
    double[] v = random.doubles(random.nextInt(2, 40), -spread, spread).map(Math::exp).toArray();
    double[] g = random.doubles(v.length).toArray();
    DoubleFunction<Case> scaled =
        scale ->
            Case.of(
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
    assertRoots(Case.of(Studies.of(g, v), 1), 0.95);
  }

  private static void assertRoots(Case form, double level) {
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
