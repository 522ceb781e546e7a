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
  private final int[] keptOfDrawn;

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
    this.places = new int[capacity];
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
    for (int done = from; done < to; done += capacity) {
      dropped += drawBatch(done + 1, Math.min(capacity, to - done), receiver);
    }
    return new StudyCounts(dropped, 0);
  }

  /** Returns how many studies the replicates lost. */
  private long drawBatch(int first, int count, Receiver receiver) {
    Batch batch = whole.batch();
    if (!generator.drawsRows()) {
      for (int j = 0; j < count; j++) {
        keptOfDrawn[j] = generator.draw(first + j, batch, j);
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
      receiver.whole(whole);
    }
    long dropped = 0;
    int fewest = batch.k();
    for (int j = 0; j < count; j++) {
      dropped += batch.k() - keptOfDrawn[j];
      fewest = Math.min(fewest, keptOfDrawn[j]);
    }
    if (dropped == 0) {
      receiver.pooled(whole);
    }
    // The complete replicates come last, since they move to the places of the others.
    for (int k = fewest; dropped > 0 && k <= batch.k(); k++) {
      passThoseThatKept(k, count, receiver);
    }
    return dropped;
  }

  private void passThoseThatKept(int k, int count, Receiver receiver) {
    Batch drawn = whole.batch();
    int size = 0;
    for (int j = 0; j < count; j++) {
      if (keptOfDrawn[j] == k) {
        places[size++] = j;
      }
    }
    if (k < 2) {
      for (int j = 0; j < size; j++) {
        receiver.tooFew(drawn.replicate(places[j]));
      }
    } else if (size > 0) {
      BatchAnalysis analysis = k == drawn.k() ? whole : reducedTo(k);
      analysis.batch().gather(drawn, places, size);
      analysis.batch().setSize(size);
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
