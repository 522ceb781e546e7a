package org.metasim.numerics;

import java.util.Arrays;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.form.LaneBesselSearch;

/**
 * {@link QuadraticForm} for many replicates. The quick search runs in lanes, and the few roots that
 * it leaves are found one at a time.
 */
@Internal
public final class LaneForm extends LaneSearch {
  private final LaneWeights weights;
  private final LaneBesselSearch quick;
  private final QuadraticForm single;

  public LaneForm(LaneSums sums, LaneWeights weights) {
    super(sums);
    this.weights = weights;
    quick =
        new LaneBesselSearch(
            new LaneBesselSearch.Forms(
                weights.weights,
                weights.total,
                weights.q,
                weights.expectedAtZero,
                weights.expectedSlope,
                sums.leastVariance,
                sums.greatestVariance,
                sums.errorFloor));
    single = new QuadraticForm(new FixedWeights(sums.k));
  }

  /** Reloads from the studies that the sums and the weights now have. */
  public void load() {
    quick.load(weights.variances, sums.size);
  }

  /** As {@link QuadraticForm#root}; NaN where that throws. */
  public void roots(CriticalValues.Quantile quantile, double[] out) {
    if (sums.k > 2) {
      quick.roots(quantile.value(), out);
    } else {
      Arrays.fill(out, 0, sums.size, Double.NaN);
    }
    for (int lane = 0; lane < sums.size; lane++) {
      if (Double.isNaN(out[lane])) {
        out[lane] = rootOfOne(quantile, lane);
      }
    }
  }

  private double rootOfOne(CriticalValues.Quantile quantile, int lane) {
    quick.copy(lane, single.form);
    try {
      return single.rootFrom(quick.lastTrial(lane), quantile);
    } catch (ArithmeticException failure) {
      // The method's scalar code will meet it again, and give it as the reason.
      return Double.NaN;
    }
  }
}
