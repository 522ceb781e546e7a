package org.metasim.internal.counts;

import java.util.Arrays;

/**
 * A log-likelihood at one point, with its score and its Hessian. Every model takes its parameters
 * from the same four: the overall effect δ, the controls' baseline γ, and the standard deviations τ
 * of the effects and σ of the baselines.
 */
final class Expansion {
  static final int DELTA = 0;
  static final int GAMMA = 1;
  static final int TAU = 2;
  static final int SIGMA = 3;
  static final int PARAMETERS = 4;

  double value;
  final double[] score = new double[PARAMETERS];
  private final double[] hessian = new double[PARAMETERS * PARAMETERS];

  double hessian(int i, int j) {
    return hessian[PARAMETERS * i + j];
  }

  /** Adds to an element, and to its mirror image. */
  void addToHessian(int i, int j, double term) {
    hessian[PARAMETERS * i + j] += term;
    hessian[PARAMETERS * j + i] = hessian[PARAMETERS * i + j];
  }

  void clear() {
    value = 0;
    Arrays.fill(score, 0);
    Arrays.fill(hessian, 0);
  }

  /** Adds derivatives by an arm's η, which is γ + δ if it is treated, and otherwise γ. */
  void addArm(boolean treated, double slope, double curvature) {
    score[GAMMA] += slope;
    addToHessian(GAMMA, GAMMA, curvature);
    if (treated) {
      score[DELTA] += slope;
      addToHessian(DELTA, DELTA, curvature);
      addToHessian(DELTA, GAMMA, curvature);
    }
  }

  void addDerivatives(double weight, Expansion that) {
    for (int i = 0; i < PARAMETERS; i++) {
      score[i] += weight * that.score[i];
    }
    for (int i = 0; i < PARAMETERS * PARAMETERS; i++) {
      hessian[i] += weight * that.hessian[i];
    }
  }

  /** Adds a multiple of ss′ to the Hessian. */
  void addSquare(double weight, double[] s) {
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = 0; j < PARAMETERS; j++) {
        hessian[PARAMETERS * i + j] += weight * (s[i] * s[j]);
      }
    }
  }
}
