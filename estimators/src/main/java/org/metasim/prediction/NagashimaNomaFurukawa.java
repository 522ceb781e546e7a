package org.metasim.prediction;

import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.NamedMethod;
import org.metasim.method.PredictionInterval;
import org.metasim.numerics.PredictiveDistribution;

/**
 * The prediction interval of Nagashima, Noma and Furukawa (2019), which allows for the uncertainty
 * of τ². Its limits are the α/2 and 1 − α/2 quantiles of
 *
 * <p>ȳ_w(t) + Z √t − T √(Q(t) / ((K − 1) W(t))).
 *
 * <p>Here ȳ_w(t) is the mean of the K estimates with the weights 1/(v + t), W(t) is the sum of
 * those, and Q(t) the weighted sum of squares. Z is standard normal, and T is Student's on K − 1
 * degrees of freedom. The value t of τ² is random too: its distribution function is the chance of a
 * Cochran's Q above the observed one if τ² were t, so it has an atom at 0.
 *
 * <p>The authors draw from this law. It is integrated here, to 1e-4 of the interval's width, so the
 * limits have no Monte Carlo error. If all estimates are equal, the interval is that one point.
 */
public final class NagashimaNomaFurukawa extends NamedMethod implements PredictionInterval {
  public static final NagashimaNomaFurukawa NNF = new NagashimaNomaFurukawa();

  private NagashimaNomaFurukawa() {
    super(
        "NNF",
        "Nagashima-Noma-Furukawa prediction interval: allows for the uncertainty of tau2",
        "Nagashima, Noma and Furukawa 2019",
        new Cost(62_000, 0, 300));
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    PredictiveDistribution law =
        new PredictiveDistribution(analysis.studies(), analysis.sums(), analysis.level());
    out.set(law.lowerLimit(), law.upperLimit());
  }
}
