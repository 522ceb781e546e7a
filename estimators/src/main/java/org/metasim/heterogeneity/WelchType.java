package org.metasim.heterogeneity;

import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.LaneEstimator;
import org.metasim.method.LaneInterval;
import org.metasim.method.Lanes;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Shared;
import org.metasim.method.Tau2Estimator;
import org.metasim.method.Tau2Interval;
import org.metasim.model.Conditions;
import org.metasim.numerics.FQuantiles;

/**
 * The Mandel-Paule estimator and the Q-profile interval for mean differences, corrected as in
 * Welch's test for variances that are estimated (Bakbergenuly, Hoaglin and Kulinskaya,
 * arXiv:1904.01948). The formulas were not checked against that article.
 *
 * <p>Under homogeneity Cochran's Q has about the mean κ₁ = d + 2Λ and the variance κ₂ = 2d + 14Λ,
 * where d = K − 1 and Λ is the {@link WelchCorrection}. The estimate solves Q(t) = κ₁, where Q(t)
 * is the weighted sum of squares with the weights 1/(v + t). The interval holds the t at which Q(t)
 * is within the central quantiles of c F(d, f), which has that mean and variance:
 *
 * <p>r = dκ₂/κ₁², f = (4r + 2d − 4)/(r − 2), c = κ₁(f − 2)/f.
 *
 * <p>The interval fails if r ≤ 2, since no such distribution exists. That takes very small arms.
 */
public final class WelchType extends NamedMethod
    implements Tau2Estimator, Tau2Interval, LaneEstimator, LaneInterval {
  public static final WelchType WT = new WelchType();

  /** Λ/d is at most 1/(n − 1) for arms of n, and r ≤ 2 takes Λ/d ≥ 3/4. */
  private static final int NEVER_FAILS_FROM = 3;

  private static final Shared<FQuantiles> QUANTILES =
      Shared.of(
          analysis -> FQuantiles.of(analysis.studies().count() - 1, analysis.level()),
          (quantiles, analysis) -> {});

  private WelchType() {
    super(
        "WT",
        "Welch-type: MP and QP corrected for the estimated variances of mean differences",
        "Bakbergenuly, Hoaglin and Kulinskaya, arXiv:1904.01948",
        Cost.ROOT_OF_Q.times(3).plus(Cost.CLOSED_FORM.times(2)));
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.MD;
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return scenarios.stream().anyMatch(scenario -> scenario.smallestArm() < NEVER_FAILS_FROM)
        ? List.of("An arm can have as few as 2 subjects, so WT's interval may fail: it needs 3.")
        : List.of();
  }

  @Override
  public double estimate(Analysis analysis) {
    return QProfileInterval.profile(analysis).estimate(WelchCorrection.meanOfQ(analysis));
  }

  @Override
  public void estimates(Lanes lanes, double[] out) {
    QProfileInterval.profile(lanes).estimates(WelchCorrection.of(lanes).meansOfQ, out);
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    int d = analysis.studies().count() - 1;
    double lambda = fittingLambda(analysis);
    double inverseF = inverseF(d, lambda);
    double c = scale(d, lambda, inverseF);
    FQuantiles quantiles = analysis.get(QUANTILES);
    QProfileInterval.between(
        c * quantiles.low(inverseF), c * quantiles.high(inverseF), analysis, out);
  }

  @Override
  public void limits(Lanes lanes, Answers out) {
    int d = lanes.k() - 1;
    double[] lambdas = WelchCorrection.of(lanes).lambdas;
    FQuantiles quantiles = FQuantiles.of(d, lanes.level());
    double[] low = lanes.newRow();
    double[] high = lanes.newRow();
    for (int j = 0; j < lanes.size(); j++) {
      boolean fits = fits(d, lambdas[j]);
      double inverseF = inverseF(d, lambdas[j]);
      double c = scale(d, lambdas[j], inverseF);
      low[j] = fits ? c * quantiles.low(inverseF) : Double.NaN;
      high[j] = fits ? c * quantiles.high(inverseF) : Double.NaN;
    }
    QProfileInterval.between(low, high, lanes, out);
  }

  /** Tests τ² = 0 by the upper tail of c F(d, f) at Q. */
  @Internal
  public static void testHomogeneity(Analysis analysis, Answer out) {
    int d = analysis.studies().count() - 1;
    double lambda = fittingLambda(analysis);
    double inverseF = inverseF(d, lambda);
    double q = analysis.q(0);
    double ratio = Math.max(0, q) / scale(d, lambda, inverseF);
    // Beyond this f the beta function loses digits, and the tail no longer moves.
    double f = Math.min(1 / inverseF, 1e8 * d);
    out.setTest(q, Beta.regularizedBeta(f / (f + d * ratio), f / 2, d / 2.0));
  }

  /** Returns Λ, or fails if no F distribution fits. */
  private static double fittingLambda(Analysis analysis) {
    double lambda = WelchCorrection.of(analysis);
    if (!fits(analysis.studies().count() - 1, lambda)) {
      throw new MethodFailure("the arms are too small for an F distribution to fit Q");
    }
    return lambda;
  }

  /** Returns whether r is above 2. */
  private static boolean fits(int d, double lambda) {
    return 4 * lambda < 3 * d;
  }

  /**
   * Returns 1/f from r − 2, in forms that keep their digits as large studies take f to infinity.
   */
  private static double inverseF(int d, double lambda) {
    double mean = WelchCorrection.meanOfQ(d, lambda);
    double excess = lambda * (6 * d - 8 * lambda) / (mean * mean);
    return excess / (4 * excess + 2 * d + 4);
  }

  /** Returns c. */
  private static double scale(int d, double lambda, double inverseF) {
    return WelchCorrection.meanOfQ(d, lambda) * (1 - 2 * inverseF);
  }
}
