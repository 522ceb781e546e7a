package org.metasim.internal.bias;

import org.metasim.numerics.Elementary;

/** The logarithm of a product, which takes one logarithm for many factors and never overflows. */
final class LogProduct {
  private static final double LIMIT = 1e100;

  private double product = 1;
  private double log;

  void multiply(double factor) {
    product *= factor;
    if (!(product > 1 / LIMIT && product < LIMIT)) {
      log = value();
      product = 1;
    }
  }

  double value() {
    return log + Elementary.log(product);
  }
}
