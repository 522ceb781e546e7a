package org.metasim.internal.bias;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.metasim.heterogeneity.KulinskayaDollinger;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.WelchType;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.kdb.Kdb;
import org.metasim.kdb.KdbExact;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.numerics.Elementary;
import org.metasim.numerics.WeightedSums;

/** Tests of τ² = 0, and Higgins and Thompson's interval for I², which comes from Q too. */
public final class HomogeneityTests {
  private static final String VIECHTBAUER = "Viechtbauer 2007b";
  private static final Cost TAIL = new Cost(300, 3, 0);
  private static final Cost SUMS = new Cost(40, 5, 0);

  private HomogeneityTests() {}

  public static Stream<Method> methods() {
    return Stream.of(
            Stream.of(
                new Formula(
                    Target.HOMOGENEITY,
                    new Formula.Entry(
                        "Q", "Cochran's Q against chi-squared on K - 1", "Cochran 1954", TAIL),
                    (analysis, out) ->
                        againstChiSquared(analysis, analysis.studies().count() - 1, out)),
                corrected(
                    Kdb.KDB,
                    (analysis, out) ->
                        againstChiSquared(analysis, Kdb.KDB.expectedQ(analysis), out)),
                corrected(
                    KdbExact.KDB_EXACT,
                    (analysis, out) ->
                        againstChiSquared(analysis, KdbExact.KDB_EXACT.expectedQ(analysis), out)),
                corrected(WelchType.WT, WelchType::testHomogeneity),
                corrected(KulinskayaDollinger.KD, KulinskayaDollinger::testHomogeneity),
                new Formula(
                    Target.I2,
                    List.of(AnswerPart.INTERVAL),
                    new Formula.Entry(
                        "HT",
                        "Higgins and Thompson's test-based interval",
                        "Higgins and Thompson 2002",
                        SUMS),
                    HomogeneityTests::higginsThompson)),
            ofLikelihood(MaximumLikelihood.ML, false),
            ofLikelihood(MaximumLikelihood.REML, true))
        .flatMap(methods -> methods);
  }

  private static Method corrected(Method correction, BiConsumer<Analysis, Answer> test) {
    String name = correction.name();
    return new Formula(
        Target.HOMOGENEITY,
        new Formula.Entry(
            "Q_" + name,
            "Cochran's Q against the distribution that " + name + " gives it",
            correction.reference(),
            TAIL),
        test,
        correction);
  }

  private static void againstChiSquared(Analysis analysis, double df, Answer out) {
    out.setTest(analysis.q(0), chiSquaredTail(analysis.q(0), df));
  }

  static double chiSquaredTail(double x, double df) {
    return Gamma.regularizedGammaQ(df / 2, Math.max(0, x) / 2);
  }

  /**
   * The three tests from a likelihood ℓ, with its expected information I: the likelihood ratio
   * 2[ℓ(τ̂²) − ℓ(0)], the score ℓ′(0)/√I(0), and Wald's τ̂² √I(τ̂²). All are one-sided.
   */
  private static Stream<Method> ofLikelihood(MaximumLikelihood estimator, boolean restricted) {
    BiFunction<String, String, Formula.Entry> entry =
        (prefix, words) ->
            new Formula.Entry(
                prefix + estimator.name(),
                words + " test, by " + estimator.description(),
                VIECHTBAUER,
                SUMS);
    return Stream.of(
        new Formula(
            Target.HOMOGENEITY,
            entry.apply("LRT_", "likelihood-ratio"),
            (analysis, out) -> {
              double tau2 = analysis.tau2(estimator);
              double gain =
                  logLikelihood(analysis, tau2, restricted)
                      - logLikelihood(analysis, 0, restricted);
              double deviance = 2 * Math.max(0, gain);
              out.setTest(deviance, tau2 == 0 ? 1 : Normal.tail(Math.sqrt(deviance)));
            },
            estimator),
        new Formula(
            Target.HOMOGENEITY,
            entry.apply("SCORE_", "score"),
            (analysis, out) -> {
              WeightedSums sums = analysis.sums().at(0);
              double score = (sums.qFall() - (restricted ? sums.trace() : sums.totalWeight())) / 2;
              againstNormal(score / rootInformation(sums, restricted), out);
            }),
        new Formula(
            Target.HOMOGENEITY,
            entry.apply("WALD_", "Wald"),
            (analysis, out) -> {
              double tau2 = analysis.tau2(estimator);
              againstNormal(tau2 * rootInformation(analysis.sums().at(tau2), restricted), out);
            },
            estimator));
  }

  /** Returns −½[Σ log(v + t) + Q(t)], with log W in the bracket too if it is restricted. */
  static double logLikelihood(Analysis analysis, double t, boolean restricted) {
    WeightedSums sums = analysis.sums().poolAt(t);
    return -(sums.logProduct(restricted ? sums.totalWeight() : 1) + sums.q()) / 2;
  }

  private static double rootInformation(WeightedSums sums, boolean restricted) {
    return Math.sqrt((restricted ? sums.traceOfSquare() : sums.squaredWeights()) / 2);
  }

  private static void againstNormal(double z, Answer out) {
    out.setTest(z, Normal.tail(z));
  }

  /** Maps log H ± z·error to I² = 1 − 1/H², where H² = max(1, Q/(K − 1)). */
  private static void higginsThompson(Analysis analysis, Answer out) {
    int k = analysis.studies().count();
    double q = analysis.q(0);
    double logH = Elementary.log(Math.max(1, q / (k - 1))) / 2;
    if (q <= k && k == 2) {
      throw new MethodFailure("needs at least 3 studies, or a Q above 2");
    }
    double error =
        q > k
            ? logH / (Math.sqrt(2 * q) - Math.sqrt(2.0 * k - 3))
            : Math.sqrt((1 - 1 / (3.0 * (k - 2) * (k - 2))) / (2 * (k - 2)));
    double reach = analysis.normalCritical() * error;
    out.interval()
        .set(
            Math.max(0, 1 - Elementary.exp(-2 * (logH - reach))),
            1 - Elementary.exp(-2 * (logH + reach)));
  }
}
