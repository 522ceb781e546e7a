package org.metasim.simulation;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Sizes;
import org.metasim.effect.Arms;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;

/** Draws the sizes of a scenario's studies, where some of them are random. */
final class RandomArms {
  private static final int CACHED_SIZES = 4096;

  private final ReplicateStream stream;
  private final Sizes sizes;
  private final IntSupplier[] ofStudy;

  /** Splitting a size takes decimal arithmetic, so the arms of recent sizes are kept. */
  private final @Nullable Split[] splits = new Split[CACHED_SIZES];

  private record Split(int size, Arms arms) {}

  RandomArms(ReplicateStream stream, Sizes sizes) {
    this.stream = stream;
    this.sizes = sizes;
    ofStudy =
        IntStream.range(0, sizes.k())
            .mapToObj(study -> Draws.size(stream, sizes.rule(study), sizes))
            .toArray(IntSupplier[]::new);
  }

  /** Draws a study's size, for the replicate whose turn it is. */
  int size(int study) {
    return ofStudy[study].getAsInt();
  }

  private Arms arms(int size) {
    Split known = splits[size % CACHED_SIZES];
    if (known == null || known.size() != size) {
      known = new Split(size, sizes.arms(size));
      splits[size % CACHED_SIZES] = known;
    }
    return known.arms();
  }

  /** Draws a study's arms into the first places of a batch. */
  void fill(Batch batch, int study, int count) {
    double[] treatment = batch.column(Column.N_T)[study];
    double[] control = batch.column(Column.N_C)[study];
    for (int j = 0; j < count; j++) {
      stream.turnTo(j);
      Arms arms = arms(size(study));
      treatment[j] = arms.treatment();
      control[j] = arms.control();
    }
  }
}
