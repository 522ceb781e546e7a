package org.metasim.method;

import java.util.List;
import java.util.Optional;
import org.metasim.effect.Effect;
import org.metasim.internal.Internal;
import org.metasim.model.Conditions;

/**
 * A named method. Implement {@link Tau2Estimator}, {@link Tau2Interval}, {@link DeltaEstimator},
 * {@link DeltaInterval} or {@link PredictionInterval}, or both of those for one estimand. Only the
 * name is required.
 *
 * <p>Threads share an instance, and the same studies must always give the same answer: keep no
 * state. Where the method has no answer, throw {@link MethodFailure}.
 */
public interface Method {
  /** Returns the name in study files and tables: a letter, then letters, digits or underscores. */
  String name();

  /** Returns where the method was published, or else a line that says what it is. */
  default String reference() {
    return "";
  }

  /** Returns what the method is, in a few words that spell out its name. */
  default String description() {
    return "";
  }

  /** Returns a number to raise whenever the method's answers change. */
  default int version() {
    return 1;
  }

  /** Returns whether the method is meant for an effect measure. It runs only where it is. */
  default boolean appliesTo(Effect measure) {
    return true;
  }

  /**
   * Returns the methods whose answers this one uses. It inherits their versions, the measures that
   * they exclude, their warnings and their remarks.
   */
  default List<Method> restsOn() {
    return List.of();
  }

  /** Returns whole sentences on how the method will fare in these scenarios, for {@code plan}. */
  default List<String> warnings(List<? extends Conditions> scenarios) {
    return List.of();
  }

  /** Returns what a reader of the method's answer on these studies should know. */
  default List<Remark> remarks(Analysis analysis) {
    return List.of();
  }

  /**
   * Returns about how long an answer takes, without the methods that this one rests on. A method
   * that does not say is timed before a run.
   *
   * @param sizesRecur whether all replicates have the same study sizes
   */
  default Optional<Cost> cost(boolean sizesRecur) {
    return Optional.empty();
  }

  /** Returns whether the method is so slow that {@code all} in a study file leaves it out. */
  default boolean isCostly() {
    return false;
  }

  /**
   * Returns whether the method also wants the studies without information, where a scenario keeps
   * them. Their effects and variances are NaN, and fewer than two others may be left.
   */
  @Internal
  default boolean usesEveryStudy() {
    return false;
  }

  /** Returns the family that made this method from an estimator of τ², if one did. */
  default Optional<FamilyMember> familyMember() {
    return Optional.empty();
  }
}
