package org.metasim.numerics;

import org.metasim.internal.numerics.Kernels;

/**
 * The starts and steps of the {@link LaneBracketSearch}es. As in {@link LaneKernel}, each call
 * works on one vector of replicates, and repeats the scalar method that it names.
 *
 * <p>A start writes the search's t. It writes {@link LaneSearch#WANTED} as the root of a lane that
 * must be searched, and otherwise the root itself. A test of convergence writes the search's
 * result.
 */
interface SearchKernel {
  /** Only code that runs where vectors are in use may touch this. */
  SearchKernel VECTORS = Kernels.create(SearchKernel.class);

  /** As {@code FallingEquation.step}. */
  void step(LaneBracketSearch search, int lane);

  /** As {@link FallingEquation#halleyConverged}. */
  void testHalley(LaneBracketSearch search, double tolerance, int lane);

  /** As {@link QProfile#load} and {@code QProfile.start}. */
  void startProfile(
      LaneBracketSearch search, LaneDerivatives atZero, double[] targets, double[] roots, int lane);

  /** As {@link QProfile#evaluate}. */
  void evaluateProfile(LaneBracketSearch search, double[] targets, int lane);

  /** As {@link TurningPoints#evaluate}, for a peak. */
  void evaluatePeak(LanePeak search, int lane);

  /** As {@link TurningPoints#isLastStep}. */
  void testPeak(LanePeak search, int lane);

  /** As the cutoff in {@link Likelihood#findSpan}. It leaves η and a variance in the starts. */
  void startSpan(LaneSpan search, double[] maximum, double deviance, int lane);

  /** Turns those into the starts of {@link Likelihood#findSpan}. */
  void reachSpan(LaneSpan search, double[] maximum, int lane);

  /** As {@link Likelihood#evaluate}. */
  void evaluateSpan(LaneSpan search, double direction, int lane);
}
