package org.metasim.internal.numerics.logit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;

/**
 * Polynomials that give the four {@link LogitMoments} over a narrow range, fitted to sums over the
 * binomial distribution. Their variables u and z run from −1 to 1 over that range. A patch is
 * immutable.
 */
final class LogitPatch {
  static final int MOMENTS = 4;

  /** A patch for one n has the powers u⁰ to u⁶. */
  private static final int POWERS = 7;

  /** A patch for many sizes has them beside each of z⁰ to z⁵. */
  private static final int POWERS_OF_Z = 6;

  /** The number of coefficients beside each power of z, and so in a patch for one n. */
  private static final int PER_POWER_OF_Z = POWERS * MOMENTS;

  private static final Basis ONE_SIZE = new Basis(1);
  private static final Basis MANY_SIZES = new Basis(POWERS_OF_Z);

  /** The four moments' coefficients of one term after another. */
  final double[] coefficients;

  /** In a patch for many sizes, z = zScale/n − 1. */
  private final double zScale;

  private interface MomentsAt {
    double[] at(double u, double z);
  }

  /** The terms uⁱzʲ, and their fit at Chebyshev nodes. */
  private static final class Basis {
    private final List<double[]> nodes = new ArrayList<>();
    private final RealMatrix fit;

    Basis(int powersOfZ) {
      List<double[]> rows = new ArrayList<>();
      for (int j = 0; j < powersOfZ; j++) {
        for (int i = 0; i < POWERS; i++) {
          double u = FastMath.cos(Math.PI * (i + 0.5) / POWERS);
          double z = FastMath.cos(Math.PI * (j + 0.5) / powersOfZ);
          nodes.add(new double[] {u, z});
          rows.add(terms(powersOfZ, u, z));
        }
      }
      RealMatrix design = new Array2DRowRealMatrix(rows.toArray(double[][]::new));
      fit = new QRDecomposition(design).getSolver().getInverse();
    }

    private static double[] terms(int powersOfZ, double u, double z) {
      List<Double> terms = new ArrayList<>();
      for (int j = 0; j < powersOfZ; j++) {
        for (int i = 0; i < POWERS; i++) {
          terms.add(FastMath.pow(u, i) * FastMath.pow(z, j));
        }
      }
      return terms.stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[] coefficients(MomentsAt moments) {
      int terms = fit.getRowDimension();
      double[] coefficients = new double[MOMENTS * terms];
      for (int node = 0; node < nodes.size(); node++) {
        double[] values = moments.at(nodes.get(node)[0], nodes.get(node)[1]);
        for (int i = 0; i < coefficients.length; i++) {
          coefficients[i] += fit.getEntry(i / MOMENTS, node) * values[i % MOMENTS];
        }
      }
      return coefficients;
    }
  }

  private LogitPatch(double[] coefficients, double zScale) {
    this.coefficients = coefficients;
    this.zScale = zScale;
  }

  /** Returns the patch for one n, in which u stands for pq. */
  static LogitPatch ofOneSize(double n, double least, double greatest) {
    MomentsAt moments = (u, z) -> LogitSums.moments(n, between(least, greatest, u));
    return new LogitPatch(ONE_SIZE.coefficients(moments), 0);
  }

  /**
   * Returns the patch for every n from a least one on, in which u stands for the variance npq of X,
   * and z for 1/n.
   */
  static LogitPatch ofManySizes(int leastSize, double leastVariance, double greatestVariance) {
    double zScale = 2 * Math.max(leastSize, 4 * greatestVariance);
    MomentsAt moments =
        (u, z) -> {
          double n = zScale / (1 + z);
          return LogitSums.moments(n, between(leastVariance, greatestVariance, u) / n);
        };
    return new LogitPatch(MANY_SIZES.coefficients(moments), zScale);
  }

  /** Turns a patch for many sizes into that for one of them. */
  LogitPatch atSize(double n) {
    double z = zScale / n - 1;
    double square = z * z;
    double[] c = coefficients;
    double[] ofSize = new double[PER_POWER_OF_Z];
    for (int i = 0; i < PER_POWER_OF_Z; i++) {
      double low = c[i + PER_POWER_OF_Z] * z + c[i];
      double middle = c[i + 3 * PER_POWER_OF_Z] * z + c[i + 2 * PER_POWER_OF_Z];
      double high = c[i + 5 * PER_POWER_OF_Z] * z + c[i + 4 * PER_POWER_OF_Z];
      ofSize[i] = (high * square + middle) * square + low;
    }
    return new LogitPatch(ofSize, 0);
  }

  /** Writes the four moments of a patch for one n. The processor overlaps the three parts. */
  void evaluate(double u, double[] out) {
    double[] c = coefficients;
    double square = u * u;
    for (int r = 0; r < MOMENTS; r++) {
      double low = c[r + MOMENTS] * u + c[r];
      double middle = c[r + 3 * MOMENTS] * u + c[r + 2 * MOMENTS];
      double high = c[r + 5 * MOMENTS] * u + c[r + 4 * MOMENTS] + c[r + 6 * MOMENTS] * square;
      out[r] = low + middle * square + high * (square * square);
    }
  }

  private static double between(double from, double to, double u) {
    return from + (to - from) * (1 + u) / 2;
  }
}
