package org.metasim.performance;

import org.metasim.internal.Internal;

/**
 * What became of the studies of some replicates, in all.
 *
 * @param dropped how many fewer than K each were analysed; a user's generator may give more than K
 * @param conducted the attempts, where studies or data sets are drawn again until they pass; else 0
 */
@Internal
public record StudyCounts(long dropped, long conducted) {
  StudyCounts plus(StudyCounts that) {
    return new StudyCounts(dropped + that.dropped, conducted + that.conducted);
  }
}
