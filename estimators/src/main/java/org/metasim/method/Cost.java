package org.metasim.method;

/**
 * The nanoseconds that a piece of work takes for one replicate, on the machine of the benchmark,
 * with its vectors.
 *
 * @param fixed the part that does not depend on K
 * @param perStudy the part for each study
 * @param perStudyInRule the same for a quadrature rule whose length grows as √K beyond K = 30
 */
public record Cost(double fixed, double perStudy, double perStudyInRule) {
  public static final Cost NONE = new Cost(0, 0, 0);

  /** A formula with a pass or two over the studies. */
  public static final Cost CLOSED_FORM = new Cost(10, 2, 0);

  /** One root of Q(t) = target. */
  public static final Cost ROOT_OF_Q = new Cost(28, 1.5, 0);

  /** The maximum of a likelihood, or one limit of its profile. */
  public static final Cost LIKELIHOOD = new Cost(80, 4, 0);

  /** One root of F_a(t) = p. */
  public static final Cost ROOT_OF_DISTRIBUTION = new Cost(55, 8, 0);

  public double nanoseconds(int k) {
    return fixed + k * (perStudy + perStudyInRule * Math.max(1, Math.sqrt(k / 30.0)));
  }

  public Cost plus(Cost that) {
    return new Cost(
        fixed + that.fixed, perStudy + that.perStudy, perStudyInRule + that.perStudyInRule);
  }

  public Cost times(double factor) {
    return new Cost(fixed * factor, perStudy * factor, perStudyInRule * factor);
  }
}
