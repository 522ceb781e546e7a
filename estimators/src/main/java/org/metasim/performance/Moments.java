package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A count, a mean, and the sums of the second to fourth powers of the deviations from it. */
record Moments(long count, double mean, double m2, double m3, double m4) {
  /** Summarises the first values of an array in two passes, leaving out those that are NaN. */
  static Moments of(double[] values, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += values[i];
    }
    return ofDifferences(values, new double[length], length, sum);
  }

  /** As {@link #of}, for the differences a − b, which the caller has added in their order. */
  static Moments ofDifferences(double[] a, double[] b, int length, double sum) {
    if (Double.isNaN(sum)) {
      double[] known = new double[length];
      int count = 0;
      for (int i = 0; i < length; i++) {
        if (!Double.isNaN(a[i] - b[i])) {
          known[count++] = a[i] - b[i];
        }
      }
      if (count < length) {
        return of(known, count);
      }
    }
    double mean = length == 0 ? 0 : sum / length;
    double m2 = 0;
    double m3 = 0;
    double m4 = 0;
    for (int i = 0; i < length; i++) {
      double deviation = a[i] - b[i] - mean;
      double square = deviation * deviation;
      m2 += square;
      m3 += square * deviation;
      m4 += square * square;
    }
    return new Moments(length, mean, m2, m3, m4);
  }

  /** Pébay's (2008) update, with the shares a and b of the two parts. */
  Moments merge(Moments that) {
    if (count == 0 || that.count == 0) {
      return count == 0 ? that : this;
    }
    long n = count + that.count;
    double a = (double) count / n;
    double b = (double) that.count / n;
    double d = that.mean - mean;
    double between = d * d * a * b * n;
    return new Moments(
        n,
        mean + b * d,
        m2 + that.m2 + between,
        m3 + that.m3 + between * d * (a - b) + 3 * d * (a * that.m2 - b * m2),
        m4
            + that.m4
            + between * d * d * (a * a - a * b + b * b)
            + 6 * d * d * (a * a * that.m2 + b * b * m2)
            + 4 * d * (a * that.m3 - b * m3));
  }

  Measured ofMean() {
    return Measured.mean(mean, m2, count);
  }

  /** Returns the mean of the squares. */
  Measured ofMeanSquare() {
    double spread = m4 + 4 * mean * m3 + 4 * mean * mean * m2 - m2 * m2 / count;
    return Measured.mean(m2 / count + mean * mean, spread, count);
  }

  /** Returns S, with the error S √((kurtosis − 1)/(4R)). */
  Measured ofStandardDeviation() {
    double sd = Math.sqrt(Measured.variance(m2, count));
    double kurtosis = m2 == 0 ? 1 : count * m4 / (m2 * m2);
    return new Measured(sd, sd * Math.sqrt(Math.max(0, kurtosis - 1) / (4.0 * count)));
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(count);
    out.writeDouble(mean);
    out.writeDouble(m2);
    out.writeDouble(m3);
    out.writeDouble(m4);
  }

  static Moments read(ByteBuffer in) {
    return new Moments(
        in.getLong(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }
}
