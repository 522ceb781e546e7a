package org.metasim.internal.bias;

import java.util.Arrays;
import org.metasim.effect.Batch;
import org.metasim.numerics.Elementary;

/**
 * The likelihood of a step selection model (Vevea and Hedges 1995). Cuts divide the one-sided
 * p-values into intervals, and a study in the interval j is published with a chance in proportion
 * to the weight ω_j = exp λ_j. The first interval has the weight 1. With n_j studies in the
 * interval j, and B_j for the chance that a study falls in it,
 *
 * <p>ℓ = Σn_j λ_j − Σ[½ log u + z²/2 + log A], where A = Σ_j ω_j B_j.
 *
 * <p>One instance serves many meta-analyses of one size. Its passes over the studies take much of
 * the time of a study of publication bias, so they are in a {@link StepKernel}.
 */
final class StepLikelihood extends SelectionLikelihood {
  private final double[] criticals;
  private final int[] counts;
  private final double[] weights;

  // The rest are rows, with a number for each study, and padded to whole vectors.
  final double[] y;
  final double[] s;
  final double[] sds;
  final double[] inverseSds;

  // By cut: Φ̄(x), φ(x) and xφ(x), where x is the cut's z. A last row is for x = −∞.
  final double[][] tails;
  final double[][] densities;
  final double[][] products;

  // A, and the sums over the cuts of jump × xⁿφ(x) for n = 0 to 3. Later 1/A, and the sums over A.
  final double[] totals;
  final double[][] jumps;

  /** By interval, the chance ω_j B_j/A of being in it, once published. */
  final double[][] shares;

  /** Room for the kernel's terms. */
  final double[][] terms;

  /** Takes the normal quantiles Φ⁻¹(1 − cut). */
  StepLikelihood(Sample studies, double[] criticals) {
    super(studies, criticals.length + 1);
    int intervals = criticals.length + 1;
    int length = Batch.padded(studies.count);
    this.criticals = criticals;
    counts = new int[intervals];
    weights = new double[intervals];
    weights[0] = 1;
    y = new double[length];
    s = new double[length];
    sds = new double[length];
    inverseSds = new double[length];
    totals = new double[length];
    tails = new double[intervals][length];
    densities = new double[intervals][length];
    products = new double[intervals][length];
    jumps = new double[4][length];
    shares = new double[intervals][length];
    terms = new double[StepKernel.TERMS][length];
    Arrays.fill(s, 1);
    Arrays.fill(tails[criticals.length], 1);
    load(studies);
  }

  /** Takes other studies, of the same number. A p-value on a cut is in the earlier interval. */
  StepLikelihood load(Sample next) {
    studies = next;
    System.arraycopy(next.y, 0, y, 0, next.count);
    System.arraycopy(next.s, 0, s, 0, next.count);
    Arrays.fill(counts, 0);
    for (int i = 0; i < next.count; i++) {
      int interval = 0;
      for (double critical : criticals) {
        interval += y[i] < critical * s[i] ? 1 : 0;
      }
      counts[interval]++;
    }
    return this;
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
    StepKernel.CHOSEN.begin(this, t, weights[criticals.length]);
    for (int cut = 0; cut < criticals.length; cut++) {
      double jump = weights[cut] - weights[cut + 1];
      StepKernel.CHOSEN.addCut(this, cut, criticals[cut], jump, parameters[0]);
    }
    LogProduct divisors = new LogProduct();
    for (int i = 0; i < studies.count; i++) {
      divisors.multiply(totals[i] * sds[i]);
    }
    value -= StepKernel.CHOSEN.sumOverStudies(this, parameters[0]) / 2 + divisors.value();
    for (int j = 1; j < weights.length; j++) {
      StepKernel.CHOSEN.findShares(this, j, weights[j]);
      differentiateInWeight(j);
    }
  }

  private void differentiateInWeight(int j) {
    double[] share = shares[j];
    double[] withMeans = terms[0];
    double[] withTs = terms[1];
    double expected = 0;
    double squares = 0;
    double withMean = 0;
    double withT = 0;
    for (int i = 0; i < studies.count; i++) {
      expected += share[i];
      squares += share[i] * share[i];
      withMean += withMeans[i];
      withT += withTs[i];
    }
    gradient[j] = counts[j] - expected;
    gradientSlopeInT[j] = -withT / 2;
    information[j][0] = withMean;
    information[j][j] = expected - squares;
    for (int other = 1; other < j; other++) {
      double together = 0;
      for (int i = 0; i < studies.count; i++) {
        together += share[i] * shares[other][i];
      }
      information[j][other] = -together;
    }
  }
}
