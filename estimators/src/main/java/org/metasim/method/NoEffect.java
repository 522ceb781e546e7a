package org.metasim.method;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** The two-sided test that an effect is 0, as its confidence interval implies it. */
final class NoEffect {
  private NoEffect() {}

  /** Returns NaN unless the interval names its test, or is at z or t(K − 1) standard errors. */
  static double p(Interval interval, Analysis analysis) {
    DoubleSupplier test = interval.test();
    if (test != null) {
      return test.getAsDouble();
    }
    double statistic = Math.abs(interval.centre()) / interval.standardError();
    if (!Double.isFinite(statistic)) {
      return Double.NaN;
    }
    if (hasCriticalValue(interval, analysis.normalCritical())) {
      return Erf.erfc(statistic / Math.sqrt(2));
    }
    int df = analysis.studies().count() - 1;
    return hasCriticalValue(interval, analysis.tCritical())
        ? Beta.regularizedBeta(df / (df + statistic * statistic), df / 2.0, 0.5)
        : Double.NaN;
  }

  private static boolean hasCriticalValue(Interval interval, double critical) {
    double reach = critical * interval.standardError();
    return Math.abs(interval.centre() + reach - interval.upper())
        <= 1e-9 * reach + Math.ulp(interval.upper());
  }
}
