package org.metasim.internal.bias;

import org.metasim.internal.numerics.distribution.Student;
import org.metasim.method.Answer;
import org.metasim.method.MethodFailure;

/**
 * The weighted least-squares line of y on x. It passes through the weighted means.
 *
 * @param spread S_xx = Σw (x − x̄)²
 * @param residual the weighted residual sum of squares, RSS
 */
record Line(
    int count,
    double totalWeight,
    double meanX,
    double meanY,
    double slope,
    double spread,
    double residual) {

  /** Fits the line. It fails with fewer than three points, and if x hardly varies. */
  static Line of(double[] y, double[] x, double[] w) {
    Sample.require(3, y.length);
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    for (int i = 0; i < y.length; i++) {
      total += w[i];
      sumX += w[i] * x[i];
      sumY += w[i] * y[i];
    }
    double meanX = sumX / total;
    double meanY = sumY / total;
    double spread = 0;
    double product = 0;
    for (int i = 0; i < y.length; i++) {
      double weighted = w[i] * (x[i] - meanX);
      spread += weighted * (x[i] - meanX);
      product += weighted * (y[i] - meanY);
    }
    if (spread <= 1e-12 * (spread + total * meanX * meanX)) {
      throw new MethodFailure("the studies are equally precise, so no line can be fitted");
    }
    double slope = product / spread;
    double residual = 0;
    for (int i = 0; i < y.length; i++) {
      double error = y[i] - meanY - slope * (x[i] - meanX);
      residual += w[i] * error * error;
    }
    return new Line(y.length, total, meanX, meanY, slope, spread, residual);
  }

  double at(double x) {
    return meanY + slope * (x - meanX);
  }

  /** Returns the variance of {@link #at} if the weights are the true inverse variances. */
  double varianceAt(double x) {
    return 1 / totalWeight + (x - meanX) * (x - meanX) / spread;
  }

  /** Returns M = RSS/(K − 2), which scales the variances. It fails if RSS is only rounding. */
  double meanSquare() {
    if (residual <= 1e-20 * (residual + slope * slope * spread + totalWeight * meanY * meanY)) {
      throw new MethodFailure("the studies lie exactly on a line");
    }
    return residual / (count - 2);
  }

  Estimate intercept() {
    return new Estimate(at(0), Math.sqrt(meanSquare() * varianceAt(0)), count - 2);
  }

  /** Answers with Student's two-sided test of the slope. */
  void testSlope(Answer out) {
    double t = slope / Math.sqrt(meanSquare() / spread);
    out.setTest(t, Student.tabulatedP(t, count - 2));
  }
}
