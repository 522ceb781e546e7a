package org.metasim.internal.numerics.quadrature;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** A quadrature rule for means over Y = χ²(d)/d: the trapezoid rule in log Y. */
public final class ChiSquaredNodes {
  private record Key(int d, double tolerance) {}

  private static final Map<Key, ChiSquaredNodes> KNOWN = new ConcurrentHashMap<>();

  /** 1/Y at each node. */
  public final double[] inverses;

  /** The nodes' weights, which add up to 1. */
  public final double[] chances;

  /** Returns a rule with about this error for a probability that is smooth in log Y. */
  public static ChiSquaredNodes of(int d, double tolerance) {
    return KNOWN.computeIfAbsent(new Key(d, tolerance), ChiSquaredNodes::new);
  }

  private ChiSquaredNodes(Key key) {
    double shape = key.d() / 2.0;
    double digits = -FastMath.log(key.tolerance());
    // The error at a step h is |Γ(shape + iω)|/Γ(shape), with ω = 2π/h. That falls as
    // exp(−ω²/2 shape) for a large shape, and as exp(−πω/2) for a small one.
    double ofSmallShape = 2 * digits / Math.PI;
    double step = 2 * Math.PI / Math.sqrt(2 * shape * digits + ofSmallShape * ofSmallShape);
    int first = 0;
    while (density(shape, (first - 1) * step) > key.tolerance()) {
      first--;
    }
    int last = 0;
    while (density(shape, (last + 1) * step) > key.tolerance()) {
      last++;
    }
    double[] logs = IntStream.rangeClosed(first, last).mapToDouble(j -> j * step).toArray();
    double total = DoubleStream.of(logs).map(y -> density(shape, y)).reduce(0, Double::sum);
    chances = DoubleStream.of(logs).map(y -> density(shape, y) / total).toArray();
    inverses = DoubleStream.of(logs).map(y -> FastMath.exp(-y)).toArray();
  }

  /** Returns the density of log Y, relative to that at its mode, 0. */
  private static double density(double shape, double log) {
    return FastMath.exp(shape * (log - FastMath.expm1(log)));
  }
}
