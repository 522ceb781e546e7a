package org.metasim.internal.counts;

import org.metasim.numerics.Elementary;

/** So many events in so much person-time, whose log rate is η. */
final class PoissonCount extends Count {
  private final double events;
  private final double time;

  PoissonCount(double events, double time) {
    this.events = events;
    this.time = time;
  }

  @Override
  void evaluate(double eta) {
    double mean = time * Elementary.exp(eta);
    value = events * eta - mean;
    slope = events - mean;
    curvature = -mean;
  }
}
