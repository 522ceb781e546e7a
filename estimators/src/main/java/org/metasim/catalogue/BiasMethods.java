package org.metasim.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.metasim.internal.bias.BiasFamily;
import org.metasim.internal.bias.FunnelRegression;
import org.metasim.internal.bias.HenmiCopas;
import org.metasim.internal.bias.HomogeneityTests;
import org.metasim.internal.bias.PCurve;
import org.metasim.internal.bias.PUniform;
import org.metasim.internal.bias.SelectionModel;
import org.metasim.internal.bias.SmallStudyTests;
import org.metasim.internal.bias.WeightedLeastSquares;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;

/** The built-in corrections for publication bias, and the tests. */
final class BiasMethods {
  static final List<Method> METHODS =
      Stream.of(
              WeightedLeastSquares.methods(),
              FunnelRegression.methods(),
              Stream.of(HenmiCopas.HC, PUniform.PUNIFORM, PCurve.PCURVE),
              HomogeneityTests.methods(),
              SmallStudyTests.methods(),
              SelectionModel.methods(),
              BiasFamily.fixedEffectMethods())
          .flatMap(methods -> methods)
          .toList();

  static final List<MethodFamily> FAMILIES = List.of(BiasFamily.values());

  private BiasMethods() {}
}
