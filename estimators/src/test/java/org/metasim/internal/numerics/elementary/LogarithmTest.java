package org.metasim.internal.numerics.elementary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LogarithmTest {
  @Property(tries = 20_000, seed = "71")
  void agreesWithStrictMath(
      @ForAll long seed, @ForAll @IntRange(min = -1070, max = 1020) int exponent) {
    double x =
        Math.scalb(
            new SplittableRandom(seed).nextDouble(1, 2), seed % 2 == 0 ? exponent : exponent % 2);
    double expected = StrictMath.log(x);
    assertThat(Logarithm.of(x)).isCloseTo(expected, within(4e-16 * (1 + Math.abs(expected))));
  }
}
