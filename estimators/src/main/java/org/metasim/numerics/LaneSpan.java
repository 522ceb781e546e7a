package org.metasim.numerics;

import java.util.Arrays;
import org.metasim.internal.Internal;

/** {@link Likelihood#findSpan} for the replicates in which a {@link LanePeak} found one peak. */
@Internal
public final class LaneSpan extends LaneBracketSearch {
  final boolean restricted;

  /** The log of the product in the likelihood, at the t last evaluated. */
  final double[] logProduct;

  final double[] cutoff;
  final double[] startBelow;

  private final LanePeak peak;
  private final LaneSet chosen;
  private final double[] ones;
  private double direction;

  public LaneSpan(LanePeak peak) {
    super(peak.sums);
    this.peak = peak;
    restricted = peak.restricted;
    chosen = new LaneSet(sums.capacity);
    ones = sums.newRow();
    Arrays.fill(ones, 1);
    logProduct = sums.newRow();
    cutoff = sums.newRow();
    startBelow = sums.newRow();
  }

  /** Writes the limits of the t whose deviance is at most the given one. */
  public void find(double deviance, double[] lower, double[] upper) {
    double[] maximum = peak.maximum();
    for (int r = 0; r < sums.size; r++) {
      upper[r] = Double.isNaN(maximum[r]) ? Double.NaN : WANTED;
    }
    chosen.selectWanted(upper, sums.size);
    chosen.findVectors();
    sums.evaluate(maximum, chosen);
    findLogProduct(maximum, sums.current, chosen);
    for (int i = 0; i < chosen.vectorCount; i++) {
      STEPS.startSpan(this, maximum, deviance, chosen.vectors[i]);
    }
    for (int i = 0; i < chosen.vectorCount; i++) {
      STEPS.reachSpan(this, maximum, chosen.vectors[i]);
    }
    openBrackets();
    System.arraycopy(maximum, 0, low, 0, sums.size);
    direction = 1;
    solve(upper);

    wantLowerLimits(maximum, lower);
    Arrays.fill(low, 0, sums.size, 0);
    System.arraycopy(maximum, 0, high, 0, sums.size);
    System.arraycopy(startBelow, 0, t, 0, sums.size);
    direction = -1;
    solve(lower);
  }

  /** A lower limit is 0 if the maximum is, or if the likelihood at 0 is above the cutoff. */
  private void wantLowerLimits(double[] maximum, double[] lower) {
    LaneDerivatives atZero = sums.atZero();
    findLogProduct(sums.zeros, atZero, chosen);
    for (int r = 0; r < sums.size; r++) {
      double likelihood = -(logProduct[r] + atZero.q[r]) / 2;
      lower[r] = likelihood >= cutoff[r] || !(maximum[r] > 0) ? 0 : WANTED;
    }
  }

  private void findLogProduct(double[] where, LaneFit at, LaneSet lanes) {
    sums.logProduct(where, restricted ? at.totalWeight : ones, lanes, logProduct);
  }

  @Override
  void takeSteps() {
    sums.evaluate(t, searching);
    findLogProduct(t, sums.current, searching);
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.evaluateSpan(this, direction, searching.vectors[i]);
    }
    takeHalleySteps(Likelihood.LIMIT_TOLERANCE);
  }
}
