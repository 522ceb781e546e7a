package org.metasim.heterogeneity;

import org.metasim.effect.Effect;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.LaneEstimator;
import org.metasim.method.Lanes;
import org.metasim.method.NamedMethod;
import org.metasim.method.Tau2Estimator;
import org.metasim.numerics.QuadraticForm;

/**
 * The median-unbiased estimator of Bakbergenuly, Hoaglin and Kulinskaya (2022): the τ² under which
 * the observed sum of squares is the median, F_a(t) = ½, or 0 if there is none. The weights a are
 * the effective sample sizes.
 *
 * <p>Here y is a study's estimate, v its variance, K the number of studies, and t a trial value of
 * τ². Q_a = Σa (y − ȳ_a)² is a sum of squares with weights a that do not depend on τ², and F_a(t)
 * is the chance of a Q_a no larger than the observed one if the y are normal with variances v + t.
 */
public final class GeneralisedQMedian extends NamedMethod implements Tau2Estimator, LaneEstimator {
  public static final GeneralisedQMedian SMC = new GeneralisedQMedian();

  private GeneralisedQMedian() {
    super(
        "SMC",
        "median-unbiased, from the distribution of Q with sample-size weights",
        "Bakbergenuly, Hoaglin and Kulinskaya 2022",
        Cost.ROOT_OF_DISTRIBUTION);
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return Weights.EFFECTIVE_SIZE.existFor(measure);
  }

  @Override
  public double estimate(Analysis analysis) {
    QuadraticForm distribution = Weights.EFFECTIVE_SIZE.distribution(analysis);
    return Math.max(0, distribution.root(analysis.criticalValues().median()));
  }

  @Override
  public void estimates(Lanes lanes, double[] out) {
    Weights.EFFECTIVE_SIZE.distribution(lanes).roots(lanes.criticalValues().median(), out);
    for (int j = 0; j < lanes.size(); j++) {
      out[j] = Math.max(0, out[j]);
    }
  }
}
