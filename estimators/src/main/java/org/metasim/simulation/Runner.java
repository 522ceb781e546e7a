package org.metasim.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;

/**
 * Draws replicates into batches and has methods answer them. Every replicate that any command
 * analyses passes through here. For one thread at a time.
 */
public final class Runner {
  /** Why every method fails in a replicate that has lost nearly all of its studies. */
  public static final String TOO_FEW_STUDIES = "fewer than 2 studies have information";

  /** A batch holds about this many studies, so that it stays in the processor's cache. */
  private static final int BATCH_STUDIES = 8_000;

  /** Bounds the memory of the batches that are kept for replicates with fewer than K studies. */
  private static final int REDUCED_STUDIES = 2_000;

  private final Generator generator;
  private final List<Procedure> methods;
  private final List<Answers> answers;
  private final BatchAnalysis whole;
  private final Answers ofBatch;
  private final int[] keptOfDrawn;

  /** Where the replicates with one number of studies are in the batch that was drawn. */
  private final int[] placesInDrawn;

  /** Where the replicates of the batch that is being analysed belong among the answers. */
  private final int[] placesInAnswers;

  /** Replicates that lost studies go to a batch for their own K. These share one memory. */
  private final Map<Integer, BatchAnalysis> reduced = new HashMap<>();

  private @Nullable Batch roomForReduced;

  private int from;
  private long dropped;

  public Runner(Scenario scenario, long seed, double level, List<Procedure> methods) {
    int fitting = BATCH_STUDIES / scenario.k() / Batch.PADDING * Batch.PADDING;
    int capacity = Math.max(Batch.PADDING, Math.min(Span.BLOCK, fitting));
    this.generator = new Generator(scenario, seed);
    this.methods = List.copyOf(methods);
    this.answers = methods.stream().map(method -> new Answers(Span.BLOCK)).toList();
    this.whole = BatchAnalysis.of(generator.newBatch(capacity), level);
    this.ofBatch = new Answers(capacity);
    this.keptOfDrawn = new int[capacity];
    this.placesInDrawn = new int[capacity];
    this.placesInAnswers = new int[capacity];
  }

  /**
   * Returns each method's answers for the replicates after {@code from}, up to and including {@code
   * to}: at most {@link Span#BLOCK} of them. The next call overwrites the answers.
   */
  public List<Answers> run(int from, int to) {
    if (from < 0 || to <= from || to - from > Span.BLOCK) {
      throw new IllegalArgumentException("not within a block's length: " + from + " to " + to);
    }
    this.from = from;
    dropped = 0;
    for (Answers ofMethod : answers) {
      ofMethod.clear(to - from);
    }
    int capacity = whole.batch().capacity();
    for (int done = from; done < to; done += capacity) {
      runBatch(done + 1, Math.min(capacity, to - done));
    }
    return answers;
  }

  /** Returns how many studies the replicates of the last run lost, in all. */
  public long dropped() {
    return dropped;
  }

  private void runBatch(int first, int count) {
    Batch batch = whole.batch();
    boolean byRows = generator.drawsRows();
    if (byRows) {
      generator.drawRows(first, count, batch);
      if (batch.measure().isSmd()) {
        // These are never dropped.
        answer(whole, count);
        return;
      }
      batch.countUsable(count, keptOfDrawn);
    } else {
      for (int j = 0; j < count; j++) {
        keptOfDrawn[j] = generator.draw(first + j, batch, j);
      }
    }
    int fewest = batch.k();
    for (int j = 0; j < count; j++) {
      dropped += batch.k() - keptOfDrawn[j];
      fewest = Math.min(fewest, keptOfDrawn[j]);
    }
    if (fewest == batch.k()) {
      answer(whole, count);
      return;
    }
    // The complete replicates come last, since they move to the places of the others.
    for (int k = fewest; k <= batch.k(); k++) {
      runThoseThatKept(k, count);
    }
  }

  /** Runs those of the drawn replicates that have k studies left. */
  private void runThoseThatKept(int k, int count) {
    Batch drawn = whole.batch();
    int size = 0;
    for (int j = 0; j < count; j++) {
      if (keptOfDrawn[j] == k) {
        placesInDrawn[size++] = j;
      }
    }
    if (k < 2) {
      for (int j = 0; j < size; j++) {
        for (Answers ofMethod : answers) {
          ofMethod.fail(drawn.replicate(placesInDrawn[j]) - from - 1, TOO_FEW_STUDIES);
        }
      }
    } else if (size > 0) {
      BatchAnalysis analysis = k == drawn.k() ? whole : reducedTo(k);
      analysis.batch().gather(drawn, placesInDrawn, size);
      answer(analysis, size);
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

  /** Runs a method at a time over the whole batch, so that its code and branches stay hot. */
  private void answer(BatchAnalysis analysis, int size) {
    Batch batch = analysis.batch();
    batch.setSize(size);
    for (int j = 0; j < size; j++) {
      placesInAnswers[j] = batch.replicate(j) - from - 1;
    }
    boolean consecutive = placesInAnswers[size - 1] - placesInAnswers[0] == size - 1;
    for (int i = 0; i < methods.size(); i++) {
      Answers all = answers.get(i);
      methods.get(i).answer(analysis, size == all.size() ? all : ofBatch);
      if (!consecutive) {
        all.scatter(ofBatch, placesInAnswers);
      } else if (size < all.size()) {
        all.copy(placesInAnswers[0], ofBatch, 0, size);
      }
    }
  }
}
