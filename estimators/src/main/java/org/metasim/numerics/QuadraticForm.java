package org.metasim.numerics;

import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.form.BesselSearch;
import org.metasim.internal.numerics.form.Form;
import org.metasim.internal.numerics.form.InversionRule;
import org.metasim.internal.numerics.form.RuleTerms;
import org.metasim.internal.numerics.form.SaddlepointContour;

/**
 * Solves F_a(t) = p, where F_a(t) is the probability that Q_a is at most its observed value when
 * the effects are independent and normal with variances v + t.
 *
 * <p>The quick {@link BesselSearch} finds nearly all roots. For very unequal eigenvalues a search
 * in a bracket takes over. It evaluates F_a by the cheapest {@link InversionRule} whose error bound
 * keeps the root within the tolerance, and by the {@link SaddlepointContour} if none does.
 */
@Internal
public final class QuadraticForm extends FallingEquation {
  /** What the rule, and the last step, may each add to the error of a root. */
  private static final double TOLERANCE = 1e-7;

  /** A value this many times the rule's error is good enough to take a step from. */
  private static final double FAR_FROM_ROOT = 1e3;

  /** F_a is far out when it has gone this share of the way from its target to 0 or 1. */
  private static final double FAR_OUT = 0.99;

  final Form form;
  private final FixedWeights weights;
  private final BesselSearch quick;
  private final RuleTerms terms = new RuleTerms();
  private final double[] shares;
  private final double[] spreads;

  private double probability;

  /** The index of the rule to try first. */
  private int rung;

  public QuadraticForm(FixedWeights weights) {
    int k = weights.weights.length;
    this.weights = weights;
    form = new Form(k);
    quick = new BesselSearch(form);
    shares = new double[k];
    spreads = new double[k];
  }

  /** Reloads from the studies, which must be those that the weights were last loaded with. */
  public void load(Studies studies, WeightedSums sums) {
    for (int i = 0; i < shares.length; i++) {
      form.weights[i] = weights.weights[i];
      form.variances[i] = studies.variance(i);
    }
    form.totalWeight = weights.totalWeight();
    form.q = weights.q();
    form.expectedAtZero = weights.expectedAtZero();
    form.expectedSlope = weights.expectedSlope();
    form.leastVariance = sums.leastVariance();
    form.greatestVariance = sums.greatestVariance();
  }

  /** Returns the t at which F_a is the quantile's probability; negative if F_a(0) is less. */
  public double root(CriticalValues.Quantile quantile) {
    double root =
        form.df() > 1
            ? quick.root(quantile.value(), errorScale(form.leastVariance, 0))
            : Double.NaN;
    return Double.isNaN(root) ? rootFrom(quick.lastTrial(), quantile) : root;
  }

  /** As {@link #root}, without the quick search. */
  double rootFrom(double start, CriticalValues.Quantile quantile) {
    if (form.df() == 1) {
      // Two studies have one eigenvalue, so Q_a is a multiple of χ²(1).
      return form.rootIfEqual(quantile.value());
    }
    leastVariance = form.leastVariance;
    probability = quantile.curve().probability();
    rung = 0;
    return solveFromZero(start);
  }

  /** Returns F_a(t) to within the given error, and leaves its derivative in {@link #slope}. */
  double probabilityAt(double t, double error) {
    InversionRule[] rules = InversionRule.ladder(form.df());
    // No F_a is near this target, so the first rule that is tried is also the last.
    probability = -1;
    rung = 0;
    while (rung < rules.length && rules[rung].error > error) {
      rung++;
    }
    findProbability(t);
    return value + probability;
  }

  @Override
  void evaluate(double t) {
    findProbability(t);
    // Far out in a tail F_a is so flat that steps would only creep. Without a slope, the search
    // halves its bracket.
    if (value < -FAR_OUT * probability || value > FAR_OUT * (1 - probability)) {
      slope = Double.NaN;
    }
  }

  private void findProbability(double t) {
    double scale = 2 / form.q;
    double inverseTotal = 1 / form.totalWeight;
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = (form.weights[i] * form.variances[i] + form.weights[i] * t) * scale;
      shares[i] = form.weights[i] * inverseTotal;
    }
    for (InversionRule[] rules = InversionRule.ladder(form.df()); rung < rules.length; rung++) {
      apply(rules[rung]);
      if (isPrecise(t) || Math.abs(value) > FAR_FROM_ROOT * noise) {
        return;
      }
    }
    SaddlepointContour contour = new SaddlepointContour(spreads, shares);
    value = contour.probability() - probability;
    slope = contour.slope() * form.totalWeight / form.q;
    curvature = 0;
    noise = 0;
  }

  private void apply(InversionRule rule) {
    terms.load(rule, spreads, shares);
    value = terms.probability() - probability;
    slope = terms.slope() * form.totalWeight / form.q;
    // The curvature that F would have if t changed only the scale of Q_a.
    double density = terms.density();
    curvature = (terms.densitySlope() + 2 * density) * (slope * slope) / (density * density);
    noise = rule.error;
  }

  /** Returns whether the rule's error hardly moves the root. */
  private boolean isPrecise(double t) {
    return noise <= TOLERANCE * errorScale(form.leastVariance, t) * -slope;
  }

  /**
   * The curvature is exact if all v + t grow at one relative rate, so Newton's error remains only
   * in proportion to how far the rates differ, beside Halley's own. That estimate of the error
   * holds only near the root, so F must be within an eighth of the tail's probability of it.
   */
  @Override
  boolean isLastStep(double t, double step) {
    double tail = Math.min(probability, 1 - probability);
    double relative = Math.abs(step) * (1 / (leastVariance + t) - slope / (2 * tail));
    double greatest = form.greatestVariance;
    double unequal = curvature == 0 ? 1 : (greatest - leastVariance) / (greatest + t);
    return Math.abs(step) * relative * (unequal + relative)
            <= TOLERANCE * errorScale(leastVariance, t + step)
        && Math.abs(value) < tail / 8
        && isPrecise(t);
  }
}
