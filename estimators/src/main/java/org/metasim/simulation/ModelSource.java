package org.metasim.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.internal.method.Target;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.BatchAnalysis;
import org.metasim.model.BinaryOutcome;
import org.metasim.performance.StudyCounts;
import org.metasim.performance.TargetScorer;

/** Draws a built-in model's replicates. One that has lost studies goes to a batch for its own K. */
final class ModelSource implements StudySource {
  /** Bounds the memory of the batches that are kept for replicates with fewer than K studies. */
  private static final int REDUCED_STUDIES = 2_000;

  private final Scenario scenario;
  private final Generator generator;
  private final BatchAnalysis whole;

  // For each replicate that was drawn: its studies with information, and all its studies.
  private final int[] keptOfDrawn;
  private final int[] presentOfDrawn;

  /** Where the replicates with one number of studies are in the batch that was drawn. */
  private final int[] places;

  /** The batches for fewer studies, which share one memory. */
  private final Map<Integer, BatchAnalysis> reduced = new HashMap<>();

  private @Nullable Batch roomForReduced;

  ModelSource(Scenario scenario, long seed, double level) {
    int capacity = Runner.capacityFor(scenario.k());
    this.scenario = scenario;
    this.generator = new Generator(scenario, seed);
    this.whole = BatchAnalysis.of(generator.newBatch(capacity), level);
    this.keptOfDrawn = new int[capacity];
    this.presentOfDrawn = new int[capacity];
    this.places = new int[capacity];
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public boolean showsEveryStudy() {
    return BinaryOutcome.keepsCounts(scenario.effect(), scenario);
  }

  @Override
  public TargetScorer scorer(Target target, double alpha) {
    return TargetScorer.of(target, scenario, whole.level(), alpha);
  }

  @Override
  public StudyCounts draw(int from, int to, Receiver receiver) {
    int capacity = whole.batch().capacity();
    long dropped = 0;
    long conductedBefore = generator.conducted();
    for (int done = from; done < to; done += capacity) {
      dropped += drawBatch(done + 1, Math.min(capacity, to - done), receiver);
    }
    return new StudyCounts(dropped, generator.conducted() - conductedBefore);
  }

  /** Returns how many studies the replicates lost. */
  private long drawBatch(int first, int count, Receiver receiver) {
    Batch batch = whole.batch();
    if (!generator.drawsRows()) {
      for (int j = 0; j < count; j++) {
        keptOfDrawn[j] = generator.draw(first + j, batch, j);
        presentOfDrawn[j] = generator.present();
      }
    } else if (batch.measure().isSmd()) {
      generator.drawRows(first, count, batch);
      // These are never dropped.
      Arrays.fill(keptOfDrawn, batch.k());
    } else {
      generator.drawRows(first, count, batch);
      batch.countUsable(count, keptOfDrawn);
    }
    batch.setSize(count);
    if (showsEveryStudy()) {
      passByNumber(presentOfDrawn, count, true, receiver);
    }
    return passByNumber(keptOfDrawn, count, false, receiver);
  }

  /**
   * Passes on the drawn replicates in batches that have one number of studies. Returns how many
   * fewer than K they have, in all.
   *
   * @param everyStudy whether the numbers, and the batches, include studies without information
   */
  private long passByNumber(int[] numbers, int count, boolean everyStudy, Receiver receiver) {
    int full = whole.batch().k();
    long missing = 0;
    int fewest = full;
    for (int j = 0; j < count; j++) {
      missing += full - numbers[j];
      fewest = Math.min(fewest, numbers[j]);
    }
    if (missing == 0) {
      pass(whole, everyStudy, receiver);
    }
    // The complete replicates come last, since they may move to the places of the others.
    for (int k = fewest; missing > 0 && k <= full; k++) {
      int size = 0;
      for (int j = 0; j < count; j++) {
        if (numbers[j] == k) {
          places[size++] = j;
        }
      }
      passPlaces(size, k, everyStudy, receiver);
    }
    return missing;
  }

  private void passPlaces(int size, int k, boolean everyStudy, Receiver receiver) {
    Batch drawn = whole.batch();
    if (k < 2) {
      for (int j = 0; j < size; j++) {
        receiver.tooFew(drawn.replicate(places[j]), everyStudy);
      }
    } else if (size > 0) {
      // The drawn batch is overwritten only in its last use.
      BatchAnalysis analysis = k == drawn.k() && !everyStudy ? whole : reducedTo(k);
      analysis.batch().gather(drawn, places, size, everyStudy);
      analysis.batch().setSize(size);
      pass(analysis, everyStudy, receiver);
    }
  }

  private static void pass(BatchAnalysis analysis, boolean everyStudy, Receiver receiver) {
    if (everyStudy) {
      receiver.whole(analysis);
    } else {
      receiver.pooled(analysis);
    }
  }

  private BatchAnalysis reducedTo(int k) {
    if (!reduced.containsKey(k) && reduced.size() * k > REDUCED_STUDIES) {
      reduced.clear();
    }
    if (roomForReduced == null) {
      roomForReduced = generator.newBatch(whole.batch().capacity());
    }
    Batch room = roomForReduced;
    return reduced.computeIfAbsent(
        k, fewer -> BatchAnalysis.of(room.firstStudies(fewer), whole.level()));
  }
}
