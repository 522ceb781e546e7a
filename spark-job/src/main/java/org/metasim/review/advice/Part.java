package org.metasim.review.advice;

import java.util.List;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;

/** A method's estimate or its interval. A method that gives both is judged on each apart. */
record Part(MethodId method, Role role) {
  /** The estimands that advice is about. */
  static final List<Target> TARGETS = List.of(Target.TAU2, Target.DELTA, Target.PREDICTION);

  /** What a method contributes to an analysis. */
  enum Role {
    ESTIMATOR,
    INTERVAL
  }

  static Part estimator(MethodId method) {
    return new Part(method, Role.ESTIMATOR);
  }

  static Part interval(MethodId method) {
    return new Part(method, Role.INTERVAL);
  }

  Target target() {
    return method.target();
  }
}
