package org.metasim.internal.bayes;

import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.numerics.Elementary;

/** A mixture of normal distributions, whose weights add up to 1. */
final class NormalMixture implements Posterior {
  /** The logistic distribution of this scale is near the standard normal. */
  private static final double LOGISTIC_SCALE = 0.57;

  private final double[] weights;
  private final double[] means;
  private final double[] inverseSds;

  /** The component at which the weights, added in order, reach a half. Searches start from it. */
  private final int typical;

  NormalMixture(double[] weights, double[] means, double[] variances) {
    this.weights = weights;
    this.means = means;
    this.inverseSds = new double[weights.length];
    int half = 0;
    double total = 0;
    for (int j = 0; j < weights.length; j++) {
      inverseSds[j] = 1 / Math.sqrt(variances[j]);
      half = total < 0.5 ? j : half;
      total += weights[j];
    }
    this.typical = half;
  }

  /** Solves for the logarithm of the nearer tail, which is almost straight. */
  @Override
  public double quantile(double probability) {
    int side = probability < 0.5 ? -1 : 1;
    double wanted = Math.min(probability, 1 - probability);
    if (wanted == 0) {
      return side * Double.POSITIVE_INFINITY;
    }
    double sd = 1 / inverseSds[typical];
    return Newton.root(
        x -> {
          Tangent tail = tail(x, side);
          double share = Math.max(tail.value(), Double.MIN_NORMAL);
          return new Tangent(side * Elementary.log(share / wanted), side * tail.slope() / share);
        },
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        means[typical] + side * sd * LOGISTIC_SCALE * Elementary.log((1 - wanted) / wanted),
        sd,
        LAST_STEP);
  }

  @Override
  public double density(double x) {
    return tail(x, -1).slope();
  }

  /** Returns twice the smaller of the probabilities below and above 0. */
  double twiceTheTailAtZero() {
    return Math.min(1, 2 * Math.min(tail(0, -1).value(), tail(0, 1).value()));
  }

  /** Returns the probability below x, for the side −1, or above it, for the side 1. */
  private Tangent tail(double x, int side) {
    double tail = 0;
    double density = 0;
    for (int j = 0; j < weights.length; j++) {
      double z = side * (x - means[j]) * inverseSds[j];
      tail += weights[j] * Normal.tail(z);
      density += weights[j] * inverseSds[j] * Normal.density(z);
    }
    return new Tangent(tail, -side * density);
  }
}
