package org.metasim.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.Internal;

/** One quantile of χ², as a function of its degrees of freedom, which need not be whole. */
@Internal
public final class ChiSquaredQuantile {
  private static final Map<Double, ChiSquaredQuantile> BY_PROBABILITY = new ConcurrentHashMap<>();
  private static final double LEAST_LOG = -700;

  private final double probability;
  private final double normal;
  private final ChebyshevTable table;

  private ChiSquaredQuantile(double probability) {
    this.probability = probability;
    this.normal = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(probability);
    this.table = new ChebyshevTable(this::exact, 8, 9, 1e-9);
  }

  public static ChiSquaredQuantile of(double probability) {
    return BY_PROBABILITY.computeIfAbsent(probability, ChiSquaredQuantile::new);
  }

  public double probability() {
    return probability;
  }

  /** Returns the quantile of the standard normal distribution at the same probability. */
  public double normal() {
    return normal;
  }

  /** Returns the quantile by interpolation, to 1e-9 relative. */
  public double interpolated(double df) {
    return table.at(df);
  }

  /** Writes {@link #interpolated} for the first degrees of freedom in a row; NaN gives NaN. */
  public void interpolate(double[] df, int size, double[] out) {
    for (int j = 0; j < size; j++) {
      out[j] = Double.isNaN(df[j]) ? Double.NaN : table.at(df[j]);
    }
  }

  /**
   * Returns the quantile, or 0 if it is below 10⁻³⁰⁴. It is sought on a log scale, since for a
   * small df it can be tiny.
   */
  public double exact(double df) {
    UnivariateFunction excess =
        log ->
            probability <= 0.5
                ? Gamma.regularizedGammaP(df / 2, FastMath.exp(log) / 2) - probability
                : 1 - probability - Gamma.regularizedGammaQ(df / 2, FastMath.exp(log) / 2);
    double centre = FastMath.log(df);
    double reach = 1 / Math.sqrt(df + 1);
    while (excess.value(centre - reach) > 0 || excess.value(centre + reach) < 0) {
      if (centre - reach < LEAST_LOG) {
        return 0;
      }
      reach = Math.min(2 * reach, centre - LEAST_LOG + 1);
    }
    return FastMath.exp(
        new BrentSolver(1e-16, 1e-15, 0).solve(1_000, excess, centre - reach, centre + reach));
  }
}
