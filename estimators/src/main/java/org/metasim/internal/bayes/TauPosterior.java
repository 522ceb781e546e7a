package org.metasim.internal.bayes;

import static org.metasim.internal.numerics.quadrature.GaussRule.NODES;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.numerics.quadrature.GaussRule;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.MethodFailure;
import org.metasim.numerics.Elementary;
import org.metasim.numerics.WeightedSums;

/**
 * The posterior of τ, whose density is the prior's times the restricted likelihood. It is
 * integrated by Gauss's rule on panels that widen with τ, so that a heavy tail is followed to its
 * end. Panels are halved where the density changes fast and is not negligible, which keeps their
 * number small however many studies there are.
 */
final class TauPosterior implements Posterior {
  /** A first panel's width, over √(c² + τ²) at its start; the density is smooth on the scale c. */
  private static final double WIDTH = 0.6;

  /** A panel whose mass is this far below the greatest, on the log scale, holds nothing. */
  private static final double NEGLIGIBLE = 26;

  /** Gauss's rule is good to 1e-10 where the log density changes by this much over a panel. */
  private static final double GREATEST_CHANGE = 6.5;

  private static final int MAX_PANELS = 2_000;

  private final WeightedSums sums;
  private final Prior prior;
  private final List<Panel> panels = new ArrayList<>();

  /** The log of the integral; until that is known, the greatest of the panels' tops. */
  private double logTotal = Double.NEGATIVE_INFINITY;

  private final class Panel {
    final double from;
    final double to;
    final double[] logDensities = new double[NODES];
    final double[] means = new double[NODES];
    final double[] variances = new double[NODES];
    final double[] masses = new double[NODES];
    double mass;

    /** The log of the mass, if the density were everywhere as high as at the highest node. */
    final double top;

    /** How much the log density changes. A bend harms the rule as much as 7 times its root. */
    final double change;

    Panel(double from, double to) {
      this.from = from;
      this.to = to;
      double highest = Double.NEGATIVE_INFINITY;
      double lowest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < NODES; i++) {
        logDensities[i] = logDensity(GaussRule.node(i, from, to));
        means[i] = sums.mean();
        variances[i] = 1 / sums.totalWeight();
        highest = Math.max(highest, logDensities[i]);
        lowest = Math.min(lowest, logDensities[i]);
      }
      double ends = logDensities[0] + logDensities[NODES - 1];
      double bend = Math.abs(logDensities[NODES / 2 - 1] + logDensities[NODES / 2] - ends) / 2;
      change = Math.sqrt((highest - lowest) * (highest - lowest) + 49 * bend);
      top = highest + Elementary.log(to - from);
      logTotal = Math.max(logTotal, top);
    }

    /** The rule's error grows as the 16th power of the change. A peak may hide between nodes. */
    boolean isTooRough() {
      double depth = Math.max(0, logTotal - top - Math.max(0, change / 8 - 2));
      return change > GREATEST_CHANGE * Elementary.exp(depth / (2 * NODES));
    }

    void weigh() {
      mass = 0;
      for (int i = 0; i < NODES; i++) {
        masses[i] = GaussRule.weight(i) * (to - from) * Elementary.exp(logDensities[i] - logTotal);
        mass += masses[i];
      }
    }
  }

  TauPosterior(WeightedSums sums, Prior prior) {
    this.sums = sums;
    this.prior = prior;
    layPanels();
    halveRoughPanels();
    panels.removeIf(panel -> panel.top < logTotal - NEGLIGIBLE);
    double total = 0;
    for (Panel panel : panels) {
      panel.weigh();
      total += panel.mass;
    }
    logTotal += FastMath.log(total);
    panels.forEach(Panel::weigh);
  }

  private void layPanels() {
    double smooth = Math.min(sums.leastVariance(), 4 / sums.poolAt(0).totalWeight());
    smooth = Math.min(smooth, prior.scale() * prior.scale());
    // Beyond this τ² the likelihood only falls.
    double lastPeak = Math.max(sums.greatestVariance(), 2 * sums.sumOfSquares());
    Panel panel = null;
    for (double tau = 0; ; tau = panel.to) {
      panel = new Panel(tau, tau + WIDTH * Math.sqrt(smooth + tau * tau));
      add(panels.size(), panel);
      if (tau * tau > lastPeak && panel.top < logTotal - NEGLIGIBLE) {
        return;
      }
    }
  }

  /** The highest comes first, since it may raise the peak until the others no longer count. */
  private void halveRoughPanels() {
    while (true) {
      int chosen = -1;
      for (int i = 0; i < panels.size(); i++) {
        if ((chosen < 0 || panels.get(i).top > panels.get(chosen).top)
            && panels.get(i).isTooRough()) {
          chosen = i;
        }
      }
      if (chosen < 0) {
        return;
      }
      Panel rough = panels.remove(chosen);
      double middle = (rough.from + rough.to) / 2;
      add(chosen, new Panel(middle, rough.to));
      add(chosen, new Panel(rough.from, middle));
    }
  }

  private void add(int place, Panel panel) {
    if (panels.size() == MAX_PANELS || Double.isNaN(panel.top)) {
      throw new MethodFailure("the posterior of tau could not be integrated");
    }
    panels.add(place, panel);
  }

  /** Leaves the sums at this τ. */
  private double logDensity(double tau) {
    double logPrior = prior.logDensity(tau, sums);
    sums.poolAt(tau * tau);
    return logPrior - (sums.logProduct(sums.totalWeight()) + sums.q()) / 2;
  }

  @Override
  public double density(double tau) {
    return tau == Double.POSITIVE_INFINITY ? 0 : Elementary.exp(logDensity(tau) - logTotal);
  }

  @Override
  public double quantile(double probability) {
    double left = probability;
    for (Panel panel : panels) {
      if (probability > 0 && probability < 1 && left < panel.mass) {
        double within = left;
        double width = panel.to - panel.from;
        return Newton.root(
            tau ->
                new Tangent(
                    within - GaussRule.integral(this::density, panel.from, tau), -density(tau)),
            panel.from,
            panel.to,
            panel.from + width * within / panel.mass,
            width,
            LAST_STEP / 10);
      }
      left -= panel.mass;
    }
    return probability > 0 ? Double.POSITIVE_INFINITY : 0;
  }

  /** Returns the posterior of δ, or that of a new study's true effect. */
  NormalMixture ofEffect(boolean ofNewStudy) {
    double[] weights = new double[NODES * panels.size()];
    double[] means = new double[weights.length];
    double[] variances = new double[weights.length];
    int j = 0;
    for (Panel panel : panels) {
      for (int i = 0; i < NODES; i++, j++) {
        double tau = ofNewStudy ? GaussRule.node(i, panel.from, panel.to) : 0;
        weights[j] = panel.masses[i];
        means[j] = panel.means[i];
        variances[j] = panel.variances[i] + tau * tau;
      }
    }
    return new NormalMixture(weights, means, variances);
  }
}
