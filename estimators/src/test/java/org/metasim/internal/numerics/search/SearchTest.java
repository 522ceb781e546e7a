package org.metasim.internal.numerics.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.metasim.internal.numerics.search.Newton.Tangent;

class SearchTest {
  /** Newton's method alone would fly off on the first, and creep on the second. */
  @Property(tries = 100, seed = "1")
  void findsARootFromFarAway(@ForAll @DoubleRange(min = -500, max = 500) double root) {
    DoubleFunction<Tangent> flat =
        x -> new Tangent(Math.atan(root - x), -1 / (1 + (root - x) * (root - x)));
    DoubleFunction<Tangent> steep = x -> new Tangent(Math.sinh(root - x), -Math.cosh(root - x));
    assertThat(Newton.root(flat, NEGATIVE_INFINITY, POSITIVE_INFINITY, 0, 1, 1e-6))
        .isCloseTo(root, within(1e-11));
    assertThat(Newton.root(steep, -600, 600, 0, 1, 1e-6)).isCloseTo(root, within(1e-11));
  }

  @Property(tries = 60, seed = "2")
  void sortsStablyAndCountsThePairsOutOfOrder(@ForAll @IntRange(max = 200) int count) {
    double[] keys = new SplittableRandom(count).ints(count, 0, 40).asDoubleStream().toArray();
    int[] order = StableSort.indices(count);
    assertThat(StableSort.sort(order, count, keys))
        .isEqualTo(
            IntStream.range(0, count)
                .flatMap(j -> IntStream.range(0, j).filter(i -> keys[i] > keys[j]))
                .count());
    assertThat(order)
        .containsExactly(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }
}
