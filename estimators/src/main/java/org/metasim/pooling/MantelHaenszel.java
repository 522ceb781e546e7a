package org.metasim.pooling;

import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.Interval;
import org.metasim.method.MethodFailure;

/**
 * The common effect of Mantel and Haenszel (1959), with a Wald interval. For a ratio it is
 * log(ΣR/ΣS), and fails if either sum is 0, as when no control has the event.
 *
 * <p>A study of n subjects has a and b treated with and without the event, and c and e controls.
 * For the odds ratio R = ae/n and S = bc/n, and with P = (a + e)/n the variance is that of Robins,
 * Breslow and Greenland (1986):
 *
 * <p>ΣPR/(2(ΣR)²) + Σ(PS + (1 − P)R)/(2 ΣR ΣS) + Σ(1 − P)S/(2(ΣS)²).
 *
 * <p>For the risk ratio R = a n_C/n and S = c n_T/n, and the variance is that of Greenland and
 * Robins (1985): Σ[n_T n_C (a + c)/n² − ac/n] / (ΣR ΣS). The rate ratio has the arms' person-times
 * for n_T and n_C, and lacks the term in ac.
 *
 * <p>The risk difference is D = Σ[(a n_C − c n_T)/n]/G, with G = Σn_T n_C/n. Its variance is that
 * of Sato, Greenland and Robins (1989):
 *
 * <p>{D Σ[n_T²c − n_C²a + n_T n_C(n_C − n_T)/2]/n² + Σ(ae + bc)/(2n)}/G².
 */
public final class MantelHaenszel extends CommonEffectOfCounts {
  public static final MantelHaenszel MH = new MantelHaenszel();

  /** A variance whose terms cancel to less than this share of their size is 0. */
  private static final double ROUNDING = 1e-13;

  private MantelHaenszel() {
    super(
        "MH",
        "Mantel-Haenszel: a common effect from the counts, with no continuity correction",
        "Mantel and Haenszel 1959");
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure.columns().contains(Column.EVENTS_T);
  }

  @Override
  void pool(Studies studies, double z, Interval out) {
    if (studies.measure() == Effect.RD) {
      poolDifferences(studies, z, out);
    } else {
      poolRatios(studies, z, out);
    }
  }

  private static void poolRatios(Studies studies, double z, Interval out) {
    boolean odds = studies.measure() == Effect.LOG_OR;
    boolean rates = studies.measure() == Effect.LOG_IRR;
    double sumR = 0;
    double sumS = 0;
    double sumPr = 0;
    double sumPs = 0;
    double riskTerms = 0;
    for (int i = 0; i < studies.count(); i++) {
      double a = studies.get(Column.EVENTS_T, i);
      double c = studies.get(Column.EVENTS_C, i);
      double nT = studies.get(rates ? Column.TIME_T : Column.N_T, i);
      double nC = studies.get(rates ? Column.TIME_C : Column.N_C, i);
      double inverseN = 1 / (nT + nC);
      double r = a * (odds ? nC - c : nC) * inverseN;
      double s = c * (odds ? nT - a : nT) * inverseN;
      double p = (a + nC - c) * inverseN;
      sumR += r;
      sumS += s;
      sumPr += p * r;
      sumPs += p * s;
      riskTerms += (nT * nC * (a + c) * inverseN - (rates ? 0 : a * c)) * inverseN;
    }
    if (sumR == 0 || sumS == 0) {
      throw new MethodFailure("the pooled ratio is 0 or infinite");
    }
    requireVariance(odds || riskTerms > ROUNDING * Math.min(sumR, sumS));
    double variance =
        odds
            ? sumPr / (2 * sumR * sumR)
                + (sumPs + sumR - sumPr) / (2 * sumR * sumS)
                + (sumS - sumPs) / (2 * sumS * sumS)
            : riskTerms / (sumR * sumS);
    out.setSymmetric(FastMath.log(sumR / sumS), Math.sqrt(variance), z);
  }

  private static void poolDifferences(Studies studies, double z, Interval out) {
    double excess = 0;
    double weight = 0;
    double timesDifference = 0;
    double discordant = 0;
    for (int i = 0; i < studies.count(); i++) {
      double a = studies.get(Column.EVENTS_T, i);
      double c = studies.get(Column.EVENTS_C, i);
      double nT = studies.get(Column.N_T, i);
      double nC = studies.get(Column.N_C, i);
      double n = nT + nC;
      excess += (a * nC - c * nT) / n;
      weight += nT * nC / n;
      timesDifference += (nT * nT * c - nC * nC * a + nT * nC * (nC - nT) / 2) / (n * n);
      discordant += (a * (nC - c) + (nT - a) * c) / (2 * n);
    }
    double difference = excess / weight;
    double spread = difference * timesDifference + discordant;
    requireVariance(spread > ROUNDING * discordant);
    out.setSymmetric(difference, Math.sqrt(spread) / weight, z);
  }

  private static void requireVariance(boolean isPositive) {
    if (!isPositive) {
      throw new MethodFailure("no outcome varies within an arm, so the variance is 0");
    }
  }
}
