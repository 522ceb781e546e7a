package org.metasim.effect;

import static org.metasim.effect.StudyData.canBePooled;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;

/**
 * The studies of many meta-analyses that have the same measure and the same K. Every array is
 * indexed [study][meta-analysis], so that a loop over one study's row can fill a vector's lanes.
 * Rows are padded to a multiple of {@link #PADDING}; what lies past {@link #size} means nothing.
 *
 * <p>A batch is filled again and again. Methods read its arrays and must not write to them.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by column keep the draw quick. No index is stored.
public final class Batch {
  public static final int PADDING = 8;

  private final Memory memory;
  private final int k;
  private final boolean sizesRecur;
  private final @Nullable Studies[] views;
  private int size;

  final double[][] effects;
  final double[][] variances;

  /** The memory, which batches of fewer studies share with the one that they came from. */
  private static final class Memory {
    Effect measure;
    final int[] present;
    final double[][] @Nullable [] columns = new double[Column.values().length][][];
    final SmdSampling @Nullable [][] samplings;
    final int[] replicates;
    final long[] seeds;
    String scenarioId = "";
    long revision;

    Memory(Effect measure, List<Column> known, boolean withSamplings, int k, int width) {
      this.measure = measure;
      present = known.stream().mapToInt(Column::ordinal).toArray();
      for (int column : present) {
        columns[column] = new double[k][width];
      }
      samplings = withSamplings ? new SmdSampling[k][width] : null;
      replicates = new int[width];
      seeds = new long[width];
    }
  }

  private Batch(
      Memory memory, double[][] effects, double[][] variances, int capacity, boolean sizesRecur) {
    this.memory = memory;
    this.effects = effects;
    this.variances = variances;
    this.k = effects.length;
    this.sizesRecur = sizesRecur;
    this.views = new Studies[capacity];
    this.size = capacity;
  }

  /**
   * Returns room for meta-analyses that have all of the measure's raw columns.
   *
   * @param sizesRecur whether every one of them will have the same study sizes
   */
  public static Batch of(Effect measure, int k, int capacity, boolean sizesRecur) {
    return of(measure, measure.columns(), measure.isSmd(), k, capacity, sizesRecur);
  }

  static Batch of(
      Effect measure,
      List<Column> known,
      boolean withSamplings,
      int k,
      int capacity,
      boolean sizesRecur) {
    int width = padded(capacity);
    return new Batch(
        new Memory(measure, known, withSamplings, k, width),
        new double[k][width],
        new double[k][width],
        capacity,
        sizesRecur);
  }

  /** Returns the length of a row that has room for so many meta-analyses. */
  @Internal
  public static int padded(int capacity) {
    return (capacity + PADDING - 1) / PADDING * PADDING;
  }

  /** Returns a batch for fewer studies that shares this one's memory, and so overwrites it. */
  public Batch firstStudies(int fewer) {
    return new Batch(
        memory, Arrays.copyOf(effects, fewer), Arrays.copyOf(variances, fewer), capacity(), false);
  }

  public Effect measure() {
    return memory.measure;
  }

  /** Returns K, the number of studies in each meta-analysis. */
  public int k() {
    return k;
  }

  /** Returns the number of meta-analyses. */
  public int size() {
    return size;
  }

  public int capacity() {
    return views.length;
  }

  /** Returns whether these very sizes are those of many meta-analyses, so that tables pay. */
  public boolean sizesRecur() {
    return sizesRecur;
  }

  public double[][] effects() {
    return effects;
  }

  public double[][] variances() {
    return variances;
  }

  public boolean has(Column column) {
    return memory.columns[column.ordinal()] != null;
  }

  /** Returns a raw column, of which the first K rows count. It fails if the column is unknown. */
  public double[][] column(Column column) {
    double[][] rows = memory.columns[column.ordinal()];
    if (rows == null) {
      throw new Studies.MissingSizes(column);
    }
    return rows;
  }

  /** Returns the studies of one meta-analysis, counting from 0. They change with the batch. */
  public Studies studies(int index) {
    Studies view = views[index];
    if (view == null) {
      view = new Studies(this, index);
      views[index] = view;
    }
    return view;
  }

  /** Returns a simulated meta-analysis's replicate number, from 1; or 0 for real data. */
  public int replicate(int index) {
    return memory.replicates[index];
  }

  /** Returns the id of the scenario that is simulated, for messages; or nothing for real data. */
  public String scenarioId() {
    return memory.scenarioId;
  }

  public void setScenarioId(String id) {
    memory.scenarioId = id;
  }

  /**
   * Returns a seed for a method that draws random numbers. The run's seed, the scenario and the
   * replicate fix it; for real data, the data do.
   */
  public long seed(int index) {
    return replicate(index) == 0 ? studies(index).dataSeed() : memory.seeds[index];
  }

  /** Returns a number that changes whenever the studies do. */
  public long revision() {
    return memory.revision;
  }

  /** Says how many meta-analyses have been filled in. */
  public void setSize(int size) {
    this.size = Objects.checkIndex(size, capacity() + 1);
    memory.revision++;
  }

  public void setReplicate(int index, int replicate, long seed) {
    memory.replicates[index] = replicate;
    memory.seeds[index] = seed;
  }

  public void set(int study, int index, StudyData data) {
    effects[study][index] = data.effect();
    variances[study][index] = data.variance();
    for (int column : memory.present) {
      rows(column)[study][index] = data.values[column];
    }
    if (memory.samplings != null) {
      memory.samplings[study][index] = Objects.requireNonNull(data.sampling());
    }
    memory.revision++;
  }

  /** Gives a study, in every meta-analysis, the raw columns that the data have. */
  public void fillColumns(int study, StudyData data) {
    for (int column : memory.present) {
      if (!Double.isNaN(data.values[column])) {
        Arrays.fill(rows(column)[study], data.values[column]);
      }
    }
    if (memory.samplings != null) {
      Arrays.fill(memory.samplings[study], Objects.requireNonNull(data.sampling()));
    }
    memory.revision++;
  }

  /**
   * Fills the first places with chosen meta-analyses of a batch that has the same columns. Each
   * gives the first K of its studies that can be pooled. The batch may be this one, if the places
   * are in rising order.
   */
  @Internal
  public void gather(Batch from, int[] places, int count) {
    gather(from, places, count, false);
  }

  /** As above; with {@code everyStudy}, each gives its first K studies, whatever they hold. */
  @Internal
  public void gather(Batch from, int[] places, int count, boolean everyStudy) {
    int[] studies = new int[count];
    Arrays.fill(studies, -1);
    for (int i = 0; i < k; i++) {
      from.advance(studies, places, everyStudy);
      gather(effects[i], from.effects, studies, places);
      gather(variances[i], from.variances, studies, places);
      for (int column : memory.present) {
        gather(rows(column)[i], from.rows(column), studies, places);
      }
      for (int j = 0; memory.samplings != null && j < count; j++) {
        memory.samplings[i][j] = from.sampling(studies[j], places[j]);
      }
    }
    for (int j = 0; j < count; j++) {
      setReplicate(j, from.replicate(places[j]), from.memory.seeds[places[j]]);
    }
    memory.revision++;
  }

  private void advance(int[] studies, int[] places, boolean everyStudy) {
    for (int j = 0; j < studies.length; j++) {
      int i = studies[j] + 1;
      while (!everyStudy && !canBePooled(effects[i][places[j]], variances[i][places[j]])) {
        i++;
      }
      studies[j] = i;
    }
  }

  private static void gather(double[] row, double[][] from, int[] studies, int[] places) {
    for (int j = 0; j < studies.length; j++) {
      row[j] = from[studies[j]][places[j]];
    }
  }

  /** Writes how many studies can be pooled in each of the first meta-analyses. */
  public void countUsable(int count, int[] out) {
    Arrays.fill(out, 0, count, k);
    for (int i = 0; i < k; i++) {
      double[] y = effects[i];
      double[] v = variances[i];
      for (int j = 0; j < count; j++) {
        if (!canBePooled(y[j], v[j])) {
          out[j]--;
        }
      }
    }
  }

  private double[][] rows(int column) {
    return Objects.requireNonNull(memory.columns[column]);
  }

  boolean hasSamplings() {
    return memory.samplings != null;
  }

  SmdSampling sampling(int study, int index) {
    if (memory.samplings == null) {
      throw new Studies.MissingSizes(Column.N_T);
    }
    return memory.samplings[study][index];
  }

  void setMeasure(Effect measure) {
    memory.measure = measure;
  }
}
