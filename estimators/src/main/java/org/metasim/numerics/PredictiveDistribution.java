package org.metasim.numerics;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.distribution.NormalTail;
import org.metasim.internal.numerics.quadrature.ChiSquaredNodes;
import org.metasim.internal.numerics.quadrature.GaussRule;

/**
 * The law of ȳ_w(t) + Z √t + T s(t), where s² = Q(t)/(dW(t)), T is Student's on d = K − 1 degrees
 * of freedom, and t has the distribution function 1 − F_a(t) with a = 1/v.
 *
 * <p>Given t and T's χ² the law is normal, so quadrature over those two makes it a mixture of
 * normals. Both are integrated on logarithmic scales, on which the heavy tails at K = 2 and very
 * unequal variances need only a longer range.
 */
@Internal
public final class PredictiveDistribution {
  /**
   * The error allowed in a probability, as a share of the lesser of α and 1 − α. It moves a limit
   * by about this share of the width at most.
   */
  private static final double ACCURACY = 1e-5;

  /** Newton's iteration ends after a step this small, which leaves about its square. */
  private static final double LAST_STEP = 1e-3;

  private static final int MAX_STEPS = 200;

  /** One value of t, with its chance, and the inverse standard deviation at each value of χ². */
  @SuppressWarnings("ArrayRecordComponent") // Slices are never compared.
  private record Slice(double chance, double mean, double variance, double[] inverseSds) {}

  private final WeightedSums sums;
  private final int d;
  private final double tail;
  private final double tolerance;
  private final double critical;
  private final ChiSquaredNodes chiSquared;
  private final List<Slice> slices = new ArrayList<>();
  private final double centre;
  private final double spread;

  /** Integrates finely enough for the limits at a level. The sums must be of these studies. */
  public PredictiveDistribution(Studies studies, WeightedSums sums, double level) {
    this.sums = sums;
    d = studies.count() - 1;
    tail = (1 - level) / 2;
    tolerance = ACCURACY * Math.min(level, 1 - level);
    critical = CriticalValues.of(studies.count(), level).t();
    chiSquared = ChiSquaredNodes.of(d, tolerance);
    integrateOverTau2(studies);

    // The slice at the median of t starts the search for each limit.
    int median = 0;
    for (double below = slices.get(0).chance(); below < 0.5; ) {
      below += slices.get(++median).chance();
    }
    centre = slices.get(median).mean();
    spread = Math.sqrt(slices.get(median).variance());
  }

  private void integrateOverTau2(Studies studies) {
    FixedWeights weights = new FixedWeights(studies.count());
    for (int i = 0; i < studies.count(); i++) {
      weights.set(i, 1 / studies.variance(i));
    }
    weights.load(studies);
    QuadraticForm form = new QuadraticForm(weights);
    form.load(studies, sums);
    // F_a(0) is at most √Q, so below this t is 0 for all that the limits can tell.
    double above = weights.q() < tolerance * tolerance ? 0 : form.probabilityAt(0, tolerance / 10);
    addSlice(0, 1 - above);

    // The scale is u = log(1 + t/unit). Nothing in the integrand changes over a t much below the
    // least variance and the squared half width at t = 0.
    double halfWidth = Math.max(1, critical) * Math.sqrt(varianceOfMean(0));
    double unit = Math.min(sums.leastVariance(), halfWidth * halfWidth);
    // A panel spans at most 4 standard deviations of log χ², and less at extreme levels.
    double panel = Math.min(3, 4 * Math.sqrt(2.0 / d)) * 14 / -FastMath.log(tolerance);
    for (double from = 0; above > tolerance / 4; from += panel) {
      double beyond = form.probabilityAt(unit * FastMath.expm1(from + panel), tolerance / 10);
      if (above - beyond > tolerance / 4) {
        addPanel(form, unit, from, from + panel, above - beyond);
        above = beyond;
      } else if (!(beyond >= tolerance)) {
        addSlice(unit * FastMath.expm1(from + panel), above);
        above = 0;
      }
    }
  }

  /** Shares a panel's chance among its nodes, in proportion to the density of u. */
  private void addPanel(QuadraticForm form, double unit, double from, double to, double chance) {
    double[] t = new double[GaussRule.NODES];
    double[] shares = new double[GaussRule.NODES];
    double total = 0;
    for (int i = 0; i < t.length; i++) {
      t[i] = unit * FastMath.expm1(GaussRule.node(i, from, to));
      form.probabilityAt(t[i], tolerance / 10);
      shares[i] = GaussRule.weight(i) * Math.abs(form.slope) * (unit + t[i]);
      total += shares[i];
    }
    for (int i = 0; i < t.length; i++) {
      addSlice(t[i], chance * shares[i] / total);
    }
  }

  private void addSlice(double t, double chance) {
    double ofMean = varianceOfMean(t);
    double[] inverseSds = new double[chiSquared.inverses.length];
    for (int j = 0; j < inverseSds.length; j++) {
      inverseSds[j] = 1 / Math.sqrt(t + ofMean * chiSquared.inverses[j]);
    }
    slices.add(new Slice(chance, sums.mean(), t + ofMean, inverseSds));
  }

  /** Returns s²(t), and leaves the sums at t. */
  private double varianceOfMean(double t) {
    return Math.max(0, sums.poolAt(t).q()) / (d * sums.totalWeight());
  }

  public double lowerLimit() {
    return limit(-1);
  }

  public double upperLimit() {
    return limit(1);
  }

  /**
   * Solves for the limit on one side by Newton's iteration on the logarithm of the tail, in a
   * bracket. It is at sinh ξ spreads from the centre, so that a tail like a power is linear in ξ.
   */
  private double limit(int side) {
    if (spread == 0) {
      return centre;
    }
    double xi = FastMath.asinh(critical);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      NormalTail sum = beyond(spread * FastMath.sinh(xi), side);
      double slope = sum.density * spread * FastMath.cosh(xi) / sum.tail;
      double excess = FastMath.log(sum.tail / tail);
      double step = excess / slope;
      if (Math.abs(step) < LAST_STEP * Math.min(1, critical) && Math.abs(excess) < LAST_STEP) {
        return centre + side * spread * FastMath.sinh(xi + step);
      }
      if (sum.tail > tail) {
        low = xi;
      } else {
        high = xi;
      }
      xi += Math.abs(step) < 2 ? step : Math.copySign(2, sum.tail - tail);
      if (!(xi > low && xi < high)) {
        xi = (low + high) / 2;
      }
    }
    throw new ArithmeticException("the search for a prediction limit did not converge");
  }

  /** Returns the chance of lying beyond a distance from the centre on one side, and the density. */
  private NormalTail beyond(double distance, int side) {
    NormalTail sum = new NormalTail();
    for (Slice slice : slices) {
      double fromMean = distance - side * (slice.mean() - centre);
      for (int j = 0; j < chiSquared.chances.length; j++) {
        sum.add(slice.chance() * chiSquared.chances[j], fromMean, slice.inverseSds()[j]);
      }
    }
    return sum;
  }
}
