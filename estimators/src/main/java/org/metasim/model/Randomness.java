package org.metasim.model;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;
import org.metasim.internal.model.Samplers;
import org.metasim.internal.model.StudyLaw;
import org.metasim.numerics.BinomialQuantile;

/** What a model draws from: one random stream, and a scenario's true effects on that stream. */
public final class Randomness {
  private final UniformRandomProvider stream;
  private final ContinuousSampler normal;
  private final double delta;
  private final double tau2;
  private final double tau;
  private final @Nullable ContinuousSampler nonNormalShape;

  /**
   * Creates the source.
   *
   * @param nonNormalShape draws true effects scaled to mean 0 and variance 1; null if they are
   *     normal
   */
  public Randomness(
      UniformRandomProvider stream,
      double delta,
      double tau2,
      @Nullable ContinuousSampler nonNormalShape) {
    this.stream = stream;
    this.normal = ZigguratSampler.NormalizedGaussian.of(stream);
    this.delta = delta;
    this.tau2 = tau2;
    this.tau = Math.sqrt(tau2);
    this.nonNormalShape = nonNormalShape;
  }

  /** Draws the events among n subjects who each have the risk. */
  double binomial(int n, double risk) {
    return BinomialQuantile.of(stream.nextLong(), n, risk);
  }

  double poisson(double mean) {
    return Samplers.poisson(stream, mean);
  }

  /**
   * Returns what gives a study its number under a key. A fixed one takes nothing from the stream.
   */
  ContinuousSampler number(PlannedStudy study, DesignKey<PerStudy> key) {
    StudyLaw law = study.scenario().get(key).law();
    double fixed = study.get(key);
    return law == null ? () -> fixed : law.sampler(stream);
  }

  double normal() {
    return normal.sample();
  }

  RowSampler normal(double mean, double sd) {
    return new NormalSampler(normal, mean, sd);
  }

  /** Draws a study's true effect θ. */
  @Internal
  public double trueEffect() {
    return delta + tau * (nonNormalShape == null ? normal : nonNormalShape).sample();
  }

  void fillTrueEffects(Row row, double[] out) {
    RowSampler sampler = nonNormalShape == null ? normal(delta, tau) : this::trueEffect;
    sampler.fill(row, out);
  }

  /** Returns a sampler of θ plus a normal error. Two normal parts are drawn as one. */
  RowSampler trueEffectWithError(double errorVariance) {
    if (nonNormalShape == null) {
      return normal(delta, Math.sqrt(errorVariance + tau2));
    }
    double sd = Math.sqrt(errorVariance);
    return () -> trueEffect() + sd * normal.sample();
  }

  /** Returns a sampler of χ²/df, for df = 1 or df ≥ 2. */
  public static ContinuousSampler meanSquare(UniformRandomProvider stream, double df) {
    if (df >= 2) {
      return new MeanSquareSampler(stream, df);
    }
    // The library's gamma sampler for a shape below 1 calls Math.pow, which is not portable.
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(stream);
    return () -> {
      double z = normal.sample();
      return z * z;
    };
  }

  RowSampler meanSquare(double df) {
    return df >= 2 ? new MeanSquareSampler(stream, df) : meanSquare(stream, df)::sample;
  }
}
