package org.metasim.method;

import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;
import org.metasim.internal.method.SingleView;

/** What a {@link Procedure} gave for one meta-analysis. A part that it lacks is NaN. */
public final class Answer {

  final Interval interval = new Interval();
  double estimate = Double.NaN;
  double p = Double.NaN;
  @Nullable String failure;

  /** Returns the estimate, or the centre of an interval that has no estimate of its own. */
  public double estimate() {
    return estimate;
  }

  public Interval interval() {
    return interval;
  }

  /** Returns why there is no answer, or null if there is one. */
  public @Nullable String failure() {
    return failure;
  }

  /** Returns the p-value of a method that has one as a part of its answer. */
  @Internal
  public double p() {
    return p;
  }

  @Internal
  public void setEstimate(double estimate) {
    this.estimate = estimate;
  }

  /** Sets a test's answer. Its statistic stands in the estimate's place. */
  @Internal
  public void setTest(double statistic, double p) {
    this.estimate = statistic;
    this.p = p;
  }

  void clear() {
    estimate = Double.NaN;
    p = Double.NaN;
    interval.set(Double.NaN, Double.NaN);
  }

  /** Has a view write this answer. */
  void ask(SingleView view, Analysis analysis) {
    clear();
    view.answer(analysis, this);
    if (Double.isNaN(estimate)) {
      estimate = interval.centre();
    }
  }
}
