package org.metasim.internal.bias;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.numerics.Elementary;
import org.metasim.numerics.WeightedSums;

/**
 * The interval of Henmi and Copas (2010). It is centred on the fixed-effect mean ȳ, which selection
 * moves less than a random-effects mean, and allows for the estimation of τ² by DL.
 *
 * <p>With DL's estimate t and W_j = Σwʲ/W, the variance of ȳ is u/W, where u = 1 + tW₂. Given that
 * ȳ is r of its standard errors from δ, Q is taken to have the gamma distribution function G_r with
 * its exact mean and variance. The interval is ȳ ± cu/√W, where c solves H(c) = α/2 and
 *
 * <p>H(c) = ∫ G_r(K − 1 + (W/W₂ − 1)(r²/c² − 1)) φ(r) dr, from c to ∞.
 *
 * <p>The integrand is smooth in log r, and is summed there by Gauss-Legendre panels.
 */
public final class HenmiCopas {
  public static final Method HC =
      new Formula(
          Target.DELTA,
          new Formula.Entry(
              "HC",
              "Henmi-Copas: the fixed-effect mean, with an interval that allows for heterogeneity",
              "Henmi and Copas 2010",
              new Cost(5_000, 45, 2)),
          HenmiCopas::answer,
          MethodOfMoments.DL);

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(18, 0, 1);

  // A panel spans at most so much of log r, of the normal score of G_r, and of r²/2.
  private static final double LONGEST = 2.4;
  private static final double MOST_SCORE = 11.5;
  private static final double MOST_FALL = 20;

  /** Beyond this normal score, G_r is taken as 1. */
  private static final double CERTAIN = 5.4;

  /** A p-value is right down to the normal tail at about this. */
  private static final double DEPTH_OF_P = 20;

  /** A last step this long in log c leaves a relative error of about 1e-7. */
  private static final double TOLERANCE = 4e-4;

  private final int df;
  private final double inflation;

  /** W/W₂ − 1. */
  private final double otherStudies;

  // Given r, the mean and the variance of Q are straight lines in r².
  private final double meanAtZero;
  private final double meanGrowth;
  private final double varianceAtZero;
  private final double varianceGrowth;

  private HenmiCopas(Analysis analysis) {
    double t = analysis.tau2(MethodOfMoments.DL);
    WeightedSums sums = analysis.sums().at(0);
    double w2 = sums.squaredWeights() / sums.totalWeight();
    // A = W₃ − W₂² and B = W₄ − 2W₂W₃ + W₂³, in forms that do not cancel.
    double a = 0;
    double b = 0;
    for (double w : Sample.of(analysis).w) {
      a += w * (w - w2) * (w - w2);
      b += w * w * (w - w2) * (w - w2);
    }
    a /= sums.totalWeight();
    b /= sums.totalWeight();
    df = analysis.studies().count() - 1;
    inflation = 1 + t * w2;
    otherStudies = sums.trace() / w2;
    meanGrowth = t * t * a / inflation;
    meanAtZero = df + t * sums.trace() - meanGrowth;
    double linear = 4 * t * t * (a + t * b) / inflation;
    double square = 2 * meanGrowth * meanGrowth;
    varianceGrowth = linear - 2 * square;
    varianceAtZero =
        2 * df + 4 * t * sums.trace() + 2 * t * t * sums.traceOfSquare() - linear + square;
  }

  private static void answer(Analysis analysis, Answer out) {
    HenmiCopas law = new HenmiCopas(analysis);
    WeightedSums sums = analysis.sums().poolAt(0);
    double mean = sums.mean();
    double unit = law.inflation / Math.sqrt(sums.totalWeight());
    double reach = unit * law.critical(analysis.level(), analysis.normalCritical());
    out.setEstimate(mean);
    out.interval().set(mean - reach, mean + reach);
    out.interval()
        .setTest(
            () ->
                mean == 0
                    ? 1
                    : Math.min(1, 2 * law.tail(Math.abs(mean) / unit, DEPTH_OF_P).value()));
  }

  /** Solves log H = log(α/2) for log c. The start takes r/√Q to follow Student's law. */
  private double critical(double level, double z) {
    double mean = meanAtZero + meanGrowth * z * z;
    double freedom = 2 * mean * mean / (varianceAtZero + varianceGrowth * z * z);
    double student = Student.critical(freedom, level);
    double r =
        Math.sqrt(
            (freedom + 1) * z * z * student * student / (freedom * z * z + student * student));
    double q = mean * r * r / (student * student);
    double start = r * Math.sqrt(otherStudies / (otherStudies + Math.max(0, q - df)));
    double target = (1 - level) / 2;
    double depth = Math.sqrt(CERTAIN * CERTAIN + z * z);
    DoubleFunction<Tangent> excess =
        logC -> {
          Tangent h = tail(Elementary.exp(logC), depth);
          return h.value() > Double.MIN_NORMAL
              ? new Tangent(Elementary.log(h.value() / target), h.slope() / h.value())
              : new Tangent(-1, 0);
        };
    double anywhere = Double.POSITIVE_INFINITY;
    return Elementary.exp(
        Newton.root(excess, -anywhere, anywhere, Elementary.log(start), 1, TOLERANCE));
  }

  /** Returns H(c) and its slope in log c. Chances below the normal tail at a depth are left out. */
  private Tangent tail(double c, double depth) {
    // G_r rises from 0 to 1 between these two. Each round moves them towards where it does.
    double low = c;
    double high = Math.max(c, depth + 0.5);
    for (double width = Double.POSITIVE_INFINITY; high - low < 0.9 * width; ) {
      width = high - low;
      high = Math.max(low, Math.min(high, whereArgumentIs(law(high).roughQuantile(CERTAIN), c)));
      low = Math.min(high, Math.max(low, whereArgumentIs(law(low).roughQuantile(-depth), c)));
    }
    double value = Normal.tail(high);
    double slope = low > c ? 0 : -c * Normal.density(c) * (high > c ? law(c).at(df).value() : 1);
    double span = Elementary.log(high / low);
    int panels =
        (int) Math.ceil(Math.max(span / LONGEST, (high * high - low * low) / (2 * MOST_FALL)))
            * (int) Math.ceil((depth + CERTAIN) / MOST_SCORE);
    double length = span / panels;
    for (int panel = 0; panel < panels; panel++) {
      for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
        double r = low * Elementary.exp((panel + RULE.getPoint(i)) * length);
        double weight = RULE.getWeight(i) * length * r * Normal.density(r);
        double rise = otherStudies / (c * c) * r * r;
        Tangent g = law(r).at(df - otherStudies + rise);
        value += weight * g.value();
        slope -= weight * g.slope() * 2 * rise;
      }
    }
    return new Tangent(value, slope);
  }

  /** Returns the r ≥ c at which the argument of G_r is x. */
  private double whereArgumentIs(double x, double c) {
    return c * Math.sqrt(1 + Math.max(0, x - df) / otherStudies);
  }

  private GammaLaw law(double r) {
    return GammaLaw.of(meanAtZero + meanGrowth * r * r, varianceAtZero + varianceGrowth * r * r);
  }
}
