package org.metasim.simulation;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.method.MethodId;

/**
 * What one tally follows: a method, or the ratio of its mean squared error to another's.
 *
 * @param reference the other method's name, for a pair
 * @param isDifference whether the pair is followed by its differences, and not by that ratio
 */
public record Track(MethodId method, @Nullable String reference, @Internal boolean isDifference)
    implements Serializable {
  public Track(MethodId method, @Nullable String reference) {
    this(method, reference, false);
  }

  public static Track of(MethodId method) {
    return new Track(method, null);
  }

  /** Returns the method, followed by the reference if there is one. */
  public List<MethodId> methods() {
    return reference == null
        ? List.of(method)
        : List.of(method, new MethodId(method.target(), reference));
  }

  /** Returns whether the method, and the reference if there is one, apply to a measure. */
  public boolean appliesTo(Effect measure, Catalogue catalogue) {
    return methods().stream().allMatch(id -> catalogue.get(id).appliesTo(measure));
  }

  @Override
  public String toString() {
    return reference == null
        ? method.toString()
        : method + (isDifference ? " - " : "/") + reference;
  }
}
