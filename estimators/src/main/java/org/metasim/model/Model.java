package org.metasim.model;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.metasim.effect.StudyData;
import org.metasim.internal.Internal;
import org.metasim.internal.model.Trial;

/**
 * How the studies of one effect measure arise. To add one, implement this, name the measure in
 * {@link org.metasim.effect.Effect}, and register the class in {@link Models}.
 *
 * <p>A draw must give the same bits on every JDK: use {@code Elementary} or {@code FastMath}, not
 * {@code Math.exp} or {@code Math.log}.
 */
public interface Model {
  /** Returns a number to raise whenever the studies drawn for a seed change. */
  default int version() {
    return 1;
  }

  /** Returns the design keys that are this model's own. Their order is part of a scenario's id. */
  List<DesignKey<?>> keys();

  /** Returns those of a key's words that this measure allows. */
  default List<String> choices(DesignKey<?> key) {
    return key.choices();
  }

  /**
   * Sets a study's effect and variance from its raw columns. Returns false if the study holds no
   * information and is to be dropped.
   */
  boolean estimate(StudyData study, Settings settings);

  /** Returns what draws this study's outcome, once for each replicate. */
  StudyDraw draw(PlannedStudy study, Randomness random);

  /** Returns the variance formula at the true values, with δ as the effect. It turns I² into τ². */
  double typicalVariance(PlannedStudy study);

  /** Returns about how many nanoseconds the draw of one study takes. */
  double nanosecondsAStudy(Conditions scenario);

  /** Returns a study's t statistic for no effect, on n − 2 degrees of freedom, if it has one. */
  @Internal
  default Optional<ToDoubleFunction<StudyData>> studentT() {
    return Optional.empty();
  }

  /**
   * Returns true values at which the model gives ordinary studies. Its required keys are then ½.
   */
  @Internal
  default Trial trial() {
    return new Trial(0.5, 1);
  }

  /**
   * Returns how these scenarios' studies were drawn and estimated, for a methods section: sentences
   * in the past tense that follow words such as "For the mean difference, ".
   */
  default String account(List<? extends Conditions> scenarios) {
    return "[say how the studies were drawn].";
  }

  /** Returns the work to cite for the measure, such as "Hedges 1981", or nothing. */
  default String source() {
    return "";
  }

  /** Throws an {@link IllegalArgumentException} if the scenario's keys do not go together. */
  default void check(Conditions scenario) {}

  /** Returns what a reader of these scenarios' results should know, in whole sentences. */
  default List<String> warnings(List<? extends Conditions> scenarios) {
    return List.of();
  }
}
