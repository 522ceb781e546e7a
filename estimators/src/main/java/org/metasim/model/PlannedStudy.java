package org.metasim.model;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Arms;
import org.metasim.internal.model.StudyLaw;

/**
 * A study before its outcome is drawn. Equal ones are drawn in the same way.
 *
 * @param place its place in the scenario's patterns, counting from 0
 * @param sizes its arms, or null for a measure without sizes
 */
public record PlannedStudy(Conditions scenario, int place, @Nullable Arms sizes) {
  public Arms arms() {
    return Objects.requireNonNull(sizes, "the measure has no sizes");
  }

  /** Returns the mean of a function of this study's number under a key, which may be random. */
  double mean(DesignKey<PerStudy> key, DoubleUnaryOperator function) {
    StudyLaw law = scenario.get(key).law();
    return law == null ? function.applyAsDouble(get(key)) : law.mean(function);
  }

  /** Returns this study's number under a key, or its median if it is random. */
  public double get(DesignKey<PerStudy> key) {
    return scenario.get(key).at(place);
  }
}
