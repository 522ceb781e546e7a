package org.metasim.internal.bias;

/**
 * The log-likelihood ℓ of effects that are normal, with the mean μ and the variances u = v + t,
 * before some of them go unpublished. The parameters other than t are in one array: μ, and then the
 * log weights λ of a step model.
 *
 * <p>For a fixed t this is an exponential family, so ℓ is concave in those parameters. Its
 * derivatives are moments of z = (y − μ)/√u among the published studies.
 */
abstract class SelectionLikelihood {
  /** A weight is held between 0.01 and 100, so its logarithm is within this of 0. */
  static final double BOUND = 4.605170185988092;

  final Sample studies;

  // These are set by evaluate. The information is the negative of the second derivatives.
  double value;
  final double[] gradient;
  final double[][] information;
  double slopeInT;
  double curvatureInT;
  final double[] gradientSlopeInT;

  /** Σ|z − Ez|/√u and Σ max(0, z² − Ez²), for a bound on ℓ at a greater t. */
  double absoluteScore;

  double surplusOfSquares;

  SelectionLikelihood(Sample studies, int parameters) {
    this.studies = studies;
    gradient = new double[parameters];
    information = new double[parameters][parameters];
    gradientSlopeInT = new double[parameters];
  }

  /** Sets ℓ and its derivatives. Of the information, only the lower triangle is set. */
  abstract void evaluate(double[] parameters, double t);

  /** Returns whether no study's p-value is in an interval, counting from 0. */
  abstract boolean isEmpty(int interval);

  /** Returns a bound on |Ez|, for any parameters. */
  abstract double greatestShift();

  /** Begins the sums over the studies of the derivatives in μ and t. */
  final void clearSums() {
    gradient[0] = 0;
    information[0][0] = 0;
    gradientSlopeInT[0] = 0;
    slopeInT = 0;
    curvatureInT = 0;
    absoluteScore = 0;
    surplusOfSquares = 0;
  }

  /**
   * Adds a study to those sums.
   *
   * @param first z − Ez
   * @param second z² − Ez²
   * @param variance that of z
   * @param covariance that of z and z²
   */
  final void add(
      double inverseSd,
      double first,
      double second,
      double variance,
      double covariance,
      double varianceOfSquare) {
    double precision = inverseSd * inverseSd;
    double score = first * inverseSd;
    gradient[0] += score;
    information[0][0] += variance * precision;
    gradientSlopeInT[0] -= (score + 0.5 * covariance * inverseSd) * precision;
    slopeInT += 0.5 * second * precision;
    curvatureInT -= (second + 0.25 * varianceOfSquare) * precision * precision;
    absoluteScore += Math.abs(score);
    surplusOfSquares += 0.5 * (second + Math.abs(second));
  }

  /**
   * As {@link #add}, from the means of Hermite's polynomials z, z² − 1, z³ − 3z and z⁴ − 6z² + 3.
   */
  final void addHermite(double inverseSd, double z, double h1, double h2, double h3, double h4) {
    add(
        inverseSd,
        z - h1,
        z * z - 1 - h2,
        1 + h2 - h1 * h1,
        h3 + h1 * (2 - h2),
        2 + h4 + h2 * (4 - h2));
  }
}
