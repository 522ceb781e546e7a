package org.metasim.numerics;

import org.metasim.effect.Batch;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.logit.OddsRatioRows;

/** {@link OddsRatioQ} for many replicates. */
@Internal
public final class LaneOddsRatioQ {
  private final OddsRatioRows rows;

  /** Makes room for as many replicates as the sums have. */
  public LaneOddsRatioQ(LaneSums sums) {
    rows = new OddsRatioRows(sums.capacity);
  }

  /** As {@link OddsRatioQ#correct}, for every meta-analysis of the batch. */
  public void correct(Batch tables, Batch out) {
    rows.correct(tables, out);
  }

  /** As {@link OddsRatioQ#expectation}, for every meta-analysis of the batch. */
  public void expectations(Batch tables, double[] fixedEffectMeans, double[] out) {
    rows.expectations(tables, fixedEffectMeans, out);
  }
}
