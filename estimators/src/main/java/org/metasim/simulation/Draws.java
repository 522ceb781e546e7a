package org.metasim.simulation;

import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.metasim.design.SizeRule;
import org.metasim.design.Sizes;
import org.metasim.design.TrueEffects;
import org.metasim.internal.model.Samplers;
import org.metasim.model.Randomness;

/** Samplers of sizes and of true effects. None keeps state outside the stream. */
final class Draws {
  private Draws() {}

  /** Returns a sampler of true effects with mean 0 and variance 1, or null if they are normal. */
  static @Nullable ContinuousSampler nonNormalShape(
      UniformRandomProvider stream, TrueEffects effects) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(stream);
    if (effects instanceof TrueEffects.StudentT t) {
      double df = t.df().doubleValue();
      ContinuousSampler meanSquare = Randomness.meanSquare(stream, df);
      return () -> normal.sample() * Math.sqrt((df - 2) / df / meanSquare.sample());
    }
    if (effects instanceof TrueEffects.Skewed skewed) {
      double skewness = skewed.skewness().doubleValue();
      double shape = 4 / (skewness * skewness);
      ContinuousSampler gamma = Samplers.gammaFromNextShape(stream, shape);
      return () -> (gamma.sample() - shape) * skewness / 2;
    }
    return null;
  }

  /** Returns a sampler of sizes, for any rule but explicit arms. */
  static IntSupplier size(UniformRandomProvider stream, SizeRule rule, Sizes sizes) {
    if (rule instanceof SizeRule.Uniform uniform) {
      return () -> uniform.low() + stream.nextInt(uniform.high() - uniform.low() + 1);
    }
    if (rule instanceof SizeRule.Mix mix) {
      List<IntSupplier> parts =
          mix.parts().stream().map(part -> size(stream, part, sizes)).toList();
      return () -> parts.get(stream.nextInt(parts.size())).getAsInt();
    }
    if (rule instanceof SizeRule.Empirical empirical) {
      return () -> empirical.sizes().get(stream.nextInt(empirical.sizes().size()));
    }
    int least = sizes.least(rule);
    if (rule instanceof SizeRule.Normal normal) {
      return normal.asDrawn().sampler(stream, least);
    }
    return rule instanceof SizeRule.Drawn drawn ? drawn.sampler(stream, least) : () -> least;
  }
}
