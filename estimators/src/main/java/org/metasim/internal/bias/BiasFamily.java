package org.metasim.internal.bias;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.metasim.heterogeneity.KulinskayaDollinger;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.FamilyMember;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.InverseVarianceMean;

/** The corrections and the test that any estimator X of τ² gives, each named by a prefix to X. */
public enum BiasFamily implements MethodFamily {
  TF("trim and fill, with the count L0", "Duval and Tweedie 2000"),
  TFR("trim and fill, with the count R0", "Duval and Tweedie 2000"),
  LIMIT("limit meta-analysis", "Rücker, Schwarzer, Carpenter, Binder and Schumacher 2011"),
  TES("test of excess significance", "Ioannidis and Trikalinos 2007");

  /** The estimator that the fixed-effect mean rests on. It is always 0. */
  static final Tau2Estimator FE = (Tau2Estimator) InverseVarianceMean.FE.restsOn().get(0);

  private final String description;
  private final String reference;

  BiasFamily(String description, String reference) {
    this.description = description;
    this.reference = reference;
  }

  /** Returns TF_FE, TFR_FE and TES_FE. */
  public static Stream<Method> fixedEffectMethods() {
    return Stream.of(TF, TFR, TES).map(family -> family.over(FE));
  }

  /** Returns false for trim and fill over KD, which needs counts that a filled study lacks. */
  public boolean takes(Tau2Estimator tau2) {
    return !((this == TF || this == TFR) && tau2.equals(KulinskayaDollinger.KD));
  }

  @Override
  public String prefix() {
    return name() + "_";
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String reference() {
    return reference;
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Method over(Tau2Estimator tau2) {
    return switch (this) {
      case TF, TFR -> new TrimAndFill(this, tau2);
      case LIMIT ->
          new Member(
              this,
              tau2,
              FunnelRegression.LINE.times(2),
              (analysis, out) ->
                  FunnelRegression.limit(analysis, analysis.nonNegativeTau2(tau2), out),
              Caution.OF_A_LINE);
      case TES ->
          new Member(
              this,
              tau2,
              new Cost(60, 50, 0),
              (analysis, out) ->
                  SmallStudyTests.excessSignificance(
                      analysis, analysis.nonNegativeTau2(tau2), out));
    };
  }

  /** What a family makes from one estimator. */
  static class Member extends Formula {
    final BiasFamily family;
    final Tau2Estimator tau2;

    Member(
        BiasFamily family,
        Tau2Estimator tau2,
        Cost cost,
        BiConsumer<Analysis, Answer> answer,
        Method... cautions) {
      super(
          family == TES ? Target.SMALL_STUDY : Target.DELTA,
          new Entry(
              family.prefix() + tau2.name(),
              family.description
                  + (tau2.equals(FE) ? ", with a fixed effect" : ", with tau2 by " + tau2.name()),
              family.reference,
              cost),
          answer,
          Stream.concat(Stream.of(tau2), Stream.of(cautions)).toArray(Method[]::new));
      this.family = family;
      this.tau2 = tau2;
    }

    @Override
    public final int version() {
      return family.version();
    }

    @Override
    public final Optional<FamilyMember> familyMember() {
      return tau2.equals(FE) ? Optional.empty() : Optional.of(new FamilyMember(family, tau2));
    }
  }
}
