package org.metasim.review.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The greatest τ² that is credible for a measure of counts. A few studies rule out hardly any τ²,
 * and no method holds up where odds ratios differ a thousandfold.
 */
final class CredibleTau2 {
  /** Of 999 Cochrane analyses with eight or more odds ratios, 99% have an estimate under 1.8. */
  private static final double OF_LOG_ODDS = 2.5;

  private CredibleTau2() {}

  /**
   * Returns that bound, carried to the studies' measure by its slope against the log odds at their
   * overall risk. It is infinite for other measures, and where it would need a risk that is
   * unknown.
   */
  static double of(Studies studies) {
    double p = risk(studies);
    double slope =
        switch (studies.measure()) {
          case LOG_OR, LOG_IRR, LOGIT -> 1;
          case LOG_RR, LOG_P -> Double.isNaN(p) ? 1 : 1 - p;
          case RD -> p * (1 - p);
          case ARCSINE, FREEMAN_TUKEY -> Math.sqrt(p * (1 - p)) / 2;
          default -> Double.NaN;
        };
    return Double.isNaN(slope)
        ? Double.POSITIVE_INFINITY
        : BigDecimal.valueOf(OF_LOG_ODDS * slope * slope).round(new MathContext(2)).doubleValue();
  }

  /** Returns the share of all subjects who had the event, never quite 0 or 1; or NaN if unknown. */
  private static double risk(Studies studies) {
    Effect measure = studies.measure();
    List<Column> counts =
        measure.isProportion() ? List.of(Column.EVENTS) : List.of(Column.EVENTS_T, Column.EVENTS_C);
    if (!studies.hasSizes() || !counts.stream().allMatch(studies::has)) {
      return Double.NaN;
    }
    double events = 0.5;
    double subjects = 1;
    for (int i = 0; i < studies.count(); i++) {
      for (Column count : counts) {
        events += studies.get(count, i);
      }
      subjects += studies.size(i);
    }
    return events / subjects;
  }
}
