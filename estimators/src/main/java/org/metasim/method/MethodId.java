package org.metasim.method;

import java.io.Serializable;
import org.metasim.internal.Internal;
import org.metasim.internal.method.Target;

/** A method's identity in study files and tables. */
public record MethodId(@Internal Target target, String name) implements Serializable {
  public MethodId(Estimand estimand, String name) {
    this(Target.of(estimand), name);
  }

  /** Returns what the method estimates; throws if that is none of {@link Estimand}'s three. */
  public Estimand estimand() {
    return target
        .asEstimand()
        .orElseThrow(() -> new IllegalStateException(this + " has no Estimand"));
  }

  @Override
  public String toString() {
    return target + " " + name;
  }
}
