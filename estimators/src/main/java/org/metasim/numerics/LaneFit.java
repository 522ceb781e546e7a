package org.metasim.numerics;

import org.metasim.internal.Internal;

/**
 * The random-effects fit of many replicates, each at its own value t of τ². With the weights w =
 * 1/(v + t), it has a row for the weighted mean of the effects, one for W = Σw, and one for Q(t),
 * their weighted sum of squares. A row has a number for each replicate.
 */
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
