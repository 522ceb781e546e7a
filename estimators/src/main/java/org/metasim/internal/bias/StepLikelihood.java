package org.metasim.internal.bias;

import java.util.Arrays;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.numerics.Elementary;

/**
 * The likelihood of a step selection model (Vevea and Hedges 1995). Cuts divide the one-sided
 * p-values into intervals, and a study in the interval j is published with a chance in proportion
 * to the weight ω_j = exp λ_j. The first interval has the weight 1. With n_j studies in the
 * interval j, and B_j for the chance that a study falls in it,
 *
 * <p>ℓ = Σn_j λ_j − Σ[½ log u + z²/2 + log A], where A = Σ_j ω_j B_j.
 *
 * <p>Every loop runs over the studies, since there are many more of them than cuts.
 */
final class StepLikelihood extends SelectionLikelihood {
  private final double[] criticals;
  private final int[] counts;
  private final double[] weights;
  private final double[] inverseSds;
  private final double[] xs;

  // By cut and study: Φ̄(x), φ(x) and xφ(x), where x is the cut's z. A last row is for x = −∞.
  private final double[][] tails;
  private final double[][] densities;
  private final double[][] products;

  // By study: A, and the sums of jump × xⁿφ(x) for n = 0 to 3. Later 1/A, and the sums over A.
  private final double[] totals;
  private final double[][] jumps;

  /** By interval and study, the chance ω_j B_j/A of being in that interval, once published. */
  private final double[][] shares;

  /** Takes the normal quantiles Φ⁻¹(1 − cut). A p-value on a cut is in the earlier interval. */
  StepLikelihood(Sample studies, double[] criticals) {
    super(studies, criticals.length + 1);
    int intervals = criticals.length + 1;
    int k = studies.count;
    this.criticals = criticals;
    counts = new int[intervals];
    for (int i = 0; i < k; i++) {
      int interval = 0;
      for (double critical : criticals) {
        interval += studies.y[i] < critical * studies.s[i] ? 1 : 0;
      }
      counts[interval]++;
    }
    weights = new double[intervals];
    weights[0] = 1;
    inverseSds = new double[k];
    xs = new double[k];
    totals = new double[k];
    tails = rows(intervals, k);
    densities = rows(intervals, k);
    products = rows(intervals, k);
    jumps = rows(4, k);
    shares = rows(intervals, k);
    Arrays.fill(tails[criticals.length], 1);
  }

  @Override
  boolean isEmpty(int interval) {
    return counts[interval] == 0;
  }

  /** Weights within a ratio of 100 move a normal's mean by at most 1.73 SDs; of 10⁴, by 3.06. */
  @Override
  double greatestShift() {
    return criticals.length == 1 ? 1.8 : 3.1;
  }

  @Override
  void evaluate(double[] parameters, double t) {
    value = 0;
    for (int j = 1; j < weights.length; j++) {
      weights[j] = Elementary.exp(parameters[j]);
      value += counts[j] * parameters[j];
    }
    for (int i = 0; i < studies.count; i++) {
      inverseSds[i] = 1 / Math.sqrt(studies.v[i] + t);
    }
    Arrays.fill(totals, weights[criticals.length]);
    for (double[] row : jumps) {
      Arrays.fill(row, 0);
    }
    for (int cut = 0; cut < criticals.length; cut++) {
      addCut(cut, parameters[0]);
    }
    sumOverStudies(parameters[0], t);
    for (int j = 1; j < weights.length; j++) {
      differentiateInWeight(j);
    }
  }

  /** The loops are short, so that their arrays stay in registers and some run in vectors. */
  private void addCut(int cut, double mean) {
    double jump = weights[cut] - weights[cut + 1];
    double critical = criticals[cut];
    double[] tail = tails[cut];
    double[] density = densities[cut];
    double[] product = products[cut];
    for (int i = 0; i < xs.length; i++) {
      double x = Normal.clamp((critical * studies.s[i] - mean) * inverseSds[i]);
      xs[i] = x;
      tail[i] = Normal.tailNear(x);
      density[i] = Normal.densityNear(x);
    }
    for (int i = 0; i < xs.length; i++) {
      product[i] = xs[i] * density[i];
      totals[i] += jump * tail[i];
      jumps[0][i] += jump * density[i];
      jumps[1][i] += jump * product[i];
    }
    for (int i = 0; i < xs.length; i++) {
      double second = jump * product[i] * xs[i];
      jumps[2][i] += second;
      jumps[3][i] += second * xs[i];
    }
  }

  private void sumOverStudies(double mean, double t) {
    LogProduct divisors = new LogProduct();
    for (int i = 0; i < totals.length; i++) {
      divisors.multiply(totals[i] * (studies.v[i] + t) * inverseSds[i]);
      totals[i] = 1 / totals[i];
    }
    Sums sums = new Sums();
    double squares = 0;
    for (int i = 0; i < totals.length; i++) {
      double z = (studies.y[i] - mean) * inverseSds[i];
      double inverse = totals[i];
      double m0 = jumps[0][i] * inverse;
      double m1 = jumps[1][i] * inverse;
      sums.addStepped(inverseSds[i], z, m0, m1, jumps[2][i] * inverse, jumps[3][i] * inverse);
      squares += z * z;
      jumps[0][i] = m0;
      jumps[1][i] = m1;
    }
    sums.writeTo(this);
    value -= squares / 2 + divisors.value();
  }

  private void differentiateInWeight(int j) {
    double expected = 0;
    double variance = 0;
    double withMean = 0;
    double withT = 0;
    for (int i = 0; i < studies.count; i++) {
      double factor = weights[j] * totals[i];
      double share = factor * (tails[j][i] - tails[j - 1][i]);
      double first = factor * (densities[j][i] - densities[j - 1][i]);
      double second = factor * (products[j][i] - products[j - 1][i]);
      shares[j][i] = share;
      expected += share;
      variance += share * (1 - share);
      withMean += (first - share * jumps[0][i]) * inverseSds[i];
      withT += (second - share * jumps[1][i]) * inverseSds[i] * inverseSds[i];
    }
    gradient[j] = counts[j] - expected;
    gradientSlopeInT[j] = -withT / 2;
    information[j][0] = withMean;
    information[j][j] = variance;
    for (int other = 1; other < j; other++) {
      double together = 0;
      for (int i = 0; i < studies.count; i++) {
        together += shares[j][i] * shares[other][i];
      }
      information[j][other] = -together;
    }
  }
}
