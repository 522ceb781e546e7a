package org.metasim.internal.bias;

import java.util.Arrays;
import org.metasim.internal.numerics.Kernels;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.numerics.Vectors;

/**
 * The passes of a {@link StepLikelihood} over its rows. With or without vectors, the bits agree.
 */
interface StepKernel {
  int TERMS = 7;

  StepKernel CHOSEN = Vectors.inUse() ? Kernels.create(StepKernel.class) : new Plain();

  /** Sets √u and its inverse, and starts A at the weight of the last interval. */
  void begin(StepLikelihood rows, double t, double lastWeight);

  /** Adds what a cut gives to A and to the moments of z. Above it, the weight is a jump higher. */
  void addCut(StepLikelihood rows, int cut, double critical, double jump, double mean);

  /** Divides by A, sets the derivatives in μ and t, and returns Σz². */
  double sumOverStudies(StepLikelihood rows, double mean);

  /**
   * Sets an interval's shares. The first two terms are their derivatives in μ, and in t times 2.
   */
  void findShares(StepLikelihood rows, int j, double weight);

  /** The reference, for one study at a time. */
  final class Plain implements StepKernel {
    @Override
    public void begin(StepLikelihood rows, double t, double lastWeight) {
      for (int i = 0; i < rows.studies.count; i++) {
        rows.sds[i] = Math.sqrt(rows.s[i] * rows.s[i] + t);
        rows.inverseSds[i] = 1 / rows.sds[i];
      }
      Arrays.fill(rows.totals, lastWeight);
      for (double[] row : rows.jumps) {
        Arrays.fill(row, 0);
      }
    }

    @Override
    public void addCut(StepLikelihood rows, int cut, double critical, double jump, double mean) {
      for (int i = 0; i < rows.studies.count; i++) {
        double z = (rows.s[i] * critical - mean) * rows.inverseSds[i];
        // Holding x within the table moves no chance by more than 1e-15.
        double x = Math.min(Math.max(z, -Normal.REACH), Normal.REACH);
        double tail = Normal.tail(x);
        double density = Normal.density(x);
        rows.tails[cut][i] = tail;
        rows.densities[cut][i] = density;
        rows.products[cut][i] = x * density;
        rows.totals[i] += jump * tail;
        double term = jump * density;
        for (double[] row : rows.jumps) {
          row[i] += term;
          term *= x;
        }
      }
    }

    @Override
    public double sumOverStudies(StepLikelihood rows, double mean) {
      SelectionLikelihood.Sums sums = new SelectionLikelihood.Sums();
      double[][] m = rows.jumps;
      double squares = 0;
      for (int i = 0; i < rows.studies.count; i++) {
        rows.totals[i] = 1 / rows.totals[i];
        for (double[] row : m) {
          row[i] *= rows.totals[i];
        }
        double z = (rows.y[i] - mean) * rows.inverseSds[i];
        sums.addStepped(rows.inverseSds[i], z, m[0][i], m[1][i], m[2][i], m[3][i]);
        squares += z * z;
      }
      sums.writeTo(rows);
      return squares;
    }

    @Override
    public void findShares(StepLikelihood rows, int j, double weight) {
      for (int i = 0; i < rows.studies.count; i++) {
        double factor = weight * rows.totals[i];
        double inverseSd = rows.inverseSds[i];
        double share = factor * (rows.tails[j][i] - rows.tails[j - 1][i]);
        double first = factor * (rows.densities[j][i] - rows.densities[j - 1][i]);
        double second = factor * (rows.products[j][i] - rows.products[j - 1][i]);
        rows.shares[j][i] = share;
        rows.terms[0][i] = (first - share * rows.jumps[0][i]) * inverseSd;
        rows.terms[1][i] = (second - share * rows.jumps[1][i]) * inverseSd * inverseSd;
      }
    }
  }
}
