package org.metasim.internal.numerics.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rule of eight nodes, on any range. */
public final class GaussRule {
  public static final int NODES = 8;

  private static final GaussIntegrator UNIT = new GaussIntegratorFactory().legendre(NODES, 0, 1);

  private GaussRule() {}

  public static double node(int i, double from, double to) {
    return from + (to - from) * UNIT.getPoint(i);
  }

  /** Returns a node's weight on a range of length 1. */
  public static double weight(int i) {
    return UNIT.getWeight(i);
  }

  public static double integral(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += weight(i) * function.applyAsDouble(node(i, from, to));
    }
    return sum * (to - from);
  }
}
