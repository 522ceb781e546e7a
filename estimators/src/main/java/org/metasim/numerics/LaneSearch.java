package org.metasim.numerics;

/** A search for one root in each replicate of a batch. The roots go into a row. */
abstract class LaneSearch {
  /** Stands in a row of roots for one that is still to be found. */
  static final double WANTED = Double.POSITIVE_INFINITY;

  final LaneSums sums;

  LaneSearch(LaneSums sums) {
    this.sums = sums;
  }
}
