package org.metasim.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.internal.Internal;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Procedure;
import org.metasim.performance.Span;
import org.metasim.performance.StudyCounts;

/**
 * Has methods answer the replicates that a source draws. Every replicate that any command analyses
 * passes through here. For one thread at a time.
 */
public final class Runner {
  /** Why every method fails in a replicate that has lost nearly all of its studies. */
  public static final String TOO_FEW_STUDIES = "fewer than 2 studies have information";

  /** A batch holds about this many studies, so that it stays in the processor's cache. */
  private static final int BATCH_STUDIES = 8_000;

  private final StudySource source;
  private final List<Procedure> methods;
  private final boolean[] seesEveryStudy;
  private final List<Answers> answers;
  private final Map<Integer, Answers> ofBatchByCapacity = new HashMap<>();

  /** Where the replicates of the batch that is being analysed belong among the answers. */
  private final int[] places = new int[Span.BLOCK];

  private int from;
  private StudyCounts studies = new StudyCounts(0, 0);

  public Runner(Scenario scenario, long seed, double level, List<Procedure> methods) {
    this(source(scenario, seed, level), methods);
  }

  @Internal
  public Runner(StudySource source, List<Procedure> methods) {
    this.source = source;
    this.methods = List.copyOf(methods);
    this.answers = methods.stream().map(method -> new Answers(Span.BLOCK)).toList();
    this.seesEveryStudy = new boolean[methods.size()];
    for (int i = 0; i < methods.size(); i++) {
      seesEveryStudy[i] = source.showsEveryStudyTo(methods.get(i));
    }
  }

  /** Returns the source of a built-in model's studies. */
  @Internal
  public static StudySource source(Scenario scenario, long seed, double level) {
    return new ModelSource(scenario, seed, level);
  }

  /** Returns how many replicates of K studies a source should put in one batch. */
  @Internal
  public static int capacityFor(int k) {
    int fitting = BATCH_STUDIES / k / Batch.PADDING * Batch.PADDING;
    return Math.max(Batch.PADDING, Math.min(Span.BLOCK, fitting));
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
    for (Answers ofMethod : answers) {
      ofMethod.clear(to - from);
    }
    studies = source.draw(from, to, new Receiver());
    return answers;
  }

  /** Returns how many studies the replicates of the last run lost, in all. */
  public long dropped() {
    return studies.dropped();
  }

  @Internal
  public StudyCounts studies() {
    return studies;
  }

  private final class Receiver implements StudySource.Receiver {
    @Override
    public void pooled(BatchAnalysis batch) {
      answer(batch, false);
    }

    @Override
    public void whole(BatchAnalysis batch) {
      answer(batch, true);
    }

    @Override
    public void tooFew(int replicate, boolean ofEveryStudy) {
      for (int i = 0; i < methods.size(); i++) {
        if (seesEveryStudy[i] == ofEveryStudy) {
          answers.get(i).fail(replicate - from - 1, TOO_FEW_STUDIES);
        }
      }
    }
  }

  /** Runs a method at a time over the whole batch, so that its code and branches stay hot. */
  private void answer(BatchAnalysis analysis, boolean hasEveryStudy) {
    analysis.setOrigin(source);
    int size = analysis.size();
    for (int j = 0; j < size; j++) {
      places[j] = analysis.batch().replicate(j) - from - 1;
    }
    boolean consecutive = places[size - 1] - places[0] == size - 1;
    Answers ofBatch = ofBatchByCapacity.computeIfAbsent(analysis.batch().capacity(), Answers::new);
    for (int i = 0; i < methods.size(); i++) {
      if (seesEveryStudy[i] == hasEveryStudy) {
        Answers all = answers.get(i);
        methods.get(i).answer(analysis, size == all.size() ? all : ofBatch);
        if (!consecutive) {
          all.scatter(ofBatch, places);
        } else if (size < all.size()) {
          all.copy(places[0], ofBatch, 0, size);
        }
      }
    }
  }
}
