package org.metasim.numerics;

import org.metasim.effect.Studies;
import org.metasim.internal.Internal;

/**
 * Solves F_a(t) = p, where F_a(t) is the probability that Q_a is at most its observed value when
 * the effects are independent and normal with variances v + t. An evaluation is O(K) a node.
 *
 * <p>Each uses the cheapest {@link InversionRule} whose error bound keeps the root within the
 * tolerance, and the {@link SaddlepointContour} if none does.
 */
@Internal
public final class QuadraticForm extends FallingEquation {
  // A limit is promised to 1e-6. These are the shares of the rule's error and of the last step's.
  static final double RULE_TOLERANCE = 5e-7;
  static final double STEP_TOLERANCE = 4e-7;

  // Margins in leastMeanSpread: for the rule's error, and for rounding in the eigenvalues' moments.
  static final double SURELY_BELOW = 0.999;
  static final double ROUNDING = 1e-14;

  /** A value this many times the rule's error is good enough to take a step from. */
  private static final double FAR_FROM_ROOT = 1e3;

  private final InversionRule[] rules;
  private final FixedWeights form;
  private final double[] shares;
  private final double[] spreadsAtZero;
  private final double[] spreads;
  private final RuleTerms terms;

  private double leastSpread;
  private double greatestVariance;

  /** The relative variance of the eigenvalues, where the search starts. */
  private double secondMoment;

  private double probability;
  private double tail;
  private int rung;

  public QuadraticForm(FixedWeights form) {
    int k = form.weights.length;
    this.form = form;
    rules = InversionRule.ladder(k - 1);
    shares = new double[k];
    spreadsAtZero = new double[k];
    spreads = new double[k];
    terms = new RuleTerms(rules, 1);
  }

  /** Reloads from the studies, which must be those that the weights were last loaded with. */
  public void load(Studies studies, WeightedSums sums) {
    double inverseTotal = 1 / form.totalWeight();
    double leastC = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shares.length; i++) {
      double c = form.weights[i] * studies.variance(i);
      shares[i] = form.weights[i] * inverseTotal;
      spreadsAtZero[i] = c;
      leastC = c < leastC ? c : leastC;
    }
    leastVariance = sums.leastVariance();
    greatestVariance = sums.greatestVariance();
    leastSpread = leastC;
  }

  /** Returns the t at which F_a is the quantile's probability; negative if F_a(0) is less. */
  public double root(CriticalValues.Quantile quantile) {
    // Q_a is stochastically larger than χ²(K − 1) times the least d = a (v + t).
    if (form.q() < leastSpread * quantile.value()) {
      return BELOW_ZERO;
    }
    probability = quantile.curve().probability();
    tail = probability < 0.5 ? probability : 1 - probability;
    rung = 0;
    double start = start(quantile);
    return form.q() < leastMeanSpread() * quantile.value() ? BELOW_ZERO : solveFromZero(start);
  }

  /** Returns F_a(t) to within the given error, and leaves its derivative in {@link #slope}. */
  double probabilityAt(double t, double error) {
    // No F_a is near this target, so the first rule that is tried is also the last.
    probability = -1;
    rung = 0;
    while (rung < rules.length && rules[rung].error > error) {
      rung++;
    }
    evaluate(t);
    return value + probability;
  }

  /** Solves for equal eigenvalues λ, then corrects for how unequal they are at that t. */
  private double start(CriticalValues.Quantile quantile) {
    int n = shares.length - 1;
    double mean = form.q() * n / quantile.value();
    double t = Math.max(0, (mean - form.expectedAtZero()) / form.expectedSlope());
    // The power sums of the eigenvalues follow from those of d = a (v + t), with p = a/Σa.
    double d2 = 0;
    double d3 = 0;
    double pd = 0;
    double pd2 = 0;
    double pd3 = 0;
    for (int i = 0; i < shares.length; i++) {
      double d = spreadsAtZero[i] + form.weights[i] * t;
      double square = d * d;
      double weighted = shares[i] * d;
      d2 += square;
      d3 += square * d;
      pd += weighted;
      pd2 += weighted * d;
      pd3 += weighted * square;
    }
    double inverse = 1 / (form.expectedAtZero() + form.expectedSlope() * t);
    double second = (d2 - 2 * pd2 + pd * pd) * n * inverse * inverse;
    double third = (d3 - 3 * pd3 + pd * (3 * pd2 - pd * pd)) * n * n * inverse * inverse * inverse;
    secondMoment = second - 1;
    double ratio = new FormQuantile(quantile, n).ratio(secondMoment, third - 3 * second + 2);
    return (mean / ratio - form.expectedAtZero()) / form.expectedSlope();
  }

  /**
   * Returns a number below the geometric mean of the eigenvalues at t = 0. Q_a is stochastically
   * larger than χ²(K − 1) times that mean (Okamoto 1960), so a Q_a below its quantile needs no
   * search. For so small a Q_a, {@link #start} has taken the second moment at t = 0.
   *
   * <p>With x = λ/λ̄ at least m, log x ≥ x − 1 − (x − 1)²/2m. So the geometric mean is at least λ̄
   * (1 − c/2m), where c is the mean of (x − 1)².
   */
  private double leastMeanSpread() {
    double mean = form.expectedAtZero() / (shares.length - 1.0);
    double greatest = form.totalWeight() * greatestVariance;
    double variance = Math.max(secondMoment, 0) * mean * mean + greatest * greatest * ROUNDING;
    return mean * SURELY_BELOW - variance / (leastSpread + leastSpread);
  }

  @Override
  void evaluate(double t) {
    double scale = 2 / form.q();
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = (spreadsAtZero[i] + form.weights[i] * t) * scale;
    }
    for (; rung < rules.length; rung++) {
      apply(rules[rung]);
      if (isUsable(errorScale(leastVariance, t), value, slope, noise)) {
        return;
      }
    }
    SaddlepointContour contour = new SaddlepointContour(spreads, shares);
    value = contour.probability() - probability;
    slope = contour.slope() * form.totalWeight() / form.q();
    curvature = 0;
    noise = 0;
  }

  private void apply(InversionRule rule) {
    RuleKernel.FASTEST.multiply(rule, spreads, shares, 0, 1, spreads.length, terms.runs, 0);
    RuleKernel.FASTEST.finish(rule, terms.runs, 1);
    value = terms.sum(rule, 0, 0) - probability;
    slope = terms.sum(rule, 0, 1) * form.totalWeight() / form.q();
    // The curvature that F would have if t changed only the scale of Q_a.
    double fx = terms.sum(rule, 0, 2);
    curvature = (terms.sum(rule, 0, 3) + 2 * fx) * (slope * slope) / (fx * fx);
    noise = rule.error;
  }

  /** Returns whether a rule will do: with an error that hardly moves the root, or far from it. */
  static boolean isUsable(double errorScale, double value, double slope, double noise) {
    return isPrecise(errorScale, slope, noise) || Math.abs(value) > FAR_FROM_ROOT * noise;
  }

  private static boolean isPrecise(double errorScale, double slope, double noise) {
    return noise <= RULE_TOLERANCE * errorScale * -slope;
  }

  /**
   * The curvature is exact if all v + t grow at one relative rate, so Newton's error remains only
   * in proportion to how far the rates differ, beside Halley's own. That estimate of the error
   * holds only near the root, so F must be within an eighth of the tail's probability of it.
   */
  @Override
  boolean isLastStep(double t, double step) {
    double bend = Math.abs(step) * (1 / (leastVariance + t) - slope / (2 * tail));
    double unequal =
        curvature == 0 ? 1 : (greatestVariance - leastVariance) / (greatestVariance + t);
    return Math.abs(step) * bend * (unequal + bend)
            <= STEP_TOLERANCE * errorScale(leastVariance, t + step)
        && Math.abs(value) < tail / 8
        && isPrecise(errorScale(leastVariance, t), slope, noise);
  }
}
