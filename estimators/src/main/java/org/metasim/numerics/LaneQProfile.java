package org.metasim.numerics;

import org.metasim.internal.Internal;
import org.metasim.internal.numerics.Kernels;

/** {@link QProfile} for many replicates: solves Q(t) = target, with a target for each. */
@Internal
public final class LaneQProfile extends LaneBracketSearch {
  private double[] targets;
  private double tolerance;

  public LaneQProfile(LaneSums sums) {
    super(sums);
    targets = sums.zeros;
  }

  /** As {@link QProfile#estimate}. A target of NaN gives NaN. */
  public void estimates(double[] targets, double[] out) {
    roots(targets, QProfile.ESTIMATE_TOLERANCE, out);
  }

  /** As {@link QProfile#limit}. A target of NaN gives NaN. */
  public void limits(double[] targets, double[] out) {
    roots(targets, QProfile.LIMIT_TOLERANCE, out);
  }

  private void roots(double[] targets, double tolerance, double[] out) {
    this.targets = targets;
    this.tolerance = tolerance;
    LaneDerivatives atZero = sums.atZero();
    for (int lane = 0; lane < sums.size; lane += Kernels.WIDTH) {
      STEPS.startProfile(this, atZero, targets, out, lane);
    }
    openBrackets();
    solve(out);
  }

  @Override
  void takeSteps() {
    sums.evaluate(t, searching);
    for (int i = 0; i < searching.vectorCount; i++) {
      STEPS.evaluateProfile(this, targets, searching.vectors[i]);
    }
    takeHalleySteps(tolerance);
  }
}
