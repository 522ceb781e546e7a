package org.metasim.internal.counts;

import static org.metasim.internal.counts.CountLikelihood.has;
import static org.metasim.internal.counts.CountLikelihood.only;
import static org.metasim.internal.counts.Expansion.DELTA;
import static org.metasim.internal.counts.Expansion.SIGMA;
import static org.metasim.internal.counts.Expansion.TAU;

import org.metasim.method.MethodFailure;

/** The maximum of a likelihood of counts. */
record CountFit(CountLikelihood likelihood, Peak peak) {
  /** A standard deviation is 0 unless leaving 0 raises the log-likelihood by more than this. */
  private static final double LEAST_RISE = 1e-9;

  private static final double FIRST_SD = 0.4;
  private static final double LARGE_SD = 2.5;

  /** Fits with each set of the standard deviations held at 0, and keeps the best fit. */
  static CountFit of(CountLikelihood likelihood) {
    int means = likelihood.free() & ~(only(TAU) | only(SIGMA));
    Peak best = Peak.climb(likelihood, likelihood.start(), means, Peak.EXACT);
    for (int sds : new int[] {only(TAU), only(SIGMA), only(TAU) | only(SIGMA)}) {
      if ((likelihood.free() & sds) == sds) {
        double[] start = best.parameters();
        for (int sd = TAU; sd <= SIGMA; sd++) {
          start[sd] = !has(sds, sd) ? 0 : start[sd] > 0 ? start[sd] : FIRST_SD;
        }
        best = higher(best, likelihood, start, means | sds);
      }
    }
    if (best.at(TAU) == 0) {
      best = withHiddenPeaks(best, likelihood);
    }
    if (Math.max(best.at(TAU), best.at(SIGMA)) == Peak.GREATEST_SD) {
      throw new MethodFailure("the studies differ so much that the spread has no finite estimate");
    }
    if (!best.hasConverged()) {
      throw new MethodFailure("the search for the likelihood's maximum did not converge");
    }
    if (!best.last().isConcave) {
      throw new MethodFailure("the likelihood is flat at its maximum");
    }
    return new CountFit(likelihood, best);
  }

  /**
   * A peak at τ = 0 can hide a higher one: far out, where small studies contradict a large one, or
   * very near, where the studies are huge. That is so for about 1 in 1,000 sets of a few studies.
   */
  private static Peak withHiddenPeaks(Peak atZero, CountLikelihood likelihood) {
    int free = likelihood.free() & ~(atZero.at(SIGMA) == 0 ? only(SIGMA) : 0);
    Peak best = higher(atZero, likelihood, atZero.with(TAU, LARGE_SD), free);
    double ofOneStudy = atZero.last().standardError(DELTA) * Math.sqrt(likelihood.studies().size());
    return ofOneStudy < FIRST_SD / 2
        ? higher(best, likelihood, atZero.with(TAU, ofOneStudy), free)
        : best;
  }

  /** Climbs from a start. A peak at which a free SD is 0 is known already, so it is not refined. */
  private static Peak higher(Peak known, CountLikelihood likelihood, double[] start, int free) {
    Peak rough = Peak.roughly(likelihood, start, free);
    if (rough.headsForZero(TAU) || rough.headsForZero(SIGMA)) {
      return known;
    }
    Peak found = rough.refined(likelihood, free, Peak.EXACT);
    return found.value() > known.value() + LEAST_RISE ? found : known;
  }

  double delta() {
    return peak.at(DELTA);
  }

  /** It comes from the observed information on all parameters, but for an SD that is 0. */
  double standardError() {
    return peak.last().standardError(DELTA);
  }

  double tau() {
    return peak.at(TAU);
  }

  /** Returns the number of studies that the model uses. */
  int studies() {
    return likelihood.studies().size();
  }
}
