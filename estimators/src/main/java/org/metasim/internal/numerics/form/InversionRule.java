package org.metasim.internal.numerics.form;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * A quadrature rule P(Q ≤ x) ≈ Σ Re[c L(s/x)] that turns L(s) = E exp(−sQ) into a probability, for
 * any Q that is a positive combination of a given number of χ²(1) variables.
 *
 * <p>The weights c are fitted by least squares to multiples of χ², and the greatest error there is
 * measured. It bounds the error for every Q, as "The distribution of Q_a" in
 * docs/internals/numerics.md shows.
 */
public final class InversionRule {
  /** The number of nodes is a multiple of this, which fills vectors of up to 512 bits. */
  private static final int LANES = 8;

  private static final int MAX_DEGREES_OF_FREEDOM = 10_000;
  private static final Map<Integer, InversionRule[]> LADDERS = new ConcurrentHashMap<>();

  final double[] nodeRe;
  final double[] nodeIm;
  final double[] weightRe;
  final double[] weightIm;

  /** A bound on the absolute error of the probability. */
  public final double error;

  /** Returns the rules for these degrees of freedom, cheapest first; none if there are too many. */
  public static InversionRule[] ladder(int df) {
    return df > MAX_DEGREES_OF_FREEDOM
        ? new InversionRule[0]
        : LADDERS.computeIfAbsent(df, InversionRule::fitLadder);
  }

  private static InversionRule[] fitLadder(int df) {
    // The transform oscillates over a range that grows as √df, and the nodes must cover it.
    int nodes = LANES * (int) Math.ceil((2.4 + 1.45 * Math.sqrt(df / 2.0)) / LANES);
    int more = nodes + LANES * (1 + nodes / 64);
    return new InversionRule[] {new InversionRule(df, nodes), new InversionRule(df, more)};
  }

  private InversionRule(int df, int nodes) {
    double shape = df / 2.0;
    nodeRe = new double[nodes];
    nodeIm = new double[nodes];
    weightRe = new double[nodes];
    weightIm = new double[nodes];
    // The upper half of a parabola that opens to the left. The constants were tuned for a small
    // error. Others would cost speed, never accuracy, since the error is measured afterwards.
    double spacing = Math.min(2.8, 2.2 + 0.1 * Math.sqrt(shape));
    for (int j = 0; j < nodes; j++) {
      double u = (j + 0.5) / nodes;
      nodeRe[j] = Math.min(0.68 * nodes, 9) - Math.min(2.08 * nodes, 27) * u * u;
      nodeIm[j] = (j + 0.5) * (spacing + 0.3 * u * u);
    }

    // Over four samples for each real unknown, so that the fit cannot swing between them.
    int samples = 8 * nodes + 40;
    double[][] design = new double[samples][];
    double[] wanted = new double[samples];
    for (int i = 0; i < samples; i++) {
      double x = sample(shape, i, samples);
      design[i] = gammaTransform(shape, x);
      wanted[i] = Gamma.regularizedGammaP(shape, x);
    }
    double[] fit =
        new QRDecomposition(new Array2DRowRealMatrix(design, false))
            .getSolver()
            .solve(new ArrayRealVector(wanted, false))
            .toArray();
    for (int j = 0; j < nodes; j++) {
      weightRe[j] = fit[2 * j];
      weightIm[j] = -fit[2 * j + 1];
    }
    error = measureError(shape, fit, 2 * samples);
  }

  /** Returns twice the greatest error on a finer grid, plus what rounding in L can add. */
  private double measureError(double shape, double[] fit, int samples) {
    double worst = 0;
    for (int i = 0; i < samples; i++) {
      double x = sample(shape, i, samples);
      double[] transform = gammaTransform(shape, x);
      double sum = 0;
      double magnitude = 0;
      for (int j = 0; j < fit.length; j++) {
        sum += fit[j] * transform[j];
        magnitude += Math.abs(fit[j] * transform[j]);
      }
      double miss = Math.abs(sum - Gamma.regularizedGammaP(shape, x));
      worst = Math.max(worst, 2 * miss + magnitude * 0x1p-52 * (4 + Math.sqrt(shape)));
    }
    return worst;
  }

  /** Spreads the samples over (0, ∞), most densely where the probability changes. */
  private static double sample(double shape, int i, int samples) {
    double tangent = FastMath.tan(Math.PI / 2 * (i + 0.5) / samples);
    return (shape + 3) * tangent * tangent;
  }

  /** Returns the real and imaginary parts of (1 + s/x)^−shape at each node s. */
  private double[] gammaTransform(double shape, double x) {
    double[] parts = new double[2 * nodeRe.length];
    for (int j = 0; j < nodeRe.length; j++) {
      Complex power = new Complex(1 + nodeRe[j] / x, nodeIm[j] / x).pow(-shape);
      parts[2 * j] = power.getReal();
      parts[2 * j + 1] = power.getImaginary();
    }
    return parts;
  }
}
