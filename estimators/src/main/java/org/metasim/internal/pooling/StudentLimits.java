package org.metasim.internal.pooling;

import org.metasim.internal.numerics.distribution.Student;
import org.metasim.method.Interval;

/** A t interval on any degrees of freedom, with the test of no effect that goes with it. */
public final class StudentLimits {
  private StudentLimits() {}

  public static void set(Interval out, double centre, double error, double df, double level) {
    out.setSymmetric(centre, error, df > 0 ? Student.critical(df, level) : Double.NaN);
    out.setTest(() -> Student.twoSidedP(centre / error, df));
  }
}
