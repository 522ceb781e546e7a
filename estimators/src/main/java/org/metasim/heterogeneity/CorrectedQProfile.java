package org.metasim.heterogeneity;

import org.metasim.internal.Internal;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.LaneEstimator;
import org.metasim.method.LaneInterval;
import org.metasim.method.Lanes;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Shared;
import org.metasim.method.Tau2Estimator;
import org.metasim.method.Tau2Interval;
import org.metasim.numerics.CriticalValues;

/**
 * The Mandel-Paule estimator and the Q-profile interval, corrected for weights that are estimated.
 * In small studies the mean of Cochran's Q under homogeneity is not K − 1, and a subclass gives a
 * better one, E(Q). The estimate solves Q(t) = E(Q), and the interval holds the t at which Q(t) is
 * within the central quantiles of χ² on E(Q) degrees of freedom. Both fail if E(Q) is not positive.
 * As E(Q) falls to 0 the upper limit grows like (2/α)^(2/E(Q)), and beyond 10³⁰⁰ it is infinite.
 *
 * <p>Here y is a study's estimate, v its variance, K the number of studies, and t a trial value of
 * τ². Q(t) = Σw (y − ȳ_w)² is the weighted sum of squares about the weighted mean, with w = 1/(v +
 * t) and W = Σw.
 */
public abstract class CorrectedQProfile extends NamedMethod
    implements Tau2Estimator, Tau2Interval, LaneEstimator, LaneInterval {
  private final Shared<double[]> expected =
      Shared.of(
          analysis -> new double[1], (value, analysis) -> value[0] = atPooledEffect(analysis));

  private final BatchShared<Targets> targets = Lanes.shared(Targets::new, this::atPooledEffects);

  /** For each lane, E(Q) and the quantiles of χ² on that many degrees of freedom. */
  private static final class Targets {
    final double[] mean;
    final double[] low;
    final double[] high;

    Targets(Lanes lanes) {
      mean = lanes.newRow();
      low = lanes.newRow();
      high = lanes.newRow();
    }
  }

  protected CorrectedQProfile(String name, String reference) {
    super(name, reference);
  }

  protected CorrectedQProfile(String name, String description, String reference) {
    super(name, description, reference, Cost.ROOT_OF_Q.times(3.5));
  }

  /** Returns E(Q) when every study's true effect is the given one. */
  protected abstract double meanOfQ(Analysis analysis, double effect);

  /** Fills a row with {@link #meanOfQ}, or with NaN where that fails. */
  @Internal
  protected void meansOfQ(Lanes lanes, double[] effects, double[] out) {
    for (int j = 0; j < lanes.size(); j++) {
      try {
        out[j] = meanOfQ(lanes.analysis(j), effects[j]);
      } catch (MethodFailure failure) {
        out[j] = Double.NaN;
      }
    }
  }

  /** Returns E(Q) at the fixed-effect mean ȳ_w(0). */
  public final double expectedQ(Analysis analysis) {
    return analysis.get(expected)[0];
  }

  private double atPooledEffect(Analysis analysis) {
    double mean = meanOfQ(analysis, QProfileInterval.profile(analysis).meanAtZero());
    if (!(mean > 0)) {
      throw new MethodFailure("the corrected mean of Q is not positive");
    }
    return mean;
  }

  private void atPooledEffects(Targets targets, Lanes lanes) {
    meansOfQ(lanes, lanes.sums().fitAtZero().mean(), targets.mean);
    for (int j = 0; j < lanes.size(); j++) {
      if (!(targets.mean[j] > 0 && targets.mean[j] < Double.POSITIVE_INFINITY)) {
        targets.mean[j] = Double.NaN;
      }
    }
  }

  @Override
  public final double estimate(Analysis analysis) {
    return QProfileInterval.profile(analysis).estimate(expectedQ(analysis));
  }

  @Override
  public final void limits(Analysis analysis, Interval out) {
    double df = expectedQ(analysis);
    CriticalValues quantiles = analysis.criticalValues();
    QProfileInterval.between(
        quantiles.low().curve().interpolated(df),
        quantiles.high().curve().interpolated(df),
        analysis,
        out);
  }

  @Override
  public final void limits(Lanes lanes, Answers out) {
    Targets df = lanes.get(targets);
    lanes.criticalValues().low().curve().interpolate(df.mean, lanes.size(), df.low);
    lanes.criticalValues().high().curve().interpolate(df.mean, lanes.size(), df.high);
    QProfileInterval.between(df.low, df.high, lanes, out);
  }

  @Override
  public final void estimates(Lanes lanes, double[] out) {
    QProfileInterval.profile(lanes).estimates(lanes.get(targets).mean, out);
  }
}
