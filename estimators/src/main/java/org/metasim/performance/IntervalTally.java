package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import org.metasim.method.Answers;

/**
 * The widths of an interval, and how often it lay below or above the truth, was empty or excluded
 * 0.
 */
record IntervalTally(Moments widths, long below, long above, long empty, long excludedZero)
    implements TallyPart {
  static final int BIT = 2;

  @Override
  public int bit() {
    return BIT;
  }

  static IntervalTally of(Answers answers, double[] truths) {
    double[] lowers = answers.lowers();
    double[] uppers = answers.uppers();
    int size = answers.size();
    double sum = 0;
    int below = 0;
    int above = 0;
    int excludedZero = 0;
    // Comparisons with NaN are false, so a failure counts nowhere.
    for (int j = 0; j < size; j++) {
      sum += uppers[j] - lowers[j];
      below += uppers[j] < truths[j] ? 1 : 0;
      above += lowers[j] > truths[j] ? 1 : 0;
      excludedZero += (lowers[j] > 0 ? 1 : 0) + (uppers[j] < 0 ? 1 : 0);
    }
    return new IntervalTally(
        Moments.ofDifferences(uppers, lowers, size, sum),
        below,
        above,
        answers.countEmpty(),
        excludedZero);
  }

  static Moments widths(Answers answers) {
    return Moments.of(differences(answers), answers.size());
  }

  private static double[] differences(Answers answers) {
    double[] widths = new double[answers.size()];
    for (int j = 0; j < widths.length; j++) {
      widths[j] = answers.uppers()[j] - answers.lowers()[j];
    }
    return widths;
  }

  @Override
  public IntervalTally merge(TallyPart later) {
    IntervalTally that = (IntervalTally) later;
    return new IntervalTally(
        widths.merge(that.widths),
        below + that.below,
        above + that.above,
        empty + that.empty,
        excludedZero + that.excludedZero);
  }

  @Override
  public void measure(Map<Measure, Measured> out) {
    long count = widths.count();
    out.put(Measure.COVERAGE, Measured.share(count - below - above, count));
    out.put(Measure.MISS_BELOW, Measured.share(below, count));
    out.put(Measure.MISS_ABOVE, Measured.share(above, count));
    out.put(Measure.WIDTH, widths.ofMean());
    out.put(Measure.EMPTY_RATE, Measured.share(empty, count));
    out.put(Measure.REJECT_RATE, Measured.share(excludedZero, count));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    widths.write(out);
    out.writeLong(below);
    out.writeLong(above);
    out.writeLong(empty);
    out.writeLong(excludedZero);
  }

  static IntervalTally read(ByteBuffer in) {
    return new IntervalTally(
        Moments.read(in), in.getLong(), in.getLong(), in.getLong(), in.getLong());
  }
}
