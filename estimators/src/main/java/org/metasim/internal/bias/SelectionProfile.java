package org.metasim.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.metasim.method.MethodFailure;
import org.metasim.numerics.Elementary;

/**
 * The profile in t of a selection model's likelihood. At each t, Newton's method climbs in μ and λ,
 * from where the last solution was heading. A step is cut at a bound, a weight that presses on one
 * is held, and a step that lowers ℓ is halved.
 *
 * <p>The last step is not evaluated: it corrects the height and the slope to first order. So one
 * evaluation is often enough to tell the sign of the slope.
 */
final class SelectionProfile extends PeakScan {
  private static final double BOUND = SelectionLikelihood.BOUND;
  private static final int MAX_EVALUATIONS = 500;

  /** A squared step this small, in standard errors, is no more than rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The part of a slope by which it may be off, where only its sign is needed. */
  private static final double ROUGH = 0.25;

  private static final int RECENT = 6;

  /** The information on a weight is kept above this, so that a flat ℓ gives a finite step. */
  private static final double LEAST_INFORMATION = 1e-10;

  /**
   * A local maximum.
   *
   * @param variance that of the mean, from the information on the parameters that are not on a
   *     bound; NaN unless that is positive definite
   * @param slopeInMean ∂ℓ/∂μ, which is 0 unless the mean was fixed
   */
  record Peak(double tau2, double height, double mean, double variance, double slopeInMean) {}

  /** The best parameters at one t, and their slopes in log(min v + t). */
  @SuppressWarnings("ArrayRecordComponent") // Solutions are never compared.
  private record Solution(double logU, double[] parameters, double[] slopes) {}

  private final SelectionLikelihood likelihood;
  private final List<Solution> solutions = new ArrayList<>();
  private final boolean meanIsFixed;
  private final List<Peak> peaks = new ArrayList<>(2);
  private final double[] parameters;
  private final double[] origin;
  private final double[] step;

  /** How the best parameters change with t. */
  private final double[] drift;

  private final boolean[] held;

  /** The information is L D L′. D⁻¹ is on the diagonal, and is 0 for a parameter that is held. */
  private final double[][] factors;

  private double t;
  private double ceiling;

  private SelectionProfile(SelectionLikelihood likelihood, double mean, boolean meanIsFixed) {
    super(likelihood.studies);
    int size = likelihood.gradient.length;
    this.likelihood = likelihood;
    this.meanIsFixed = meanIsFixed;
    parameters = new double[size];
    origin = new double[size];
    step = new double[size];
    drift = new double[size];
    held = new boolean[size];
    factors = new double[size][];
    Arrays.setAll(factors, row -> new double[size]);
    parameters[0] = mean;
    for (int j = 1; j < size; j++) {
      parameters[j] = likelihood.isEmpty(j) ? -BOUND : 0;
    }
  }

  /** Returns the scanned profile, which has every peak within a margin of the highest. */
  static SelectionProfile of(SelectionLikelihood likelihood, double margin) {
    SelectionProfile profile =
        new SelectionProfile(likelihood, likelihood.studies.pool(0).mean(), false);
    profile.scan(margin);
    return profile;
  }

  /** Returns the global maximum among the models that have this mean. */
  static Peak highestWith(double mean, SelectionLikelihood likelihood) {
    SelectionProfile profile = new SelectionProfile(likelihood, mean, true);
    profile.scan(0);
    return profile.highest();
  }

  List<Peak> peaks() {
    return peaks;
  }

  Peak highest() {
    return Collections.max(peaks, Comparator.comparingDouble(Peak::height));
  }

  @Override
  void moveTo(double next, boolean exactly) {
    t = next;
    double u = leastVariance + t;
    double logU = Elementary.log(u);
    predict(logU);
    likelihood.evaluate(parameters, t);
    for (int evaluations = 1; ; ) {
      findStep();
      double gain = dot(likelihood.gradient, step);
      height = likelihood.value + gain / 2;
      slope = likelihood.slopeInT + dot(likelihood.gradientSlopeInT, step);
      // The error in the slope, on the scale of log u, is of the order of the gain.
      double allowed = NEGLIGIBLE + (exactly ? 0 : ROUGH * Math.abs(slope * u));
      double length = lengthWithinBounds();
      if (gain <= (length == 1 ? allowed : NEGLIGIBLE)) {
        break;
      }
      System.arraycopy(parameters, 0, origin, 0, origin.length);
      double floor = likelihood.value - 1e-9 * studies.count - 1e-14 * Math.abs(likelihood.value);
      do {
        if (++evaluations > MAX_EVALUATIONS) {
          throw new MethodFailure("the search for the maximum did not converge");
        }
        advance(origin, step, length);
        likelihood.evaluate(parameters, t);
        length /= 2;
      } while (!(likelihood.value >= floor));
    }
    solve(likelihood.gradientSlopeInT, drift);
    curvature = likelihood.curvatureInT + dot(likelihood.gradientSlopeInT, drift);
    ceiling = boundBeyond();
    advance(parameters, step, 1);
    double[] slopes = new double[drift.length];
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] = drift[j] * u;
    }
    solutions.add(new Solution(logU, parameters.clone(), slopes));
  }

  /** Starts from a parabola through the nearest solution, bent as the slopes of another suggest. */
  private void predict(double logU) {
    if (solutions.isEmpty()) {
      advance(parameters, step, 0);
      return;
    }
    Solution near = nearest(logU, Double.NaN);
    Solution other = nearest(logU, near.logU);
    double distance = logU - near.logU;
    double bend =
        Math.abs(other.logU - near.logU) < 0.05 ? 0 : distance / (2 * (other.logU - near.logU));
    for (int j = 0; j < step.length; j++) {
      step[j] = near.slopes[j] + bend * (other.slopes[j] - near.slopes[j]);
    }
    advance(near.parameters, step, distance);
  }

  /**
   * Returns the nearest solution that is not close to the one to avoid; failing that, the first.
   */
  private Solution nearest(double logU, double avoided) {
    Solution nearest = solutions.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = Math.max(0, solutions.size() - RECENT); i < solutions.size(); i++) {
      Solution each = solutions.get(i);
      if (Math.abs(each.logU - logU) <= least && !(Math.abs(each.logU - avoided) < 0.05)) {
        nearest = each;
        least = Math.abs(each.logU - logU);
      }
    }
    return nearest;
  }

  /** Finds Newton's step in the parameters that are free to move. */
  private void findStep() {
    held[0] = meanIsFixed;
    for (int j = 1; j < held.length; j++) {
      held[j] = likelihood.isEmpty(j) || pressesOnBound(j, likelihood.gradient[j]);
    }
    for (boolean again = true; again; ) {
      factorise();
      solve(likelihood.gradient, step);
      again = false;
      for (int j = 1; j < held.length; j++) {
        if (pressesOnBound(j, step[j])) {
          held[j] = true;
          again = true;
        }
      }
    }
  }

  private boolean pressesOnBound(int j, double direction) {
    return Math.abs(parameters[j]) == BOUND && direction * parameters[j] > 0;
  }

  private double lengthWithinBounds() {
    double length = 1;
    for (int j = 1; j < step.length; j++) {
      if (Math.abs(parameters[j] + length * step[j]) > BOUND) {
        length = (Math.copySign(BOUND, step[j]) - parameters[j]) / step[j];
      }
    }
    return length;
  }

  /**
   * Moves the parameters. If the first interval is empty, ℓ rises as all occupied ones gain weight
   * together, so they are shifted until the largest is on the bound.
   */
  private void advance(double[] from, double[] direction, double length) {
    double largest = -BOUND;
    for (int j = 0; j < parameters.length; j++) {
      parameters[j] = from[j] + length * direction[j];
      largest = j > 0 && parameters[j] > largest ? parameters[j] : largest;
    }
    double shift = likelihood.isEmpty(0) ? Math.max(0, BOUND - largest) : 0;
    for (int j = 1; j < parameters.length; j++) {
      double moved = likelihood.isEmpty(j) ? -BOUND : parameters[j] + shift;
      parameters[j] = Math.abs(moved) > BOUND - 1e-12 ? Math.copySign(BOUND, moved) : moved;
    }
  }

  private void factorise() {
    for (int j = 0; j < held.length; j++) {
      double pivot = likelihood.information[j][j];
      for (int i = 0; i < j; i++) {
        // The upper triangle keeps the entries of D L′.
        double entry = likelihood.information[j][i];
        for (int h = 0; h < i; h++) {
          entry -= factors[i][h] * factors[h][j];
        }
        factors[i][j] = entry;
        factors[j][i] = entry * factors[i][i];
        pivot -= entry * factors[j][i];
      }
      factors[j][j] =
          held[j] ? 0 : 1 / (j > 0 && pivot < LEAST_INFORMATION ? LEAST_INFORMATION : pivot);
    }
  }

  /** Multiplies by the inverse of the information on the free parameters. */
  private void solve(double[] right, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = right[j];
      for (int i = 0; i < j; i++) {
        out[j] -= factors[j][i] * out[i];
      }
    }
    for (int j = out.length - 1; j >= 0; j--) {
      out[j] *= factors[j][j];
      for (int i = j + 1; i < out.length; i++) {
        out[j] -= factors[i][j] * out[i];
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /**
   * Bounds ℓ at every greater t by its tangent plane in the natural parameters. The proof is under
   * "Selection models" in docs/internals/numerics.md.
   */
  private double boundBeyond() {
    double bound = likelihood.value + likelihood.surplusOfSquares / 2;
    for (int j = 1; j < parameters.length; j++) {
      double gradient = likelihood.gradient[j];
      bound += likelihood.isEmpty(j) ? 0 : Math.abs(gradient) * BOUND - gradient * parameters[j];
    }
    if (meanIsFixed) {
      return bound;
    }
    double u = leastVariance + t;
    double shift = likelihood.greatestShift();
    if (Double.isInfinite(shift)) {
      return shift;
    }
    double range = Math.max(greatestEffect - parameters[0], parameters[0] - leastEffect);
    double unequal = (greatestVariance - leastVariance) / 2 * likelihood.absoluteScore;
    return bound
        + Math.abs(likelihood.gradient[0]) * (range + shift * Math.sqrt(greatestVariance + t))
        + unequal * (range / (4 * u) + 0.385 * shift / Math.sqrt(u));
  }

  @Override
  double ceiling() {
    return ceiling;
  }

  @Override
  void keep(double peak) {
    double[] ofMean = new double[parameters.length];
    ofMean[0] = 1;
    solve(ofMean, ofMean);
    double fromT = peak == 0 ? 0 : curvature < 0 ? drift[0] * drift[0] / -curvature : Double.NaN;
    double mean = parameters[0] + drift[0] * (peak - t);
    peaks.add(new Peak(peak, height, mean, ofMean[0] + fromT, likelihood.gradient[0]));
  }
}
