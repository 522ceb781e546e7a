package org.metasim.internal.counts;

import static org.metasim.internal.counts.CountLikelihood.has;
import static org.metasim.internal.counts.Expansion.GAMMA;
import static org.metasim.internal.counts.Expansion.PARAMETERS;

import org.metasim.internal.counts.CountLikelihood.Point;

/**
 * Newton's step from a point, by Gaussian elimination. A study's own γ meets no other's in the
 * Hessian, so those are eliminated first and the cost is linear in K. Where the likelihood is not
 * concave, a pivot's magnitude is used, so that the step still climbs.
 */
final class NewtonStep {
  private static final double LEAST_PIVOT = 1e-9;

  private final int free;

  /** The information in the shared parameters, as LDL′: D on the diagonal, and L below it. */
  private final double[][] factors = new double[PARAMETERS][PARAMETERS];

  final double[] step;

  /** The score times the step, which is twice the rise that the step expects. */
  final double gain;

  /** Whether the information is positive definite. */
  final boolean isConcave;

  /** Takes the shared parameters that may move, as a set of bits. */
  NewtonStep(Point from, int free) {
    this.free = free;
    double[] score = from.total().score.clone();
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = 0; j <= i; j++) {
        factors[i][j] = -from.total().hessian(i, j);
      }
    }
    for (Expansion study : from.own()) {
      for (int i = 0; i < PARAMETERS; i++) {
        double share = study.hessian(i, GAMMA) / ownPivot(study);
        score[i] += share * study.score[GAMMA];
        for (int j = 0; j <= i; j++) {
          factors[i][j] -= share * study.hessian(j, GAMMA);
        }
      }
    }
    isConcave = factorise();
    step = new double[from.at().length];
    System.arraycopy(solve(score), 0, step, 0, PARAMETERS);
    double expected = 0;
    for (int i = 0; i < PARAMETERS; i++) {
      expected += from.total().score[i] * step[i];
    }
    for (int s = 0; s < from.own().length; s++) {
      Expansion study = from.own()[s];
      double left = study.score[GAMMA];
      for (int i = 0; i < PARAMETERS; i++) {
        left += study.hessian(i, GAMMA) * step[i];
      }
      step[PARAMETERS + s] = left / ownPivot(study);
      expected += study.score[GAMMA] * step[PARAMETERS + s];
    }
    gain = expected;
  }

  private static double ownPivot(Expansion study) {
    return Math.max(-study.hessian(GAMMA, GAMMA), LEAST_PIVOT);
  }

  /** Returns whether every pivot was positive. A held parameter gets the identity's row. */
  private boolean factorise() {
    boolean positive = true;
    for (int i = 0; i < PARAMETERS; i++) {
      for (int j = 0; j <= i; j++) {
        double element = has(free, i) && has(free, j) ? factors[i][j] : i == j ? 1 : 0;
        for (int m = 0; m < j; m++) {
          element -= factors[i][m] * factors[j][m] * factors[m][m];
        }
        positive &= i != j || element > LEAST_PIVOT;
        factors[i][j] = i == j ? Math.max(Math.abs(element), LEAST_PIVOT) : element / factors[j][j];
      }
    }
    return positive;
  }

  private double[] solve(double[] right) {
    double[] x = new double[PARAMETERS];
    for (int i = 0; i < PARAMETERS; i++) {
      x[i] = has(free, i) ? right[i] : 0;
      for (int j = 0; j < i; j++) {
        x[i] -= factors[i][j] * x[j];
      }
    }
    for (int i = PARAMETERS - 1; i >= 0; i--) {
      x[i] /= factors[i][i];
      for (int j = i + 1; j < PARAMETERS; j++) {
        x[i] -= factors[j][i] * x[j];
      }
    }
    return x;
  }

  /** Returns the root of a parameter's element of the inverse information. */
  double standardError(int parameter) {
    double[] unit = new double[PARAMETERS];
    unit[parameter] = 1;
    return Math.sqrt(solve(unit)[parameter]);
  }
}
