package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.StudyData;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.MethodFault;
import org.metasim.model.Settings;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.simulation.Runner;

/**
 * Turns a generator's frames into batches for the built-in methods, by their number of usable rows.
 */
final class PooledRows {
  /** Bounds the memory of the batches that are kept, in studies. */
  private static final int MOST_KEPT = 200_000;

  private final ScriptGenerator generator;
  private final Scenario scenario;
  private final Effect effect;
  private final GeneratorSeeds seeds;
  private final double level;
  private final Map<List<Integer>, BatchAnalysis> batches = new HashMap<>();
  private final Map<List<Double>, SmdSampling> samplings = new HashMap<>();
  private final StudyData study = new StudyData();
  private int kept;

  /** Some frames' effects and variances, and the raw columns of the scenario's measure. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Columns(Frames frames, double[] effects, double[] variances, List<double[]> raw) {
    boolean isUsable(int row) {
      return Double.isFinite(effects[row]) && variances[row] > 0 && Double.isFinite(variances[row]);
    }
  }

  private record Place(Columns columns, int frame) {}

  PooledRows(ScriptGenerator generator, Scenario scenario, GeneratorSeeds seeds, double level) {
    this.generator = generator;
    this.scenario = scenario;
    this.effect = scenario.effect();
    this.seeds = seeds;
    this.level = level;
  }

  static boolean haveEstimates(Frames frames) {
    return frames.names().containsAll(List.of(Frames.EFFECTS, Frames.VARIANCES));
  }

  /** Adds yi and vi to frames that have only the raw columns of the scenario's measure. */
  Frames withEstimates(Frames frames) {
    if (effect == Effect.GENERIC || haveEstimates(frames)) {
      return frames;
    }
    List<Column> needed = (effect.isSmd() ? Effect.MD : effect).columns();
    List<double[]> raw = needed.stream().map(column -> numbers(frames, column.key())).toList();
    int rows = frames.starts()[frames.size()];
    double[] effects = new double[rows];
    double[] variances = new double[rows];
    for (int row = 0; row < rows; row++) {
      load(needed, raw, row, frames);
      boolean isKnown = needed.stream().allMatch(study::has) && estimate(frames, row);
      effects[row] = isKnown ? study.effect() : Double.NaN;
      variances[row] = isKnown ? study.variance() : Double.NaN;
    }
    List<NamedVector> columns = new ArrayList<>(frames.columns());
    columns.removeIf(column -> List.of(Frames.EFFECTS, Frames.VARIANCES).contains(column.name()));
    columns.add(NamedVector.numbers(NamedVector.COLUMN, Frames.EFFECTS, effects));
    columns.add(NamedVector.numbers(NamedVector.COLUMN, Frames.VARIANCES, variances));
    return frames.withColumns(columns);
  }

  private boolean estimate(Frames frames, int row) {
    try {
      return scenario.model().estimate(study, Settings.DEFAULTS);
    } catch (IllegalArgumentException e) {
      throw mistake(frames, row, String.valueOf(e.getMessage()));
    }
  }

  private double[] numbers(Frames frames, String name) {
    NamedVector column = frames.column(name).orElse(null);
    if (column == null || column.isText()) {
      throw generator.mistake(
          scenario,
          frames.replicates()[0],
          column != null
              ? "returned text in the column " + name
              : "returned no column %s, which %s needs; leave the key effect out to give yi and vi alone"
                  .formatted(name, effect.key()));
    }
    return column.values();
  }

  /** Puts a row's raw numbers into the study, and refuses those that no study could have. */
  private void load(List<Column> columns, List<double[]> raw, int row, Frames frames) {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      study.set(column, raw.get(i)[row]);
      if (study.get(column) < 0
          && !List.of(Column.MEAN_T, Column.MEAN_C, Column.R).contains(column)) {
        throw mistake(frames, row, column.key() + " is negative");
      }
    }
    if (study.get(Column.EVENTS_T) > study.get(Column.N_T)
        || study.get(Column.EVENTS_C) > study.get(Column.N_C)
        || study.get(Column.EVENTS) > study.get(Column.N)) {
      throw mistake(frames, row, "there are more events than subjects");
    }
  }

  private MethodFault mistake(Frames frames, int row, String cause) {
    int frame = 0;
    while (frames.starts()[frame + 1] <= row) {
      frame++;
    }
    return generator.mistake(
        scenario,
        frames.replicates()[frame],
        "returned an impossible study in row " + (row - frames.starts()[frame] + 1) + ": " + cause);
  }

  /** Hands the frames on, and returns how many rows are usable: all, if they have no yi and vi. */
  long pass(List<Frames> all, StudySource.Receiver receiver) {
    Map<Integer, List<Place>> byK = new TreeMap<>();
    long usable = 0;
    for (Frames frames : all) {
      if (!haveEstimates(frames)) {
        IntStream.of(frames.replicates()).forEach(replicate -> receiver.tooFew(replicate, false));
        usable += frames.starts()[frames.size()];
        continue;
      }
      Columns columns =
          new Columns(
              frames,
              numbers(frames, Frames.EFFECTS),
              numbers(frames, Frames.VARIANCES),
              effect.columns().stream().map(column -> numbers(frames, column.key())).toList());
      for (int j = 0; j < frames.size(); j++) {
        int k = countUsable(columns, j);
        usable += k;
        if (k < 2) {
          receiver.tooFew(frames.replicates()[j], false);
        } else {
          byK.computeIfAbsent(k, unused -> new ArrayList<>()).add(new Place(columns, j));
        }
      }
    }
    byK.forEach(
        (k, places) -> {
          int most = Runner.capacityFor(k);
          for (int done = 0; done < places.size(); done += most) {
            receiver.pooled(filled(k, places.subList(done, Math.min(done + most, places.size()))));
          }
        });
    return usable;
  }

  private int countUsable(Columns columns, int frame) {
    int k = 0;
    for (int row = columns.frames.starts()[frame];
        row < columns.frames.starts()[frame + 1];
        row++) {
      if (columns.variances[row] < 0) {
        throw mistake(columns.frames, row, "vi is negative");
      }
      k += columns.isUsable(row) ? 1 : 0;
    }
    return k;
  }

  private BatchAnalysis filled(int k, List<Place> places) {
    BatchAnalysis analysis = batchFor(k, places.size());
    Batch batch = analysis.batch();
    for (int j = 0; j < places.size(); j++) {
      Columns columns = places.get(j).columns;
      int frame = places.get(j).frame;
      int replicate = columns.frames.replicates()[frame];
      batch.setReplicate(j, replicate, seeds.ofMethods(replicate));
      int i = 0;
      for (int row = columns.frames.starts()[frame]; i < k; row++) {
        if (columns.isUsable(row)) {
          load(effect.columns(), columns.raw, row, columns.frames);
          if (effect.isSmd()) {
            study.setSampling(sampling(columns.frames, row));
          }
          batch.set(i++, j, study.setEstimate(columns.effects[row], columns.variances[row]));
        }
      }
    }
    batch.setSize(places.size());
    return analysis;
  }

  private SmdSampling sampling(Frames frames, int row) {
    if (samplings.size() > MOST_KEPT) {
      samplings.clear();
    }
    Smd formula = StandardizedMeanDifference.formula(effect, Settings.DEFAULTS);
    try {
      return samplings.computeIfAbsent(
          List.of(study.get(Column.N_T), study.get(Column.N_C)),
          arms -> formula.in(arms.get(0), arms.get(1)));
    } catch (IllegalArgumentException e) {
      throw mistake(frames, row, String.valueOf(e.getMessage()));
    }
  }

  /** Where K varies, most batches are small, so their room is the next power of two. */
  private BatchAnalysis batchFor(int k, int size) {
    int capacity =
        Math.min(
            Runner.capacityFor(k), Math.max(Batch.PADDING, Integer.highestOneBit(2 * size - 1)));
    if (kept > MOST_KEPT) {
      batches.clear();
      kept = 0;
    }
    return batches.computeIfAbsent(
        List.of(k, capacity),
        unused -> {
          kept += k * capacity;
          return BatchAnalysis.of(Batch.of(effect, k, capacity, false), level);
        });
  }
}
