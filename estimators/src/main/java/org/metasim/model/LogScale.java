package org.metasim.model;

import org.metasim.internal.model.KeyConflict;

/** The limit on δ for the measures that are logarithms, and for Fisher's z. */
final class LogScale {
  /** Beyond this a risk or a correlation is 1 to within rounding. */
  private static final int MAX_DELTA = 30;

  private LogScale() {}

  static void checkDelta(Conditions scenario) {
    if (Math.abs(scenario.delta()) > MAX_DELTA) {
      throw new KeyConflict(
          "delta",
          "delta must be from -%d to %d, as it is on the scale of the %s and not of the %s, but is %s"
              .formatted(
                  MAX_DELTA,
                  MAX_DELTA,
                  scenario.effect().words(),
                  scenario.effect().ownScaleWords(),
                  scenario.delta()));
    }
  }
}
