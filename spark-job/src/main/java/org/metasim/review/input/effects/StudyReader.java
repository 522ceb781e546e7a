package org.metasim.review.input.effects;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.metasim.effect.Arms;
import org.metasim.effect.StudyData;
import org.metasim.review.input.effects.EffectSource.LeftOut;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Turns a row into a study, leaves it out, or refuses it. */
public final class StudyReader {
  /** Far beyond any real effect, and well within what the methods can square. */
  private static final double MAX_EFFECT = 1e6;

  public static final double MIN_VARIANCE = 1e-15;
  private static final double MAX_VARIANCE = 1e15;

  private final CellGrid grid;
  private final EffectSource source;
  private final List<Need> needs;
  private final NumberReader numbers;
  private final Set<FileColumn> used = new HashSet<>();

  public StudyReader(Header header, EffectSource source, Consumer<String> warn) {
    grid = header.grid();
    this.source = source;
    needs = source.needs();
    numbers = new NumberReader(grid, header.rows(), source.columns(), warn);
  }

  /** Returns the columns that have given a study a number so far. */
  public List<FileColumn> used() {
    return source.columns().stream().filter(used::contains).toList();
  }

  public StudyData read(FileRow row) throws LeftOut {
    RowValues values = new RowValues(grid, row);
    List<FileColumn> missing = new ArrayList<>();
    for (Need need : needs) {
      for (FileColumn column : need.wayOf(row).orElse(need.ways().get(0))) {
        double value = checked(row, column);
        if (Double.isNaN(value)) {
          missing.add(column);
        } else {
          values.put(column, value);
        }
      }
    }
    if (!missing.isEmpty()) {
      throw new LeftOut("it has no value in " + Words.listed(missing, 6));
    }
    StudyData study = source.study(values);
    used.addAll(values.columns());
    return study;
  }

  /** As {@link #read}, but gives nothing for a row that would be left out or refused. */
  public Optional<StudyData> peek(FileRow row) {
    try {
      return Optional.of(read(row));
    } catch (LeftOut | BadInput unusable) {
      return Optional.empty();
    }
  }

  private double checked(FileRow row, FileColumn column) {
    double value = numbers.read(row, column);
    String fault =
        switch (column.role()) {
          case N_T, N_C, N, EVENTS, EVENTS_T, EVENTS_C, NONEVENTS_T, NONEVENTS_C ->
              value < 0 || value > Arms.MAX_TOTAL
                  ? "a number of subjects must be from 0 to 2,000,000,000"
                  : null;
          case SD_T, SD_C -> value < 0 ? "a standard deviation cannot be negative" : null;
          case SE_T, SE_C -> value < 0 ? "a standard error cannot be negative" : null;
          case TIME_T, TIME_C -> value <= 0 ? "person-time must be positive" : null;
          case P ->
              value <= 0 || value >= 1
                  ? "only a p-value above 0 and below 1 gives a standard error"
                  : null;
          case V -> value < 0 ? "a variance must be positive" : null;
          case SE -> value < 0 ? "a standard error must be positive" : null;
          default -> null;
        };
    if (fault != null) {
      throw grid.error(row, column, fault + ", but this is " + row.cell(column));
    }
    return value;
  }

  /** Returns the study, or throws an error at the role that its effect or variance came from. */
  static StudyData inRange(
      StudyData study, RowValues row, ColumnRole ofEffect, ColumnRole ofVariance) {
    if (!(Math.abs(study.effect()) <= MAX_EFFECT)) {
      throw row.error(
          ofEffect,
          "this gives an effect size of " + study.effect() + ", past the limit of 1,000,000");
    }
    if (!(study.variance() >= MIN_VARIANCE && study.variance() <= MAX_VARIANCE)) {
      throw row.error(
          ofVariance, "the variance must lie between 1e-15 and 1e15, but is " + study.variance());
    }
    return study;
  }
}
