package org.metasim.numerics;

import org.metasim.effect.Batch;
import org.metasim.effect.Column;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.logit.LogitMoments;

/**
 * Cochran's Q for log odds ratios with ½ added to every cell, and the expansion of its mean under
 * homogeneity by Kulinskaya and Dollinger (2015):
 *
 * <p>E = Σ [wU EΘ² + U²(E LΘ² + E GΘ²)] + Σ_{i≠j} [p_i² EΘ_i² EG_j − E L_iΘ_i E L_jΘ_j (U_iU_j +
 * p_ip_j)/W].
 *
 * <p>All is taken at the null point, where a control arm has its observed odds, and the treatment
 * arm has those times the fixed-effect odds ratio. There an arm of n subjects with the risk r has
 * the variance h = 1/((n + 1) r (1 − r)), and ε is the error of its observed log odds. A study has
 * the weight w = 1/Σh and the error Θ = ε_T − ε_C; W = Σw, p = w/W and U = 1 − p. With sums over
 * its two arms, the first and second-order changes of its weight give
 *
 * <p>L = w Σaε, G = w [U (Σaε)² − Σbε²],
 *
 * <p>where an arm has the slope a = wh (1 − 2r) and the curvature b = wh (½ − r (1 − r)).
 */
@Internal
public final class OddsRatioQ {
  private final Arm treatment = new Arm();
  private final Arm control = new Arm();
  private double weight;

  /** An arm at the null point: its slope, its curvature and the first four moments of ε. */
  private static final class Arm {
    final LogitMoments logit = new LogitMoments();
    double slope;
    double curvature;
    double first;
    double second;
    double third;
    double fourth;

    /** Takes the risks of the event and of none, and the arm's share wh of the variance. */
    void load(double n, double risk, double spared, double share) {
      double pq = risk * spared;
      double riskGap = spared - risk;
      slope = riskGap * share;
      curvature = (0.5 - pq) * share;
      logit.load(n, pq);
      first = logit.moments[0] * riskGap;
      second = logit.moments[1];
      third = logit.moments[2] * riskGap;
      fourth = logit.moments[3];
    }
  }

  /** Writes the effects and variances of one meta-analysis, with ½ added to every cell. */
  public static void correct(Batch tables, int j, Batch out) {
    for (int i = 0; i < tables.k(); i++) {
      double a = tables.column(Column.EVENTS_T)[i][j] + 0.5;
      double b = tables.column(Column.N_T)[i][j] + 1 - a;
      double c = tables.column(Column.EVENTS_C)[i][j] + 0.5;
      double e = tables.column(Column.N_C)[i][j] + 1 - c;
      double inverse = 1 / ((a * e) * (b * c));
      out.effects()[i][0] = Elementary.log((a * e) * (a * e) * inverse);
      out.variances()[i][0] = ((a + b) * (c * e) + (c + e) * (a * b)) * inverse;
    }
  }

  /** Returns E for one meta-analysis of a batch, given the mean of its corrected effects. */
  public double expectation(Batch tables, int j, double fixedEffectMean) {
    double[][] eventsC = tables.column(Column.EVENTS_C);
    double[][] sizesT = tables.column(Column.N_T);
    double[][] sizesC = tables.column(Column.N_C);
    double ratio = Elementary.exp(fixedEffectMean);
    double total = 0;
    for (int i = 0; i < tables.k(); i++) {
      total += weight(eventsC[i][j], sizesT[i][j], sizesC[i][j], ratio);
    }
    double inverseTotal = 1 / total;

    // The sum over i ≠ j is a product of two sums, less the terms with i = j.
    double ownTerms = 0;
    double sumSquares = 0; // Σ p² EΘ²
    double sumSecondOrder = 0; // Σ EG
    double sumByRest = 0; // Σ U E LΘ
    double sumByShare = 0; // Σ p E LΘ
    Arm t = treatment;
    Arm c = control;
    for (int i = 0; i < tables.k(); i++) {
      loadStudy(eventsC[i][j], sizesT[i][j], sizesC[i][j], ratio);
      double p = weight * inverseTotal;
      double u = 1 - p;
      // G/w = ofSquareT ε_T² + ofProduct ε_T ε_C + ofSquareC ε_C².
      double ofSquareT = u * t.slope * t.slope - t.curvature;
      double ofSquareC = u * c.slope * c.slope - c.curvature;
      double ofProduct = (u + u) * t.slope * c.slope;
      double both = t.first * c.first;
      double square = (t.second - both) + (c.second - both);
      double secondOrder =
          (ofSquareT * t.second + ofProduct * both + ofSquareC * c.second) * weight;
      double covariance = (t.slope * (t.second - both) - c.slope * (c.second - both)) * weight;
      double squareShare = p * p * square;
      double byRest = covariance * u;
      double byShare = covariance * p;
      ownTerms +=
          weight * u * square
              - squareShare * secondOrder
              + (byRest * byRest + byShare * byShare) * inverseTotal;
      ownTerms += withSquare(ofSquareT, ofProduct, ofSquareC) * (weight * u * u);
      sumSquares += squareShare;
      sumSecondOrder += secondOrder;
      sumByRest += byRest;
      sumByShare += byShare;
    }
    return ownTerms
        + sumSquares * sumSecondOrder
        - (sumByRest * sumByRest + sumByShare * sumByShare) * inverseTotal;
  }

  /** Returns w. The odds are c/e in the control arm, and scaled/e under treatment. */
  private static double weight(double eventsC, double nT, double nC, double ratio) {
    double c = eventsC + 0.5;
    double e = nC + 1 - c;
    double scaled = c * ratio;
    double whole = scaled + e;
    return scaled * e * (nT + 1) / (whole * whole + (nT + 1) * (nC + 1) * ratio);
  }

  private void loadStudy(double eventsC, double nT, double nC, double ratio) {
    double c = eventsC + 0.5;
    double e = nC + 1 - c;
    double scaled = c * ratio;
    double whole = scaled + e;
    // The two arms' variances are in the proportion of these parts.
    double partT = whole * whole;
    double partC = (nT + 1) * (nC + 1) * ratio;
    double inverseParts = 1 / (partT + partC);
    double inverseT = 1 / whole;
    double inverseC = 1 / (nC + 1);
    weight = scaled * e * (nT + 1) * inverseParts;
    treatment.load(nT, scaled * inverseT, e * inverseT, partT * inverseParts);
    control.load(nC, c * inverseC, e * inverseC, partC * inverseParts);
  }

  /** Returns E (L + G)Θ²/w, for the study that is loaded. */
  private double withSquare(double ofSquareT, double ofProduct, double ofSquareC) {
    Arm t = treatment;
    Arm c = control;
    // The means of ε_T² ε_C, ε_T ε_C², ε_T³ ε_C, ε_T² ε_C² and ε_T ε_C³.
    double ttc = t.second * c.first;
    double tcc = t.first * c.second;
    double tttc = t.third * c.first;
    double ttcc = t.second * c.second;
    double tccc = t.first * c.third;
    double ofL = t.slope * (t.third - (ttc + ttc) + tcc) + c.slope * (c.third - (tcc + tcc) + ttc);
    double ofG =
        ofSquareT * (t.fourth - (tttc + tttc) + ttcc)
            + ofSquareC * (c.fourth - (tccc + tccc) + ttcc)
            + ofProduct * (tttc - (ttcc + ttcc) + tccc);
    return ofL + ofG;
  }
}
