package org.metasim.internal.method;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.NamedMethod;
import org.metasim.method.Shared;

/**
 * A model that is fitted once to a meta-analysis, and then answers for several estimands. Its
 * members inherit its version, its effect measures, its warnings and its remarks, and its cost is
 * counted once.
 *
 * @param <F> what a fit finds
 */
public abstract class FittedModel<F> extends NamedMethod implements MethodGroup {
  /** A view that takes more nanoseconds than this for ten studies is left out of {@code all}. */
  private static final double SLOW = 20_000;

  private final Shared<AtomicReference<F>> fit =
      Shared.of(
          analysis -> new AtomicReference<>(), (held, analysis) -> held.setPlain(fit(analysis)));

  /** Writes one of a fit's answers. */
  public interface Reading<F> {
    void read(F fit, Analysis analysis, Answer out);
  }

  protected FittedModel(String name, String description, String reference, Cost cost) {
    super(name, description, reference, cost);
  }

  /** Fits the model, or throws {@link MethodFailure}. The result must hold no shared scratch. */
  protected abstract F fit(Analysis analysis);

  /** Returns the fit to these studies, or throws its failure. */
  public final F fitted(Analysis analysis) {
    return Objects.requireNonNull(analysis.get(fit).getPlain());
  }

  /**
   * Returns a member that reads its answer from the fit. One for τ² gives no families; for those,
   * write a {@code Tau2Estimator} that calls {@link #fitted}.
   *
   * @param cost beyond that of the fit
   */
  protected final Method view(
      String name,
      String description,
      Cost cost,
      Target target,
      Reading<F> reading,
      AnswerPart... parts) {
    return new SingleView(name, description, reference(), cost, target, parts) {
      @Override
      public List<Method> restsOn() {
        return List.of(FittedModel.this);
      }

      @Override
      public boolean isCostly() {
        return cost.nanoseconds(10) > SLOW;
      }

      @Override
      public void answer(Analysis analysis, Answer out) {
        reading.read(fitted(analysis), analysis, out);
      }
    };
  }
}
