package org.metasim.internal.counts;

import static org.metasim.internal.counts.CountLikelihood.has;
import static org.metasim.internal.counts.CountLikelihood.only;
import static org.metasim.internal.counts.Expansion.SIGMA;
import static org.metasim.internal.counts.Expansion.TAU;

import java.util.function.DoubleFunction;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.MethodFailure;

/**
 * The log-likelihood of δ or of τ, maximised over the other parameters, on one side of the
 * estimate. Each fit starts from the one before.
 */
final class Profile {
  /** A gain below this tells which peak a search is on. */
  private static final double ROUGH = 1e-3;

  /** A gain below this leaves the log-likelihood as good as exact. */
  private static final double FINE = 1e-11;

  /** A peak that is higher by this much is another, and no error of the integrals. */
  private static final double HIGHER = 1e-7;

  private static final double LAST_STEP = 1e-5;
  private static final int MAX_PEAKS = 5;

  private final CountFit fit;
  private final int parameter;
  private final int free;

  /** An SD starts from at least this, since Newton's method would never leave 0. */
  private final double leastSd;

  private Peak last;

  Profile(CountFit fit, int parameter) {
    this.fit = fit;
    this.parameter = parameter;
    this.free = fit.likelihood().free() & ~only(parameter);
    this.leastSd = Math.min(0.02, fit.standardError() / 5);
    this.last = fit.peak();
  }

  /** Returns the root of twice the fall from the maximum, at a value of the parameter. */
  double rootDeviance(double value) {
    moveTo(value);
    findsHigherPeak();
    return rootDeviance();
  }

  /** Returns where that is z, on the side −1 or 1; for τ, 0 or 10 if it stays lower. */
  double limit(int side, double z) {
    double estimate = fit.peak().at(parameter);
    double bound = side < 0 ? 0 : Peak.GREATEST_SD;
    double room = parameter == TAU ? side * (bound - estimate) : Double.POSITIVE_INFINITY;
    if (room == 0) {
      return bound;
    }
    DoubleFunction<Tangent> shortfall =
        distance -> {
          moveTo(distance < room ? estimate + side * distance : bound);
          double root = rootDeviance();
          // The profile's slope is the held parameter's score.
          double slope = side * last.point().total().score[parameter] / root;
          return distance < room
              ? new Tangent(z - root, root > 0 ? slope : Double.NaN)
              : new Tangent(Math.min(z - root, 0), distance == room ? slope : Double.NaN);
        };
    double distance = Math.min(z * fit.standardError(), room);
    for (int peaks = 0; peaks < MAX_PEAKS; peaks++) {
      distance = Newton.root(shortfall, 0, Double.POSITIVE_INFINITY, distance, distance, LAST_STEP);
      if (distance >= room) {
        return bound;
      }
      if (!findsHigherPeak() && last.hasConverged()) {
        return estimate + side * distance;
      }
    }
    throw new MethodFailure("the search for a limit of the profile did not converge");
  }

  private double rootDeviance() {
    return Math.sqrt(Math.max(0, 2 * (fit.peak().value() - last.value())));
  }

  private void moveTo(double value) {
    double[] start = last.with(parameter, value);
    for (int sd = TAU; sd <= SIGMA; sd++) {
      start[sd] = has(free, sd) ? Math.max(start[sd], leastSd) : start[sd];
    }
    last = Peak.climb(fit.likelihood(), start, free, FINE);
  }

  /** Only the SDs can make several peaks. This starts them afresh, and moves to the highest. */
  private boolean findsHigherPeak() {
    Peak first = last;
    for (double tau :
        has(free, TAU) ? new double[] {leastSd, 0.4, 2.5} : new double[] {first.at(TAU)}) {
      for (double sigma : has(free, SIGMA) ? new double[] {0.1, 1.5} : new double[] {0}) {
        double[] start = first.with(TAU, tau);
        start[SIGMA] = sigma;
        Peak other = Peak.climb(fit.likelihood(), start, free, ROUGH);
        if (other.value() > last.value() + HIGHER) {
          last = Peak.climb(fit.likelihood(), other.parameters(), free, FINE);
        }
      }
    }
    return last.value() > first.value();
  }
}
