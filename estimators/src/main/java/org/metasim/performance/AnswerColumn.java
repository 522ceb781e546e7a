package org.metasim.performance;

import java.util.ArrayList;
import java.util.List;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.Procedure;

/** Tallies answers for τ² or δ that arrive one at a time. A {@link Scorer} takes a whole block. */
public final class AnswerColumn {
  private final Procedure procedure;
  private final TargetScorer scorer;
  private final Answers answers;
  private final List<Failure> failures = new ArrayList<>();
  private int length;

  public AnswerColumn(Procedure procedure, double truth, int capacity) {
    this.procedure = procedure;
    this.scorer =
        new TargetScorer(
            TargetScorer.constant(truth, Math.max(1, capacity)), null, Double.NaN, Double.NaN);
    this.answers = new Answers(capacity);
  }

  public void clear() {
    failures.clear();
    length = 0;
  }

  public void add(int replicate, Answer answer) {
    String failure = answer.failure();
    if (failure != null) {
      Failure.add(failures, failure, 1, replicate);
    }
    answers.setInterval(length, answer.interval());
    answers.estimates()[length++] = answer.estimate();
  }

  public Tally tally() {
    return new Tally(
        length,
        failures,
        scorer.parts(new TargetScorer.Given(procedure.parts(), added(), null)),
        new StudyCounts(0, 0));
  }

  /** Returns the tally for the ratio of this method's mean squared error to the reference's. */
  public Tally tallyAgainst(AnswerColumn reference) {
    return scorer.compare(added(), reference.added(), 0);
  }

  private Answers added() {
    Answers added = new Answers(length);
    added.clear(length);
    added.copy(0, answers, 0, length);
    return added;
  }
}
