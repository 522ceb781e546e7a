package org.metasim.internal.numerics.form;

import org.metasim.internal.numerics.Kernels;

/**
 * Applies an {@link InversionRule} to Q_a.
 *
 * <p>With z_i = 1 + 2s d_i and S = Σ a_i/z_i, the transform is L(s) = (Πz_i · S/Σa)^(−½). Each z_i
 * turns the product anticlockwise by less than π, so counting its half turns gives the branch of
 * the square root. Also ∂L/∂t = −sL (Σ a_i/z_i − Σ a_i²/z_i² / S).
 */
interface RuleKernel {
  /** The vector kernel where vectors are in use, else the plain one. Their bits agree. */
  RuleKernel FASTEST = Kernels.WIDTH > 0 ? Kernels.create(RuleKernel.class) : new PlainRuleKernel();

  /** The work takes this many runs of numbers, each with a number for every node. */
  int RUNS = 7;

  /**
   * Leaves each node's terms of F, ∂F/∂t, ∂F/∂x and ∂²F/∂x² in the first four runs, for a form that
   * is scaled so that x = 1.
   *
   * @param spreads 2 d_i / x, where d_i = a_i (v_i + t)
   * @param shares a_i / Σa
   */
  void apply(InversionRule rule, double[] spreads, double[] shares, double[] runs);
}
