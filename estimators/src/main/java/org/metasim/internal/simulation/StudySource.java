package org.metasim.internal.simulation;

import org.metasim.internal.method.Origin;
import org.metasim.internal.method.Target;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Procedure;
import org.metasim.performance.StudyCounts;
import org.metasim.performance.TargetScorer;

/** Draws one scenario's replicates for a {@code Runner}. For one thread at a time. */
public interface StudySource extends Origin {
  /** Takes the drawn replicates. Each comes once through {@code pooled} or {@code tooFew}. */
  interface Receiver {
    /** Takes replicates that have the same number of studies with information, and only those. */
    void pooled(BatchAnalysis batch);

    /** Takes a replicate that has too few studies for {@code pooled}, or else for {@code whole}. */
    void tooFew(int replicate, boolean ofEveryStudy);

    /** Takes replicates as they were drawn, if the source {@link #showsEveryStudy}. */
    void whole(BatchAnalysis batch);
  }

  /** Draws the replicates after {@code from}, up to and including {@code to}: at most a block. */
  StudyCounts draw(int from, int to, Receiver receiver);

  /** Returns whether a method that asks for it gets more than the studies with information. */
  boolean showsEveryStudy();

  default boolean showsEveryStudyTo(Procedure method) {
    return showsEveryStudy() && method.usesEveryStudy();
  }

  /**
   * Returns whether the standard error of every interval for δ is scored. Under a built-in model it
   * is not, since a new measure would keep stored results from being extended.
   */
  default boolean scoresStandardErrors() {
    return false;
  }

  /** Returns what scores an estimand. Its truths are always those of the last draw. */
  TargetScorer scorer(Target target, double alpha);
}
