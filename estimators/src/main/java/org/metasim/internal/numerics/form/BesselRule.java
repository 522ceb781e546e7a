package org.metasim.internal.numerics.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;

/**
 * Gauss's rule for the inverse Laplace transform (Salzer 1955, Piessens 1971), applied to how far
 * P(Q_a ≤ x) is from the probability p of a quantile 2y of χ²(n).
 *
 * <p>Let the n eigenvalues of Q_a be (1 − γ) x/2y, and R(w) = Π(1 − wγ)^(−½). Then P(Q_a ≤ x) − p
 * is a positive multiple of Σω (R(w) − 1)/w, over nodes w = 1 − yz and weights ω. The z are the N
 * zeros of a generalised Bessel polynomial, and the sum is exact up to the power γ^2N, for any n.
 */
final class BesselRule {
  private static final double SAFETY = 8;

  private record Key(int df, double quantile, int pairs) {}

  private static final Map<Key, BesselRule> KNOWN = new ConcurrentHashMap<>();

  /**
   * A node, which also stands for its conjugate. A study's factor 1 − wγ is turned by the angle of
   * w, so that only its real part depends on the study: with γ = 1 − spread, it becomes (offset +
   * gain · spread) + i height. The weights undo that turn.
   *
   * @param value the weight of R in the sum
   * @param check the weight of R in the highest divided difference, whose square is the error
   * @param slope the weight of R's derivative in that of the sum
   * @param curvature the same for the second derivative, if t changed only the scale of Q_a
   */
  record Node(
      double offset,
      double gain,
      double height,
      Complex value,
      Complex check,
      Complex slope,
      Complex curvature) {}

  final Node[] nodes;

  // The sums start from these, which stand for the −1 in R − 1.
  final double firstValue;
  final double firstCheck;

  /** What rounding can add to the sum. */
  final double rounding;

  /** The error of the curvature, relative to the slope over v + t. */
  final double curvatureError;

  /** A step of Halley's, δ (v + t), leaves an error of at most this times δ³ (v + t). */
  final double cubicError;

  /** Returns the rule with N = 2 · pairs nodes. */
  static BesselRule of(int df, double quantile, int pairs) {
    return KNOWN.computeIfAbsent(new Key(df, quantile, pairs), BesselRule::new);
  }

  private BesselRule(Key key) {
    double y = key.quantile() / 2;
    double alpha = key.df() / 2.0 + 1;
    List<Complex> zeros = zeros(alpha, 2 * key.pairs());
    List<Complex> upper = zeros.subList(0, key.pairs());

    // ω is in proportion to 1/(z π′(z))², where π is the polynomial, and adds up to 1.
    List<Complex> slopes = upper.stream().map(z -> slopeAt(z, zeros, y)).toList();
    List<Complex> weights = new ArrayList<>();
    double total = 0;
    double meanInverse = 0;
    for (int j = 0; j < upper.size(); j++) {
      Complex root = upper.get(j).multiply(slopes.get(j));
      weights.add(root.multiply(root).reciprocal());
      total += weights.get(j).getReal();
      meanInverse += weights.get(j).divide(upper.get(j)).getReal();
    }

    nodes = new Node[key.pairs()];
    // A tiny eigenvalue puts a branch point at w = 1, and the nodes come this close to it.
    double gap = y / (alpha + 2 * zeros.size());
    double margin = SAFETY * (1 + 1 / (gap * gap));
    double checkScale = 2 * Math.sqrt(margin * errorConstant(alpha, zeros.size(), y));
    // Σω/z should be α − 1, but the rule is exact only for powers of z.
    double defect = alpha - 1 - meanInverse / total;
    double ofValues = 0;
    double ofChecks = 0;
    double magnitude = 0;
    for (int j = 0; j < nodes.length; j++) {
      Complex w = Complex.ONE.subtract(upper.get(j).multiply(y));
      Complex back = w.conjugate().divide(w.abs());
      Complex weight = weights.get(j).divide(total);
      Complex inScale = upper.get(j).reciprocal().add(1 - y + defect);
      Complex value = weight.divide(w);
      Complex check = slopes.get(j).multiply(w).reciprocal().multiply(checkScale);
      Complex undo = new Complex(0, -w.getArgument() * key.df() / 2).exp();
      Complex slope = weight.multiply(back).multiply(undo);
      nodes[j] =
          new Node(
              back.getReal() - w.abs(),
              w.abs(),
              back.getImaginary(),
              value.multiply(undo),
              check.multiply(undo),
              slope,
              slope.multiply(inScale));
      ofValues += value.getReal();
      ofChecks += check.getReal();
      magnitude += value.abs();
    }
    firstValue = -ofValues;
    firstCheck = -ofChecks;
    rounding = magnitude * (key.df() + 8) * 0x1p-51;
    curvatureError = Math.abs(defect);
    cubicError = 0.5 + ((alpha - y) * (alpha - y) + 2 * y) / 8;
  }

  /**
   * Returns the zeros of Σ (−N)ₖ (N + α − 1)ₖ zᵏ/k!, the upper half plane's first. They are badly
   * determined by the coefficients, and well by Stieltjes's balance, 2z² Σ 1/(z − z′) + αz = 1, in
   * which z′ runs over the other zeros. Each sweep moves them against what is out of balance.
   */
  private static List<Complex> zeros(double alpha, int count) {
    Complex[] zeros = new Complex[count];
    for (int j = 0; j < count; j++) {
      zeros[j] =
          new Complex(alpha + count, (2 * j + 1 - count) * Math.sqrt(alpha / count + 1))
              .reciprocal();
    }
    for (int sweep = 0; sweep < 50 * count; sweep++) {
      for (int j = 0; j < count / 2; j++) {
        Complex z = zeros[j];
        Complex push = Complex.ZERO;
        for (int other = 0; other < count; other++) {
          push = other == j ? push : push.add(z.subtract(zeros[other]).reciprocal());
        }
        Complex excess = push.multiply(z).multiply(2).add(alpha).multiply(z).subtract(1);
        zeros[j] = z.subtract(excess.divide(count * (count + alpha - 1)));
        zeros[count - 1 - j] = zeros[j].conjugate();
      }
    }
    return List.of(zeros);
  }

  /** Returns the slope, at one node, of the polynomial Π(w − w′) over all nodes w′. */
  private static Complex slopeAt(Complex zero, List<Complex> zeros, double y) {
    return zeros.stream()
        .filter(other -> !other.equals(zero))
        .map(other -> other.subtract(zero).multiply(y))
        .reduce(Complex.ONE, Complex::multiply);
  }

  /** Returns the size of the rule's error on w^2N, from the polynomials' three-term recurrence. */
  private static double errorConstant(double alpha, int count, double y) {
    double product = 1;
    for (int k = 1; k <= count; k++) {
      double middle = 2 * k + alpha - 2;
      product *= y * y * k * (k + alpha - 2) / (middle * middle * (middle * middle - 1));
    }
    return product;
  }
}
