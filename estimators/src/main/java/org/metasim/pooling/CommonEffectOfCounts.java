package org.metasim.pooling;

import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.BatchEstimator;
import org.metasim.method.BatchInterval;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.DeltaInterval;
import org.metasim.method.Interval;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;

/**
 * A method that pools 2×2 tables from their counts, with no continuity correction, and takes all
 * studies to share one true effect. Its estimate is the centre of its Wald interval.
 */
abstract class CommonEffectOfCounts extends NamedMethod
    implements DeltaEstimator, DeltaInterval, BatchEstimator, BatchInterval {
  private final BatchShared<Answers> pooled =
      BatchShared.of(analysis -> new Answers(analysis.batch().capacity()), this::poolEach);

  CommonEffectOfCounts(String name, String description, String reference) {
    super(name, description, reference, new Cost(70, 4.5, 0));
  }

  /** Writes the estimate ± z standard errors into {@code out}. */
  abstract void pool(Studies studies, double z, Interval out);

  @Override
  public double estimate(Analysis analysis) {
    Interval wald = new Interval();
    limits(analysis, wald);
    return wald.centre();
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    pool(analysis.studies(), analysis.normalCritical(), out);
  }

  @Override
  public void estimates(BatchAnalysis batch, Answers out) {
    limits(batch, out);
  }

  @Override
  public void limits(BatchAnalysis batch, Answers out) {
    out.copy(0, batch.get(pooled), 0, batch.size());
  }

  private void poolEach(Answers out, BatchAnalysis batch) {
    out.clear(batch.size());
    Interval wald = new Interval();
    for (int j = 0; j < batch.size(); j++) {
      try {
        pool(batch.batch().studies(j), batch.criticalValues().z(), wald);
        out.setInterval(j, wald);
      } catch (MethodFailure failure) {
        out.fail(j, String.valueOf(failure.getMessage()));
      }
    }
  }
}
