package org.metasim.method;

import org.metasim.internal.Internal;

/** An estimator that repeats its arithmetic in {@link Lanes}, with the same bits. */
@Internal
public interface LaneEstimator extends Method {
  /** Fills the row with estimates, and with NaN where the single estimate must be asked for. */
  void estimates(Lanes lanes, double[] out);
}
