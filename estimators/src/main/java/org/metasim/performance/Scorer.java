package org.metasim.performance;

import org.metasim.design.Scenario;
import org.metasim.internal.method.Target;
import org.metasim.method.Answers;
import org.metasim.method.Estimand;
import org.metasim.method.Procedure;

/** Judges the answers for one estimand against its truth. For one thread at a time. */
public interface Scorer {
  /** Returns the scorer of an estimand in a scenario. */
  static Scorer of(Estimand estimand, Scenario scenario, double level) {
    return TargetScorer.of(Target.of(estimand), scenario, level, 1 - level);
  }

  /**
   * Tallies a method's answers for a block of replicates.
   *
   * @param dropped how many studies these replicates lost in all
   */
  Tally tally(Procedure method, Answers answers, Span block, long dropped);

  /** Returns the tally for the ratio of one method's mean squared error to another's. */
  Tally compare(Answers answers, Answers reference, long dropped);
}
