package org.metasim.internal.numerics.logit;

import static org.metasim.internal.numerics.logit.LogitPatch.MOMENTS;

import org.apache.commons.math3.util.FastMath;

/** The {@link LogitMoments} as sums over the binomial distribution, for patches to be fitted to. */
final class LogitSums {
  /** A chance below this, relative to the greatest, adds nothing to a moment. */
  private static final double NEGLIGIBLE = 1e-22;

  /** From this variance of X on, the sum takes only some of its values. */
  private static final double STRIDES_FROM = 400;

  /** q − p is kept this far from 0, so that it can divide. That moves pq by 1e-14 of itself. */
  private static final double LEAST_RISK_GAP = 1e-7;

  private LogitSums() {}

  /** Returns the four moments, with the odd ones divided by q − p. */
  static double[] moments(double n, double pq) {
    double fourPq = Math.min(4 * pq, 1 - LEAST_RISK_GAP * LEAST_RISK_GAP);
    double riskGap = Math.sqrt(1 - fourPq);
    double[] moments = summed(n, fourPq / ((1 + riskGap) * (1 + riskGap)));
    moments[0] /= riskGap;
    moments[2] /= riskGap;
    return moments;
  }

  /** Returns the moments as sums over X, from its mean outwards, for odds up to 1. */
  private static double[] summed(double n, double odds) {
    double mean = n * odds / (1 + odds);
    double variance = mean / (1 + odds);
    // A sum over a smooth bell loses nothing at two terms to a standard deviation.
    double stride = variance < STRIDES_FROM ? 1 : Math.sqrt(variance) / 2;
    double start = Math.floor(mean);
    double[] moments = new double[MOMENTS];
    double total = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      double chance = 1;
      for (int step = direction < 0 ? 0 : 1; chance > NEGLIGIBLE; step++) {
        double x = start + direction * step * stride;
        if (x < 0 || x > n) {
          break;
        }
        if (variance >= STRIDES_FROM) {
          chance = FastMath.exp(logChance(x, mean) + logChance(n - x, n - mean));
        } else if (step > 0) {
          chance *= direction > 0 ? (n - x + 1) * odds / x : (x + 1) / ((n - x) * odds);
        }
        double error = FastMath.log((x + 0.5) / ((n - x + 0.5) * odds));
        total += chance;
        double term = chance;
        for (int r = 0; r < MOMENTS; r++) {
          term *= error;
          moments[r] += term;
        }
      }
    }
    for (int r = 0; r < MOMENTS; r++) {
      moments[r] /= total;
    }
    return moments;
  }

  /**
   * Returns log(meanˣ/x!) less a constant, by Stirling's series, for an x above 100. A binomial
   * chance is proportional to the product of two such Poisson terms.
   */
  private static double logChance(double x, double mean) {
    double excess = x - mean;
    return excess - (x + 0.5) * FastMath.log1p(excess / mean) - (1 - 1 / (30 * x * x)) / (12 * x);
  }
}
