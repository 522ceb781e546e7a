package org.metasim.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.metasim.internal.Internal;

/**
 * The quantiles that the intervals need for one K and level.
 *
 * @param z the normal quantile at 1 − α/2
 * @param t Student's on K − 1 degrees of freedom at 1 − α/2
 * @param low χ² at α/2
 * @param median χ² at ½
 * @param high χ² at 1 − α/2
 */
@Internal
public record CriticalValues(double z, double t, Quantile low, Quantile median, Quantile high) {

  /**
   * A quantile of χ².
   *
   * @param curve the quantile for any degrees of freedom
   * @param value the quantile on K − 1
   */
  public record Quantile(ChiSquaredQuantile curve, double value) {
    static Quantile of(double probability, int df) {
      ChiSquaredQuantile curve = ChiSquaredQuantile.of(probability);
      return new Quantile(curve, curve.exact(df));
    }
  }

  private record Key(int k, double level) {}

  private static final Map<Key, CriticalValues> KNOWN = new ConcurrentHashMap<>();

  public static CriticalValues of(int k, double level) {
    return KNOWN.computeIfAbsent(new Key(k, level), key -> compute(k, level));
  }

  private static CriticalValues compute(int k, double level) {
    double tail = (1 - level) / 2;
    Quantile low = Quantile.of(tail, k - 1);
    double t = -new TDistribution(null, k - 1, 1e-14).inverseCumulativeProbability(tail);
    return new CriticalValues(
        -low.curve().normal(), t, low, Quantile.of(0.5, k - 1), Quantile.of(1 - tail, k - 1));
  }
}
