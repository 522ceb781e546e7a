package org.metasim.numerics;

import static org.metasim.numerics.LogitPatch.MOMENTS;

import org.jspecify.annotations.Nullable;

/**
 * The first four raw moments of the error of an observed log odds, ε = log((X + ½)/(n − X + ½)) −
 * log(p/q), where X is binomial with n trials and the risk p = 1 − q. The odd ones are divided by q
 * − p, so that all depend only on n and pq. The error of the r-th moment is below 1e-9 of the r-th
 * power of the root mean square of ε.
 *
 * <p>They come from a {@link LogitTable}, so the time does not grow with n. An instance is for one
 * thread at a time.
 */
final class LogitMoments {
  /** A large size keeps its table if it is the first to ask for one of this many slots. */
  private static final int SLOTS = 61;

  private final @Nullable LogitTable[] ofLargeSizes = new LogitTable[SLOTS];

  /** The table of the size that was last loaded. */
  LogitTable table = LogitTable.ofSmallSize(1);

  /** The first to the fourth moment that were last loaded. */
  final double[] moments = new double[MOMENTS];

  void load(double size, double pq) {
    // A data file can give a fractional size, as for a control arm that is split.
    double n = size < 1 ? 1 : Math.rint(size);
    if (n != table.n) {
      table = n < LogitTable.SHARED_FROM ? LogitTable.ofSmallSize((int) n) : ofLargeSize(n);
    }
    table.evaluate(pq, moments);
  }

  private LogitTable ofLargeSize(double n) {
    int slot = (int) n % SLOTS;
    LogitTable known = ofLargeSizes[slot];
    if (known == null) {
      known = LogitTable.ofLargeSize(n, true);
      ofLargeSizes[slot] = known;
    }
    return known.n == n ? known : LogitTable.ofLargeSize(n, false);
  }
}
