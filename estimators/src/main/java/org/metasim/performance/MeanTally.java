package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;

/**
 * Measures that each come from the mean of one number for each replicate, such as 1 for a
 * rejection.
 */
record MeanTally(Map<Measure, Moments> means) implements TallyPart {
  static final int BIT = 16;

  @Override
  public int bit() {
    return BIT;
  }

  @Override
  public MeanTally merge(TallyPart later) {
    Map<Measure, Moments> merged = new EnumMap<>(means);
    ((MeanTally) later)
        .means.forEach((measure, more) -> merged.merge(measure, more, Moments::merge));
    return new MeanTally(merged);
  }

  @Override
  public void measure(Map<Measure, Measured> out) {
    means.forEach(
        (measure, moments) -> {
          Measured mean = moments.ofMean();
          switch (measure) {
            case MEAN -> {
              out.put(measure, mean);
              out.put(Measure.EMPSE, moments.ofStandardDeviation());
            }
            // The numbers are squared standard errors. The root's error is by the delta method.
            case MODEL_SE -> {
              double root = Math.sqrt(mean.value());
              out.put(measure, new Measured(root, mean.mcse() / (2 * root)));
            }
            case REJECT_RATE, WARNING_RATE ->
                out.put(
                    measure,
                    Measured.share(Math.round(moments.mean() * moments.count()), moments.count()));
            default -> out.put(measure, mean);
          }
        });
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeByte(means.size());
    for (Map.Entry<Measure, Moments> mean : means.entrySet()) {
      StoredText.write(mean.getKey().name(), out);
      mean.getValue().write(out);
    }
  }

  static MeanTally read(ByteBuffer in) {
    Map<Measure, Moments> means = new EnumMap<>(Measure.class);
    for (int left = in.get(); left > 0; left--) {
      means.put(Measure.valueOf(StoredText.read(in)), Moments.read(in));
    }
    return new MeanTally(means);
  }
}
