package org.metasim.numerics;

/**
 * A {@link LaneFit} with the derivatives in t that searches need, named as in {@link WeightedSums}.
 */
final class LaneDerivatives extends LaneFit {
  final double[] qFall;
  final double[] qCurvature;
  final double[] squaredWeights;
  final double[] trace;
  final double[] traceOfSquare;

  LaneDerivatives(LaneSums sums) {
    super(sums);
    qFall = sums.newRow();
    qCurvature = sums.newRow();
    squaredWeights = sums.newRow();
    trace = sums.newRow();
    traceOfSquare = sums.newRow();
  }

  /** As {@link TurningPoints#trace}. */
  double[] trace(boolean restricted) {
    return restricted ? trace : totalWeight;
  }

  /** As {@link TurningPoints#traceFall}. */
  double[] traceFall(boolean restricted) {
    return restricted ? traceOfSquare : squaredWeights;
  }
}
