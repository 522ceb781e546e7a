package org.metasim.internal.numerics.logit;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.numerics.elementary.Series;

/**
 * The {@link LogitMoments} for one n, as a {@link LogitPatch} for each narrow panel of a variable
 * x. A patch is fitted when first needed, and depends on nothing but n and its panel.
 *
 * <p>A small n has patches of its own, and x is pq. All larger ones take theirs from one table in x
 * = npq and 1/n, so random sizes need no more fitting.
 */
final class LogitTable {
  /** From here on X is never near both 0 and n, so that the moments are smooth in 1/n. */
  static final int SHARED_FROM = 256;

  /** A panel is a 16th of an octave: the doubles that differ only in this many last bits. */
  static final int BITS_WITHIN_PANEL = 48;

  /** Below this x the sums have few terms, and are used directly. */
  private static final double LEAST_TABULATED = 0x1p-24;

  static final long BITS_OF_TWO = Double.doubleToRawLongBits(2);

  static final long FIRST_PANEL = Double.doubleToRawLongBits(LEAST_TABULATED) >>> BITS_WITHIN_PANEL;

  /** pq is at most ¼, which starts a panel. */
  private static final int PANELS_OF_SMALL = panel(0.25) + 1;

  // Threads may race to fill an entry. Whichever wins, a patch has the same bits and is immutable.
  private static final @Nullable LogitPatch[] SHARED = new LogitPatch[panel(0x1p32)];
  private static final @Nullable LogitTable[] OF_LARGE_SIZES = new LogitTable[251];
  private static final LogitTable[] OF_SMALL_SIZES =
      IntStream.range(0, SHARED_FROM)
          .mapToObj(n -> new LogitTable(n, PANELS_OF_SMALL))
          .toArray(LogitTable[]::new);

  final double n;

  final @Nullable LogitPatch[] patches;

  private LogitTable(double n, int panels) {
    this.n = n;
    patches = new LogitPatch[panels];
  }

  /**
   * Returns the table of a whole n. For a large n that {@link #cached} has not stored, it is a
   * passing one, which makes each patch anew.
   */
  static LogitTable of(double n) {
    if (n < SHARED_FROM) {
      return OF_SMALL_SIZES[(int) n];
    }
    LogitTable known = OF_LARGE_SIZES[slot(n)];
    return known != null && known.n == n ? known : new LogitTable(n, 0);
  }

  /**
   * Returns a table that stores its patches. It may push that of another large n from the cache.
   */
  static LogitTable cached(double n) {
    LogitTable table = of(n);
    if (table.patches.length == 0) {
      table = new LogitTable(n, SHARED.length);
      OF_LARGE_SIZES[slot(n)] = table;
    }
    return table;
  }

  private static int slot(double n) {
    return (int) n % OF_LARGE_SIZES.length;
  }

  /** Writes the four moments. */
  void evaluate(double pq, double[] out) {
    double x = n < SHARED_FROM ? pq : n * pq;
    int panel = panel(x);
    if (panel < 0 || panel >= (n < SHARED_FROM ? PANELS_OF_SMALL : SHARED.length)) {
      System.arraycopy(LogitSums.moments(n, pq), 0, out, 0, out.length);
    } else {
      patch(panel).evaluate(withinPanel(x), out);
    }
  }

  private LogitPatch patch(int panel) {
    if (patches.length == 0) {
      return fit(panel);
    }
    LogitPatch patch = patches[panel];
    if (patch == null) {
      patch = fit(panel);
      patches[panel] = patch;
    }
    return patch;
  }

  private LogitPatch fit(int panel) {
    if (n < SHARED_FROM) {
      return LogitPatch.ofOneSize(n, start(panel), Math.min(0.25, start(panel + 1)));
    }
    LogitPatch shared = SHARED[panel];
    if (shared == null) {
      shared = LogitPatch.ofManySizes(SHARED_FROM, start(panel), start(panel + 1));
      SHARED[panel] = shared;
    }
    return shared.atSize(n);
  }

  private static int panel(double x) {
    return (int) ((Double.doubleToRawLongBits(x) >>> BITS_WITHIN_PANEL) - FIRST_PANEL);
  }

  private static double start(int panel) {
    return Double.longBitsToDouble((FIRST_PANEL + panel) << BITS_WITHIN_PANEL);
  }

  /** Returns the place of x in its panel, from −1 to 1. */
  private static double withinPanel(double x) {
    long within = (Double.doubleToRawLongBits(x) << (52 - BITS_WITHIN_PANEL)) & Series.FRACTION;
    return Double.longBitsToDouble(within | BITS_OF_TWO) - 3;
  }
}
