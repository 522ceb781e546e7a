package org.metasim.internal.pooling;

import java.util.stream.DoubleStream;
import org.metasim.effect.Studies;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.Analysis;
import org.metasim.numerics.WeightedSums;

/**
 * The log-likelihood of the normal model in both its parameters, −½Σ[log(v + τ²) + (y − δ)²/(v +
 * τ²)], where y is a study's estimate and v its variance.
 */
final class NormalLikelihood {
  /** From one point of the grid to the next, the least v + τ² grows by this factor. */
  private static final double GROWTH = 1.4;

  private static final double TOLERANCE = 1e-6;

  private final Studies studies;
  private final WeightedSums sums;
  private final double least;
  private final double[] grid;
  private final double atMaximum;

  /** Takes the maximum-likelihood estimate of τ². */
  NormalLikelihood(Analysis analysis, double estimate) {
    studies = analysis.studies();
    sums = analysis.sums();
    least = sums.leastVariance();
    atMaximum = minusTwice(sums.poolAt(estimate).mean(), estimate);
    double top = GROWTH * (least + Math.max(sums.greatestVariance(), 2 * sums.sumOfSquares()));
    grid =
        DoubleStream.iterate(least, total -> total < top, total -> GROWTH * total)
            .map(total -> total - least)
            .toArray();
  }

  /** Returns values of τ² from 0 up, which reach beyond all but the last peak at any δ. */
  double[] grid() {
    return grid;
  }

  /** Returns twice the fall of the log-likelihood from its maximum. */
  double deviance(double delta, double tau2) {
    return minusTwice(delta, tau2) - atMaximum;
  }

  private double minusTwice(double delta, double tau2) {
    double distance = delta - sums.poolAt(tau2).mean();
    return sums.logProduct(1) + sums.q() + sums.totalWeight() * distance * distance;
  }

  /** Returns the τ² of the highest peak, with δ held. */
  double likeliestTau2(double delta) {
    double best = 0;
    boolean rises = rise(delta, 0).value() > 0;
    // There is at most one turn beyond the greatest v.
    for (int i = 1; rises || (i < grid.length && grid[i - 1] < sums.greatestVariance()); i++) {
      double from = grid[i - 1];
      double to = i < grid.length ? grid[i] : Double.POSITIVE_INFINITY;
      boolean rose = rises;
      rises = i < grid.length && rise(delta, to).value() > 0;
      if (rose && !rises) {
        double peak =
            Newton.root(tau2 -> rise(delta, tau2), from, to, from, least + from, TOLERANCE);
        best = minusTwice(delta, peak) < minusTwice(delta, best) ? peak : best;
      }
    }
    return best;
  }

  /** Returns twice the rate at which the log-likelihood rises in τ², Σw²(y − δ)² − Σw. */
  private Tangent rise(double delta, double tau2) {
    double value = 0;
    double slope = 0;
    for (int i = 0; i < studies.count(); i++) {
      double w = 1 / (studies.variance(i) + tau2);
      double residual = studies.effect(i) - delta;
      double square = w * residual * residual;
      value += w * (square - 1);
      slope += w * w * (1 - 2 * square);
    }
    return new Tangent(value, slope);
  }

  /** Returns 1 + 2Σw³/(Σw Σw²). */
  double bartlettFactor(double tau2) {
    double first = 0;
    double second = 0;
    double third = 0;
    for (int i = 0; i < studies.count(); i++) {
      double w = (least + tau2) / (studies.variance(i) + tau2);
      first += w;
      second += w * w;
      third += w * w * w;
    }
    return 1 + 2 * third / (first * second);
  }
}
