package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.metasim.method.Answers;

/** The errors e = estimate − truth of a point estimator, and how often it was 0 or too high. */
record EstimateTally(Moments errors, long zeros, long overshoots) implements TallyPart {
  static final int BIT = 1;

  @Override
  public int bit() {
    return BIT;
  }

  static EstimateTally of(Answers answers, double[] truths) {
    double[] estimates = answers.estimates();
    int size = answers.size();
    double sum = 0;
    int zeros = 0;
    int overshoots = 0;
    // Comparisons with NaN are false, so a failure counts nowhere.
    for (int j = 0; j < size; j++) {
      sum += estimates[j] - truths[j];
      zeros += estimates[j] == 0 ? 1 : 0;
      overshoots += estimates[j] > truths[j] ? 1 : 0;
    }
    return new EstimateTally(
        Moments.ofDifferences(estimates, truths, size, sum), zeros, overshoots);
  }

  /** Returns each replicate's error, or NaN for a failure. */
  static double[] errors(Answers answers, double[] truths) {
    double[] errors = new double[answers.size()];
    for (int j = 0; j < errors.length; j++) {
      errors[j] = answers.estimates()[j] - truths[j];
    }
    return errors;
  }

  @Override
  public EstimateTally merge(TallyPart later) {
    EstimateTally that = (EstimateTally) later;
    return new EstimateTally(
        errors.merge(that.errors), zeros + that.zeros, overshoots + that.overshoots);
  }

  @Override
  public void measure(Map<Measure, Measured> out) {
    out.put(Measure.BIAS, errors.ofMean());
    out.put(Measure.MSE, errors.ofMeanSquare());
    out.put(Measure.EMPSE, errors.ofStandardDeviation());
    out.put(Measure.OVER_RATE, Measured.share(overshoots, errors.count()));
    out.put(Measure.ZERO_RATE, Measured.share(zeros, errors.count()));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    errors.write(out);
    out.writeLong(zeros);
    out.writeLong(overshoots);
  }

  static EstimateTally read(ByteBuffer in) {
    return new EstimateTally(Moments.read(in), in.getLong(), in.getLong());
  }
}
