package org.metasim.model;

import org.jspecify.annotations.Nullable;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.internal.Internal;
import org.metasim.numerics.LaneBinomial;
import org.metasim.numerics.LaneElementary;
import org.metasim.performance.Span;

/**
 * One study in the first replicates of a batch, for a {@link RowDraw} to fill. Until they hold
 * their own numbers, the arrays may hold those of a step on the way.
 */
@Internal
public final class Row {
  private final RowStreams streams;
  private final long[] longs = new long[Span.BLOCK];
  private final double[] spare = new double[Span.BLOCK];
  private Batch batch;
  private @Nullable LaneBinomial binomial;
  private final LaneElementary elementary = new LaneElementary(Span.BLOCK);
  private int study;
  private int size;

  public Row(RowStreams streams, Batch batch) {
    this.batch = batch;
    this.streams = streams;
  }

  /** Moves to a study of a batch, in so many replicates. */
  public Row at(Batch batch, int study, int size) {
    this.batch = batch;
    this.study = study;
    this.size = size;
    return this;
  }

  /** Returns whether every replicate has the sizes of {@link RowDraw#sizes}. */
  boolean hasFixedSizes() {
    return batch.sizesRecur();
  }

  int size() {
    return size;
  }

  void turnTo(int place) {
    streams.turnTo(place);
  }

  /** Turns to a place, and puts back the longs that {@link #nextLongs} last took from it. */
  void rewind(int place, int longsTaken) {
    streams.turnTo(place);
    for (int i = 0; i < longsTaken; i++) {
      streams.stepBack();
    }
  }

  /** Returns a random long for each replicate. The next call overwrites them. */
  long[] nextLongs() {
    streams.nextOfEach(size, longs);
    return longs;
  }

  /** Gives each replicate the events that {@link Randomness#binomial} would. */
  void fillBinomials(double[] sizes, double[] risks, double[] out) {
    if (binomial == null) {
      binomial = new LaneBinomial(Span.BLOCK);
    }
    binomial.fill(nextLongs(), sizes, risks, out, size);
  }

  /** Replaces each replicate's number by its exponential. */
  void exp(double[] numbers) {
    elementary.exp(numbers, size);
  }

  /** Replaces each replicate's number by its logarithm. */
  void log(double[] numbers) {
    elementary.log(numbers, size);
  }

  /** Returns the number in [0, 1) that {@code nextDouble} makes of a random long. */
  static double uniform(long random) {
    return (double) (random >>> 11) * 0x1p-53;
  }

  /** Returns room for one more step's numbers. */
  double[] spare() {
    return spare;
  }

  double[] effects() {
    return batch.effects()[study];
  }

  double[] variances() {
    return batch.variances()[study];
  }

  double[] column(Column column) {
    return batch.column(column)[study];
  }
}
