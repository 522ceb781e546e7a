package org.metasim.design;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.metasim.effect.Arms;
import org.metasim.internal.Internal;
import org.metasim.internal.model.SizeLaw;

/** How one study gets its size. Its {@code toString} is part of a scenario's identity. */
public sealed interface SizeRule extends Serializable {
  int MAX_SIZE = 1_000_000_000;

  /** Returns the mean size, before any rounding or truncation. */
  double mean();

  /** Returns the least size that the rule can give, given the least that the design allows. */
  int least(int allowed);

  default boolean isRandom() {
    return true;
  }

  /** Always this size. */
  record Fixed(int size) implements SizeRule {
    @Override
    public double mean() {
      return size;
    }

    @Override
    public int least(int allowed) {
      return size;
    }

    @Override
    public boolean isRandom() {
      return false;
    }

    @Override
    public String toString() {
      return Integer.toString(size);
    }
  }

  /** Always these arms, whatever q is. */
  record Explicit(Arms arms) implements SizeRule {
    @Override
    public double mean() {
      return arms.total();
    }

    @Override
    public int least(int allowed) {
      return arms.total();
    }

    @Override
    public boolean isRandom() {
      return false;
    }

    @Override
    public String toString() {
      return arms.treatment() + "+" + arms.control();
    }
  }

  /** Any whole number from low to high, both included, with equal probability. */
  record Uniform(int low, int high) implements SizeRule {
    public Uniform {
      if (low >= high) {
        throw new IllegalArgumentException(
            "the first size must be less than the second, but they are " + low + " and " + high);
      }
    }

    @Override
    public double mean() {
      return (low + (double) high) / 2;
    }

    @Override
    public int least(int allowed) {
      return low;
    }

    @Override
    public String toString() {
      return "uniform(" + low + "," + high + ")";
    }
  }

  /**
   * A normal draw, rounded to the nearest whole number and drawn again while it is too small.
   *
   * @param min the least size to accept, or 0 for the least that the design allows
   */
  record Normal(BigDecimal centre, BigDecimal sd, int min) implements SizeRule {
    public Normal {
      if (sd.signum() <= 0) {
        throw new IllegalArgumentException("the sd must be above 0, but is " + Decimals.text(sd));
      }
      // With the mean at or above the least size, a third of the draws or more are then accepted.
      if (centre.add(sd).doubleValue() > MAX_SIZE) {
        throw new IllegalArgumentException(
            "the mean plus the sd is past the limit of 1,000,000,000");
      }
    }

    /** Returns the same rule in the form that the other laws have. */
    @Internal
    public Drawn asDrawn() {
      return new Drawn(SizeLaw.NORMAL, List.of(centre, sd), min, 0);
    }

    @Override
    public double mean() {
      return centre.doubleValue();
    }

    @Override
    public int least(int allowed) {
      return min > 0 ? min : allowed;
    }

    @Override
    public String toString() {
      return "normal("
          + Decimals.text(centre)
          + ","
          + Decimals.text(sd)
          + (min > 0 ? "," + min : "")
          + ")";
    }
  }

  /**
   * A draw from a law, rounded and drawn again while it is outside the limits.
   *
   * @param min the least size to accept, or 0 for the least that the design allows
   * @param max the greatest size to accept, or 0 for no limit
   */
  @Internal
  record Drawn(SizeLaw law, List<BigDecimal> parameters, int min, int max) implements SizeRule {
    public Drawn {
      parameters = List.copyOf(parameters);
      if (parameters.stream().anyMatch(x -> x.signum() <= 0 || x.doubleValue() > MAX_SIZE)) {
        throw new IllegalArgumentException(
            "the "
                + String.join(" and the ", law.parameters())
                + " must be above 0 and at most 1,000,000,000");
      }
      if (law == SizeLaw.NEGBIN && parameters.get(1).pow(2).compareTo(parameters.get(0)) <= 0) {
        throw new IllegalArgumentException(
            "negbin needs an sd whose square is above the mean; for less spread, write poisson");
      }
      if ((max > 0 || law == SizeLaw.INVERSE_GAMMA) && (min == 0 || max <= min)) {
        throw new IllegalArgumentException(law + " needs a min, and a max above it");
      }
    }

    private double first() {
      return parameters.get(0).doubleValue();
    }

    private double last() {
      return parameters.get(parameters.size() - 1).doubleValue();
    }

    @Override
    public double mean() {
      return law.mean(first(), last(), min, max);
    }

    @Override
    public int least(int allowed) {
      return min > 0 ? min : allowed;
    }

    int greatest() {
      return max > 0 ? max : MAX_SIZE;
    }

    /** Returns the share of the draws that is accepted. */
    double accepted(int least) {
      return law.accepted(first(), last(), least, greatest());
    }

    public IntSupplier sampler(UniformRandomProvider stream, int least) {
      ContinuousSampler sizes = law.sampler(stream, first(), last());
      double low = least - law.margin();
      double high = greatest() + law.margin();
      return () -> {
        double size;
        do {
          size = sizes.sample();
        } while (!(size >= low && size < high));
        return (int) Math.round(size);
      };
    }

    @Override
    public String toString() {
      return Stream.concat(
              parameters.stream().map(Decimals::text),
              Stream.of(min, max).filter(limit -> limit > 0).map(String::valueOf))
          .collect(Collectors.joining(",", law.key() + "(", ")"));
    }
  }

  /** One of these sizes, each equally likely. */
  record Empirical(List<Integer> sizes) implements SizeRule {
    public Empirical {
      sizes = List.copyOf(sizes);
    }

    @Override
    public double mean() {
      return sizes.stream().mapToInt(size -> size).average().orElseThrow();
    }

    @Override
    public int least(int allowed) {
      return Collections.min(sizes);
    }

    @Override
    public String toString() {
      return sizes.stream()
          .map(String::valueOf)
          .collect(Collectors.joining(",", "empirical(", ")"));
    }
  }

  /** One of several rules, picked for each study with equal probability. */
  record Mix(List<SizeRule> parts) implements SizeRule {
    public Mix {
      parts = List.copyOf(parts);
      if (parts.size() < 2
          || parts.stream().anyMatch(p -> p instanceof Explicit || p instanceof Mix)) {
        throw new IllegalArgumentException("a mix needs two or more sizes, each a number or a law");
      }
    }

    @Override
    public double mean() {
      return parts.stream().mapToDouble(SizeRule::mean).average().orElseThrow();
    }

    @Override
    public int least(int allowed) {
      return parts.stream().mapToInt(part -> part.least(allowed)).min().orElseThrow();
    }

    @Override
    public String toString() {
      return parts.stream().map(SizeRule::toString).collect(Collectors.joining(",", "mix(", ")"));
    }
  }
}
