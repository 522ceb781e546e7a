package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One kind of running total in a {@link Tally}, with the measures that it gives. */
sealed interface TallyPart
    permits EstimateTally, IntervalTally, RatioTally, PredictionTally, MeanTally {
  /** Returns the bit that marks this kind in the stored form. Parts are stored in its order. */
  int bit();

  /** Adds the same kind of part, of later replicates. */
  TallyPart merge(TallyPart later);

  void measure(Map<Measure, Measured> out);

  void write(DataOutput out) throws IOException;

  /** Reads the parts whose bits are set. */
  static List<TallyPart> read(int bits, ByteBuffer in) {
    List<TallyPart> parts = new ArrayList<>(2);
    if ((bits & EstimateTally.BIT) != 0) {
      parts.add(EstimateTally.read(in));
    }
    if ((bits & IntervalTally.BIT) != 0) {
      parts.add(IntervalTally.read(in));
    }
    if ((bits & RatioTally.BIT) != 0) {
      parts.add(RatioTally.read(in));
    }
    if ((bits & PredictionTally.BIT) != 0) {
      parts.add(PredictionTally.read(in));
    }
    if ((bits & MeanTally.BIT) != 0) {
      parts.add(MeanTally.read(in));
    }
    return parts;
  }
}
