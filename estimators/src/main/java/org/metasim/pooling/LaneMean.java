package org.metasim.pooling;

import java.util.Arrays;
import java.util.List;
import org.metasim.method.Lanes;

/** {@link FixedWeightMean.Sums} for many meta-analyses, in loops that the JIT vectorises. */
final class LaneMean {
  private final double[] weights;
  private final double[] total;
  private final double[] mean;
  private final double[] squares;
  private final double[] variances;
  private int size;

  LaneMean(Lanes lanes) {
    weights = lanes.newRow();
    total = lanes.newRow();
    mean = lanes.newRow();
    squares = lanes.newRow();
    variances = lanes.newRow();
  }

  void load(Lanes lanes, Lanes.OfSizes weight) {
    size = lanes.size();
    for (double[] row : List.of(total, mean, squares, variances)) {
      Arrays.fill(row, 0, size, 0);
    }
    for (int i = 0; i < lanes.k(); i++) {
      lanes.fill(weights, i, weight);
      add(lanes.batch().effects()[i], lanes.batch().variances()[i]);
    }
    for (int j = 0; j < size; j++) {
      mean[j] /= total[j];
    }
  }

  private void add(double[] y, double[] v) {
    for (int j = 0; j < size; j++) {
      double a = weights[j];
      total[j] += a;
      mean[j] += a * y[j];
      squares[j] += a * a;
      variances[j] += a * a * v[j];
    }
  }

  double[] mean() {
    return mean;
  }

  /** Writes the roots of Σa²(v + τ²) / (Σa)². */
  void standardErrors(double[] tau2, double[] out) {
    for (int j = 0; j < size; j++) {
      double square = total[j] * total[j];
      out[j] = Math.sqrt(variances[j] / square + squares[j] / square * tau2[j]);
    }
  }
}
