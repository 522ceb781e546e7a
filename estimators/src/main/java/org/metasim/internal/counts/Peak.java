package org.metasim.internal.counts;

import static org.metasim.internal.counts.CountLikelihood.only;
import static org.metasim.internal.counts.Expansion.SIGMA;
import static org.metasim.internal.counts.Expansion.TAU;

import org.metasim.internal.counts.CountLikelihood.Point;

/**
 * Where Newton's method ended. The standard deviations lie from 0 to 10. The likelihood is even in
 * each, so a step across 0 is reflected, and a maximum at 0 is an ordinary peak.
 */
record Peak(Point point, NewtonStep last) {
  static final double GREATEST_SD = 10;

  /** A gain below this leaves each parameter within 1e-7 of its standard error from the peak. */
  static final double EXACT = 1e-14;

  /** The integrals' errors are about exp(−this). */
  private static final double DEPTH = 22;

  private static final double ROUGH_DEPTH = 7;

  /** A gain below this is near a peak. */
  private static final double NEAR = 0.004;

  /**
   * Below this gain a step is taken untested, since the integrals' errors would decide the test.
   */
  private static final double UNTESTED = 1e-6;

  /** On a level ridge the gain gets below this, and no further. */
  private static final double LEVEL = 1e-9;

  private static final int MAX_LEVEL_STEPS = 8;
  private static final int MAX_STEPS = 100;
  private static final int MAX_HALVINGS = 30;
  private static final double GREATEST_STEP = 3;

  /**
   * Climbs from a start until the gain is small enough.
   *
   * @param free the shared parameters that may move, as a set of bits
   */
  static Peak climb(CountLikelihood likelihood, double[] start, int free, double smallGain) {
    return roughly(likelihood, start, free).refined(likelihood, free, smallGain);
  }

  /** Climbs with rough integrals, which need far fewer nodes, until it is near a peak. */
  static Peak roughly(CountLikelihood likelihood, double[] start, int free) {
    double depth = ROUGH_DEPTH + 0.5 * Math.getExponent(likelihood.studies().size());
    return climb(likelihood, start, free, NEAR, depth);
  }

  /** Goes on from a rough climb, with exact integrals. */
  Peak refined(CountLikelihood likelihood, int free, double smallGain) {
    return climb(likelihood, moved(point, last, isNear() ? 1 : 0, 0), free, smallGain, DEPTH);
  }

  private static Peak climb(
      CountLikelihood likelihood, double[] start, int free, double smallGain, double depth) {
    Point point = likelihood.at(start, depth);
    // Far from a peak, a step towards an SD of 0 could jump over a higher one.
    double keptOfSd = depth < DEPTH ? 0.5 : 0;
    int levelSteps = 0;
    for (int steps = 0; ; steps++) {
      NewtonStep newton = new NewtonStep(point, free & ~pressedAgainstBound(point));
      levelSteps = newton.gain < LEVEL ? levelSteps + 1 : 0;
      if (!(newton.gain >= (newton.isConcave || depth < DEPTH ? smallGain : EXACT))
          || levelSteps == MAX_LEVEL_STEPS
          || steps == MAX_STEPS) {
        return new Peak(point, newton);
      }
      double longest = GREATEST_STEP;
      for (double part : newton.step) {
        longest = Math.max(longest, Math.abs(part));
      }
      double share = GREATEST_STEP / longest;
      Point next = likelihood.at(moved(point, newton, share, keptOfSd), depth);
      for (int halvings = 0;
          !(next.value() > point.value() - (newton.gain < UNTESTED ? UNTESTED : 0));
          halvings++) {
        if (halvings == MAX_HALVINGS) {
          return new Peak(point, newton);
        }
        share /= 2;
        next = likelihood.at(moved(point, newton, share, keptOfSd), depth);
      }
      point = next;
    }
  }

  private static int pressedAgainstBound(Point point) {
    int held = 0;
    for (int sd = TAU; sd <= SIGMA; sd++) {
      held |= point.at()[sd] == GREATEST_SD && point.total().score[sd] > 0 ? only(sd) : 0;
    }
    return held;
  }

  private static double[] moved(Point from, NewtonStep newton, double share, double keptOfSd) {
    double[] to = from.at().clone();
    for (int i = 0; i < to.length; i++) {
      to[i] += share * newton.step[i];
    }
    for (int sd = TAU; sd <= SIGMA; sd++) {
      double size = keptOfSd > 0 ? Math.max(to[sd], keptOfSd * from.at()[sd]) : Math.abs(to[sd]);
      to[sd] = Math.min(size, GREATEST_SD);
    }
    return to;
  }

  /**
   * Returns whether this is near a peak at which an SD is 0. The log-likelihood is about aτ² − bτ⁴
   * there, and Newton's step keeps under two thirds of τ only if a is negative.
   */
  boolean headsForZero(int sd) {
    return isNear() && last.step[sd] < -at(sd) / 2;
  }

  private boolean isNear() {
    return last.isConcave && last.gain < NEAR;
  }

  boolean hasConverged() {
    return last.gain < LEVEL;
  }

  double value() {
    return point.value();
  }

  double at(int parameter) {
    return point.at()[parameter];
  }

  /** Returns a copy of the parameters, for a further search to start from. */
  double[] parameters() {
    return point.at().clone();
  }

  /** Returns such a copy with one parameter changed. */
  double[] with(int parameter, double value) {
    double[] start = parameters();
    start[parameter] = value;
    return start;
  }
}
