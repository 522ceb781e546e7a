package org.metasim.internal.numerics.form;

/** The terms of an {@link InversionRule} for one form, and their sums. */
public final class RuleTerms {
  private double[] runs = {};
  private int nodes;

  /** Finds the terms, with the arguments of {@link RuleKernel#apply}. */
  public void load(InversionRule rule, double[] spreads, double[] shares) {
    nodes = rule.nodeRe.length;
    if (runs.length < RuleKernel.RUNS * nodes) {
      runs = new double[RuleKernel.RUNS * nodes];
    }
    RuleKernel.FASTEST.apply(rule, spreads, shares, runs);
  }

  /** Returns F = P(Q_a ≤ x). */
  public double probability() {
    return sum(0);
  }

  /** Returns ∂F/∂t, in units of Σa/x. */
  public double slope() {
    return sum(1);
  }

  /** Returns x ∂F/∂x. */
  public double density() {
    return sum(2);
  }

  /** Returns x² ∂²F/∂x². */
  public double densitySlope() {
    return sum(3);
  }

  private double sum(int run) {
    double sum = 0;
    for (int j = run * nodes; j < (run + 1) * nodes; j++) {
      sum += runs[j];
    }
    return sum;
  }
}
