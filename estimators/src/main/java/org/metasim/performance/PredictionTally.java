package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.metasim.method.Answers;

/**
 * For a prediction interval: each replicate's chance that a new true effect is inside it, that it
 * lies below that effect or above it, its width, and how often the first chance reached the level.
 */
record PredictionTally(Moments inside, Moments below, Moments above, Moments widths, long adequate)
    implements TallyPart {
  static final int BIT = 8;

  /** Takes the distribution function of a new true effect. At τ² = 0 it steps at δ. */
  static PredictionTally of(Answers answers, DoubleUnaryOperator chanceUpTo, double level) {
    int size = answers.size();
    double[] inside = new double[size];
    double[] below = new double[size];
    double[] above = new double[size];
    long adequate = 0;
    for (int j = 0; j < size; j++) {
      boolean answered = answers.failure(j) == null;
      // The interval lies below a new effect that passes its upper limit, and the reverse.
      below[j] = answered ? 1 - chanceUpTo.applyAsDouble(answers.uppers()[j]) : Double.NaN;
      above[j] =
          answered ? chanceUpTo.applyAsDouble(Math.nextDown(answers.lowers()[j])) : Double.NaN;
      inside[j] = Math.max(0, 1 - below[j] - above[j]);
      adequate += inside[j] >= level ? 1 : 0;
    }
    return new PredictionTally(
        Moments.of(inside, size),
        Moments.of(below, size),
        Moments.of(above, size),
        IntervalTally.widths(answers),
        adequate);
  }

  @Override
  public int bit() {
    return BIT;
  }

  @Override
  public PredictionTally merge(TallyPart later) {
    PredictionTally that = (PredictionTally) later;
    return new PredictionTally(
        inside.merge(that.inside),
        below.merge(that.below),
        above.merge(that.above),
        widths.merge(that.widths),
        adequate + that.adequate);
  }

  @Override
  public void measure(Map<Measure, Measured> out) {
    out.put(Measure.COVERAGE, inside.ofMean());
    out.put(Measure.MISS_BELOW, below.ofMean());
    out.put(Measure.MISS_ABOVE, above.ofMean());
    out.put(Measure.WIDTH, widths.ofMean());
    out.put(Measure.ADEQUATE_RATE, Measured.share(adequate, inside.count()));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    for (Moments moments : List.of(inside, below, above, widths)) {
      moments.write(out);
    }
    out.writeLong(adequate);
  }

  static PredictionTally read(ByteBuffer in) {
    return new PredictionTally(
        Moments.read(in), Moments.read(in), Moments.read(in), Moments.read(in), in.getLong());
  }
}
