package org.metasim.internal.numerics.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;

class LogitMomentsTest {
  private static double[] tabulated(int n, double odds) {
    LogitMoments logit = new LogitMoments();
    logit.load(n, odds / ((1 + odds) * (1 + odds)));
    double riskGap = (1 - odds) / (1 + odds);
    double[] moments = logit.moments;
    return new double[] {moments[0] * riskGap, moments[1], moments[2] * riskGap, moments[3]};
  }

  private static void assertMatchesTheSums(int n, double odds) {
    // The rarer outcome is counted, since a risk near 1 has lost digits.
    BinomialDistribution rarer = new BinomialDistribution(null, n, Math.min(odds, 1) / (1 + odds));
    double reach = 30 + 10 * Math.sqrt(rarer.getNumericalVariance());
    double mean = rarer.getNumericalMean();
    double[] sums = new double[4];
    for (int i = (int) Math.max(0, mean - reach); i <= Math.min(n, mean + reach); i++) {
      double x = odds > 1 ? n - i : i;
      double error = Math.log((x + 0.5) / (n - x + 0.5) / odds);
      double term = rarer.probability(i);
      for (int r = 0; r < 4; r++) {
        term *= error;
        sums[r] += term;
      }
    }
    double[] actual = tabulated(n, odds);
    for (int r = 0; r < 4; r++) {
      assertThat(actual[r])
          .as("moment %d at n = %d and odds %s", r + 1, n, odds)
          .isCloseTo(sums[r], within(1e-9 * Math.pow(sums[1], (r + 1) / 2.0)));
    }
  }

  @Property(tries = 3000, seed = "1")
  void matchesTheSumsOverTheBinomial(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = (int) Math.pow(10, random.nextDouble(6));
    assertMatchesTheSums(n, Math.pow(100.0 * n, random.nextDouble(-1, 1)));
  }

  @Example
  void matchesThemAtTheEdgesOfThePatches() {
    for (int n : new int[] {1, 2, 255, 256, 257, 272, 1024, 1600}) {
      for (double odds : new double[] {1, Math.nextDown(1.0), Math.nextUp(1.0), 0x1p-8, 1e-12}) {
        assertMatchesTheSums(n, odds);
      }
    }
    assertMatchesTheSums(1_000_000_000, 0.3);
    assertMatchesTheSums(1_000_000_000, 2e-9);
  }

  /** Runs of every length, of sizes that are tiny, fractional, or too large for a table. */
  @Property(tries = 20, seed = "1")
  void aRowHasTheBitsOfItsReplicates(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] edges = {0.4, 1.5, 20, 255.4, 255.5, 256, 1e11};
    double[] sizes = new double[1_000];
    for (int j = 0; j < sizes.length; j++) {
      double next = random.nextBoolean() ? edges[j % edges.length] : random.nextInt(256, 5_000);
      sizes[j] = j == 0 || random.nextInt(4) == 0 ? next : sizes[j - 1];
    }
    double[] spreads =
        random
            .doubles(sizes.length)
            .map(u -> u < 0.01 ? 1e-12 : Math.min(0.25, 0.1 + u / 6))
            .toArray();
    LaneLogitMoments row = new LaneLogitMoments(sizes.length);
    row.load(sizes, spreads, sizes.length);
    LogitMoments single = new LogitMoments();
    for (int j = 0; j < sizes.length; j++) {
      single.load(sizes[j], spreads[j]);
      assertThat(single.moments)
          .containsExactly(row.first[j], row.second[j], row.third[j], row.fourth[j]);
    }
  }

  /** Each copy of the classes has its own tables, which start empty. */
  @Example
  void theBitsDoNotDependOnWhatWasAskedBefore() throws Exception {
    double[][] asked = {{1003, 0.21}, {1004, 0.2101}, {90_000, 0.0016}, {20, 0.2}, {20, 0.201}};
    List<double[]> forwards = List.of(asked);
    List<double[]> backwards = new ArrayList<>(forwards);
    Collections.reverse(backwards);
    assertThat(withEmptyTables(backwards)).hasSize(5).isEqualTo(withEmptyTables(forwards));
  }

  private static Map<String, Object> withEmptyTables(List<double[]> asked) throws Exception {
    URL[] code =
        Stream.of(LogitMoments.class, BinomialDistribution.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(code, null)) {
      Class<?> copy = loader.loadClass(LogitMoments.class.getName());
      Constructor<?> constructor = copy.getDeclaredConstructor();
      Method load = copy.getDeclaredMethod("load", double.class, double.class);
      Field moment = copy.getDeclaredField("moments");
      AccessibleObject.setAccessible(new AccessibleObject[] {constructor, load, moment}, true);
      Object moments = constructor.newInstance();
      Map<String, Object> fourth = new HashMap<>();
      for (double[] point : asked) {
        load.invoke(moments, point[0], point[1]);
        fourth.put(Arrays.toString(point), ((double[]) moment.get(moments))[3]);
      }
      return fourth;
    }
  }
}
