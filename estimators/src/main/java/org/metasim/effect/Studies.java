package org.metasim.effect;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.internal.Internal;

/** The studies of one meta-analysis: their effects, their variances and what else is known. */
public final class Studies {
  private final Batch batch;
  private final int index;
  private final double[][] effects;
  private final double[][] variances;

  Studies(Batch batch, int index) {
    this.batch = batch;
    this.index = index;
    this.effects = batch.effects;
    this.variances = batch.variances;
  }

  /** Returns studies of unknown size, on which the methods that need sizes fail. */
  public static Studies of(double[] effects, double[] variances) {
    return of(Effect.GENERIC, estimates(effects, variances));
  }

  /** Returns studies whose variances are used as given; {@code smd} says how KDB models them. */
  public static Studies of(double[] effects, double[] variances, List<Arms> arms, Smd smd) {
    return of(effects, variances, samplings(effects, arms, smd), smd);
  }

  /** Returns studies whose variances follow from their effects and sizes. */
  public static Studies of(double[] effects, List<Arms> arms, Smd smd) {
    SmdSampling[] samplings = samplings(effects, arms, smd);
    double[] variances = new double[effects.length];
    Arrays.setAll(variances, i -> samplings[i].variance(effects[i]));
    return of(effects, variances, samplings, smd);
  }

  private static Studies of(
      double[] effects, double[] variances, SmdSampling[] samplings, Smd smd) {
    List<StudyData> studies = estimates(effects, variances);
    for (int i = 0; i < samplings.length; i++) {
      studies.get(i).setSampling(samplings[i]);
    }
    return of(smd.measure(), studies);
  }

  /** Returns studies of any measure. They have the raw columns that every one of them gives. */
  public static Studies of(Effect measure, List<StudyData> studies) {
    for (int i = 0; i < studies.size(); i++) {
      StudyData study = studies.get(i);
      if (!study.canBePooled()) {
        throw new IllegalArgumentException(
            "study %d needs a finite effect and a positive, finite variance, but has %s and %s"
                .formatted(i + 1, study.effect(), study.variance()));
      }
    }
    return withUninformative(measure, studies);
  }

  /**
   * As {@link #of(Effect, List)}, but a study without information may be among them. It has its
   * counts, and NaN for its effect and variance, so these studies suit only a method of counts.
   */
  @Internal
  public static Studies withUninformative(Effect measure, List<StudyData> studies) {
    int k = studies.size();
    require(k >= 2, "a meta-analysis needs at least 2 studies, but has " + k);
    List<Column> known =
        Stream.of(Column.values()).filter(c -> studies.stream().allMatch(s -> s.has(c))).toList();
    boolean withSamplings = studies.stream().allMatch(study -> study.sampling() != null);
    Batch batch = Batch.of(measure, known, withSamplings, k, 1, false);
    for (int i = 0; i < k; i++) {
      batch.set(i, 0, studies.get(i));
    }
    return batch.studies(0);
  }

  private static List<StudyData> estimates(double[] effects, double[] variances) {
    int k = effects.length;
    require(variances.length == k, k + " effects, but " + variances.length + " variances");
    return IntStream.range(0, k)
        .mapToObj(i -> new StudyData().setEstimate(effects[i], variances[i]))
        .toList();
  }

  private static SmdSampling[] samplings(double[] effects, List<Arms> arms, Smd smd) {
    require(
        arms.size() == effects.length, effects.length + " effects, but " + arms.size() + " sizes");
    Map<Arms, SmdSampling> bySize = new HashMap<>();
    return arms.stream().map(a -> bySize.computeIfAbsent(a, smd::in)).toArray(SmdSampling[]::new);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Returns what the effects measure. */
  public Effect measure() {
    return batch.measure();
  }

  /** Returns K. */
  public int count() {
    return effects.length;
  }

  /** Returns a study's estimate y_i, counting from 0. */
  public double effect(int i) {
    return effects[i][index];
  }

  /** Returns its variance v_i. */
  public double variance(int i) {
    return variances[i][index];
  }

  public boolean has(Column column) {
    return batch.has(column);
  }

  /** Returns one of a study's raw numbers; throws {@link MissingSizes} if it is unknown. */
  public double get(Column column, int i) {
    return batch.column(column)[i][index];
  }

  public boolean hasSizes() {
    return has(Column.N_T) || has(Column.N);
  }

  /** Returns a study's arms, in whole subjects; throws {@link MissingSizes} if they are unknown. */
  public Arms arms(int i) {
    return batch.hasSamplings()
        ? sampling(i).arms()
        : Arms.nearest(get(Column.N_T, i), get(Column.N_C, i));
  }

  /** Returns a study's number of subjects, n; throws {@link MissingSizes} if it is unknown. */
  public double size(int i) {
    return has(Column.N) ? get(Column.N, i) : get(Column.N_T, i) + get(Column.N_C, i);
  }

  /**
   * Returns ñ = n_T n_C / n. For rates it is that of the arms' person-times, for a proportion n,
   * and for Fisher's z, n − 3. Throws {@link MissingSizes} if these are unknown.
   */
  public double effectiveSize(int i) {
    if (batch.hasSamplings()) {
      return sampling(i).effectiveSize();
    }
    if (measure() == Effect.LOG_IRR) {
      return 1 / (1 / get(Column.TIME_T, i) + 1 / get(Column.TIME_C, i));
    }
    if (measure() == Effect.FISHER_Z) {
      return size(i) - 3;
    }
    return measure().isProportion() ? size(i) : get(Column.N_T, i) * get(Column.N_C, i) / size(i);
  }

  /**
   * Returns how a study's standardized mean difference is distributed; throws {@link MissingSizes}
   * without sizes, and for another measure.
   */
  public SmdSampling sampling(int i) {
    return batch.sampling(i, index);
  }

  /** Returns whether many data sets with these very sizes follow, so that tables for them pay. */
  public boolean sizesRecur() {
    return batch.sizesRecur();
  }

  /** Returns a number that changes whenever these studies are overwritten by others. */
  public long revision() {
    return batch.revision();
  }

  /** Returns a seed that the effects and variances fix, in their order. */
  public long dataSeed() {
    long seed = count();
    for (int i = 0; i < count(); i++) {
      seed = Seeds.mix(seed + Double.doubleToLongBits(effect(i)));
      seed = Seeds.mix(seed + Double.doubleToLongBits(variance(i)));
    }
    return seed;
  }

  /** Returns the batch that holds these studies, which may hold no others. */
  public Batch batch() {
    return batch;
  }

  /** Returns their place in that batch, counting from 0. */
  public int indexInBatch() {
    return index;
  }

  /** Thrown when a method asks for sizes, or for another raw column, that the studies lack. */
  public static final class MissingSizes extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    MissingSizes(Column column) {
      super(
          column == Column.N_T || column == Column.N_C
              ? "needs the arm sizes"
              : "needs the column " + column.key());
    }
  }

  /** Rewrites one set of standardized mean differences in place, and allocates nothing. */
  public static final class Buffer {
    private final Batch batch;
    private final StudyData study = new StudyData();

    public Buffer(int k, boolean sizesRecur) {
      batch = Batch.of(Effect.G, k, 1, sizesRecur);
    }

    public void set(int i, double effect, SmdSampling sampling) {
      study.set(Column.N_T, sampling.arms().treatment()).set(Column.N_C, sampling.arms().control());
      batch.set(i, 0, study.setSampling(sampling).setEstimate(effect, sampling.variance(effect)));
      batch.setMeasure(sampling.smd().measure());
    }

    public Studies studies() {
      return batch.studies(0);
    }
  }
}
