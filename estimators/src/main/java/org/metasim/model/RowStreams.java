package org.metasim.model;

import org.metasim.internal.Internal;

/** The random streams of a batch's replicates, one for each place. */
@Internal
public interface RowStreams {
  /** Makes the model's stream carry on with the replicate in a place. */
  void turnTo(int place);

  /** Takes the next long from each of the first places. */
  void nextOfEach(int places, long[] out);

  /** Puts back the last long of the replicate whose turn it is. */
  void stepBack();
}
