package org.metasim.internal.counts;

import static org.metasim.internal.counts.Expansion.DELTA;
import static org.metasim.internal.counts.Expansion.GAMMA;

import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a study's counts, with one normal random effect integrated out. The effect u is
 * a standard deviation times Z, and each arm's η gets a fixed share of it.
 *
 * <p>The score is the mean of the scores s given Z, with the nodes weighted by their shares of the
 * integral. The Hessian is the mean of the Hessians given Z, plus the covariance of s.
 */
final class RandomEffect extends Lattice<RandomEffect.Arms> implements StudyLikelihood {
  /** A node, with the derivatives of each arm's log-likelihood by its η. */
  static final class Arms extends Node {
    double slopeT;
    double curvatureT;
    double slopeC;
    double curvatureC;
  }

  private final Count treated;
  private final @Nullable Count control;
  private final int parameter;
  private final double shareT;
  private final double shareC;

  private double etaT;
  private double etaC;
  private double sd;

  private RandomEffect(
      Count treated, @Nullable Count control, int parameter, double shareT, double shareC) {
    this.treated = treated;
    this.control = control;
    this.parameter = parameter;
    this.shareT = shareT;
    this.shareC = shareC;
  }

  /** Returns the likelihood of one count, whose η is δ + τZ. */
  static RandomEffect of(Count count) {
    return new RandomEffect(count, null, Expansion.TAU, 1, 0);
  }

  /** Returns that of two arms, with η_T = γ + δ + τZ/2 and η_C = γ − τZ/2. */
  static RandomEffect split(Count treated, Count control) {
    return new RandomEffect(treated, control, Expansion.TAU, 0.5, -0.5);
  }

  /** Returns that of two arms, with η_T = γ + δ + σZ and η_C = γ + σZ. */
  static RandomEffect onBaseline(Count treated, Count control) {
    return new RandomEffect(treated, control, Expansion.SIGMA, 1, 1);
  }

  @Override
  public void addTo(Expansion out, double[] at, double depth) {
    etaC = at[GAMMA];
    etaT = at[GAMMA] + at[DELTA];
    sd = at[parameter];
    out.value += integrate(sd * shareT, depth);
    // The letters name the derivatives: t and c by the arms' η, and s by the standard deviation.
    double t = 0;
    double c = 0;
    double s = 0;
    double tt = 0;
    double tc = 0;
    double cc = 0;
    double ts = 0;
    double cs = 0;
    double ss = 0;
    for (int i = 0; i < count; i++) {
      Arms node = nodes.get(i);
      double sdOnT = shareT * node.z;
      double sdOnC = shareC * node.z;
      double byT = node.share * node.slopeT;
      double byC = node.share * node.slopeC;
      double twiceByT = node.share * node.curvatureT + byT * node.slopeT;
      double twiceByC = node.share * node.curvatureC + byC * node.slopeC;
      double byBoth = byT * node.slopeC;
      double byTAndSd = sdOnT * twiceByT + sdOnC * byBoth;
      double byCAndSd = sdOnT * byBoth + sdOnC * twiceByC;
      t += byT;
      c += byC;
      s += sdOnT * byT + sdOnC * byC;
      tt += twiceByT;
      tc += byBoth;
      cc += twiceByC;
      ts += byTAndSd;
      cs += byCAndSd;
      ss += sdOnT * byTAndSd + sdOnC * byCAndSd;
    }
    out.addArm(true, t, tt - t * t);
    out.addArm(false, c, cc - c * c);
    out.addToHessian(DELTA, GAMMA, tc - t * c);
    out.addToHessian(GAMMA, GAMMA, 2 * (tc - t * c));
    out.score[parameter] += s;
    out.addToHessian(DELTA, parameter, ts - t * s);
    out.addToHessian(GAMMA, parameter, ts + cs - (t + c) * s);
    out.addToHessian(parameter, parameter, ss - s * s);
  }

  @Override
  Arms newNode() {
    return new Arms();
  }

  @Override
  void evaluate(Arms node, double depth) {
    double moveT = shareT * sd;
    double moveC = shareC * sd;
    treated.evaluate(etaT + moveT * node.z);
    double value = treated.value;
    node.slopeT = treated.slope;
    node.curvatureT = treated.curvature;
    if (control != null) {
      control.evaluate(etaC + moveC * node.z);
      value += control.value;
      node.slopeC = control.slope;
      node.curvatureC = control.curvature;
    }
    node.set(
        value,
        moveT * node.slopeT + moveC * node.slopeC,
        moveT * moveT * node.curvatureT + moveC * moveC * node.curvatureC);
  }
}
