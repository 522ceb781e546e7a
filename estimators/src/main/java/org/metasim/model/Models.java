package org.metasim.model;

import org.metasim.effect.Effect;

/** The model of each effect measure. */
public final class Models {
  private Models() {}

  public static Model of(Effect effect) {
    return switch (effect) {
      case G -> StandardizedMeanDifference.G;
      case D -> StandardizedMeanDifference.D;
      case MD -> MeanDifference.MODEL;
      case LOG_OR -> LogOddsRatio.MODEL;
      case LOG_RR -> LogRiskRatio.MODEL;
      case LOG_ROM -> LogRatioOfMeans.MODEL;
      case FISHER_Z -> FisherZ.MODEL;
      case GENERIC -> KnownVariance.MODEL;
      case RD -> RiskDifference.MODEL;
      case LOG_IRR -> LogRateRatio.MODEL;
      case LOGIT -> Proportion.LOGIT;
      case LOG_P -> Proportion.LOG;
      case ARCSINE -> Proportion.ARCSINE;
      case FREEMAN_TUKEY -> Proportion.FREEMAN_TUKEY;
    };
  }
}
