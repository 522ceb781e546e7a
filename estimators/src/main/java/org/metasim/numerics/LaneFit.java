package org.metasim.numerics;

import org.metasim.internal.Internal;

/** The inverse-variance mean of each replicate at its own t, with W and Q(t). */
@Internal
public class LaneFit {
  final double[] mean;
  final double[] totalWeight;
  final double[] q;

  /** Makes room for the lanes of the given sums. */
  public LaneFit(LaneSums sums) {
    mean = sums.newRow();
    totalWeight = sums.newRow();
    q = sums.newRow();
  }

  public final double[] mean() {
    return mean;
  }

  public final double[] totalWeight() {
    return totalWeight;
  }

  public final double[] q() {
    return q;
  }
}
