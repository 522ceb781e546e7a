package org.metasim.internal.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.model.Bounds;
import org.metasim.numerics.Elementary;

/**
 * A law from which each study draws its own risk, rate or standard error. Its {@code toString} is
 * part of a scenario's identity.
 */
public record StudyLaw(Kind kind, List<BigDecimal> arguments) implements Serializable {
  /** A rule that draws again is refused if it keeps a smaller share of its draws than this. */
  public static final double LEAST_ACCEPTED = 0.01;

  private static final int GREATEST_SD = 10;

  /** The families of laws. */
  public enum Kind {
    UNIFORM("low,high", "0.1,0.3", "is continuous"),
    LOGIT_NORMAL("p,s", "0.1,0.5", "has a normal logit, with the median p and the SD s"),
    LOG_NORMAL("median,s", "0.1,0.5", "has a normal logarithm with the SD s"),
    CHISQ(
        "scale,low,high",
        "0.25,0.009,0.6",
        "gives the variance, as scale × χ² on 1 df, drawn again until it is from low to high");

    private final String parameters;
    private final String example;
    private final String meaning;

    Kind(String parameters, String example, String meaning) {
      this.parameters = parameters;
      this.example = example;
      this.meaning = meaning;
    }

    public static Kind withKey(String key) {
      return valueOf(key.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Returns the name in study files, such as {@code logit-normal}. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a law of this kind, on which its draw is fingerprinted. */
    public StudyLaw example() {
      return new StudyLaw(this, Stream.of(example.split(",")).map(BigDecimal::new).toList());
    }

    /** Returns a sentence for a description. */
    public String account() {
      return "The law %s %s.".formatted(this, meaning);
    }

    @Override
    public String toString() {
      return key() + "(" + parameters + ")";
    }
  }

  public StudyLaw {
    arguments = arguments.stream().map(BigDecimal::stripTrailingZeros).toList();
    require(
        arguments.size() == kind.parameters.split(",", -1).length,
        "write %s, as in %s(%s)".formatted(kind, kind.key(), kind.example));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Throws an {@link IllegalArgumentException} unless this is a law of numbers in the bounds. */
  public void check(Bounds bounds) {
    if (kind == Kind.UNIFORM) {
      require(at(0) < at(1), "the first number must be less than the second");
      // A draw is never exactly at an end, so that may be 0 or 1 even for a risk.
      arguments.stream()
          .filter(end -> end.signum() != 0 && end.compareTo(BigDecimal.ONE) != 0)
          .forEach(bounds::check);
    } else if (kind == Kind.CHISQ) {
      require(
          at(0) > 0 && at(1) >= 0 && at(1) < at(2), kind + " needs scale > 0 and 0 <= low < high");
      require(
          chiSquaredUpTo(at(2)) - chiSquaredUpTo(at(1)) >= LEAST_ACCEPTED,
          this + " accepts under 1% of its draws; widen the range or change the scale");
      bounds.check(BigDecimal.valueOf(quantile(0.5)));
    } else {
      bounds.check(arguments.get(0));
      require(at(1) > 0 && at(1) <= GREATEST_SD, "s must be above 0 and at most " + GREATEST_SD);
    }
  }

  private double at(int index) {
    return arguments.get(index).doubleValue();
  }

  private double chiSquaredUpTo(double variance) {
    return Erf.erf(Math.sqrt(variance / (2 * at(0))));
  }

  public double quantile(double chance) {
    double z = Normal.upperQuantile(1 - chance);
    return switch (kind) {
      case UNIFORM -> at(0) + (at(1) - at(0)) * chance;
      case LOGIT_NORMAL -> withOddsTimes(at(0), FastMath.exp(at(1) * z));
      case LOG_NORMAL -> at(0) * FastMath.exp(at(1) * z);
      case CHISQ ->
          Math.sqrt(2 * at(0))
              * Erf.erfInv((1 - chance) * chiSquaredUpTo(at(1)) + chance * chiSquaredUpTo(at(2)));
    };
  }

  private static double withOddsTimes(double risk, double factor) {
    return Math.min(Math.nextDown(1.0), risk / (risk + (1 - risk) / factor));
  }

  /** Returns the mean of a function of the draw, by the trapezoid rule in its normal score. */
  public double mean(DoubleUnaryOperator function) {
    double sum = 0;
    double weights = 0;
    for (int step = -40; step <= 40; step++) {
      double z = step / 10.0;
      double weight = Normal.density(z);
      sum += weight * function.applyAsDouble(quantile(Normal.tail(z)));
      weights += weight;
    }
    return sum / weights;
  }

  public ContinuousSampler sampler(UniformRandomProvider stream) {
    ContinuousSampler z = ZigguratSampler.NormalizedGaussian.of(stream);
    double first = at(0);
    double second = at(1);
    return switch (kind) {
      case UNIFORM -> () -> first + (second - first) * stream.nextDouble();
      case LOGIT_NORMAL -> () -> withOddsTimes(first, Elementary.exp(second * z.sample()));
      case LOG_NORMAL -> () -> first * Elementary.exp(second * z.sample());
      case CHISQ -> rootOfChiSquared(z, Math.sqrt(first), Math.sqrt(second), Math.sqrt(at(2)));
    };
  }

  private static ContinuousSampler rootOfChiSquared(
      ContinuousSampler z, double scale, double least, double greatest) {
    return () -> {
      double root;
      do {
        root = scale * Math.abs(z.sample());
      } while (root < least || root > greatest);
      return root;
    };
  }

  @Override
  public String toString() {
    return arguments.stream()
        .map(BigDecimal::toPlainString)
        .collect(Collectors.joining(",", kind.key() + "(", ")"));
  }
}
