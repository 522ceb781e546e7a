package org.metasim.internal.counts;

import static org.metasim.internal.counts.Expansion.DELTA;
import static org.metasim.internal.counts.Expansion.GAMMA;
import static org.metasim.internal.counts.Expansion.TAU;

import java.util.stream.IntStream;
import org.metasim.numerics.Elementary;

/**
 * An arm of n subjects with x events, whose risk has a beta distribution with the mean μ and the
 * dispersion φ. The arm's η is logit μ, and √φ stands in τ's place. The log-likelihood is the
 * binomial's, plus
 *
 * <p>G(φ/μ, x) + G(φ/(1 − μ), n − x) − G(φ, n), where G(t, m) = Σ log(1 + rt) over 0 ≤ r &lt; m.
 */
final class BetaBinomialArm implements StudyLikelihood {
  /** Euler and Maclaurin's formula gives G to 1e-14 from where r + 1/t is this large. */
  private static final int SMOOTH = 16;

  /** Below this rt, a series replaces a difference that would cancel. */
  private static final double SMALL = 0.05;

  /** The coefficients of that series, u/(1·2) − u²/(2·3) + u³/(3·4) − … */
  private static final double[] SERIES =
      IntStream.range(0, 14)
          .mapToDouble(j -> j == 0 ? 0 : (j % 2 == 0 ? -1.0 : 1.0) / (j * (j + 1)))
          .toArray();

  /** A function of t, with its first two derivatives. */
  private record Curve(double value, double slope, double curvature) {
    Curve plus(double sign, Curve that) {
      return new Curve(
          value + sign * that.value, slope + sign * that.slope, curvature + sign * that.curvature);
    }
  }

  private final boolean treated;
  private final BinomialCount binomial;

  BetaBinomialArm(boolean treated, double events, double trials) {
    this.treated = treated;
    binomial = new BinomialCount(events, trials, 0);
  }

  @Override
  public void addTo(Expansion out, double[] at, double depth) {
    double eta = at[GAMMA] + (treated ? at[DELTA] : 0);
    binomial.evaluate(eta);
    out.value += binomial.value;
    out.addArm(treated, binomial.slope, binomial.curvature);
    if (at[TAU] > 0) {
      double odds = Elementary.exp(eta);
      addSum(out, 1, binomial.events, at[TAU], 1 / odds, -1);
      addSum(out, 1, binomial.trials - binomial.events, at[TAU], odds, 1);
      addSum(out, -1, binomial.trials, at[TAU], 0, 0);
    }
  }

  /** Adds sign · G(t, m) by the chain rule, for t = φ(1 + odds) and odds = exp(power · η). */
  private void addSum(Expansion out, int sign, double m, double root, double odds, int power) {
    Curve sum = new Curve(0, 0, 0).plus(sign, sum(root * root * (1 + odds), m));
    double byEta = power * root * root * odds;
    double byRoot = 2 * root * (1 + odds);
    out.value += sum.value;
    out.addArm(treated, sum.slope * byEta, (sum.curvature * byEta + sum.slope * power) * byEta);
    out.score[TAU] += sum.slope * byRoot;
    out.addToHessian(TAU, TAU, sum.curvature * byRoot * byRoot + sum.slope * 2 * (1 + odds));
    double mixed = sum.curvature * byEta * byRoot + sum.slope * 2 * power * root * odds;
    out.addToHessian(GAMMA, TAU, mixed);
    out.addToHessian(DELTA, TAU, treated ? mixed : 0);
  }

  /** Returns G(t, m). Its cost does not grow with m. */
  private static Curve sum(double t, double m) {
    double product = 1;
    double slope = 0;
    double curvature = 0;
    int r = 0;
    for (; r < m && (SMOOTH - r) * t > 1; r++) {
      double share = r / (1 + r * t);
      product *= 1 + r * t;
      slope += share;
      curvature -= share * share;
    }
    Curve first = new Curve(Elementary.log(product), slope, curvature);
    return r < m ? first.plus(1, smoothSum(t, m)).plus(-1, smoothSum(t, r)) : first;
  }

  /**
   * Returns G(t, m) by Euler and Maclaurin's formula, up to a term without m. With u = mt and s =
   * t/(1 + u), it is m · mean(u) − ½ log(1 + u) + s/12 − s³/360 + s⁵/1260 − s⁷/1680.
   */
  private static Curve smoothSum(double t, double m) {
    double u = m * t;
    double p = 1 / (1 + u);
    double log = Elementary.log(1 + u);
    Curve mean = meanOfLog(u, log);
    double s = t * p;
    double q = s * s;
    double rest = s * (1.0 / 12 - q * (1.0 / 360 - q * (1.0 / 1260 - q / 1680)));
    double restSlope = 1.0 / 12 - q * (1.0 / 120 - q * (1.0 / 252 - q / 240));
    double restCurvature = -s * (1.0 / 60 - q * (1.0 / 63 - q / 40));
    return new Curve(
        m * mean.value - log / 2 + rest,
        m * m * mean.slope - m * p / 2 + restSlope * p * p,
        m * m * (m * mean.curvature + p * p / 2)
            + (restCurvature * p - 2 * m * restSlope) * p * p * p);
  }

  /** Returns the mean of log(1 + x) over 0 ≤ x ≤ u, as a function of u, given log(1 + u). */
  private static Curve meanOfLog(double u, double log) {
    if (u >= SMALL) {
      double slope = (u - log) / (u * u);
      return new Curve((1 + u) * log / u - 1, slope, (1 / (1 + u) - 2 * slope) / u);
    }
    double value = 0;
    double slope = 0;
    double curvature = 0;
    for (int j = SERIES.length - 1; j >= 0; j--) {
      curvature = curvature * u + 2 * slope;
      slope = slope * u + value;
      value = value * u + SERIES[j];
    }
    return new Curve(value, slope, curvature);
  }
}
