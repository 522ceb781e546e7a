package org.metasim.heterogeneity;

import org.metasim.effect.Effect;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.LaneInterval;
import org.metasim.method.Lanes;
import org.metasim.method.NamedMethod;
import org.metasim.method.Tau2Interval;
import org.metasim.numerics.LaneForm;
import org.metasim.numerics.QuadraticForm;

/**
 * The generalised Q interval for τ²: the values under which the observed sum of squares is not
 * extreme, α/2 ≤ F_a(t) ≤ 1 − α/2. It is exact if the variances are known, and empty if even t = 0
 * fails.
 *
 * <p>Here y is a study's estimate, v its variance, K the number of studies, and t a trial value of
 * τ². Q_a = Σa (y − ȳ_a)² is a sum of squares with weights a that do not depend on τ², and F_a(t)
 * is the chance of a Q_a no larger than the observed one if the y are normal with variances v + t.
 *
 * <p>BJ (Biggerstaff and Jackson 2008) has a = 1/v. FPC (Bakbergenuly, Hoaglin and Kulinskaya 2022)
 * has the effective sample sizes as weights.
 */
public final class GeneralisedQInterval extends NamedMethod implements Tau2Interval, LaneInterval {
  public static final GeneralisedQInterval BJ =
      new GeneralisedQInterval(
          "BJ",
          "Biggerstaff-Jackson: inverts the exact distribution of Cochran's Q",
          "Biggerstaff and Jackson 2008",
          Weights.INVERSE_VARIANCE);
  public static final GeneralisedQInterval FPC =
      new GeneralisedQInterval(
          "FPC",
          "inverts the exact distribution of Q with sample-size weights",
          "Bakbergenuly, Hoaglin and Kulinskaya 2022",
          Weights.EFFECTIVE_SIZE);

  private final Weights weights;

  private GeneralisedQInterval(String name, String description, String reference, Weights weights) {
    super(name, description, reference, Cost.ROOT_OF_DISTRIBUTION.times(2));
    this.weights = weights;
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return weights.existFor(measure);
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    invert(weights, analysis, out);
  }

  @Override
  public void limits(Lanes lanes, Answers out) {
    invert(weights, lanes, out);
  }

  static void invert(Weights weights, Analysis analysis, Interval out) {
    QuadraticForm distribution = weights.distribution(analysis);
    double upper = distribution.root(analysis.criticalValues().low());
    if (upper < 0) {
      out.setEmpty();
    } else {
      out.set(Math.max(0, distribution.root(analysis.criticalValues().high())), upper);
    }
  }

  static void invert(Weights weights, Lanes lanes, Answers out) {
    LaneForm distribution = weights.distribution(lanes);
    distribution.roots(lanes.criticalValues().low(), out.uppers());
    distribution.roots(lanes.criticalValues().high(), out.lowers());
    for (int j = 0; j < out.size(); j++) {
      out.lowers()[j] = Math.max(0, out.lowers()[j]);
      if (out.uppers()[j] < 0) {
        out.setEmpty(j);
      }
    }
  }
}
