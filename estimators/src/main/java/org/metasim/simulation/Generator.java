package org.metasim.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.model.PlannedStudy;
import org.metasim.model.Randomness;
import org.metasim.model.Row;
import org.metasim.model.RowDraw;
import org.metasim.model.StudyDraw;
import org.metasim.performance.Span;

/**
 * Draws a scenario's meta-analyses from its model. A replicate depends on the seed, the scenario
 * and its number, and on nothing else.
 */
public final class Generator {
  /** Rises whenever the streams, sizes or true effects of a seed change. Models have their own. */
  public static final int VERSION = 1;

  private static final int CACHED_SIZES = 4096;

  private final Scenario scenario;
  private final ReplicateStream stream;
  private final Randomness random;

  /** Draws each of the K studies, its size first if that is random. */
  private final StudyDraw[] draws;

  /** The same draws if all of them can work by rows; otherwise none. */
  private final RowDraw[] rowDraws;

  private final @Nullable RandomArms randomArms;
  private final @Nullable OfSize[] bySize;

  /** For each place of the batch that was drawn last, the studies that its replicate has. */
  private final int[] present = new int[Span.BLOCK];

  private @Nullable Batch single;
  private @Nullable Row row;

  private record OfSize(int size, int place, StudyDraw draw) {}

  public Generator(Scenario scenario, long seed) {
    this.scenario = scenario;
    stream = new ReplicateStream(scenario.streamKey(seed));
    random =
        new Randomness(
            stream,
            scenario.delta(),
            scenario.tau2(),
            Draws.nonNormalShape(stream, scenario.trueEffects()));
    randomArms = scenario.hasRandomSizes() ? new RandomArms(stream, scenario.sizes()) : null;
    bySize = new OfSize[randomArms == null ? 0 : CACHED_SIZES];
    List<PlannedStudy> studies = scenario.typicalStudies();
    Map<PlannedStudy, StudyDraw> alike = new HashMap<>();
    StudyDraw[] typical = new StudyDraw[scenario.k()];
    draws = new StudyDraw[scenario.k()];
    for (int i = 0; i < draws.length; i++) {
      typical[i] = alike.computeIfAbsent(studies.get(i), s -> scenario.model().draw(s, random));
      draws[i] =
          randomArms == null ? typical[i] : withRandomSize(randomArms, i, studies.get(i).place());
    }
    boolean byRows = Arrays.stream(typical).allMatch(this::fillsRows);
    rowDraws = Arrays.copyOf(typical, byRows ? typical.length : 0, RowDraw[].class);
  }

  private boolean fillsRows(StudyDraw draw) {
    return draw instanceof RowDraw rows && (randomArms == null || rows.takesAnyArms());
  }

  private StudyDraw withRandomSize(RandomArms arms, int study, int place) {
    return () -> ofSize(arms.size(study), place).next();
  }

  private StudyDraw ofSize(int size, int place) {
    // The multiplier is odd and large, so that the places of a pattern use different slots.
    int slot = (size + 641 * place) % CACHED_SIZES;
    OfSize known = bySize[slot];
    if (known == null || known.size() != size || known.place() != place) {
      PlannedStudy study = new PlannedStudy(scenario, place, scenario.sizes().arms(size));
      known = new OfSize(size, place, scenario.model().draw(study, random));
      bySize[slot] = known;
    }
    return known.draw();
  }

  /** Returns the studies that {@link #draw} overwrites, as long as it drops none. */
  public Studies studies() {
    return single().studies(0);
  }

  /**
   * Draws a replicate, counting from 1, over the one before. Studies without information are left
   * out, so there may be fewer than K, and even fewer than the 2 that an analysis needs. With
   * {@code double_zeros: counts} they stay, and have NaN for their effects and variances.
   */
  public Studies draw(int replicate) {
    draw(replicate, single(), 0);
    return present[0] == draws.length ? studies() : single().firstStudies(present[0]).studies(0);
  }

  /**
   * Draws a replicate into a place of a batch, and returns how many of its studies can be pooled.
   */
  int draw(int replicate, Batch batch, int index) {
    batch.setReplicate(index, replicate, stream.start(0, replicate));
    int filled = 0;
    int usable = 0;
    for (StudyDraw draw : draws) {
      StudyData study = draw.next();
      if (study != null) {
        batch.set(filled++, index, study);
        usable += study.canBePooled() ? 1 : 0;
      }
    }
    present[index] = filled;
    return usable;
  }

  /**
   * Returns how many studies {@link #draw(int, Batch, int)} put in a place, with those that are
   * kept only for their counts. They are its first ones.
   */
  int present(int index) {
    return present[index];
  }

  /** Returns whether {@link #drawRows} may be used, which is faster than a replicate at a time. */
  boolean drawsRows() {
    return rowDraws.length > 0;
  }

  /**
   * Draws consecutive replicates into the first places of a batch from {@link #newBatch}. A study
   * that is dropped stays in its place, with numbers that cannot be pooled.
   */
  void drawRows(int first, int count, Batch batch) {
    if (row == null) {
      row = new Row(stream, batch);
    }
    for (int j = 0; j < count; j++) {
      batch.setReplicate(j, first + j, stream.start(j, first + j));
    }
    for (int i = 0; i < rowDraws.length; i++) {
      if (randomArms != null) {
        randomArms.fill(batch, i, count);
      }
      rowDraws[i].fill(row.at(batch, i, count));
    }
  }

  Batch newBatch(int capacity) {
    Batch batch = Batch.of(scenario.effect(), scenario.k(), capacity, !scenario.hasRandomSizes());
    batch.setScenarioId(scenario.id());
    for (int i = 0; i < rowDraws.length; i++) {
      batch.fillColumns(i, rowDraws[i].sizes());
    }
    return batch;
  }

  private Batch single() {
    if (single == null) {
      single = newBatch(1);
    }
    return single;
  }
}
