package org.metasim.internal.bias;

import java.util.List;
import java.util.function.BiConsumer;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.SingleView;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.Remark;

/** A correction or a test whose answer is one function. It inherits the rest from its bases. */
class Formula extends SingleView {
  private static final int FEWEST_FOR_ASYMMETRY = 10;

  private final BiConsumer<Analysis, Answer> answer;
  private final List<Method> bases;

  /** What the catalogue says of a method. Its cost is that beyond its bases'. */
  record Entry(String name, String description, String reference, Cost cost) {}

  /** Creates a test if the target is a hypothesis, and otherwise an estimate with an interval. */
  Formula(Target target, Entry entry, BiConsumer<Analysis, Answer> answer, Method... bases) {
    this(
        target,
        target.kind() == Target.Kind.HYPOTHESIS
            ? List.of(AnswerPart.P)
            : List.of(AnswerPart.ESTIMATE, AnswerPart.INTERVAL),
        entry,
        answer,
        bases);
  }

  Formula(
      Target target,
      List<AnswerPart> parts,
      Entry entry,
      BiConsumer<Analysis, Answer> answer,
      Method... bases) {
    super(
        entry.name,
        entry.description,
        entry.reference,
        entry.cost,
        target,
        parts.toArray(AnswerPart[]::new));
    this.answer = answer;
    this.bases = List.of(bases);
  }

  @Override
  public final void answer(Analysis analysis, Answer out) {
    answer.accept(analysis, out);
  }

  @Override
  public final List<Method> restsOn() {
    return bases;
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    return target().equals(Target.SMALL_STUDY) && analysis.studies().count() < FEWEST_FOR_ASYMMETRY
        ? List.of(
            new Remark(
                "fewer than ten studies",
                "Tests of asymmetry say little below ten studies: they seldom find a bias that is"
                    + " there."))
        : List.of();
  }
}
