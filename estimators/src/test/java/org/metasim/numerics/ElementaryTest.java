package org.metasim.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ElementaryTest {
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    -1,
    Math.sqrt(2),
    Math.sqrt(0.5),
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN,
    -708.8,
    -708.7,
    709.4,
    709.5
  };

  @Property(tries = 20_000, seed = "1")
  void theExponentialAgreesWithStrictMath(@ForAll long seed) {
    double x = new SplittableRandom(seed).nextDouble(-1, 1) * (seed % 2 == 0 ? 708 : 2);
    assertThat(Elementary.exp(x) / StrictMath.exp(x)).isCloseTo(1, within(1e-14));
  }

  @Property(tries = 20_000, seed = "1")
  void theLogarithmAgreesWithStrictMath(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double x = Math.exp(random.nextDouble(-708, 708) * Math.pow(10, -random.nextInt(12)));
    double expected = StrictMath.log(x);
    assertThat(Elementary.log(x)).isCloseTo(expected, within(1e-15 * Math.abs(expected)));
  }

  @Example
  void theEndsOfTheRangesAreAsDocumented() {
    assertThat(DoubleStream.of(0, -708.8, -1e300, 709.5, 1e300).map(Elementary::exp))
        .containsExactly(1.0, 0.0, 0.0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    assertThat(Elementary.log(1)).isEqualTo(0.0);
    assertThat(DoubleStream.of(0, -1, 1e-310, Double.POSITIVE_INFINITY).map(Elementary::log))
        .allMatch(log -> log.isNaN());
  }

  @Property(tries = 50, seed = "1")
  void aRowHasTheBitsOfItsNumbers(@ForAll long seed) {
    DoubleStream wide = new SplittableRandom(seed).doubles(48, -8, 8).map(Math::sinh);
    double[] numbers = DoubleStream.concat(Arrays.stream(EDGES), wide).toArray();
    LaneElementary lanes = new LaneElementary(numbers.length);
    double[] exponentials = numbers.clone();
    double[] logarithms = numbers.clone();
    lanes.exp(exponentials, numbers.length);
    lanes.log(logarithms, numbers.length);
    assertThat(exponentials).isEqualTo(Arrays.stream(numbers).map(Elementary::exp).toArray());
    assertThat(logarithms).isEqualTo(Arrays.stream(numbers).map(Elementary::log).toArray());
  }
}
