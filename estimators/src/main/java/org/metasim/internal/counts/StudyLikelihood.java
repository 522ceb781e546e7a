package org.metasim.internal.counts;

/** The log-likelihood of one study, or of one arm, up to a constant. For one thread at a time. */
interface StudyLikelihood {
  /**
   * Adds its value and derivatives to {@code out}.
   *
   * @param at the parameters, in the order of {@link Expansion}
   * @param depth an integral may have a relative error of about exp(−depth)
   */
  void addTo(Expansion out, double[] at, double depth);
}
