package org.metasim.review.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.heterogeneity.ProfileLikelihoodInterval;
import org.metasim.heterogeneity.QProfileInterval;
import org.metasim.method.Analysis;
import org.metasim.method.Interval;
import org.metasim.method.Method;
import org.metasim.method.Procedure;
import org.metasim.pooling.Family;
import org.metasim.review.analysis.Result;
import org.metasim.simulation.Generator;

/**
 * The values of τ² and δ that a user's studies leave plausible. The grid is all their pairs. No
 * seed changes them.
 *
 * @param tau2Estimate the value of {@code tau2} that is REML's estimate
 * @param deltaEstimate the value of {@code delta} that is the mean at that estimate
 * @param unbounded the top of τ² that the studies alone would leave
 * @param reach where the values of δ must end, because τ² is bounded
 */
record PlausibleValues(
    SortedSet<BigDecimal> tau2,
    SortedSet<BigDecimal> delta,
    BigDecimal tau2Estimate,
    BigDecimal deltaEstimate,
    double unbounded,
    Reach reach) {

  /** The bounds of a grid. They are infinite where the studies themselves limit it. */
  record Reach(double tau2, double leastDelta, double greatestDelta) {
    double delta(double wanted) {
      return Math.max(leastDelta, Math.min(wanted, greatestDelta));
    }
  }

  private static final int TAU2_STEPS = 4;

  /** The grid spans intervals of at least this level, so a low --level does not shrink it. */
  private static final double LEAST_LEVEL = 0.95;

  // The check of the highest τ².
  private static final long CHECK_SEED = 0;
  private static final int CHECK_REPLICATES = 4_000;
  private static final int MOST_CHECKED_STUDIES = 400_000;
  private static final int MOST_RAISES = 6;
  private static final double RAISE = 1.25;

  /**
   * Returns the values across the usual intervals.
   *
   * @param maxTau2 where τ² ends, unless the studies' own estimate is greater
   * @throws IllegalArgumentException if the design cannot be simulated at them
   */
  static PlausibleValues of(Studies studies, double level, ReviewDesign design, double maxTau2) {
    Analysis analysis = Analysis.of(studies, Math.max(level, LEAST_LEVEL));
    BigDecimal estimate = rounded(analysis.tau2(MaximumLikelihood.REML), RoundingMode.HALF_EVEN);
    Reach reach = reach(analysis, Math.max(maxTau2, estimate.doubleValue()), design.measure());
    DoubleSummaryStatistics deltas =
        limits(
            analysis,
            Stream.of(MaximumLikelihood.REML, MethodOfMoments.DL, MandelPaule.MP)
                .flatMap(tau2 -> Stream.of(Family.MKH.over(tau2), Family.SSW.over(tau2))));
    double least = reach.delta(deltas.getMin());
    double greatest = reach.delta(deltas.getMax());
    int decimals = 2 - (int) Math.floor(StrictMath.log10(greatest - least));
    BigDecimal centre =
        rounded(analysis.fit(MaximumLikelihood.REML).mean(), decimals, RoundingMode.HALF_EVEN);
    SortedSet<BigDecimal> delta =
        new TreeSet<>(
            List.of(
                rounded(least, decimals, RoundingMode.FLOOR),
                centre,
                rounded(greatest, decimals, RoundingMode.CEILING)));

    // QP's set can be empty, and PL's never is.
    DoubleSummaryStatistics tau2s =
        limits(analysis, Stream.of(QProfileInterval.QP, ProfileLikelihoodInterval.PL));
    double low = tau2s.getMin();
    double unbounded =
        tau2s.getMax() > reach.tau2()
            ? tau2s.getMax()
            : raisedWhilePlausible(tau2s.getMax(), centre, analysis, design);
    double high = Math.min(unbounded, reach.tau2());
    SortedSet<BigDecimal> tau2 =
        new TreeSet<>(
            List.of(
                rounded(low, RoundingMode.FLOOR), estimate, rounded(high, RoundingMode.CEILING)));
    // Methods respond to τ² beside the studies' variances, so the steps are even in log(τ² + v).
    double v = studies.count() / sumOfPrecisions(studies);
    for (int step = 1; step < TAU2_STEPS; step++) {
      double growth = StrictMath.pow((high + v) / (low + v), (double) step / TAU2_STEPS);
      tau2.add(rounded((low + v) * growth - v, RoundingMode.HALF_EVEN));
    }
    return new PlausibleValues(tau2, delta, estimate, centre, unbounded, reach);
  }

  /**
   * With few studies an interval for δ is wide because τ² could be huge. Once τ² is bounded, δ is
   * within the Wald interval at that bound, or at the estimate. A proportion lies from 0 to 1.
   */
  private static Reach reach(Analysis analysis, double tau2, Effect measure) {
    double estimate = analysis.fit(MaximumLikelihood.REML).mean();
    double least = Double.NEGATIVE_INFINITY;
    double greatest = Double.POSITIVE_INFINITY;
    if (limits(analysis, Stream.of(ProfileLikelihoodInterval.PL)).getMax() > tau2) {
      double mean = analysis.sums().poolAt(tau2).mean();
      double half = analysis.normalCritical() / Math.sqrt(analysis.sums().totalWeight());
      least = Math.min(mean, estimate) - half;
      greatest = Math.max(mean, estimate) + half;
    }
    if (measure.transform() == Effect.Transform.ARCSINE) {
      return new Reach(tau2, Math.max(least, 0), Math.min(greatest, Math.PI / 2));
    }
    return new Reach(tau2, least, measure == Effect.LOG_P ? Math.min(greatest, 0) : greatest);
  }

  /** Returns whether τ² ends at its bound, and not where the studies would have it end. */
  boolean isBounded() {
    return unbounded > reach.tau2();
  }

  private static DoubleSummaryStatistics limits(
      Analysis analysis, Stream<? extends Method> methods) {
    return methods
        .map(method -> Procedure.of(method).answer(analysis).interval())
        .flatMapToDouble((Interval each) -> DoubleStream.of(each.lower(), each.upper()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static double sumOfPrecisions(Studies studies) {
    double sum = 0;
    for (int i = 0; i < studies.count(); i++) {
      sum += 1 / studies.variance(i);
    }
    return sum;
  }

  /**
   * The usual intervals end too low where studies are small or events are rare. So this raises τ²
   * until a Q as small as the user's is as rare, under the true model, as an upper limit implies.
   */
  private static double raisedWhilePlausible(
      double limit, BigDecimal delta, Analysis analysis, ReviewDesign design) {
    double rare = (1 - new Margins(analysis.level()).leastCoverage()) / 2;
    double tau2 = limit;
    for (int raises = 0; raises < MOST_RAISES; raises++) {
      Scenario scenario = design.at(rounded(tau2, RoundingMode.CEILING), delta);
      if (shareOfQUpTo(analysis.q(0), scenario) <= rare) {
        break;
      }
      tau2 *= RAISE;
    }
    return tau2;
  }

  private static double shareOfQUpTo(double observed, Scenario scenario) {
    Generator generator = new Generator(scenario, CHECK_SEED);
    int replicates = Math.min(CHECK_REPLICATES, Math.max(200, MOST_CHECKED_STUDIES / scenario.k()));
    int usable = 0;
    int upTo = 0;
    for (int replicate = 1; replicate <= replicates; replicate++) {
      double q = cochransQ(generator.draw(replicate));
      usable += Double.isNaN(q) ? 0 : 1;
      upTo += q <= observed ? 1 : 0;
    }
    return (double) upTo / Math.max(1, usable);
  }

  /** Returns Q of the studies that have an effect, or NaN if fewer than two do. */
  private static double cochransQ(Studies studies) {
    int[] known =
        IntStream.range(0, studies.count()).filter(i -> studies.variance(i) > 0).toArray();
    if (known.length < 2) {
      return Double.NaN;
    }
    double[] effects = IntStream.of(known).mapToDouble(studies::effect).toArray();
    double[] variances = IntStream.of(known).mapToDouble(studies::variance).toArray();
    return Analysis.of(Studies.of(effects, variances), LEAST_LEVEL).q(0);
  }

  /** Returns these values, and any limit of the two intervals beyond them, as far as the bounds. */
  PlausibleValues spanning(Result tau2Interval, Result deltaInterval) {
    SortedSet<BigDecimal> moreTau2 = new TreeSet<>(tau2);
    if (tau2Interval.lower() < tau2.first().doubleValue()) {
      moreTau2.add(rounded(Math.max(0, tau2Interval.lower()), RoundingMode.FLOOR));
    }
    double top = Math.min(tau2Interval.upper(), reach.tau2());
    if (Double.isFinite(top) && top > tau2.last().doubleValue()) {
      moreTau2.add(rounded(top, RoundingMode.CEILING));
    }
    SortedSet<BigDecimal> moreDelta = new TreeSet<>(delta);
    double least = reach.delta(deltaInterval.lower());
    double greatest = reach.delta(deltaInterval.upper());
    if (Double.isFinite(least) && least < delta.first().doubleValue()) {
      moreDelta.add(rounded(least, deltaEstimate.scale(), RoundingMode.FLOOR));
    }
    if (Double.isFinite(greatest) && greatest > delta.last().doubleValue()) {
      moreDelta.add(rounded(greatest, deltaEstimate.scale(), RoundingMode.CEILING));
    }
    double wanted = Math.max(unbounded, tau2Interval.upper());
    return new PlausibleValues(moreTau2, moreDelta, tau2Estimate, deltaEstimate, wanted, reach);
  }

  List<Scenario> scenarios(ReviewDesign design) {
    List<Scenario> scenarios = new ArrayList<>();
    tau2.forEach(t -> delta.forEach(d -> scenarios.add(design.at(t, d))));
    return scenarios;
  }

  private static BigDecimal rounded(double x, int decimals, RoundingMode mode) {
    return BigDecimal.valueOf(x).setScale(decimals, mode);
  }

  /** Rounds a variance to three significant digits. */
  private static BigDecimal rounded(double x, RoundingMode mode) {
    return BigDecimal.valueOf(x).round(new MathContext(3, mode));
  }
}
