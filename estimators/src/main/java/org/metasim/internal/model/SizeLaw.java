package org.metasim.internal.model;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.numerics.Elementary;

/** A family of laws of study sizes. Below, a and b are its parameters, before any truncation. */
public enum SizeLaw {
  NORMAL("normal", "mean", "sd"),
  LOGNORMAL("lognormal", "mean", "sd"),
  GAMMA("gamma", "mean", "sd"),
  POISSON("Poisson", "mean"),
  NEGBIN("negative binomial", "mean", "sd"),
  INVERSE_GAMMA("the scale over a gamma variable of that shape", "shape", "scale");

  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<String> parameters;

  SizeLaw(String meaning, String... parameters) {
    this.meaning = meaning;
    this.parameters = List.of(parameters);
  }

  public static SizeLaw withKey(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Returns the name in study files, such as {@code inverse-gamma}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the names of the numbers that come before the least and the greatest size. */
  public List<String> parameters() {
    return parameters;
  }

  /**
   * Returns how far past the least or the greatest size a draw is still accepted. Most laws are
   * rounded and then truncated, but the inverse gamma is truncated first.
   */
  public double margin() {
    return this == INVERSE_GAMMA ? 0 : 0.5;
  }

  public ContinuousSampler sampler(UniformRandomProvider stream, double a, double b) {
    ContinuousSampler z = ZigguratSampler.NormalizedGaussian.of(stream);
    return switch (this) {
      case NORMAL -> () -> a + b * z.sample();
      case LOGNORMAL -> {
        double sd = sdOfLog(a, b);
        yield () -> a * Elementary.exp(sd * (z.sample() - sd / 2));
      }
      case GAMMA -> {
        ContinuousSampler gamma = Samplers.gamma(stream, a * a / (b * b));
        yield () -> gamma.sample() * b * b / a;
      }
      case POISSON -> () -> Samplers.poisson(stream, a);
      case NEGBIN -> {
        ContinuousSampler means = GAMMA.sampler(stream, a, Math.sqrt(b * b - a));
        yield () -> Samplers.poisson(stream, means.sample());
      }
      case INVERSE_GAMMA -> {
        ContinuousSampler gamma = Samplers.gamma(stream, a);
        yield () -> b / gamma.sample();
      }
    };
  }

  private static double sdOfLog(double mean, double sd) {
    return Math.sqrt(FastMath.log1p(sd * sd / (mean * mean)));
  }

  /** Returns the share of the draws that is accepted for a range of sizes. */
  public double accepted(double a, double b, int least, int greatest) {
    return chanceUpTo(greatest + margin(), a, b) - chanceUpTo(least - margin(), a, b);
  }

  private double chanceUpTo(double x, double a, double b) {
    return switch (this) {
      case NORMAL -> Normal.tail((a - x) / b);
      case LOGNORMAL -> {
        double sd = sdOfLog(a, b);
        yield NORMAL.chanceUpTo(FastMath.log(x / a), -sd * sd / 2, sd);
      }
      case GAMMA -> Gamma.regularizedGammaP(a * a / (b * b), x * a / (b * b));
      case POISSON -> Gamma.regularizedGammaQ(Math.floor(x) + 1, a);
      case NEGBIN -> Beta.regularizedBeta(a / (b * b), a * a / (b * b - a), Math.floor(x) + 1);
      case INVERSE_GAMMA -> Gamma.regularizedGammaQ(a, b / x);
    };
  }

  /**
   * Returns the mean before truncation. The inverse gamma may have none, so it gives that after
   * truncation, which follows from integration by parts.
   */
  public double mean(double a, double b, int least, int greatest) {
    if (this != INVERSE_GAMMA) {
      return a;
    }
    double shape = Math.abs(a - 1) < 1e-7 ? 1 + 1e-7 : a;
    double ends = gammaDensity(b / least, shape) - gammaDensity(b / greatest, shape);
    return b / (shape - 1) * (1 + ends / accepted(shape, b, least, greatest));
  }

  private static double gammaDensity(double x, double shape) {
    return FastMath.exp((shape - 1) * FastMath.log(x) - x - Gamma.logGamma(shape));
  }

  /** Returns a sentence for a description. */
  public String account() {
    return "A size %s was %s.".formatted(this, meaning);
  }

  @Override
  public String toString() {
    return key() + "(" + String.join(",", parameters) + ",min,max)";
  }
}
