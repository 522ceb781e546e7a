package org.metasim.review.analysis;

import java.util.Map;
import org.metasim.heterogeneity.GeneralisedQInterval;
import org.metasim.heterogeneity.GeneralisedQMedian;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.kdb.KdbExact;
import org.metasim.method.Method;
import org.metasim.method.Procedure;
import org.metasim.pooling.Family;
import org.metasim.prediction.PredictionFamily;

/** Names methods in words that fit into a sentence after "the". */
public final class MethodWords {
  /** For methods whose description does not start with a title. */
  private static final Map<Method, String> TITLES =
      Map.of(
          MethodOfMoments.SSC, "sample-size-weighted moment",
          GeneralisedQMedian.SMC, "sample-size-weighted median-unbiased",
          GeneralisedQInterval.FPC, "sample-size-weighted generalised Q",
          KdbExact.KDB_EXACT, "exactly corrected Q-profile");

  private MethodWords() {}

  /** Returns, for example, "restricted maximum likelihood estimator". */
  public static String tau2Estimator(Procedure method) {
    return title(method) + " estimator";
  }

  public static String tau2Interval(Procedure method) {
    return title(method) + " interval";
  }

  /** Returns a method for δ, with both its estimate and its interval. */
  public static String delta(Procedure method) {
    if (!(Companions.familyOf(method).orElse(null) instanceof Family family)) {
      return whole(method);
    }
    return switch (family) {
      case Z -> "inverse-variance mean with the Wald interval";
      case T -> "inverse-variance mean with the t interval";
      case HKSJ -> "inverse-variance mean with the Hartung-Knapp-Sidik-Jonkman interval";
      case MKH -> "inverse-variance mean with the modified Knapp-Hartung interval";
      case SSW -> "sample-size-weighted mean with the t interval";
    };
  }

  public static String prediction(Procedure method) {
    if (!(Companions.familyOf(method).orElse(null) instanceof PredictionFamily family)) {
      String title = title(method);
      return title.contains("prediction interval") ? title : title + " prediction interval";
    }
    return switch (family) {
      case PIZ -> "normal prediction interval";
      case PI, PISSW -> "t prediction interval";
      case PIHK -> "t prediction interval with the Hartung-Knapp variance";
      case HTS -> "Higgins-Thompson-Spiegelhalter prediction interval";
    };
  }

  private static String title(Procedure procedure) {
    Method method = procedure.method();
    String start =
        method.description().split("[:;,]", 2)[0].strip().replaceFirst("^(the|an?) ", "");
    return TITLES.getOrDefault(method, start.isEmpty() ? method.name() : start);
  }

  private static String whole(Procedure procedure) {
    String description = procedure.method().description();
    return description.isBlank()
        ? procedure.id().name() + " method"
        : description.replaceFirst("^(the|an?) ", "").replaceFirst("^(\\S+):", "$1 method:");
  }
}
