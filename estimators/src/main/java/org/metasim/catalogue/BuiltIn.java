package org.metasim.catalogue;

import java.util.List;
import java.util.stream.Stream;
import org.metasim.heterogeneity.ApproximateReml;
import org.metasim.heterogeneity.BayesModal;
import org.metasim.heterogeneity.BootstrapDerSimonianLaird;
import org.metasim.heterogeneity.CorrectedDerSimonianLaird;
import org.metasim.heterogeneity.FullBayes;
import org.metasim.heterogeneity.GeneralisedQInterval;
import org.metasim.heterogeneity.GeneralisedQMedian;
import org.metasim.heterogeneity.HartungMakambi;
import org.metasim.heterogeneity.HunterSchmidt;
import org.metasim.heterogeneity.Jackson;
import org.metasim.heterogeneity.KulinskayaDollinger;
import org.metasim.heterogeneity.MalzahnBoehningHolling;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.heterogeneity.PositiveDerSimonianLaird;
import org.metasim.heterogeneity.ProfileLikelihoodInterval;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.heterogeneity.RukhinBayes;
import org.metasim.heterogeneity.SidikJonkman;
import org.metasim.heterogeneity.TwoStep;
import org.metasim.heterogeneity.WelchType;
import org.metasim.kdb.Kdb;
import org.metasim.kdb.KdbExact;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.Tau2Estimator;
import org.metasim.pooling.Family;
import org.metasim.pooling.FixedWeightMean;
import org.metasim.pooling.InverseVarianceMean;
import org.metasim.pooling.MantelHaenszel;
import org.metasim.pooling.Peto;
import org.metasim.prediction.NagashimaNomaFurukawa;
import org.metasim.prediction.PredictionFamily;

/** The built-in methods. To add one, add a line to {@link #LATER}. */
final class BuiltIn {
  /** The methods of the first release. No user's method can have their names. */
  static final List<Method> FIRST =
      List.of(
          MethodOfMoments.DL,
          MaximumLikelihood.REML,
          MandelPaule.MP,
          Jackson.J,
          Kdb.KDB,
          QProfileInterval.QP,
          GeneralisedQInterval.BJ,
          ProfileLikelihoodInterval.PL,
          MaximumLikelihood.ML,
          BayesModal.BM,
          MethodOfMoments.HE,
          HunterSchmidt.HS,
          TwoStep.PM_DL,
          TwoStep.PM_CA,
          HartungMakambi.HM,
          SidikJonkman.SJ,
          SidikJonkman.SJ_CA,
          MandelPaule.PMM,
          MethodOfMoments.SSC,
          GeneralisedQMedian.SMC,
          GeneralisedQInterval.FPC,
          KdbExact.KDB_EXACT,
          InverseVarianceMean.FE,
          FixedWeightMean.SSW,
          FixedWeightMean.SSW_N,
          FixedWeightMean.SSW_H,
          FixedWeightMean.EW);

  /** Those of the second release. This list is closed too. */
  static final List<Method> SECOND =
      List.of(
          WelchType.WT,
          CorrectedDerSimonianLaird.CDL,
          KulinskayaDollinger.KD,
          RukhinBayes.RBP,
          RukhinBayes.RB0,
          ApproximateReml.AREML,
          PositiveDerSimonianLaird.DLP,
          BootstrapDerSimonianLaird.DLB,
          FullBayes.FB,
          MalzahnBoehningHolling.MBH,
          MantelHaenszel.MH,
          Peto.PETO,
          NagashimaNomaFurukawa.NNF);

  /**
   * Methods added since the first release. A user may have chosen such a name first, so theirs
   * wins.
   */
  static final List<Method> LATER = joined(SECOND, BiasMethods.METHODS, CountMethods.METHODS);

  static final List<MethodFamily> FIRST_FAMILIES = List.of(Family.values());
  static final List<MethodFamily> FAMILIES =
      joined(
          FIRST_FAMILIES,
          List.of(PredictionFamily.values()),
          BiasMethods.FAMILIES,
          CountMethods.FAMILIES);

  /** For {@code paper}: a measure takes the first of these corrections of Q that applies to it. */
  static final List<Tau2Estimator> CORRECTIONS =
      List.of(Kdb.KDB, WelchType.WT, KulinskayaDollinger.KD, MandelPaule.MP);

  private BuiltIn() {}

  @SafeVarargs
  private static <T> List<T> joined(List<T>... lists) {
    return Stream.of(lists).flatMap(List::stream).toList();
  }
}
