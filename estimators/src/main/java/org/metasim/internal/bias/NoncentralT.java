package org.metasim.internal.bias;

import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.MethodFailure;
import org.metasim.numerics.Elementary;

/**
 * The upper tail of a noncentral t, which is the mean of Φ̄(tS − δ) over S = √(χ²/df). The mean is
 * taken by the trapezoid rule in log S, whose error is below 1e-10 here.
 */
final class NoncentralT {
  /** The rule ends where the density of log S is e to the power of minus this, against its peak. */
  private static final double DEPTH = 25;

  private static final double MAX_NODES = 1e5;

  private final double[] roots;
  private final double[] weights;
  private final int count;

  /** Makes a rule that is fine enough for any t up to the given one. */
  NoncentralT(double df, double greatestT) {
    double step = 0.85 / Math.sqrt(2 * df + 1.5 * greatestT * greatestT + 50);
    double right = Math.sqrt(DEPTH / df);
    double length = (2 * right + DEPTH / df) / step;
    if (length > MAX_NODES) {
      throw new MethodFailure("an effect is too large to integrate at");
    }
    roots = new double[(int) length + 1];
    weights = new double[roots.length];
    int nodes = 0;
    double total = 0;
    for (int i = 0; i < roots.length; i++) {
      double log = right - i * step;
      double root = Elementary.exp(log);
      double logDensity = df * (log - (root * root - 1) / 2);
      if (logDensity > -DEPTH) {
        roots[nodes] = root;
        weights[nodes] = Elementary.exp(logDensity);
        total += weights[nodes++];
      }
    }
    for (int i = 0; i < nodes; i++) {
      weights[i] /= total;
    }
    count = nodes;
  }

  /** Returns the chance of exceeding t, and its slope in the noncentrality. */
  Tangent tail(double t, double noncentrality) {
    double tail = 0;
    double slope = 0;
    for (int i = 0; i < count; i++) {
      double z = t * roots[i] - noncentrality;
      tail += weights[i] * Normal.tail(z);
      slope += weights[i] * Normal.density(z);
    }
    return new Tangent(tail, slope);
  }
}
