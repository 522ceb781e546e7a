package org.metasim.numerics;

import org.metasim.internal.Internal;

/**
 * {@link BinomialQuantile} for one n and one risk, from a table of the distribution function. A
 * uniform number that is close to one of its steps is left to {@code BinomialQuantile}, so that
 * rounding cannot make the two give different counts.
 */
@Internal
public final class FixedBinomial {
  /** The table grows with the standard deviation. At this variance it takes 32 kB. */
  private static final double GREATEST_VARIANCE = 0x1p14;

  private static final double CLOSE = 1e-9;

  private final double n;
  private final double risk;

  /** The least count of the rarer outcome in the table. */
  private final int least;

  /** Step i is the chance of a count below {@code least + i}. The first is 0, and the last 1. */
  private final double[] steps;

  /**
   * Equal ranges of the uniform numbers, each with the index of the last step before it. An index
   * is stored as ~index, which is negative, if a step is in or near the range and so needs a
   * search.
   */
  private final short[] ranges;

  /** Makes the table, for an n and a risk that {@link #suits} accepts. */
  public FixedBinomial(double n, double risk) {
    this.n = n;
    this.risk = risk;
    double p = BinomialQuantile.lesser(risk);
    // The counts beyond this reach have a chance below 1e-13.
    double reach = 16 + 7.5 * Math.sqrt(n * p * (1 - p));
    least = (int) Math.max(0, n * p - reach);
    steps = new double[(int) Math.min(n, n * p + reach) - least + 2];
    addUpChances(p / (1 - p));
    ranges = new short[Math.max(512, 8 * Integer.highestOneBit(steps.length))];
    double width = 1.0 / ranges.length;
    int step = 0;
    for (int i = 0; i < ranges.length; i++) {
      step = lastStepUpTo(i * width, step);
      ranges[i] = (short) (isClear(step, i * width, (i + 1) * width) ? step : ~step);
    }
  }

  /** Returns whether the variance is small enough for a table. */
  public static boolean suits(double n, double risk) {
    return n * risk * (1 - risk) <= GREATEST_VARIANCE;
  }

  private void addUpChances(double odds) {
    double chance = 1;
    for (int i = 1; i < steps.length; i++) {
      steps[i] = steps[i - 1] + chance;
      chance *= odds * (n - least - i + 1) / (least + i);
    }
    double total = steps[steps.length - 1];
    for (int i = 1; i < steps.length; i++) {
      steps[i] /= total;
    }
  }

  /** Writes the events that each of the first random longs stands for. */
  public void fill(long[] random, double[] out, int size) {
    int shift = Long.SIZE - Integer.numberOfTrailingZeros(ranges.length);
    for (int j = 0; j < size; j++) {
      int step = ranges[(int) (random[j] >>> shift)];
      out[j] = step >= 0 ? events(step) : search(random[j], ~step);
    }
  }

  private double search(long random, int from) {
    double u = BinomialQuantile.uniform(random);
    int step = lastStepUpTo(u, from);
    return isClear(step, u, u) ? events(step) : BinomialQuantile.of(random, n, risk);
  }

  private double events(int step) {
    return risk > 0.5 ? n - (least + step) : least + step;
  }

  /** Returns whether a range of uniform numbers is well between a step and the next. */
  private boolean isClear(int step, double from, double to) {
    return from - steps[step] > CLOSE && steps[step + 1] - to > CLOSE;
  }

  private int lastStepUpTo(double u, int from) {
    int step = from;
    while (steps[step + 1] <= u) {
      step++;
    }
    return step;
  }
}
