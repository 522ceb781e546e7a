package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;

/**
 * Data frames as a script sees them: one for each of some replicates, all with the same columns. A
 * column holds the rows of the first frame, then those of the second, and so on.
 *
 * @param replicates counting from 1; 0 for a reviewer's own studies
 * @param seeds for the methods, from 0 to 2³¹ − 1, which both R and NumPy accept
 * @param starts where each frame starts in the columns, and last where they end
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
public record Frames(int[] replicates, int[] seeds, int[] starts, List<NamedVector> columns) {
  static final String EFFECTS = "yi";
  static final String VARIANCES = "vi";

  /** Returns a batch's meta-analyses, with yi, vi and the raw columns. */
  public static Frames of(Batch batch) {
    List<NamedVector> columns = new ArrayList<>();
    columns.add(column(EFFECTS, batch.effects(), batch));
    columns.add(column(VARIANCES, batch.variances(), batch));
    Stream.of(Column.values())
        .filter(batch::has)
        .forEach(raw -> columns.add(column(raw.key(), batch.column(raw), batch)));
    return new Frames(
        IntStream.range(0, batch.size()).map(batch::replicate).toArray(),
        IntStream.range(0, batch.size()).map(j -> seed(batch.seed(j))).toArray(),
        IntStream.rangeClosed(0, batch.size()).map(j -> j * batch.k()).toArray(),
        columns);
  }

  static int seed(long bits) {
    return Long.hashCode(bits) >>> 1;
  }

  private static NamedVector column(String name, double[][] byStudy, Batch batch) {
    int k = batch.k();
    double[] values = new double[batch.size() * k];
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < batch.size(); j++) {
        values[j * k + i] = byStudy[i][j];
      }
    }
    return NamedVector.numbers(NamedVector.COLUMN, name, values);
  }

  public int size() {
    return replicates.length;
  }

  int rows(int frame) {
    return starts[frame + 1] - starts[frame];
  }

  List<String> names() {
    return columns.stream().map(NamedVector::name).toList();
  }

  public Optional<NamedVector> column(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  Frames withColumns(List<NamedVector> others) {
    return new Frames(replicates, seeds, starts, others);
  }

  /** Returns the frames whose places pass a test. */
  Frames where(IntPredicate isChosen) {
    int[] chosen = IntStream.range(0, size()).filter(isChosen).toArray();
    if (chosen.length == size()) {
      return this;
    }
    int[] cells =
        IntStream.of(chosen).flatMap(j -> IntStream.range(starts[j], starts[j + 1])).toArray();
    return new Frames(
        IntStream.of(chosen).map(j -> replicates[j]).toArray(),
        IntStream.of(chosen).map(j -> seeds[j]).toArray(),
        startsOf(IntStream.of(chosen).map(this::rows)),
        columns.stream()
            .map(
                column ->
                    column.with(IntStream.of(cells).mapToDouble(i -> column.values()[i]).toArray()))
            .toList());
  }

  static int[] startsOf(IntStream rows) {
    int[] starts = IntStream.concat(IntStream.of(0), rows).toArray();
    for (int j = 1; j < starts.length; j++) {
      starts[j] += starts[j - 1];
    }
    return starts;
  }

  /** Returns the frames in groups that have one number of rows, and so make matrices. */
  List<Frames> rectangles() {
    return IntStream.range(0, size())
        .map(this::rows)
        .distinct()
        .mapToObj(rows -> where(j -> rows(j) == rows))
        .toList();
  }
}
