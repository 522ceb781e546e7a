package org.metasim.heterogeneity;

import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.LaneEstimator;
import org.metasim.method.LaneInterval;
import org.metasim.method.Lanes;
import org.metasim.method.NamedMethod;
import org.metasim.method.Tau2Estimator;
import org.metasim.method.Tau2Interval;

/**
 * The estimator and interval of Jackson (2013). They are {@link MethodOfMoments} and {@link
 * GeneralisedQInterval} with the weights a = 1/√v, the inverse of a study's standard error. These
 * lie between the weights that are best for a small τ² and those for a large one.
 */
public final class Jackson extends NamedMethod
    implements Tau2Estimator, Tau2Interval, LaneEstimator, LaneInterval {
  public static final Jackson J = new Jackson();

  private Jackson() {
    super(
        "J",
        "Jackson: moments and exact interval, with weights 1/SE",
        "Jackson 2013",
        Cost.ROOT_OF_DISTRIBUTION.times(2));
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public double estimate(Analysis analysis) {
    return MethodOfMoments.solve(Weights.INVERSE_STANDARD_ERROR.statistic(analysis));
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    GeneralisedQInterval.invert(Weights.INVERSE_STANDARD_ERROR, analysis, out);
  }

  @Override
  public void limits(Lanes lanes, Answers out) {
    GeneralisedQInterval.invert(Weights.INVERSE_STANDARD_ERROR, lanes, out);
  }

  @Override
  public void estimates(Lanes lanes, double[] out) {
    MethodOfMoments.solve(Weights.INVERSE_STANDARD_ERROR.statistic(lanes), lanes.size(), out);
  }
}
