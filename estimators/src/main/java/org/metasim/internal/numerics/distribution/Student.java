package org.metasim.internal.numerics.distribution;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.metasim.numerics.ChebyshevTable;

/** Student's t distribution. Commons Math's values are tabulated as they are first needed. */
public final class Student {
  private static final Map<Double, ChebyshevTable> CRITICAL_BY_LEVEL = new ConcurrentHashMap<>();
  private static final Map<Integer, ChebyshevTable> P_BY_DF = new ConcurrentHashMap<>();

  private Student() {}

  /** Returns the value that |t| stays within with the chance {@code level}, for any real df. */
  public static double critical(double df, double level) {
    return CRITICAL_BY_LEVEL.computeIfAbsent(level, Student::criticalValues).at(df);
  }

  private static ChebyshevTable criticalValues(double level) {
    return new ChebyshevTable(
        df -> -new TDistribution(null, df, 1e-14).inverseCumulativeProbability((1 - level) / 2),
        4,
        14,
        1e-10);
  }

  /** Returns the chance of a value farther from 0 than t, for any real df. */
  public static double twoSidedP(double t, double df) {
    return Beta.regularizedBeta(df / (df + t * t), df / 2, 0.5);
  }

  /** The same, but much faster, for whole degrees of freedom that recur. */
  public static double tabulatedP(double t, int df) {
    return P_BY_DF.computeIfAbsent(df, Student::pValues).at(1 + Math.abs(t));
  }

  private static ChebyshevTable pValues(int df) {
    return new ChebyshevTable(x -> twoSidedP(x - 1, df), 8, 12, 1e-10);
  }
}
