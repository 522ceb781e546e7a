package org.metasim.numerics;

import org.metasim.effect.Studies;
import org.metasim.internal.Internal;

/**
 * Q_a = Σa (g − ḡ_a)², for weights a that do not depend on τ², and its mean, which is linear in τ².
 */
@Internal
public final class FixedWeights {
  final double[] weights;
  private double total;
  private double q;
  private double meanAtZero;
  private double meanSlope;

  public FixedWeights(int k) {
    weights = new double[k];
  }

  /** Sets a study's weight, for the next {@link #load}. */
  public void set(int i, double weight) {
    weights[i] = weight;
  }

  public void load(Studies studies) {
    // Sums over pairs, as Σa − Σa²/Σa = 2 Σ_{i<j} a_i a_j / Σa, so that nothing cancels.
    double origin = studies.effect(0);
    double sum = 0;
    double sumEffects = 0;
    double sumVariances = 0;
    double pairs = 0;
    double pairVariances = 0;
    for (int i = 0; i < weights.length; i++) {
      double a = weights[i];
      double av = a * studies.variance(i);
      pairs += a * sum;
      pairVariances += a * sumVariances + av * sum;
      sum += a;
      sumVariances += av;
      sumEffects += a * (studies.effect(i) - origin);
    }
    double shift = sumEffects / sum;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double residual = studies.effect(i) - origin - shift;
      squares += weights[i] * residual * residual;
    }
    total = sum;
    q = squares;
    meanAtZero = pairVariances / sum;
    meanSlope = 2 * pairs / sum;
  }

  /** Returns Σa. */
  public double totalWeight() {
    return total;
  }

  /** Returns Q_a. */
  public double q() {
    return q;
  }

  /** Returns E Q_a at τ² = 0, which is Σav − Σa²v/Σa. */
  public double expectedAtZero() {
    return meanAtZero;
  }

  /** Returns the slope of E Q_a in τ², which is Σa − Σa²/Σa. */
  public double expectedSlope() {
    return meanSlope;
  }
}
