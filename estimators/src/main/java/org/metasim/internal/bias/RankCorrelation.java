package org.metasim.internal.bias;

import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.StableSort;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.MethodFailure;

/**
 * Begg and Mazumdar's test (1994): Kendall's S between the standardised effects (y − ȳ)/√(v − 1/W)
 * and the variances, over its standard deviation with ties. S is the number of pairs of studies
 * that the two put in the same order, less the number that they put in opposite orders. It is
 * counted while sorting (Knight's algorithm), so the time grows as K log K.
 */
final class RankCorrelation {
  private RankCorrelation() {}

  /** How many pairs, and how many triples, of studies are tied. */
  private record Ties(double pairs, double triples) {
    /** Counts the ties among studies in an order that puts equal ones next to each other. */
    static Ties in(int[] order, double[] first, double[] second) {
      double pairs = 0;
      double triples = 0;
      long earlier = 0;
      for (int i = 1; i < order.length; i++) {
        int a = order[i - 1];
        int b = order[i];
        earlier = first[a] == first[b] && second[a] == second[b] ? earlier + 1 : 0;
        pairs += (double) earlier;
        triples += earlier * (earlier - 1) / 2.0;
      }
      return new Ties(pairs, triples);
    }
  }

  static void test(Analysis analysis, Answer out) {
    Sample studies = Sample.of(analysis);
    int k = studies.count;
    Sample.require(3, k);
    Sample.Pooled pooled = studies.pool(0);
    double[] v = studies.v;
    double[] effects =
        studies.each(
            i -> (studies.y[i] - pooled.mean()) / Math.sqrt(v[i] - 1 / pooled.totalWeight()));

    int[] order = StableSort.indices(k);
    StableSort.sort(order, k, effects);
    Ties ofEffects = Ties.in(order, effects, effects);
    if (ofEffects.pairs > 0) {
      // Equal effects must stand in the order of their variances, or they would count as opposite.
      StableSort.sort(order, k, v);
      StableSort.sort(order, k, effects);
    }
    double opposite = (double) StableSort.sort(order, k, v);
    Ties ofVariances = Ties.in(order, v, v);
    double tiedInBoth = Ties.in(order, v, effects).pairs;

    double pairs = k * (k - 1.0) / 2;
    double triples = pairs * (k - 2) / 3;
    double s = pairs - ofEffects.pairs - ofVariances.pairs + tiedInBoth - 2 * opposite;
    double variance =
        (pairs - ofEffects.pairs) * (pairs - ofVariances.pairs) / pairs
            + 2 * (triples - ofEffects.triples) * (triples - ofVariances.triples) / (3 * triples);
    if (variance == 0) {
      throw new MethodFailure("the variances, or the standardised effects, are all equal");
    }
    double z = s / Math.sqrt(variance);
    out.setTest(z, Normal.twoSidedP(z));
  }
}
