package org.metasim.model;

import org.metasim.effect.StudyData;
import org.metasim.internal.Internal;

/**
 * A draw that can also fill a whole row of replicates, with the bits of {@link #next}. It takes
 * each step for all of them before the next, so that the processor overlaps their work.
 */
@Internal
public interface RowDraw extends StudyDraw {
  /** Returns a study with the raw columns that are the same in every replicate: the sizes. */
  StudyData sizes();

  /** Returns whether {@link #fill} reads the arms from the row, so that they may be random. */
  default boolean takesAnyArms() {
    return false;
  }

  /**
   * Fills in the effects, the variances and the other raw columns. A study that is dropped gets an
   * effect or variance that {@link StudyData#canBePooled} would refuse.
   */
  void fill(Row row);
}
