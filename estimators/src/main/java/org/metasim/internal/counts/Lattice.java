package org.metasim.internal.counts;

import java.util.ArrayList;
import java.util.List;
import org.metasim.numerics.Elementary;

/**
 * Integrates a study's likelihood over a standard normal Z, by the trapezoid rule on a lattice
 * through the integrand's peak. A zero cell makes the integrand one-sided, which defeats
 * Gauss-Hermite quadrature at a large τ, and does not harm the lattice. The integrand's logarithm
 * h(Z) is concave, so the lattice can end where h has fallen far enough.
 *
 * @param <N> what a subclass keeps of each node
 */
abstract class Lattice<N extends Lattice.Node> {
  /** The search for the peak ends within about this many of its standard deviations. */
  private static final double NEAR_PEAK = 0.1;

  private static final double GREATEST_STEP_IN_ETA = 3;
  private static final int MAX_STEPS = 200;

  /** One value of Z, with h, h′ and −h″ there, and its share of the integral. */
  static class Node {
    double z;
    double height;
    double slope;
    double bend;
    double share;

    /** Takes the log-likelihood given Z, and its first two derivatives by Z. */
    final void set(double value, double byZ, double twiceByZ) {
      height = value - z * z / 2;
      slope = byZ - z;
      bend = 1 - twiceByZ;
    }
  }

  /** The first {@link #count} belong to the last integral. The rest are kept for reuse. */
  final List<N> nodes = new ArrayList<>();

  int count;

  abstract N newNode();

  /** Evaluates the likelihood at a node's Z, and calls {@link Node#set}. */
  abstract void evaluate(N node, double depth);

  /**
   * Lays the nodes, and returns the logarithm of the integral.
   *
   * @param etaByZ the most that any arm's η moves with Z
   */
  final double integrate(double etaByZ, double depth) {
    count = 0;
    N peak = addNode(0, depth);
    if (etaByZ == 0) {
      peak.share = 1;
      return peak.height;
    }
    climb(peak, GREATEST_STEP_IN_ETA / etaByZ, depth);
    // The Hessian is a difference of terms that grow with the bend, so it needs more digits then.
    double deepest = depth + 0.7 * Math.getExponent(peak.bend);
    // At the spacing s, the rule errs by 2 exp(−2π²/(s² bend)) on a normal curve, and by about
    // exp(−π²/(s etaByZ)) where a count's law bends it.
    double forNormal = peak.bend * deepest / 2;
    double forCount = etaByZ * deepest / Math.PI;
    double spacing = Math.PI / Math.sqrt(forNormal + forCount * forCount);
    for (int side = -1; side <= 1; side += 2) {
      double fall = 0;
      for (int j = side; fall < deepest; j += side) {
        // A node of little weight needs few digits.
        fall =
            peak.height - addNode(peak.z + j * spacing, depth - fall > 2 ? depth - fall : 2).height;
      }
    }
    double total = 0;
    for (int i = 0; i < count; i++) {
      N node = nodes.get(i);
      node.share = Elementary.exp(node.height - peak.height);
      total += node.share;
    }
    double inverse = 1 / total;
    for (int i = 0; i < count; i++) {
      nodes.get(i).share *= inverse;
    }
    // The first error is taken out, lest a standard deviation near 0 seem to beat 0.
    double known = 2 * Elementary.exp(-2 * Math.PI * Math.PI / (spacing * spacing * peak.bend));
    return peak.height + Elementary.log(total * spacing / ((1 + known) * Math.sqrt(2 * Math.PI)));
  }

  private N addNode(double z, double depth) {
    if (count == nodes.size()) {
      nodes.add(newNode());
    }
    N node = nodes.get(count++);
    node.z = z;
    evaluate(node, depth);
    return node;
  }

  /** Moves a node to the peak, by Newton's method with halving. */
  private void climb(N node, double greatestStep, double depth) {
    for (int steps = 0; node.slope * node.slope > NEAR_PEAK * NEAR_PEAK * node.bend; ) {
      double from = node.z;
      double before = node.height;
      double step = Math.max(-greatestStep, Math.min(node.slope / node.bend, greatestStep));
      do {
        if (++steps > MAX_STEPS) {
          node.height = Double.NaN;
          return;
        }
        node.z = from + step;
        evaluate(node, depth);
        step /= 2;
      } while (!(node.height > before));
    }
  }
}
