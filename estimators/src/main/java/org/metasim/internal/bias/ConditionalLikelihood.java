package org.metasim.internal.bias;

import org.metasim.internal.numerics.distribution.Normal;

/**
 * The likelihood of p-uniform* (van Aert and van Assen 2018). Each study's effect is taken given
 * the side of z₀s on which it lies, so the chances of publication drop out:
 *
 * <p>ℓ = −Σ[½ log u + z²/2 + log A], where A is the chance of the study's own side.
 */
final class ConditionalLikelihood extends SelectionLikelihood {
  /** A side that begins this many SDs from μ has moments that are best taken about its edge. */
  private static final double FAR = 2.5;

  private final double[] excess = new double[4];

  ConditionalLikelihood(Sample studies) {
    super(studies, 1);
  }

  @Override
  boolean isEmpty(int interval) {
    return false;
  }

  @Override
  double greatestShift() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  void evaluate(double[] parameters, double t) {
    Sums sums = new Sums();
    LogProduct divisors = new LogProduct();
    double squares = 0;
    for (int i = 0; i < studies.count; i++) {
      double sd = Math.sqrt(studies.v[i] + t);
      double inverseSd = 1 / sd;
      double cut = Normal.Z_975 * studies.s[i];
      // With this sign, the study's side is that above a.
      double sign = studies.isSignificant(i) ? 1 : -1;
      double a = sign * (cut - parameters[0]) * inverseSd;
      if (a < FAR) {
        double z = (studies.y[i] - parameters[0]) * inverseSd;
        double chance = Normal.tail(a);
        double hazard = Normal.density(a) / chance;
        squares += z * z;
        divisors.multiply(sd * chance);
        sums.addStepped(
            inverseSd, z, sign * hazard, hazard * a, sign * hazard * a * a, hazard * a * a * a);
      } else {
        // Here |z| = a + e, and A = φ(a)/(a + Ee), so that a² cancels.
        double e = sign * (studies.y[i] - cut) * inverseSd;
        Normal.excessMoments(a, excess);
        squares += e * (2 * a + e);
        divisors.multiply(sd * Normal.density(0) / (a + excess[0]));
        double variance = excess[1] - excess[0] * excess[0];
        double covariance = excess[2] - excess[0] * excess[1];
        sums.add(
            inverseSd,
            sign * (e - excess[0]),
            2 * a * (e - excess[0]) + e * e - excess[1],
            variance,
            sign * (2 * a * variance + covariance),
            4 * a * (a * variance + covariance) + excess[3] - excess[1] * excess[1]);
      }
    }
    sums.writeTo(this);
    value = -(squares / 2 + divisors.value());
  }
}
