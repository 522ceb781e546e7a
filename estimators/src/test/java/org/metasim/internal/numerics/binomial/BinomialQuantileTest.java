package org.metasim.internal.numerics.binomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.metasim.numerics.BinomialQuantile;
import org.metasim.numerics.FixedBinomial;
import org.metasim.numerics.LaneBinomial;

class BinomialQuantileTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** A distribution function from the ratios of neighbouring chances, scaled to sum to 1. */
  @SuppressWarnings("ArrayRecordComponent") // Laws are never compared.
  private record Law(int n, double p, int least, double[] sums) {
    static Law of(int n, double p) {
      double reach = 40 + 9 * Math.sqrt(n * p * (1 - p));
      int least = (int) Math.max(0, n * p - reach);
      double[] chances = new double[(int) Math.min(n, n * p + reach) - least + 1];
      chances[0] = 1;
      for (int i = 1; i < chances.length; i++) {
        chances[i] = chances[i - 1] * (n - least - i + 1) * p / ((least + i) * (1 - p));
      }
      double total = Arrays.stream(chances).sum();
      // From the top down, since a sum that is near 1 would lose the small chances.
      double[] sums = new double[chances.length];
      double above = 0;
      for (int i = sums.length - 1; i >= 0; i--) {
        sums[i] = 1 - above / total;
        above += chances[i];
      }
      double below = 0;
      for (int i = 0; sums[i] < 0.5; i++) {
        below += chances[i];
        sums[i] = below / total;
      }
      return new Law(n, p, least, sums);
    }

    /** Variances from 1e-3 to 1e5, and often near the switch to the expansion. */
    static Law random(SplittableRandom random) {
      double p =
          random.nextBoolean() ? random.nextDouble(0.01, 0.5) : 0.5 / (1 << random.nextInt(20));
      double variance =
          random.nextBoolean() ? random.nextDouble(10, 25) : Math.pow(10, random.nextDouble(-3, 5));
      return of((int) Math.min(1e9, Math.ceil(variance / (p * (1 - p)))), p);
    }

    double quantile(double u) {
      int found = Arrays.binarySearch(sums, u);
      return least + (found < 0 ? -found - 1 : found + 1);
    }
  }

  private static long longOf(double u) {
    return (long) (u * 0x1p52) << 12;
  }

  private static void assertQuantile(Law law, double u) {
    double count = BinomialQuantile.of(longOf(u), law.n(), law.p());
    if (count != law.quantile(u)) {
      assertThat(count).as("n %d, p %s, u %s", law.n(), law.p(), u).isEqualTo(law.quantile(u));
    }
  }

  @Property(tries = 500, seed = "1")
  void aUniformNumberGivesItsQuantile(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Law law = Law.random(random);
    random.doubles(2_000).forEach(u -> assertQuantile(law, u));
  }

  /** Here the expansion cannot decide, and in the tails it is not tried. */
  @Property(tries = 200, seed = "1")
  void theCountChangesAtEachStepOfTheDistributionFunction(@ForAll long seed) {
    Law law = Law.random(new SplittableRandom(seed));
    for (int i = 0; i < law.sums().length; i += 1 + law.sums().length / 200) {
      double step = law.sums()[i];
      double tail = Math.min(step, 1 - step);
      if (tail > 1e-9) {
        double hair = 1e-11 + 1e-7 * tail;
        assertQuantile(law, step - hair);
        assertQuantile(law, step + hair);
      }
    }
  }

  @Example
  void theLargestStudiesHaveTheirQuantilesToo() {
    for (double p : new double[] {0.5, 0.2, 1e-3, 3e-8, 1e-8, 1e-12}) {
      Law law = Law.of(1_000_000_000, p);
      new SplittableRandom(1).doubles(20_000).forEach(u -> assertQuantile(law, u));
      DoubleStream.of(1e-9, 1e-7, 1e-5, 1 - 1e-5, 1 - 1e-7, 1 - 1e-9)
          .forEach(u -> assertQuantile(law, u));
    }
  }

  @Example
  void theExpansionIsWithinItsBoundAtEveryStep() {
    double greatest = 0;
    for (double variance = CornishFisher.LEAST_VARIANCE; variance < 2_000; variance *= 1.05) {
      for (double p = 0.5; p > 1e-5; p = p > 0.03 ? p - 0.02 : p / 3) {
        greatest = Math.max(greatest, shareOfBound(Law.of((int) (variance / p / (1 - p)) + 1, p)));
      }
    }
    assertThat(greatest).isBetween(0.3, 0.6);
  }

  private static double shareOfBound(Law law) {
    double greatest = 0;
    for (int i = 0; i < law.sums().length; i++) {
      double z = NORMAL.inverseCumulativeProbability(law.sums()[i]);
      if (Math.abs(z) <= CornishFisher.REACH) {
        double error = CornishFisher.quantile(z, law.n(), law.p()) - (law.least() + i + 0.5);
        greatest =
            Math.max(greatest, Math.abs(error) / CornishFisher.error(z, 0, law.n(), law.p()));
      }
    }
    return greatest;
  }

  @Example
  void theRoughNormalQuantileIsWithinItsBound() {
    double greatest =
        IntStream.rangeClosed(-4_236, 4_236)
            .mapToDouble(i -> i / 1e3)
            .map(z -> Math.abs(NormalQuantile.of(NORMAL.cumulativeProbability(z)) - z))
            .max()
            .orElseThrow();
    assertThat(greatest).isLessThan(NormalQuantile.ERROR / 2);
    assertThat(NormalQuantile.of(NORMAL.cumulativeProbability(4.237))).isNaN();
    assertThat(NormalQuantile.of(0)).isNaN();
  }

  @Example
  void aRiskAboveAHalfCountsTheSpared() {
    assertThat(BinomialQuantile.of(longOf(0.1), 1_000, 0.75))
        .isEqualTo(1_000 - Law.of(1_000, 0.25).quantile(0.1));
    for (long random : new long[] {0, -1}) {
      assertThat(BinomialQuantile.of(random, 1e9, 0)).isZero();
      assertThat(BinomialQuantile.of(random, 1e9, 1)).isEqualTo(1e9);
    }
  }

  /** The first longs give the least and the greatest uniform number. */
  private static long[] longs(SplittableRandom random, int size) {
    long[] longs = random.longs(size).toArray();
    longs[0] = 0;
    longs[1] = -1;
    return longs;
  }

  @Property(tries = 300, seed = "1")
  void theLanesGiveTheScalarCounts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 251);
    long[] longs = longs(random, size);
    double[] n =
        random.doubles(size, 0, random.nextInt(1, 21)).map(x -> (int) Math.exp(x)).toArray();
    double[] risks =
        random.doubles(size, -0.05, 1.05).map(x -> Math.max(0, Math.min(1, x))).toArray();
    double[] counts = new double[256];
    new LaneBinomial(250).fill(longs, n, risks, counts, size);
    for (int j = 0; j < size; j++) {
      assertThat(counts[j])
          .isEqualTo(BinomialQuantile.of(longs[j], n[j], risks[j]))
          .isBetween(0.0, n[j]);
    }
  }

  @Property(tries = 300, seed = "1")
  void theTableGivesTheScalarCounts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Law law = Law.random(random);
    double risk = random.nextBoolean() ? law.p() : 1 - law.p();
    Assume.that(FixedBinomial.suits(law.n(), risk));
    LongStream atSteps = Arrays.stream(law.sums()).mapToLong(BinomialQuantileTest::longOf);
    long[] longs = LongStream.concat(Arrays.stream(longs(random, 500)), atSteps).toArray();
    double[] counts = new double[longs.length];
    new FixedBinomial(law.n(), risk).fill(longs, counts, longs.length);
    assertThat(counts)
        .isEqualTo(
            Arrays.stream(longs).mapToDouble(x -> BinomialQuantile.of(x, law.n(), risk)).toArray());
  }
}
