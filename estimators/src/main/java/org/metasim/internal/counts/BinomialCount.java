package org.metasim.internal.counts;

import org.apache.commons.math3.util.FastMath;
import org.metasim.numerics.Elementary;

/**
 * So many events among so many trials, whose logit is η plus an offset. Most of a fit's time is
 * spent here, so the risk and its logarithm are short series from a table, good to 1e-15.
 */
final class BinomialCount extends Count {
  /** Beyond this logit, the rarer outcome's risk equals its odds. */
  private static final int REACH = 38;

  private static final int STEPS_A_UNIT = 64;

  /** Adding this to a logit rounds it to a step, whose index the sum has in its last bits. */
  private static final double ROUNDER = 0x1.8p52 / STEPS_A_UNIT;

  // The rarer outcome's risk p, and −log(1 − p).
  private static final double[] RISKS = new double[REACH * STEPS_A_UNIT + 1];
  private static final double[] LOGS = new double[RISKS.length];

  static {
    for (int i = 0; i < RISKS.length; i++) {
      double odds = FastMath.exp(-(double) i / STEPS_A_UNIT);
      RISKS[i] = odds / (1 + odds);
      LOGS[i] = FastMath.log1p(odds);
    }
  }

  final double events;
  final double trials;
  private final double offset;

  BinomialCount(double events, double trials, double offset) {
    this.events = events;
    this.trials = trials;
    this.offset = offset;
  }

  /** Works with the rarer outcome, so that nothing overflows or cancels. */
  @Override
  void evaluate(double eta) {
    double logit = eta + offset;
    double size = Math.abs(logit);
    double risk;
    double log;
    if (size < REACH) {
      double rounded = size + ROUNDER;
      int i = (int) Double.doubleToRawLongBits(rounded);
      double oddsGrowth = smallExpm1(rounded - ROUNDER - size);
      double totalGrowth = RISKS[i] * oddsGrowth;
      risk = (RISKS[i] + totalGrowth) / (1 + totalGrowth);
      log = LOGS[i] + smallLog1p(totalGrowth);
    } else {
      risk = Elementary.exp(-size);
      log = risk;
    }
    double rare = logit < 0 ? events : trials - events;
    double expected = trials * risk;
    value = -rare * size - trials * log;
    slope = logit < 0 ? rare - expected : expected - rare;
    curvature = expected * (risk - 1);
  }

  /** Returns exp x − 1, for |x| up to 1/128. */
  private static double smallExpm1(double x) {
    double square = x * x;
    return x + square * (0.5 + x * (1.0 / 6) + square * (1.0 / 24 + x * (1.0 / 120)));
  }

  /** Returns log(1 + x), for |x| up to 1/256. */
  private static double smallLog1p(double x) {
    double square = x * x;
    return x + square * (x * (1.0 / 3) - 0.5 + square * (x * 0.2 - 0.25));
  }
}
