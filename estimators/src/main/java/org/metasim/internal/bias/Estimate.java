package org.metasim.internal.bias;

import java.util.function.Function;
import java.util.stream.Stream;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Method;

/** An estimate of δ with its standard error, which has {@code df} degrees of freedom. */
record Estimate(double value, double standardError, int df) {
  double t() {
    return value / standardError;
  }

  /** Answers with Student's interval. */
  void withT(Analysis analysis, Answer out) {
    out.interval().setSymmetric(value, standardError, Student.critical(df, analysis.level()));
    out.interval().setTest(() -> Student.twoSidedP(t(), df));
  }

  /** Answers with the normal interval. */
  void withZ(Analysis analysis, Answer out) {
    out.interval().setSymmetric(value, standardError, analysis.normalCritical());
  }

  /** Returns the method with Student's interval. */
  static Method method(
      Formula.Entry entry, Function<Analysis, Estimate> estimate, Method... bases) {
    return new Formula(
        Target.DELTA,
        entry,
        (analysis, out) -> estimate.apply(analysis).withT(analysis, out),
        bases);
  }

  /** Returns that method, and the one whose name starts with Z_, which has the normal interval. */
  static Stream<Method> methods(
      Formula.Entry entry, Function<Analysis, Estimate> estimate, Method... bases) {
    return Stream.of(
        method(entry, estimate, bases),
        new Formula(
            Target.DELTA,
            new Formula.Entry(
                "Z_" + entry.name(),
                entry.name() + " with a normal interval, as in PublicationBiasBenchmark",
                entry.reference(),
                entry.cost()),
            (analysis, out) -> estimate.apply(analysis).withZ(analysis, out),
            bases));
  }
}
