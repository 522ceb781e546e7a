package org.metasim.internal.bayes;

import java.util.List;
import org.metasim.internal.method.Call;
import org.metasim.numerics.Elementary;
import org.metasim.numerics.WeightedSums;

/**
 * A prior for τ.
 *
 * @param scale infinite for a shape that has none
 */
record Prior(Shape shape, double scale) {
  enum Shape {
    HALF_NORMAL,
    HALF_CAUCHY,
    JEFFREYS,
    FLAT
  }

  private static final double LEAST_SCALE = 1e-6;
  private static final double GREATEST_SCALE = 1e6;
  private static final String CHOICES =
      "half-normal(SCALE), half-cauchy(SCALE), jeffreys or flat, as in BAYES(half-normal(0.5))";

  /** Reads BAYES's arguments; throws {@link IllegalArgumentException} if they are no prior. */
  static Prior of(List<Call> arguments) {
    if (arguments.size() != 1) {
      throw new IllegalArgumentException("BAYES takes one prior for tau: " + CHOICES);
    }
    Call prior = arguments.get(0);
    return switch (prior.name()) {
      case "half-normal" -> new Prior(Shape.HALF_NORMAL, scaleOf(prior));
      case "half-cauchy" -> new Prior(Shape.HALF_CAUCHY, scaleOf(prior));
      case "jeffreys" -> withoutScale(Shape.JEFFREYS, prior);
      case "flat" -> withoutScale(Shape.FLAT, prior);
      default ->
          throw new IllegalArgumentException("unknown prior '" + prior + "'; write " + CHOICES);
    };
  }

  private static double scaleOf(Call prior) {
    double scale = prior.arguments().size() == 1 ? prior.arguments().get(0).number() : Double.NaN;
    if (!(scale >= LEAST_SCALE && scale <= GREATEST_SCALE)) {
      throw new IllegalArgumentException(
          "the prior %s needs one scale from 1e-6 to 1e6, as in %s(0.5)"
              .formatted(prior.name(), prior.name()));
    }
    return scale;
  }

  private static Prior withoutScale(Shape shape, Call prior) {
    if (!prior.arguments().isEmpty()) {
      throw new IllegalArgumentException("the prior " + prior.name() + " takes no arguments");
    }
    return new Prior(shape, Double.POSITIVE_INFINITY);
  }

  /** Returns about how much work it takes beside the half-normal, whose tail ends soonest. */
  double work() {
    return shape == Shape.HALF_NORMAL ? 1 : 4;
  }

  /** Returns the log density, up to a constant. Jeffreys's is τ √Σw², with w = 1/(v + τ²). */
  double logDensity(double tau, WeightedSums sums) {
    double square = (tau / scale) * (tau / scale);
    return switch (shape) {
      case HALF_NORMAL -> -square / 2;
      case HALF_CAUCHY -> -Elementary.log(1 + square);
      case JEFFREYS ->
          tau == 0
              ? Double.NEGATIVE_INFINITY
              : Elementary.log(tau * Math.sqrt(sums.at(tau * tau).squaredWeights()));
      case FLAT -> 0;
    };
  }
}
