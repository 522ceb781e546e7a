package org.metasim.internal.pooling;

import static org.metasim.heterogeneity.MaximumLikelihood.ML;

import java.util.List;
import java.util.function.DoubleFunction;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.DeltaInterval;
import org.metasim.method.Interval;
import org.metasim.method.Method;
import org.metasim.method.NamedMethod;
import org.metasim.numerics.WeightedSums;

/**
 * The profile-likelihood interval for δ under the normal model: the δ with Λ(δ) ≤ z²c. Λ(δ) is
 * twice the fall of the log-likelihood from its maximum, with τ² refitted at δ. Hardy and Thompson
 * (1996) have c = 1. Bartlett's correction (Noma 2011) has c = 1 + 2Σw³/(Σw Σw²), with the weights
 * w = 1/(v + τ²) of the refit. If the set has gaps, the limits span them.
 */
public final class ProfileOfDelta extends NamedMethod implements DeltaInterval {
  public static final ProfileOfDelta PL_ML =
      new ProfileOfDelta("PL_ML", "", "Hardy and Thompson 1996", false);
  public static final ProfileOfDelta PLB_ML =
      new ProfileOfDelta("PLB_ML", ", with Bartlett's correction", "Noma 2011", true);

  private static final double TOLERANCE = 1e-9;

  /** A deviance this far above the bound is on it. */
  private static final double ROUNDING = 1e-9;

  private final boolean corrected;

  private ProfileOfDelta(String name, String variant, String reference, boolean corrected) {
    super(
        name,
        "profile likelihood: inverts the likelihood-ratio test of ML" + variant,
        reference,
        new Cost(6_000, 700, 0));
    this.corrected = corrected;
  }

  @Override
  public List<Method> restsOn() {
    return List.of(ML);
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    NormalLikelihood likelihood = new NormalLikelihood(analysis, analysis.tau2(ML));
    out.set(limit(likelihood, analysis, -1), limit(likelihood, analysis, 1));
    out.setTest(
        () -> {
          double tau2 = likelihood.likeliestTau2(0);
          double statistic = likelihood.deviance(0, tau2) / correction(likelihood, tau2);
          return Normal.twoSidedP(Math.sqrt(Math.max(0, statistic)));
        });
  }

  private double correction(NormalLikelihood likelihood, double tau2) {
    return corrected ? likelihood.bartlettFactor(tau2) : 1;
  }

  /** Returns the limit on one side, −1 or 1. The search is in x = side · δ. */
  private double limit(NormalLikelihood likelihood, Analysis analysis, int side) {
    double critical = analysis.normalCritical() * analysis.normalCritical();
    DoubleFunction<Tangent> room =
        x -> {
          double tau2 = likelihood.likeliestTau2(side * x);
          WeightedSums sums = analysis.sums().poolAt(tau2);
          double slope = 2 * sums.totalWeight() * (side * sums.mean() - x);
          return new Tangent(
              critical * correction(likelihood, tau2) - likelihood.deviance(side * x, tau2), slope);
        };
    // With τ² held, the deviance is a parabola in δ. Its roots lead to the set's outermost piece.
    double inside = side * analysis.fit(ML).mean();
    for (double tau2 : likelihood.grid()) {
      double mean = analysis.sums().poolAt(tau2).mean();
      double height = critical * correction(likelihood, tau2) - likelihood.deviance(mean, tau2);
      double x = side * mean + Math.sqrt(height / analysis.sums().poolAt(tau2).totalWeight());
      if (x > inside && (!corrected || room.apply(x).value() >= -ROUNDING)) {
        inside = x;
      }
    }
    double scale = analysis.normalCritical() / Math.sqrt(analysis.fit(ML).totalWeight());
    return side * Newton.root(room, inside, Double.POSITIVE_INFINITY, inside, scale, TOLERANCE);
  }
}
