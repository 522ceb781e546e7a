package org.metasim.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.SingleView;
import org.metasim.internal.method.Target;
import org.metasim.internal.method.View;

/**
 * A method ready to run: its estimate, its interval or both, with any failure caught. It also adds
 * up what the method inherits from those that it rests on.
 */
public final class Procedure {
  private final MethodId id;
  private final Method method;
  private final @Nullable ToDoubleFunction<Analysis> estimator;
  private final @Nullable BiConsumer<Analysis, Interval> interval;
  private final Set<AnswerPart> parts = EnumSet.noneOf(AnswerPart.class);
  private final List<Method> lineage;
  private final Set<Effect> measures = EnumSet.noneOf(Effect.class);

  private Procedure(Method method) {
    this.method = method;
    Set<Estimand> estimands = EnumSet.noneOf(Estimand.class);
    ToDoubleFunction<Analysis> estimator = null;
    BiConsumer<Analysis, Interval> interval = null;
    if (method instanceof Tau2Estimator part) {
      estimands.add(Estimand.TAU2);
      estimator = analysis -> analysis.tau2(part);
    }
    if (method instanceof Tau2Interval part) {
      estimands.add(Estimand.TAU2);
      interval = part::limits;
    }
    if (method instanceof DeltaEstimator part) {
      estimands.add(Estimand.DELTA);
      estimator = part::estimate;
    }
    if (method instanceof DeltaInterval part) {
      estimands.add(Estimand.DELTA);
      interval = part::limits;
    }
    if (method instanceof PredictionInterval part) {
      estimands.add(Estimand.PREDICTION);
      interval = part::limits;
    }
    if (estimands.size() != 1 && !(method instanceof View)) {
      throw new IllegalArgumentException(
          method.getClass().getName() + " must implement the interfaces of exactly one estimand");
    }
    this.estimator = estimator;
    this.interval = interval;
    if (method instanceof View view) {
      this.id = new MethodId(view.target(), method.name());
      parts.addAll(view.parts());
    } else {
      this.id = new MethodId(estimands.iterator().next(), method.name());
      if (estimator != null) {
        parts.add(AnswerPart.ESTIMATE);
      }
      if (interval != null) {
        parts.add(AnswerPart.INTERVAL);
      }
    }
    this.lineage = Lineage.of(method);
    for (Effect measure : Effect.values()) {
      measures.add(measure);
      for (Method part : lineage) {
        if (!part.appliesTo(measure)) {
          measures.remove(measure);
        }
      }
    }
  }

  public static Procedure of(Method method) {
    return new Procedure(method);
  }

  public MethodId id() {
    return id;
  }

  public Method method() {
    return method;
  }

  public boolean hasEstimate() {
    return parts.contains(AnswerPart.ESTIMATE);
  }

  public boolean hasInterval() {
    return parts.contains(AnswerPart.INTERVAL);
  }

  @Internal
  public Set<AnswerPart> parts() {
    return Collections.unmodifiableSet(parts);
  }

  /** Returns whether it wants the studies without information too. A family's member never does. */
  @Internal
  public boolean usesEveryStudy() {
    return method.familyMember().isEmpty()
        && !id.target().equals(Target.I2)
        && lineage.stream().anyMatch(Method::usesEveryStudy);
  }

  /** Returns the method, followed by all that it rests on, directly or not, each once. */
  public List<Method> lineage() {
    return lineage;
  }

  public boolean appliesTo(Effect measure) {
    return measures.contains(measure);
  }

  public boolean isCostly() {
    return lineage.stream().anyMatch(Method::isCostly);
  }

  /** Returns 1, plus how far each method of the lineage has raised its own version. */
  public int version() {
    return Lineage.version(lineage);
  }

  /** Returns the remarks of the whole lineage on these studies. */
  public List<Remark> remarks(Analysis analysis) {
    List<Remark> remarks = new ArrayList<>();
    for (Method part : appliesTo(analysis.studies().measure()) ? lineage : List.<Method>of()) {
      try {
        remarks.addAll(part.remarks(analysis));
      } catch (Exception | Error e) {
        // A method without an answer has nothing to remark; its failure says why.
        FailureReasons.throwIfFault(part, e);
      }
    }
    return remarks.stream().distinct().toList();
  }

  public Answer answer(Analysis analysis) {
    Answer answer = new Answer();
    answer(analysis, answer);
    return answer;
  }

  /**
   * Overwrites an answer, and allocates nothing. If either part fails, the whole does.
   *
   * @throws MethodFault if the method could not run on this machine
   */
  public void answer(Analysis analysis, Answer out) {
    Effect measure = analysis.studies().measure();
    String failure;
    try {
      failure = appliesTo(measure) ? compute(analysis, out) : FailureReasons.notApplicable(measure);
    } catch (Exception | Error e) {
      failure = FailureReasons.of(method, e);
    }
    out.failure = failure;
    if (failure != null) {
      out.clear();
    }
  }

  /** Returns a test's p-value, or that for no effect of an interval for δ; otherwise NaN. */
  @Internal
  public double p(Analysis analysis) {
    Answer answer = answer(analysis);
    return !parts.contains(AnswerPart.P) && id.target().kind() == Target.Kind.EFFECT
        ? NoEffect.p(answer.interval, analysis)
        : answer.p;
  }

  /** Overwrites the answers with those for a batch. They have the bits of single answers. */
  public void answer(BatchAnalysis batch, Answers out) {
    out.clear(batch.size());
    Effect measure = batch.batch().measure();
    if (!appliesTo(measure)) {
      for (int j = 0; j < batch.size(); j++) {
        out.fail(j, FailureReasons.notApplicable(measure));
      }
      return;
    }
    if (method instanceof View view) {
      view.answer(batch, out);
    } else {
      boolean limitsAreProper = computeLimits(batch, out);
      computeEstimates(batch, out);
      if (limitsAreProper && !out.anyFailed() && (!hasEstimate() || out.hasFiniteEstimates())) {
        return;
      }
    }
    boolean hasP = parts.contains(AnswerPart.P);
    for (int j = 0; j < batch.size(); j++) {
      String failure = out.failure(j);
      if (failure == null) {
        failure =
            FailureReasons.ofNumbers(
                parts,
                out.estimates()[j],
                out.lowers()[j],
                out.uppers()[j],
                hasP ? out.pValues()[j] : Double.NaN);
      }
      if (failure != null) {
        out.fail(j, failure);
      }
    }
  }

  private @Nullable String compute(Analysis analysis, Answer out) {
    Interval limits = out.interval;
    if (method instanceof SingleView view) {
      out.ask(view, analysis);
    } else if (method instanceof View) {
      Answers ofBatch = new Answers(analysis.batch().size());
      answer(analysis.batch(), ofBatch);
      ofBatch.copyTo(out, analysis.studies().indexInBatch());
      return out.failure;
    } else {
      out.clear();
      if (interval != null) {
        interval.accept(analysis, limits);
      }
      out.estimate = estimator != null ? estimator.applyAsDouble(analysis) : limits.centre();
    }
    return FailureReasons.ofNumbers(parts, out.estimate, limits.lower(), limits.upper(), out.p);
  }

  /** Fills in the intervals, and returns true if they are known to need no further check. */
  private boolean computeLimits(BatchAnalysis batch, Answers out) {
    if (interval == null) {
      return true;
    }
    if (method instanceof BatchInterval whole
        && batch.tryAtOnce(method, out, () -> whole.limits(batch, out))) {
      return false;
    }
    if (method instanceof LaneInterval inLanes && batch.usesLanes()) {
      batch.tryAtOnce(method, out, () -> inLanes.limits(batch.lanes(), out));
    }
    Interval limits = new Interval();
    int first = out.nextImproperInterval(0);
    for (int j = first; j < out.size(); j = out.nextImproperInterval(j + 1)) {
      try {
        limits.set(Double.NaN, Double.NaN);
        interval.accept(batch.analysis(j), limits);
        out.setInterval(j, limits);
      } catch (Exception | Error e) {
        out.fail(j, FailureReasons.of(method, e));
      }
    }
    return first == out.size();
  }

  private void computeEstimates(BatchAnalysis batch, Answers out) {
    ToDoubleFunction<Analysis> single = estimator;
    if (single == null) {
      return;
    }
    if (method instanceof Tau2Estimator tau2) {
      Answers shared = batch.tau2(tau2);
      System.arraycopy(shared.estimates(), 0, out.estimates(), 0, batch.size());
      for (int j = 0; shared.anyFailed() && j < batch.size(); j++) {
        String failure = shared.failure(j);
        if (failure != null) {
          out.fail(j, failure);
        }
      }
    } else if (!batch.estimatesAtOnce(method)) {
      batch.estimateEach(method, out, single);
    } else if (!batch.tryAtOnce(method, out, () -> batch.estimateAtOnce(method, out, single))) {
      computeLimits(batch, out);
      batch.estimateEach(method, out, single);
    }
  }
}
