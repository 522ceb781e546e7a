package org.metasim.internal.counts;

import static org.metasim.internal.counts.Expansion.DELTA;
import static org.metasim.internal.counts.Expansion.GAMMA;
import static org.metasim.internal.counts.Expansion.PARAMETERS;
import static org.metasim.internal.counts.Expansion.TAU;

/**
 * The likelihood of two arms with η_T = γ + σZ′ + δ + τZ/2 and η_C = γ + σZ′ − τZ/2. A {@link
 * RandomEffect} integrates Z′ out, and this does the same for Z, which adds τZ to δ and takes τZ/2
 * from γ.
 */
final class TwoRandomEffects extends Lattice<TwoRandomEffects.Given> implements StudyLikelihood {
  /** A node, with the likelihood given its Z. */
  static final class Given extends Node {
    final Expansion likelihood = new Expansion();

    /** Returns the derivative by the effect τZ. That by τ is Z times it. */
    double scoreByEffect() {
      return likelihood.score[DELTA] - likelihood.score[GAMMA] / 2;
    }

    double hessianByEffect(int i) {
      return likelihood.hessian(i, DELTA) - likelihood.hessian(i, GAMMA) / 2;
    }
  }

  /** The second derivative by τ comes from those by τ and δ, and by τ and γ. */
  private static final int[] TAU_LAST = {DELTA, GAMMA, Expansion.SIGMA, TAU};

  private final RandomEffect overBaseline;
  private final double[] moved = new double[PARAMETERS];
  private double[] at = moved;

  TwoRandomEffects(Count treated, Count control) {
    overBaseline = RandomEffect.onBaseline(treated, control);
  }

  @Override
  public void addTo(Expansion out, double[] at, double depth) {
    this.at = at;
    System.arraycopy(at, 0, moved, 0, PARAMETERS);
    Expansion mean = new Expansion();
    out.value += integrate(at[TAU] / 2, depth);
    for (int i = 0; i < count; i++) {
      Given node = nodes.get(i);
      node.likelihood.score[TAU] = node.z * node.scoreByEffect();
      for (int j : TAU_LAST) {
        node.likelihood.addToHessian(j, TAU, node.z * node.hessianByEffect(j));
      }
      mean.addDerivatives(node.share, node.likelihood);
      mean.addSquare(node.share, node.likelihood.score);
    }
    mean.addSquare(-1, mean.score);
    out.addDerivatives(1, mean);
  }

  @Override
  Given newNode() {
    return new Given();
  }

  @Override
  void evaluate(Given node, double depth) {
    double tau = at[TAU];
    moved[DELTA] = at[DELTA] + tau * node.z;
    moved[GAMMA] = at[GAMMA] - tau * node.z / 2;
    node.likelihood.clear();
    overBaseline.addTo(node.likelihood, moved, depth);
    double twiceByEffect = node.hessianByEffect(DELTA) - node.hessianByEffect(GAMMA) / 2;
    node.set(
        node.likelihood.value, tau * node.scoreByEffect(), tau * tau * Math.min(twiceByEffect, 0));
  }
}
