package org.metasim.numerics;

import org.metasim.internal.Internal;

/**
 * The profile log-likelihood of t = τ², −½[Σ log(v + t) + Q(t)], or the restricted one, which has
 * log W inside the bracket too. It may have several peaks, and all are found.
 */
@Internal
public final class Likelihood extends FallingEquation {
  static final double LIMIT_TOLERANCE = 1e-8;

  /** The series in {@link #stretch} has a pole not far above this η. */
  static final double GREATEST_REACH = 2;

  private final WeightedSums sums;
  private final boolean restricted;
  private final TurningPoints turns;
  private double maximum;
  private double cutoff;
  private double direction;
  private double lower;
  private double upper;
  private boolean inPieces;

  public Likelihood(WeightedSums sums, boolean restricted) {
    this.sums = sums;
    this.restricted = restricted;
    this.turns = new TurningPoints(sums, restricted);
  }

  /** Reloads from the current studies. */
  public void load() {
    leastVariance = sums.leastVariance();
    turns.find();
    maximum = turns.get(0);
    for (int i = 2; i < turns.count(); i += 2) {
      if (at(turns.get(i)) > at(maximum)) {
        maximum = turns.get(i);
      }
    }
  }

  /** Returns the t ≥ 0 at which the likelihood is greatest. */
  public double maximum() {
    return maximum;
  }

  /** Returns the number of local maxima, one at t = 0 included. */
  public int peaks() {
    return (turns.count() + 1) / 2;
  }

  private double at(double t) {
    sums.at(t);
    return -(sums.logProduct(restricted ? sums.totalWeight() : 1) + sums.q()) / 2;
  }

  /** Finds the span of the t whose deviance, 2[ℓ(maximum) − ℓ(t)], is at most the given one. */
  public void findSpan(double deviance) {
    cutoff = at(maximum) - deviance / 2;
    // The starts are exact for equal variances, up to a cube-root approximation.
    double trace = turns.trace();
    double totalVariance = trace / turns.traceFall();
    double ratio = maximum > 0 ? 1 : sums.qFall() / trace;
    double eta = reach(deviance / (trace * totalVariance), ratio);

    int first = 0;
    while (!isInside(first)) {
      first += 2;
    }
    int last = turns.count() - 1;
    while (!isInside(last)) {
      last -= 2;
    }
    inPieces = false;
    for (int valley = first + 1; valley < last; valley += 2) {
      inPieces |= !isInside(valley);
    }

    direction = 1;
    double above =
        maximum + totalVariance * (stretch(eta < GREATEST_REACH ? eta : GREATEST_REACH) - 1);
    double next = last + 1 < turns.count() ? turns.get(last + 1) : Double.POSITIVE_INFINITY;
    upper = solve(turns.get(last), next, above);

    direction = -1;
    double below = maximum + totalVariance * (stretch(-eta) - 1);
    if (first > 0) {
      lower = solve(turns.get(first - 1), turns.get(first), below);
    } else {
      lower = turns.get(0) == 0 || at(0) >= cutoff ? 0 : solve(0, turns.get(0), below);
    }
  }

  private boolean isInside(int turn) {
    return turns.get(turn) == maximum || at(turns.get(turn)) >= cutoff;
  }

  /**
   * Returns how far the limits are from the maximum if the variances are equal, as the η of {@link
   * #stretch}.
   *
   * @param drop the deviance, divided by the number of degrees of freedom
   * @param ratio the score's ratio R of {@link TurningPoints}: 1 at a maximum inside t > 0
   */
  private static double reach(double drop, double ratio) {
    return 2 * drop / (1 - ratio + Math.sqrt((1 - ratio) * (1 - ratio) + 2 * ratio * drop));
  }

  /**
   * Returns the factor r by which v + t grows from the maximum to a limit. It solves log r + 1/r −
   * 1 = η²/2, by the series of the cube root of 1/r.
   */
  private static double stretch(double eta) {
    double cubeRoot = 1 - eta / 3 + eta * eta * eta / 324;
    return 1 / (cubeRoot * cubeRoot * cubeRoot);
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** Returns whether the span has gaps. */
  public boolean inPieces() {
    return inPieces;
  }

  @Override
  void evaluate(double t) {
    value = direction * (at(t) - cutoff);
    slope = direction * (sums.qFall() - turns.trace()) / 2;
    curvature = direction * (turns.traceFall() - sums.qCurvature()) / 2;
  }

  @Override
  boolean isLastStep(double t, double step) {
    return halleyConverged(t, step, LIMIT_TOLERANCE);
  }
}
