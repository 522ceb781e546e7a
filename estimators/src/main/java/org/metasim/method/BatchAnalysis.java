package org.metasim.method;

import java.util.IdentityHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Batch;
import org.metasim.internal.Internal;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Origin;
import org.metasim.internal.method.SingleView;
import org.metasim.numerics.CriticalValues;
import org.metasim.numerics.Vectors;

/**
 * A batch of meta-analyses at one confidence level. Like an {@link Analysis}, it remembers what
 * methods share until the batch is filled again. For one thread at a time.
 */
public final class BatchAnalysis {
  /** A method that makes a new key on each call must not fill the memory. */
  static final int MAX_REMEMBERED = 256;

  /** Fewer meta-analyses than this are quicker one at a time than in mostly empty vectors. */
  private static final int LEAST_LANES = 4;

  private final Batch batch;
  private final double level;
  private final CriticalValues criticalValues;
  private final @Nullable Analysis[] analyses;
  private final Lanes lanes = new Lanes(this);
  private final IdentityHashMap<Object, Remembered> remembered = new IdentityHashMap<>();

  private @Nullable Origin origin;

  private static final class Remembered {
    final Object value;
    long revision = -1;

    Remembered(Object value) {
      this.value = value;
    }
  }

  private BatchAnalysis(Batch batch, double level) {
    this.batch = batch;
    this.level = level;
    this.criticalValues = CriticalValues.of(batch.k(), level);
    this.analyses = new Analysis[batch.capacity()];
  }

  public static BatchAnalysis of(Batch batch, double level) {
    return new BatchAnalysis(batch, Analysis.checkedLevel(level));
  }

  public Batch batch() {
    return batch;
  }

  /** Returns the number of meta-analyses. */
  public int size() {
    return batch.size();
  }

  public double level() {
    return level;
  }

  @Internal
  public CriticalValues criticalValues() {
    return criticalValues;
  }

  /** Returns where the batch was drawn, or null for real data. */
  @Internal
  public @Nullable Origin origin() {
    return origin;
  }

  @Internal
  public void setOrigin(Origin origin) {
    this.origin = origin;
  }

  /** Returns whether methods that can answer in {@link Lanes} do so for this batch. */
  boolean usesLanes() {
    return size() >= LEAST_LANES && Vectors.inUse();
  }

  Lanes lanes() {
    return lanes;
  }

  /** Returns whether the batch finds all of a method's estimates at once. */
  boolean estimatesAtOnce(Method estimator) {
    return estimator instanceof BatchEstimator
        || (estimator instanceof LaneEstimator && usesLanes());
  }

  /** Returns one meta-analysis. It takes its estimates of τ² from the batch where it can. */
  public Analysis analysis(int index) {
    Analysis analysis = analyses[index];
    if (analysis == null) {
      analysis = new Analysis(batch.studies(index), level, criticalValues, this);
      analyses[index] = analysis;
    }
    return analysis;
  }

  /** Returns an estimator's τ² for every meta-analysis, found once however many methods ask. */
  public Answers tau2(Tau2Estimator estimator) {
    Remembered entry = entry(estimator, () -> new Answers(batch.capacity()));
    Answers answers = (Answers) entry.value;
    if (entry.revision != batch.revision()) {
      estimate(estimator, answers);
      entry.revision = batch.revision();
    }
    return answers;
  }

  private void estimate(Tau2Estimator estimator, Answers out) {
    out.clear(size());
    if (!estimatesAtOnce(estimator) || !estimator.appliesTo(batch.measure())) {
      estimateEach(estimator, out, analysis -> analysis.tau2(estimator));
      return;
    }
    if (!tryAtOnce(estimator, out, () -> estimateAtOnce(estimator, out, estimator::estimate))) {
      estimateEach(estimator, out, estimator::estimate);
    }
    if (!out.anyFailed() && out.hasFiniteEstimates()) {
      return;
    }
    for (int j = 0; j < size(); j++) {
      if (!Double.isFinite(out.estimates()[j]) || out.failure(j) != null) {
        out.fail(j, FailureReasons.NOT_FINITE);
      }
    }
  }

  /** Calls a batch or lane estimator, and then the single one for what the lanes have left. */
  void estimateAtOnce(Method method, Answers out, ToDoubleFunction<Analysis> single) {
    if (method instanceof BatchEstimator whole) {
      whole.estimates(this, out);
      return;
    }
    double[] estimates = out.estimates();
    ((LaneEstimator) method).estimates(lanes, estimates);
    if (out.hasFiniteEstimates()) {
      return;
    }
    for (int j = 0; j < size(); j++) {
      if (Double.isNaN(estimates[j])) {
        estimateOne(method, out, single, j);
      }
    }
  }

  /** Runs a call for the whole batch. If it throws, the answers are cleared and this is false. */
  boolean tryAtOnce(Method method, Answers out, Runnable call) {
    try {
      call.run();
      return true;
    } catch (Exception | Error e) {
      FailureReasons.throwIfFault(method, e);
      out.clear(size());
      return false;
    }
  }

  /** Fills in the estimates one at a time, except where the method has failed already. */
  void estimateEach(Method method, Answers out, ToDoubleFunction<Analysis> estimator) {
    for (int j = 0; j < size(); j++) {
      estimateOne(method, out, estimator, j);
    }
  }

  private void estimateOne(Method method, Answers out, ToDoubleFunction<Analysis> single, int j) {
    try {
      if (out.failure(j) == null) {
        out.estimates()[j] = single.applyAsDouble(analysis(j));
      }
    } catch (Exception | Error e) {
      out.fail(j, FailureReasons.of(method, e));
    }
  }

  /** Fills in a view's answers one at a time. */
  @Internal
  public void answerEach(SingleView view, Answers out) {
    Answer answer = new Answer();
    boolean hasP = view.parts().contains(AnswerPart.P);
    for (int j = 0; j < size(); j++) {
      try {
        answer.ask(view, analysis(j));
        out.setInterval(j, answer.interval);
        out.estimates()[j] = answer.estimate;
        if (hasP) {
          out.pValues()[j] = answer.p;
        }
      } catch (Exception | Error e) {
        out.fail(j, FailureReasons.of(view, e));
      }
    }
  }

  /** Returns shared work, up to date with the batch. */
  @SuppressWarnings("unchecked") // Only the key's own function fills its entry.
  public <T> T get(BatchShared<T> key) {
    Remembered entry = entry(key, () -> key.create.apply(this));
    if (entry.revision != batch.revision()) {
      key.refresh.accept((T) entry.value, this);
      entry.revision = batch.revision();
    }
    return (T) entry.value;
  }

  private Remembered entry(Object key, Supplier<Object> create) {
    Remembered entry = remembered.get(key);
    if (entry == null) {
      entry = new Remembered(create.get());
      if (remembered.size() < MAX_REMEMBERED) {
        remembered.put(key, entry);
      }
    }
    return entry;
  }
}
