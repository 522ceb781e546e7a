package org.metasim.numerics;

import org.metasim.internal.Internal;
import org.metasim.internal.numerics.Kernels;

/** {@link FixedWeights} for many replicates: Q_a and its mean, for weights a free of τ². */
@Internal
public final class LaneWeights {
  private static final LaneKernel KERNEL = LaneKernel.VECTORS;

  final double[][] weights;
  final double[] total;
  final double[] q;
  final double[] expectedAtZero;
  final double[] expectedSlope;

  /** The variances that were last loaded. */
  double[][] variances = {};

  /** Makes room for the lanes of the given sums. */
  public LaneWeights(LaneSums sums) {
    weights = new double[sums.k][sums.capacity];
    total = sums.newRow();
    q = sums.newRow();
    expectedAtZero = sums.newRow();
    expectedSlope = sums.newRow();
  }

  /** Returns the row of a study's weights, to be filled before {@link #load}. */
  public double[] of(int study) {
    return weights[study];
  }

  /** Reloads, from arrays such as {@link LaneSums#load} takes. */
  public void load(double[][] effects, double[][] variances, int replicates) {
    this.variances = variances;
    for (int lane = 0; lane < replicates; lane += Kernels.WIDTH) {
      KERNEL.weigh(this, effects, variances, lane);
    }
  }

  /** Returns Q_a. */
  public double[] q() {
    return q;
  }

  /** Returns E Q_a at τ² = 0. */
  public double[] expectedAtZero() {
    return expectedAtZero;
  }

  /** Returns the slope of E Q_a in τ². */
  public double[] expectedSlope() {
    return expectedSlope;
  }
}
