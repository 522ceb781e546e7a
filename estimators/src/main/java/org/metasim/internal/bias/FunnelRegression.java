package org.metasim.internal.bias;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;

/**
 * Corrections that fit a line to the funnel, with the weights 1/v, and read off the effect of a
 * study of infinite size. PET regresses y on s, and PEESE on v (Stanley and Doucouliagos 2014).
 * PET-PEESE takes PEESE if PET finds an effect at the one-sided 5% level, and otherwise PET.
 *
 * <p>The variance of a standardized mean difference grows with y itself, which tilts the line. The
 * forms that end in _N put 1/ñ, from the effective size, for v in the predictor (Pustejovsky and
 * Rodgers 2019).
 */
public final class FunnelRegression {
  private static final String STANLEY = "Stanley and Doucouliagos 2014";
  static final String PUSTEJOVSKY = "Pustejovsky and Rodgers 2019";
  static final Cost LINE = new Cost(60, 10, 0);

  static final Basis<Line> ON_ERROR = line("s", false, analysis -> Sample.of(analysis).s);
  private static final Basis<Line> ON_VARIANCE =
      line("v", false, analysis -> Sample.of(analysis).v);
  static final Basis<Line> ON_ERROR_OF_SIZE =
      line("√(1/ñ)", true, each(size -> 1 / Math.sqrt(size)));
  private static final Basis<Line> ON_VARIANCE_OF_SIZE = line("1/ñ", true, each(size -> 1 / size));

  private FunnelRegression() {}

  public static Stream<Method> methods() {
    return Stream.of(
            Estimate.methods(
                entry(
                    "PET",
                    "precision-effect test: the intercept of y on its standard error",
                    STANLEY),
                analysis -> ON_ERROR.fitted(analysis).intercept(),
                ON_ERROR),
            Estimate.methods(
                entry(
                    "PEESE",
                    "precision-effect estimate with standard error: the intercept of y on its variance",
                    STANLEY),
                analysis -> ON_VARIANCE.fitted(analysis).intercept(),
                ON_VARIANCE),
            Estimate.methods(
                entry(
                    "PETPEESE", "PEESE if PET finds a positive effect, and otherwise PET", STANLEY),
                analysis -> petPeese(analysis, ON_ERROR, ON_VARIANCE, t -> t),
                ON_ERROR,
                ON_VARIANCE),
            Estimate.methods(
                entry(
                    "PETPEESE2",
                    "PEESE if PET finds an effect of either sign, and otherwise PET",
                    STANLEY),
                analysis -> petPeese(analysis, ON_ERROR, ON_VARIANCE, Math::abs),
                ON_ERROR,
                ON_VARIANCE),
            Stream.of(
                Estimate.method(
                    entry("PET_N", "PET with a predictor from the sample size alone", PUSTEJOVSKY),
                    analysis -> ON_ERROR_OF_SIZE.fitted(analysis).intercept(),
                    ON_ERROR_OF_SIZE),
                Estimate.method(
                    entry(
                        "PEESE_N",
                        "PEESE with a predictor from the sample size alone",
                        PUSTEJOVSKY),
                    analysis -> ON_VARIANCE_OF_SIZE.fitted(analysis).intercept(),
                    ON_VARIANCE_OF_SIZE),
                Estimate.method(
                    entry(
                        "PETPEESE_N",
                        "PETPEESE with predictors from the sample size alone",
                        PUSTEJOVSKY),
                    analysis -> petPeese(analysis, ON_ERROR_OF_SIZE, ON_VARIANCE_OF_SIZE, t -> t),
                    ON_ERROR_OF_SIZE,
                    ON_VARIANCE_OF_SIZE),
                Estimate.method(
                    new Formula.Entry(
                        "EK",
                        "endogenous kink: a line that is flat for the most precise studies",
                        "Bom and Rachinger 2019",
                        LINE.times(2)),
                    FunnelRegression::endogenousKink,
                    ON_ERROR,
                    ON_VARIANCE)))
        .flatMap(methods -> methods);
  }

  private static Estimate petPeese(
      Analysis analysis, Basis<Line> pet, Basis<Line> peese, DoubleUnaryOperator evidence) {
    Estimate first = pet.fitted(analysis).intercept();
    return evidence.applyAsDouble(first.t()) > Student.critical(first.df(), 0.9)
        ? peese.fitted(analysis).intercept()
        : first;
  }

  /**
   * Studies whose standard error is below the kink a are nearly always significant, so selection
   * leaves them alone, and the line is fitted to max(0, s − a). The kink comes from a first
   * estimate m of the effect, and from h, which is 1.96² times one of τ².
   */
  private static Estimate endogenousKink(Analysis analysis) {
    Sample studies = Sample.of(analysis);
    Line onError = ON_ERROR.fitted(analysis);
    Line onVariance = ON_VARIANCE.fitted(analysis);
    Estimate pet = onError.intercept();
    Estimate peese = onVariance.intercept();
    boolean findsEffect = Math.abs(pet.t()) >= Student.critical(pet.df(), 0.95);
    double m = (findsEffect ? peese : pet).value();
    double excess = (findsEffect ? onVariance : onError).meanSquare() - 1;
    double h = 1.96 * 1.96 * Math.max(0, studies.count * excess / onError.totalWeight());
    double a = m > Math.sqrt(h) ? (m * m - h) / (3.92 * m) : 0;
    if (a <= Sample.least(studies.s)) {
      return pet;
    }
    return a >= Sample.greatest(studies.s)
        ? WeightedLeastSquares.of(studies)
        : Line.of(studies.y, studies.each(i -> Math.max(0, studies.s[i] - a)), studies.w)
            .intercept();
  }

  /**
   * The limit meta-analysis (Rücker and others 2011): the line of y on √(v + τ̂²), with the weights
   * 1/(v + τ̂²), read where v is 0.
   */
  static void limit(Analysis analysis, double tau2, Answer out) {
    Sample studies = Sample.of(analysis);
    double[] x = studies.each(i -> Math.sqrt(studies.v[i] + tau2));
    Line line = Line.of(studies.y, x, studies.weights(tau2));
    double tau = Math.sqrt(tau2);
    out.interval()
        .setSymmetric(line.at(tau), Math.sqrt(line.varianceAt(tau)), analysis.normalCritical());
  }

  private static Formula.Entry entry(String name, String description, String reference) {
    return new Formula.Entry(name, description, reference, new Cost(60, 0, 0));
  }

  private static Function<Analysis, double[]> each(DoubleUnaryOperator ofSize) {
    return analysis ->
        Sample.of(analysis).each(i -> ofSize.applyAsDouble(analysis.studies().effectiveSize(i)));
  }

  private static Basis<Line> line(String name, boolean onlySmd, Function<Analysis, double[]> x) {
    return new Basis<>(
        "the line on " + name,
        "",
        LINE,
        analysis -> Line.of(Sample.of(analysis).y, x.apply(analysis), Sample.of(analysis).w)) {
      @Override
      public boolean appliesTo(Effect measure) {
        return !onlySmd || measure.isSmd();
      }

      @Override
      public List<Method> restsOn() {
        return List.of(Caution.OF_A_LINE);
      }
    };
  }
}
