package org.metasim.model;

import org.jspecify.annotations.Nullable;
import org.metasim.effect.StudyData;

/** Draws one planned study, again and again. */
@FunctionalInterface
public interface StudyDraw {
  /**
   * Returns the study, which the next draw may overwrite; or null if it is dropped. One that is
   * kept only for its counts has NaN for its effect and variance.
   */
  @Nullable StudyData next();
}
