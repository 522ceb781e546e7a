package org.metasim.model;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.internal.model.Rates;
import org.metasim.numerics.Elementary;

/**
 * The log ratio of two rates, y = log(a T_C/(c T_T)), with the variance 1/a + 1/c. The arms' events
 * a and c are Poisson, and an arm's person-time T is its size times the follow-up. The continuity
 * correction changes the events, and never the time.
 */
final class LogRateRatio implements Model {
  static final Model MODEL = new LogRateRatio();

  /** An arm's mean number of events is capped here, so that a count fits an int. */
  private static final double MOST_EVENTS = 2e9;

  private static final String UNINFORMATIVE = "with no events";

  @Override
  public List<DesignKey<?>> keys() {
    return List.of(
        Rates.RATE_C,
        Rates.FOLLOW_UP,
        BinaryOutcome.ZEROS,
        BinaryOutcome.DOUBLE_ZEROS,
        BinaryOutcome.SPLIT);
  }

  @Override
  public boolean estimate(StudyData study, Settings settings) {
    return estimate(study, ZeroCells.of(this, settings));
  }

  private static boolean estimate(StudyData study, ZeroCells zeros) {
    double a = study.get(Column.EVENTS_T);
    double c = study.get(Column.EVENTS_C);
    if (a + c == 0 && !zeros.keepsEstimates()) {
      return ZeroCells.drop(study);
    }
    double timeT = study.get(Column.TIME_T);
    double timeC = study.get(Column.TIME_C);
    boolean hasZeroCell = a * c == 0;
    a += zeros.added(hasZeroCell, timeT, timeC);
    c += zeros.added(hasZeroCell, timeC, timeT);
    return study.setEstimate(Elementary.log(a * timeC / (c * timeT)), 1 / a + 1 / c).canBePooled();
  }

  @Override
  public StudyDraw draw(PlannedStudy study, Randomness random) {
    double timeT = timeT(study);
    double timeC = timeC(study);
    TrueArms rates =
        new TrueArms(study, Rates.RATE_C, (rate, effect) -> rate * Elementary.exp(effect), random);
    ZeroCells zeros = ZeroCells.of(this, study.scenario());
    StudyData data = new StudyData().set(Column.TIME_T, timeT).set(Column.TIME_C, timeC);
    return () -> {
      rates.draw();
      data.set(Column.EVENTS_T, random.poisson(Math.min(timeT * rates.treatment, MOST_EVENTS)))
          .set(Column.EVENTS_C, random.poisson(Math.min(timeC * rates.control, MOST_EVENTS)));
      return estimate(data, zeros) || zeros.keepsCounts() ? data : null;
    };
  }

  private static double timeT(PlannedStudy study) {
    return study.arms().treatment() * study.get(Rates.FOLLOW_UP);
  }

  private static double timeC(PlannedStudy study) {
    return study.arms().control() * study.get(Rates.FOLLOW_UP);
  }

  /** Returns the mean events of the treated at θ = δ. */
  private static double eventsT(PlannedStudy study, double controlRate) {
    return timeT(study) * controlRate * FastMath.exp(study.scenario().delta());
  }

  @Override
  public double typicalVariance(PlannedStudy study) {
    double rate = study.get(Rates.RATE_C);
    return 1 / eventsT(study, rate) + 1 / (timeC(study) * rate);
  }

  @Override
  public double nanosecondsAStudy(Conditions scenario) {
    return 300;
  }

  @Override
  public void check(Conditions scenario) {
    LogScale.checkDelta(scenario);
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return Stream.of(
            ZeroCells.warnOfCorrection(
                scenarios, study -> ofEmptyArms(study, (t, c) -> t + c - t * c)),
            ZeroCells.warnOfDropping(
                scenarios, UNINFORMATIVE, study -> ofEmptyArms(study, (t, c) -> t * c)),
            StudyShares.warnOfClipping(
                scenarios, "An arm's mean events are capped at 2e9", LogRateRatio::chanceOfCap))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the mean of a function of each arm's chance of no events, at θ = δ. */
  private static double ofEmptyArms(PlannedStudy study, DoubleBinaryOperator function) {
    return study.mean(
        Rates.RATE_C,
        rate ->
            function.applyAsDouble(
                FastMath.exp(-eventsT(study, rate)), FastMath.exp(-timeC(study) * rate)));
  }

  private static double chanceOfCap(PlannedStudy study) {
    double greatestRate = MOST_EVENTS / Math.max(timeT(study), timeC(study));
    return study.mean(
        Rates.RATE_C,
        rate ->
            TrueArms.chanceOutside(
                study.scenario(), Double.NEGATIVE_INFINITY, FastMath.log(greatestRate / rate)));
  }

  @Override
  public String account(List<? extends Conditions> scenarios) {
    return "the number of events in each arm was Poisson, and an arm's person-time was its size times the follow-up, which was 1 unless the design says otherwise. %s %s %s The estimate's variance was estimated by the sum over the arms of 1/events."
        .formatted(
            TrueArms.account(scenarios, "rate", "log"),
            ZeroCells.accountOfDropping(scenarios, UNINFORMATIVE),
            ZeroCells.accountOfCorrection(scenarios));
  }
}
