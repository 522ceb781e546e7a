package org.metasim.model;

import java.util.List;
import org.metasim.effect.Effect;

/** A scenario, as models and methods see it. */
public interface Conditions extends Settings {
  Effect effect();

  int k();

  /** Returns the mean of the true effects. */
  double delta();

  /** Returns their variance. */
  double tau2();

  /** Returns the true I², or NaN if it is unknown. */
  default double trueISquared() {
    return Double.NaN;
  }

  /** Returns the chance that a study's true effect is at most the given one. */
  double chanceOfEffectUpTo(double effect);

  /** Returns the K studies; where sizes are random, each at its mean size. */
  List<PlannedStudy> typicalStudies();

  /** Returns the fewest subjects that a study can have; without sizes, the largest int. */
  int smallestStudy();

  /** Returns the fewest subjects that an arm can have; without sizes, the largest int. */
  int smallestArm();

  /** Returns the fewest subjects that a study can have in any of the scenarios. */
  static int smallestStudyIn(List<? extends Conditions> scenarios) {
    return scenarios.stream().mapToInt(Conditions::smallestStudy).min().orElse(Integer.MAX_VALUE);
  }
}
