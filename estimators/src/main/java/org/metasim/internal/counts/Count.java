package org.metasim.internal.counts;

/**
 * The log-likelihood of one count, up to a constant, as a function of its logit or log rate η. It
 * is concave. For one thread at a time.
 */
abstract class Count {
  double value;
  double slope;
  double curvature;

  /** Sets the value and its first two derivatives. */
  abstract void evaluate(double eta);
}
