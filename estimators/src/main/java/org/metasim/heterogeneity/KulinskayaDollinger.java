package org.metasim.heterogeneity;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.LaneEstimator;
import org.metasim.method.LaneInterval;
import org.metasim.method.Lanes;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Remark;
import org.metasim.method.Shared;
import org.metasim.method.Tau2Estimator;
import org.metasim.method.Tau2Interval;
import org.metasim.numerics.CriticalValues;
import org.metasim.numerics.LaneOddsRatioQ;
import org.metasim.numerics.LaneQProfile;
import org.metasim.numerics.LaneSums;
import org.metasim.numerics.OddsRatioQ;
import org.metasim.numerics.QProfile;
import org.metasim.numerics.WeightedSums;

/**
 * The Mandel-Paule estimator and the Q-profile interval for log odds ratios, with the gamma
 * distribution that Kulinskaya and Dollinger (2015) fitted to Cochran's Q. It has the mean and
 * variance
 *
 * <p>m = 0.687 E + 0.313 d, V = 4.7414 d − 12.174 m + 9.4236 m²/d,
 *
 * <p>where d = K − 1, and E is the expansion of the mean of Q in {@link OddsRatioQ}. The estimate
 * solves Q(t) = m, and the interval holds the t at which Q(t) is within the central quantiles of
 * that gamma. Both fail if m is not positive. Q(t) is the weighted sum of squares with the weights
 * 1/(v + t), after ½ is added to every cell, whatever correction the other methods use.
 */
public final class KulinskayaDollinger extends NamedMethod
    implements Tau2Estimator, Tau2Interval, LaneEstimator, LaneInterval {
  public static final KulinskayaDollinger KD = new KulinskayaDollinger();

  private static final Shared<Corrected> CORRECTED = Shared.of(Corrected::new, Corrected::load);
  private static final BatchShared<CorrectedLanes> CORRECTED_LANES =
      BatchShared.of(CorrectedLanes::new, CorrectedLanes::load);

  /** The studies with ½ added to every cell, their Q(t), and m. */
  private static final class Corrected {
    final Batch batch;
    final OddsRatioQ expansion;
    final WeightedSums sums;
    final QProfile profile;
    double mean;

    Corrected(Analysis analysis) {
      int k = analysis.studies().count();
      batch = Batch.of(Effect.GENERIC, k, 1, false);
      expansion = new OddsRatioQ();
      sums = new WeightedSums(k);
      profile = new QProfile(sums);
    }

    void load(Analysis analysis) {
      Batch tables = analysis.studies().batch();
      int index = analysis.studies().indexInBatch();
      OddsRatioQ.correct(tables, index, batch);
      sums.load(batch.studies(0));
      profile.load();
      mean = mean(expansion.expectation(tables, index, profile.meanAtZero()), batch.k() - 1);
      if (Double.isNaN(mean)) {
        throw new MethodFailure("the corrected mean of Q is not positive");
      }
    }
  }

  /** The same for many meta-analyses, with room for the quantiles of their gammas. */
  private static final class CorrectedLanes {
    final Batch batch;
    final LaneOddsRatioQ expansion;
    final LaneSums sums;
    final LaneQProfile profile;
    final double[] means;
    final double[] low;
    final double[] high;

    CorrectedLanes(BatchAnalysis analysis) {
      batch = Batch.of(Effect.GENERIC, analysis.batch().k(), analysis.batch().capacity(), false);
      sums = new LaneSums(batch.k(), batch.capacity());
      expansion = new LaneOddsRatioQ(sums);
      profile = new LaneQProfile(sums);
      means = sums.newRow();
      low = sums.newRow();
      high = sums.newRow();
    }

    void load(BatchAnalysis analysis) {
      expansion.correct(analysis.batch(), batch);
      sums.load(batch.effects(), batch.variances(), analysis.size());
      expansion.expectations(analysis.batch(), sums.fitAtZero().mean(), means);
      for (int j = 0; j < analysis.size(); j++) {
        means[j] = mean(means[j], batch.k() - 1);
      }
    }
  }

  private KulinskayaDollinger() {
    super(
        "KD",
        "Kulinskaya-Dollinger: MP and QP with a gamma distribution for Q of log odds ratios",
        "Kulinskaya and Dollinger 2015",
        Cost.ROOT_OF_Q.times(3.5).plus(new Cost(50, 30, 0)));
  }

  @Override
  public int version() {
    return 3;
  }

  /** With random sizes the moments are found a study at a time. */
  @Override
  public Optional<Cost> cost(boolean sizesRecur) {
    return super.cost(sizesRecur).map(cost -> sizesRecur ? cost : cost.plus(new Cost(0, 100, 0)));
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR;
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    Studies given = analysis.studies();
    Studies corrected = analysis.get(CORRECTED).batch.studies(0);
    for (int i = 0; i < given.count(); i++) {
      if (Math.abs(corrected.variance(i) / given.variance(i) - 1) > 1e-9) {
        return List.of(
            new Remark(
                "KD adds 0.5 to every cell",
                "KD estimates tau2 with 0.5 added to every cell of every table. The overall effects"
                    + " that use its estimate pool the same studies as the other methods do."));
      }
    }
    return List.of();
  }

  @Override
  public double estimate(Analysis analysis) {
    return analysis.get(CORRECTED).profile.estimate(mean(analysis));
  }

  @Override
  public void estimates(Lanes lanes, double[] out) {
    CorrectedLanes corrected = lanes.get(CORRECTED_LANES);
    corrected.profile.estimates(corrected.means, out);
  }

  @Override
  public void limits(Analysis analysis, Interval out) {
    int d = analysis.studies().count() - 1;
    QProfile profile = analysis.get(CORRECTED).profile;
    double low = quantile(analysis.criticalValues().low(), mean(analysis), d);
    double high = quantile(analysis.criticalValues().high(), mean(analysis), d);
    if (profile.atZero() < low) {
      out.setEmpty();
    } else {
      out.set(profile.limit(high), profile.limit(low));
    }
  }

  @Override
  public void limits(Lanes lanes, Answers out) {
    CorrectedLanes corrected = lanes.get(CORRECTED_LANES);
    int d = lanes.k() - 1;
    for (int j = 0; j < lanes.size(); j++) {
      corrected.low[j] = quantile(lanes.criticalValues().low(), corrected.means[j], d);
      corrected.high[j] = quantile(lanes.criticalValues().high(), corrected.means[j], d);
    }
    corrected.profile.limits(corrected.high, out.lowers());
    corrected.profile.limits(corrected.low, out.uppers());
    double[] atZero = corrected.sums.fitAtZero().q();
    for (int j = 0; j < lanes.size(); j++) {
      if (atZero[j] < corrected.low[j]) {
        out.setEmpty(j);
      }
    }
  }

  /** Tests τ² = 0 by the upper tail of the gamma at the Q of the corrected tables. */
  @Internal
  public static void testHomogeneity(Analysis analysis, Answer out) {
    double q = analysis.get(CORRECTED).profile.atZero();
    double mean = mean(analysis);
    double rate = mean / variance(mean, analysis.studies().count() - 1);
    out.setTest(q, Gamma.regularizedGammaQ(mean * rate, Math.max(0, q) * rate));
  }

  /** A gamma variable with the mean m and the variance V is V/2m times χ² on 2m²/V. */
  private static double quantile(CriticalValues.Quantile chiSquared, double mean, int d) {
    double scale = variance(mean, d) / (2 * mean);
    return Double.isNaN(mean) ? mean : scale * chiSquared.curve().interpolated(mean / scale);
  }

  /** Returns m. */
  static double mean(Analysis analysis) {
    return analysis.get(CORRECTED).mean;
  }

  /** Returns m, or NaN unless it is positive and finite. */
  private static double mean(double expectation, int d) {
    double mean = 0.687 * expectation + 0.313 * d;
    return mean > 0 && mean < Double.POSITIVE_INFINITY ? mean : Double.NaN;
  }

  /** Returns V, which is positive for every m. */
  static double variance(double mean, int d) {
    return 4.7414 * d - 12.174 * mean + 9.4236 * mean * mean / d;
  }
}
