package org.metasim.effect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One study: the raw columns that are known, and its effect and variance. The rest is NaN. */
@SuppressWarnings("EnumOrdinal") // Arrays by column keep the draw quick. No index is stored.
public final class StudyData {
  private static final int COLUMNS = Column.values().length;

  final double[] values = new double[COLUMNS];
  private double effect = Double.NaN;
  private double variance = Double.NaN;
  private @Nullable SmdSampling sampling;

  public StudyData() {
    Arrays.fill(values, Double.NaN);
  }

  /** Returns a study of which only the arm sizes are known so far. */
  public static StudyData of(Arms arms) {
    return new StudyData().set(Column.N_T, arms.treatment()).set(Column.N_C, arms.control());
  }

  public StudyData set(Column column, double value) {
    values[column.ordinal()] = value;
    return this;
  }

  public StudyData setEstimate(double effect, double variance) {
    this.effect = effect;
    this.variance = variance;
    return this;
  }

  /** Says how a standardized mean difference is distributed, and gives any missing arm sizes. */
  public StudyData setSampling(SmdSampling sampling) {
    this.sampling = sampling;
    if (!has(Column.N_T)) {
      set(Column.N_T, sampling.arms().treatment()).set(Column.N_C, sampling.arms().control());
    }
    return this;
  }

  public boolean has(Column column) {
    return !Double.isNaN(get(column));
  }

  public double get(Column column) {
    return values[column.ordinal()];
  }

  public double effect() {
    return effect;
  }

  public double variance() {
    return variance;
  }

  public @Nullable SmdSampling sampling() {
    return sampling;
  }

  /** Returns whether the effect is finite, and the variance positive and finite. */
  public boolean canBePooled() {
    return canBePooled(effect, variance);
  }

  static boolean canBePooled(double effect, double variance) {
    return Double.isFinite(effect) && variance > 0 && variance < Double.POSITIVE_INFINITY;
  }
}
