package org.metasim.catalogue;

import java.util.List;
import org.metasim.internal.bayes.Bayes;
import org.metasim.internal.counts.BetaBinomial;
import org.metasim.internal.counts.ConditionalModel;
import org.metasim.internal.counts.FixedBaselines;
import org.metasim.internal.counts.LogitNormal;
import org.metasim.internal.counts.RandomBaselines;
import org.metasim.internal.pooling.InverseVarianceHeterogeneity;
import org.metasim.internal.pooling.KenwardRoger;
import org.metasim.internal.pooling.ProfileOfDelta;
import org.metasim.internal.pooling.RobustFamily;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;

/** The built-in methods for rare events and few studies. */
final class CountMethods {
  static final List<Method> METHODS =
      List.of(
          FixedBaselines.UMFS,
          RandomBaselines.UMRS,
          ConditionalModel.CMEL,
          ConditionalModel.CMAL,
          LogitNormal.LN,
          BetaBinomial.BB,
          Bayes.TEMPLATE,
          Bayes.USUAL,
          InverseVarianceHeterogeneity.IVHET,
          KenwardRoger.KR_REML,
          ProfileOfDelta.PL_ML,
          ProfileOfDelta.PLB_ML);

  static final List<MethodFamily> FAMILIES = List.of(RobustFamily.values());

  private CountMethods() {}
}
