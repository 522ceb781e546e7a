package org.metasim.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.metasim.design.Scenario;
import org.metasim.effect.Studies;
import org.metasim.simulation.Generator;

/** Checks of drawn studies. Each has a fixed seed, and a significance level below 1e-4. */
public final class Samples {
  private Samples() {}

  /** Returns a quantity of each of the first replicates. */
  public static double[] of(Scenario scenario, int replicates, ToDoubleFunction<Studies> quantity) {
    Generator generator = new Generator(scenario, 51);
    return IntStream.rangeClosed(1, replicates)
        .mapToDouble(r -> quantity.applyAsDouble(generator.draw(r)))
        .toArray();
  }

  /** Kolmogorov's test, for a continuous law. */
  public static void assertDistribution(double[] sample, DoubleUnaryOperator cdf) {
    double[] p = DoubleStream.of(sample).map(cdf).sorted().toArray();
    double distance =
        IntStream.range(0, p.length)
            .mapToDouble(i -> Math.abs(p[i] - (i + 0.5) / p.length))
            .max()
            .orElseThrow();
    assertThat(distance * Math.sqrt(p.length)).isLessThan(2.3);
  }

  /** The same for whole numbers, each of which is spread evenly over its step of the function. */
  public static void assertCounts(double[] sample, DoubleUnaryOperator cdf) {
    SplittableRandom random = new SplittableRandom(1);
    Map<Double, Double> known = new HashMap<>();
    DoubleUnaryOperator upTo = x -> known.computeIfAbsent(x, cdf::applyAsDouble);
    assertDistribution(
        sample,
        x -> {
          double below = upTo.applyAsDouble(x - 1);
          return below + random.nextDouble() * (upTo.applyAsDouble(x) - below);
        });
  }

  public static void assertMean(double[] sample, double expected) {
    SummaryStatistics statistics = new SummaryStatistics();
    DoubleStream.of(sample).forEach(statistics::addValue);
    assertThat(statistics.getMean())
        .isCloseTo(
            expected,
            within(1e-9 + 4.5 * statistics.getStandardDeviation() / Math.sqrt(sample.length)));
  }

  public static List<BigDecimal> decimals(double... numbers) {
    return DoubleStream.of(numbers).mapToObj(BigDecimal::valueOf).toList();
  }
}
