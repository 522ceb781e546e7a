package org.metasim.internal.pooling;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.method.Interval;
import org.metasim.numerics.ChebyshevTable;

/** A t interval on any degrees of freedom, with the test of no effect that goes with it. */
public final class StudentLimits {
  /**
   * Below this the critical value grows too fast for {@link Student}'s table, but its log does not.
   */
  private static final double FEW_DF = 3;

  private static final Map<Double, ChebyshevTable> LOGS_BY_LEVEL = new ConcurrentHashMap<>();

  private StudentLimits() {}

  public static void set(Interval out, double centre, double error, double df, double level) {
    out.setSymmetric(centre, error, df > 0 ? critical(df, level) : Double.NaN);
    out.setTest(() -> Student.twoSidedP(centre / error, df));
  }

  private static double critical(double df, double level) {
    return df < FEW_DF
        ? FastMath.expm1(LOGS_BY_LEVEL.computeIfAbsent(level, StudentLimits::logs).at(df))
        : Student.critical(df, level);
  }

  private static ChebyshevTable logs(double level) {
    return new ChebyshevTable(df -> FastMath.log1p(Student.critical(df, level)), 4, 12, 1e-10);
  }
}
