package org.metasim.internal.pooling;

import static org.metasim.heterogeneity.MaximumLikelihood.REML;

import java.util.List;
import org.metasim.effect.Studies;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.DeltaInterval;
import org.metasim.method.Fit;
import org.metasim.method.Interval;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;

/**
 * Kenward and Roger's interval, as in Partlett and Riley (2017): ȳ_w ± t(ν) √(F/W), with the
 * weights w = 1/(v + τ̂²) of REML and their sum W. With P_j = Σ(w/W)^j,
 *
 * <p>I = P₂/2 − P₃ + P₂²/2, F = 1 + 2(P₃ − P₂²)/I and ν = 2I/(F P₂)².
 *
 * <p>I is the information on τ², over W². It vanishes as one study takes all the weight.
 */
public final class KenwardRoger extends NamedMethod implements DeltaInterval {
  public static final KenwardRoger KR_REML = new KenwardRoger();

  private static final double LEAST_DF = 0.1;

  private KenwardRoger() {
    super(
        "KR_REML",
        "Kenward-Roger interval, which allows for the error of REML's tau2",
        "Kenward and Roger 1997, as in Partlett and Riley 2017",
        new Cost(110, 4, 0));
  }

  @Override
  public List<Method> restsOn() {
    return List.of(REML);
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    Fit fit = analysis.fit(REML);
    double tau2 = analysis.tau2(REML);
    Studies studies = analysis.studies();
    double p2 = 0;
    double p3 = 0;
    for (int i = 0; i < studies.count(); i++) {
      double p = 1 / ((studies.variance(i) + tau2) * fit.totalWeight());
      p2 += p * p;
      p3 += p * p * p;
    }
    double information = p2 / 2 - p3 + p2 * p2 / 2;
    double inflation = 1 + 2 * (p3 - p2 * p2) / information;
    double df = 2 * information / (inflation * p2 * inflation * p2);
    if (!(df >= LEAST_DF)) {
      throw new MethodFailure(
          "one study has so much of the weight that the degrees of freedom are below 0.1");
    }
    StudentLimits.set(
        out, fit.mean(), Math.sqrt(inflation / fit.totalWeight()), df, analysis.level());
  }
}
