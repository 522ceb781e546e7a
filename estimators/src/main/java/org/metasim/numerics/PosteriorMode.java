package org.metasim.numerics;

import org.metasim.internal.Internal;

/**
 * The global maximum of the profile log-likelihood plus log τ − rate · τ, found by scanning the
 * sign of its derivative on a logarithmic grid, between bounds that hold every peak.
 */
@Internal
public final class PosteriorMode extends FallingEquation {
  private static final double GRID_RATIO = 1.15;
  private static final double TOLERANCE = 1e-11;

  private final WeightedSums sums;
  private final double rate;

  public PosteriorMode(WeightedSums sums, double rate) {
    this.sums = sums;
    this.rate = rate;
  }

  public double find() {
    // Twice the derivative is −Q' − W + 1/t − rate/√t, with W ≤ W(0) and W ≥ K/(v_max + t).
    leastVariance = sums.leastVariance();
    double weight = sums.at(0).totalWeight();
    double lowRoot = 2 / (rate + Math.sqrt(rate * rate + 4 * weight));
    double squares = sums.sumOfSquares();
    double linear = squares + sums.greatestVariance();
    double df = sums.count() - 1;
    double high =
        (linear + Math.sqrt(linear * linear + 4 * df * squares * sums.greatestVariance()))
            / (2 * df);
    if (!(lowRoot > 0 && high < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("the likelihood is out of the range of a double");
    }

    double mode = Double.NaN;
    boolean rising = true;
    for (double t = lowRoot * lowRoot / GRID_RATIO; rising || t < high; t *= GRID_RATIO) {
      double next = t * GRID_RATIO;
      evaluate(next);
      boolean stillRising = value > 0;
      if (rising && !stillRising) {
        double peak = solve(t, next, next - value / slope);
        if (Double.isNaN(mode) || logPosterior(peak) > logPosterior(mode)) {
          mode = peak;
        }
      }
      rising = stillRising;
    }
    return mode;
  }

  private double logPosterior(double t) {
    sums.at(t);
    return -(sums.logProduct(1 / t) + sums.q()) / 2 - rate * Math.sqrt(t);
  }

  @Override
  void evaluate(double t) {
    double pull = rate / Math.sqrt(t);
    value = sums.at(t).qFall() - sums.totalWeight() + 1 / t - pull;
    slope = sums.squaredWeights() - sums.qCurvature() - 1 / (t * t) + pull / (2 * t);
  }

  @Override
  boolean isLastStep(double t, double step) {
    return step * step <= TOLERANCE * t * t * Math.min(1, -slope * t * t);
  }
}
