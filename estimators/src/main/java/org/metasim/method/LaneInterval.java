package org.metasim.method;

import org.metasim.internal.Internal;

/** An interval that repeats its arithmetic in {@link Lanes}, with the same bits. */
@Internal
public interface LaneInterval extends Method {
  /** Fills in the intervals. Where a limit is NaN, the single interval is asked for. */
  void limits(Lanes lanes, Answers out);
}
