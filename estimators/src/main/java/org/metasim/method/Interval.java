package org.metasim.method;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;

/** The limits of a confidence set. It is filled in place, so that a replicate allocates nothing. */
public final class Interval {
  private double lower = Double.NaN;
  private double upper = Double.NaN;
  private double centre = Double.NaN;
  private double standardError = Double.NaN;
  private boolean empty;
  private boolean inPieces;
  private @Nullable DoubleSupplier test;

  public void set(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
    centre = Double.NaN;
    standardError = Double.NaN;
    empty = false;
    inPieces = false;
    test = null;
  }

  /** Sets centre ± critical · standardError. */
  public void setSymmetric(double centre, double standardError, double critical) {
    set(centre - critical * standardError, centre + critical * standardError);
    this.centre = centre;
    this.standardError = standardError;
  }

  /**
   * Gives limits that are set the p-value of the test that they invert. It is worked out only if it
   * is asked for, and then at once. Limits at z or t(K − 1) standard errors need none.
   */
  @Internal
  public void setTest(DoubleSupplier p) {
    test = p;
  }

  @Nullable DoubleSupplier test() {
    return test;
  }

  void setStandardError(double standardError) {
    this.standardError = standardError;
  }

  /** Records that no τ² ≥ 0 is in the set. It is reported as [0, 0]. */
  public void setEmpty() {
    set(0, 0);
    empty = true;
  }

  /** Records that the set has gaps, which the limits span. */
  public void markInPieces() {
    inPieces = true;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** Returns the centre of a symmetric interval, else NaN. */
  public double centre() {
    return centre;
  }

  /** Returns the standard error of a symmetric interval, else NaN. */
  public double standardError() {
    return standardError;
  }

  public boolean isEmpty() {
    return empty;
  }

  public boolean isInPieces() {
    return inPieces;
  }
}
