package org.metasim.numerics;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.quadrature.GaussRule;

/**
 * The median of τ under a density proportional to the restricted likelihood, up to a bound. Gauss's
 * rule is applied on panels that widen with √(v + τ²), the scale on which the likelihood changes.
 */
@Internal
public final class PosteriorMedian {
  /** A panel whose ends are this far below the greatest log density holds nothing that counts. */
  private static final double NEGLIGIBLE = 32;

  /** Gauss's rule is good to 1e-10 where the log density changes by this much over the panel. */
  private static final double GREATEST_CHANGE = 6;

  private record Point(double tau, double logDensity) {}

  private record Panel(double from, double to, double mass) {}

  private final WeightedSums sums;
  private final List<Panel> panels = new ArrayList<>();
  private double peak = Double.NEGATIVE_INFINITY;

  private PosteriorMedian(WeightedSums sums) {
    this.sums = sums;
  }

  public static double ofTau(WeightedSums sums, double bound) {
    PosteriorMedian posterior = new PosteriorMedian(sums);
    posterior.integrate(bound);
    return posterior.median();
  }

  private void integrate(double bound) {
    // A peak has a standard deviation of at least about 1/√(2K) on this scale.
    double width = Math.min(0.7, 2.5 / Math.sqrt(2.0 * sums.count()));
    List<Point> edges = new ArrayList<>();
    for (double tau = 0; tau < bound; tau += width * Math.sqrt(sums.leastVariance() + tau * tau)) {
      edges.add(point(tau));
    }
    edges.add(point(bound));
    for (Point edge : edges) {
      peak = Math.max(peak, edge.logDensity());
    }
    for (int i = 1; i < edges.size(); i++) {
      addPanels(edges.get(i - 1), edges.get(i));
    }
  }

  /** Halves a panel until the rule fits it. One far below the peak needs fewer digits. */
  private void addPanels(Point from, Point to) {
    double depth = peak - Math.max(from.logDensity(), to.logDensity());
    if (!(depth < NEGLIGIBLE)) {
      return;
    }
    double middle = (from.tau() + to.tau()) / 2;
    if (Math.abs(to.logDensity() - from.logDensity()) > GREATEST_CHANGE + depth / 2
        && middle > from.tau()
        && middle < to.tau()) {
      Point between = point(middle);
      addPanels(from, between);
      addPanels(between, to);
    } else {
      panels.add(new Panel(from.tau(), to.tau(), mass(from.tau(), to.tau())));
    }
  }

  private double median() {
    double wanted = 0;
    for (Panel panel : panels) {
      wanted += panel.mass() / 2;
    }
    for (Panel panel : panels) {
      if (wanted <= panel.mass()) {
        double within = wanted;
        return new BrentSolver(1e-12, 0, 0)
            .solve(1_000, tau -> mass(panel.from(), tau) - within, panel.from(), panel.to());
      }
      wanted -= panel.mass();
    }
    return Double.NaN;
  }

  private double mass(double from, double to) {
    return GaussRule.integral(tau -> FastMath.exp(logDensity(tau) - peak), from, to);
  }

  private Point point(double tau) {
    return new Point(tau, logDensity(tau));
  }

  private double logDensity(double tau) {
    sums.poolAt(tau * tau);
    return -(sums.logProduct(sums.totalWeight()) + sums.q()) / 2;
  }
}
