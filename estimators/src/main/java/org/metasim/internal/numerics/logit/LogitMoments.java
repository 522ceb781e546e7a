package org.metasim.internal.numerics.logit;

import static org.metasim.internal.numerics.logit.LogitPatch.MOMENTS;

/**
 * The first four raw moments of the error of an observed log odds, ε = log((X + ½)/(n − X + ½)) −
 * log(p/q), where X is binomial with n trials and the risk p = 1 − q. The odd ones are divided by q
 * − p, so that all depend only on n and pq. The error of the r-th moment is below 1e-9 of the r-th
 * power of the root mean square of ε.
 *
 * <p>They come from a {@link LogitTable}, so the time does not grow with n. An instance is for one
 * thread at a time.
 */
public final class LogitMoments {
  /** The table of the size that was last loaded. */
  LogitTable table = LogitTable.of(1);

  /** The first to the fourth moment that were last loaded. */
  public final double[] moments = new double[MOMENTS];

  public void load(double size, double pq) {
    double n = whole(size);
    if (n != table.n) {
      table = LogitTable.of(n);
    }
    table.evaluate(pq, moments);
  }

  /** Says that many moments of this size are to come, so that its table should keep its patches. */
  void expectMany(double size) {
    table = LogitTable.cached(whole(size));
  }

  /** A data file can give a fractional size, as for a control arm that is split. */
  private static double whole(double size) {
    return size < 1 ? 1 : Math.rint(size);
  }
}
