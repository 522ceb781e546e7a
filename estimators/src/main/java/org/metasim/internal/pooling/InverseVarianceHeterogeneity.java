package org.metasim.internal.pooling;

import java.util.Optional;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.DeltaInterval;
import org.metasim.method.FamilyMethod;
import org.metasim.method.Interval;
import org.metasim.method.Tau2Estimator;

/**
 * The inverse-variance heterogeneity model (Doi and others 2015): the fixed-effect mean ± z √Σp²(v
 * + τ̂²). Here v is a study's variance, and p its share of the weights 1/v.
 */
public final class InverseVarianceHeterogeneity extends FamilyMethod
    implements DeltaEstimator, DeltaInterval {
  /** The method as its authors gave it, with τ² by DerSimonian and Laird. */
  public static final InverseVarianceHeterogeneity IVHET = new InverseVarianceHeterogeneity();

  InverseVarianceHeterogeneity(Tau2Estimator tau2) {
    super(RobustFamily.IVHET, tau2);
  }

  private InverseVarianceHeterogeneity() {
    super(
        "IVHET",
        RobustFamily.IVHET.description() + "; the same as IVHET_DL",
        RobustFamily.IVHET.reference(),
        RobustFamily.IVHET,
        MethodOfMoments.DL);
  }

  @Override
  public Optional<Cost> cost(boolean sizesRecur) {
    return Optional.of(new Cost(60, 4, 0));
  }

  @Override
  public double estimate(Analysis analysis) {
    return analysis.sums().poolAt(0).mean();
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    double between = analysis.nonNegativeTau2(tau2);
    double totalWeight = analysis.sums().poolAt(0).totalWeight();
    Studies studies = analysis.studies();
    double variance = 0;
    for (int i = 0; i < studies.count(); i++) {
      double p = 1 / (studies.variance(i) * totalWeight);
      variance += p * p * (studies.variance(i) + between);
    }
    out.setSymmetric(estimate(analysis), Math.sqrt(variance), analysis.normalCritical());
  }
}
