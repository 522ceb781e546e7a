package org.metasim.internal.numerics.form;

/**
 * What the distribution of Q_a = Σa (g − ḡ_a)² depends on in one meta-analysis, and its observed
 * value. The effects g have the variances v + t, and E Q_a is linear in t.
 */
public final class Form {
  public final double[] weights;
  public final double[] variances;
  public double totalWeight;
  public double q;
  public double expectedAtZero;
  public double expectedSlope;
  public double leastVariance;
  public double greatestVariance;

  public Form(int k) {
    weights = new double[k];
    variances = new double[k];
  }

  /** Returns K − 1, the number of eigenvalues. */
  public int df() {
    return weights.length - 1;
  }

  /** Returns the t at which Q_a is at a quantile of χ², if the eigenvalues are equal there. */
  public double rootIfEqual(double quantile) {
    return (q * (df() / quantile) - expectedAtZero) / expectedSlope;
  }

  /**
   * Returns a number m such that, at t = 0, Q_a is stochastically larger than m χ²(K − 1). The
   * geometric mean of the eigenvalues is one (Okamoto 1960). They interlace the numbers av, so the
   * harmonic mean of those, without the greatest, is below it.
   */
  double leastScale() {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      double inverse = 1 / (weights[i] * variances[i]);
      sum += inverse;
      least = inverse < least ? inverse : least;
    }
    return df() / (sum - least);
  }
}
