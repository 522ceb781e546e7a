package org.metasim.internal.method;

import java.util.Set;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Cost;
import org.metasim.method.NamedMethod;

/** A view that answers for one meta-analysis at a time. */
public abstract class SingleView extends NamedMethod implements View {
  private final Target target;
  private final Set<AnswerPart> parts;

  protected SingleView(
      String name,
      String description,
      String reference,
      Cost cost,
      Target target,
      AnswerPart... parts) {
    super(name, description, reference, cost);
    this.target = target;
    this.parts = Set.of(parts);
  }

  /**
   * Fills in its parts, or throws {@link MethodFailure}. The estimate is the centre of a symmetric
   * interval, unless it is set.
   */
  public abstract void answer(Analysis analysis, Answer out);

  @Override
  public final void answer(BatchAnalysis batch, Answers out) {
    batch.answerEach(this, out);
  }

  @Override
  public final Target target() {
    return target;
  }

  @Override
  public final Set<AnswerPart> parts() {
    return parts;
  }
}
