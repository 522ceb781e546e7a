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

  Sample studies;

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

  /** Sums the derivatives in μ and t over the studies. */
  static final class Sums {
    private double byMean;
    private double onMean;
    private double byMeanAndT;
    private double byT;
    private double byTTwice;
    private double absolute;
    private double surplus;

    /**
     * Adds a study.
     *
     * @param first z − Ez
     * @param second z² − Ez²
     * @param variance that of z
     * @param covariance that of z and z²
     */
    void add(
        double inverseSd,
        double first,
        double second,
        double variance,
        double covariance,
        double varianceOfSquare) {
      double precision = inverseSd * inverseSd;
      double score = first * inverseSd;
      addTerms(
          score,
          second,
          variance * precision,
          (score + 0.5 * covariance * inverseSd) * precision,
          second * precision,
          (second + 0.25 * varianceOfSquare) * precision * precision);
    }

    void addTerms(
        double score, double second, double information, double mixed, double slope, double bend) {
      byMean += score;
      onMean += information;
      byMeanAndT -= mixed;
      byT += slope;
      byTTwice -= bend;
      absolute += Math.abs(score);
      surplus += second + Math.abs(second);
    }

    /**
     * As {@link #add}, where the normal density is weighted by a step function. Then Ez = m₀, Ez² =
     * 1 + m₁, Ez³ = 2m₀ + m₂ and Ez⁴ = 3 + 3m₁ + m₃. Each m_n is the sum of jump × xⁿφ(x) over the
     * steps x, divided by the mean weight.
     */
    void addStepped(double inverseSd, double z, double m0, double m1, double m2, double m3) {
      add(
          inverseSd,
          z - m0,
          z * z - 1 - m1,
          1 + m1 - m0 * m0,
          m2 + m0 * (1 - m1),
          2 + m3 + m1 * (1 - m1));
    }

    void writeTo(SelectionLikelihood out) {
      out.gradient[0] = byMean;
      out.information[0][0] = onMean;
      out.gradientSlopeInT[0] = byMeanAndT;
      out.slopeInT = byT / 2;
      out.curvatureInT = byTTwice;
      out.absoluteScore = absolute;
      out.surplusOfSquares = surplus / 2;
    }
  }
}
