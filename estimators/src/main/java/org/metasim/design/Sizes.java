package org.metasim.design;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.effect.Arms;
import org.metasim.internal.model.StudyLaw;
import org.metasim.model.DesignKey;

/**
 * The number and sizes of a scenario's studies. Equal designs have one form, however they were
 * written: the pattern is cut at K and reduced to its shortest period, and fixed sizes that a total
 * and q = 0.5 can express are held that way.
 */
public final class Sizes implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final BigDecimal HALF = new BigDecimal("0.5");

  private final int k;
  private final List<SizeRule> pattern;
  private final boolean perArm;
  private final BigDecimal q;

  private Sizes(int k, List<SizeRule> pattern, boolean perArm, BigDecimal q) {
    this.k = k;
    this.pattern = pattern;
    this.perArm = perArm;
    this.q = q;
  }

  /** Returns K studies of the given total sizes, repeated as needed. */
  public static Sizes of(int k, double q, int... pattern) {
    List<SizeRule> rules = IntStream.of(pattern).<SizeRule>mapToObj(SizeRule.Fixed::new).toList();
    return of(k, rules, false, BigDecimal.valueOf(q));
  }

  /** Returns studies with exactly these arms. */
  public static Sizes of(List<Arms> arms) {
    return of(
        arms.size(), arms.stream().<SizeRule>map(SizeRule.Explicit::new).toList(), false, HALF);
  }

  /**
   * Returns K studies that follow the pattern, repeated as needed.
   *
   * @param perArm whether a size is that of each of two equal arms, and not of the whole study
   * @param q the share of a study in its control arm
   * @throws IllegalArgumentException if a study could be too small, or the options conflict
   */
  public static Sizes of(int k, List<SizeRule> pattern, boolean perArm, BigDecimal q) {
    if (k < 2 || pattern.isEmpty() || q.signum() <= 0 || q.compareTo(BigDecimal.ONE) >= 0) {
      throw new IllegalArgumentException("a design needs k of 2 or more, a size, and 0 < q < 1");
    }
    long explicit = pattern.stream().filter(SizeRule.Explicit.class::isInstance).count();
    if (explicit > 0 && (explicit < pattern.size() || perArm)) {
      throw new IllegalArgumentException(
          "sizes given as treatment+control mix neither with other sizes nor with sizes_of: arm");
    }
    if ((explicit > 0 || perArm) && q.compareTo(HALF) != 0) {
      throw new IllegalArgumentException("these sizes fix both arms, so q must be left out");
    }
    Sizes written = new Sizes(k, pattern.subList(0, Math.min(k, pattern.size())), perArm, q);
    pattern.forEach(written::check);
    if (!written.isRandom() && (explicit > 0 || perArm)) {
      List<Arms> arms = written.pattern.stream().map(written::typicalArms).toList();
      if (arms.stream().allMatch(a -> a.equals(Arms.split(a.total(), HALF)))) {
        List<SizeRule> totals =
            arms.stream().<SizeRule>map(a -> new SizeRule.Fixed(a.total())).toList();
        return new Sizes(k, Patterns.shortest(totals, k), false, HALF);
      }
    }
    return new Sizes(k, Patterns.shortest(written.pattern, k), perArm, q);
  }

  private void check(SizeRule rule) {
    if (rule instanceof SizeRule.Mix mix) {
      mix.parts().forEach(this::check);
    } else if (!(rule instanceof SizeRule.Explicit)) {
      int least = least(rule);
      if (rule instanceof SizeRule.Drawn drawn) {
        if (!(drawn.accepted(least) >= StudyLaw.LEAST_ACCEPTED)) {
          throw new IllegalArgumentException(
              rule + " accepts under 1% of its draws; widen its limits");
        }
      } else if (rule.mean() < least) {
        throw new IllegalArgumentException(rule + " has a mean below its least size, " + least);
      }
      try {
        arms(least);
      } catch (IllegalArgumentException e) {
        String split = perArm ? " an arm" : " with q = " + Decimals.text(q);
        throw new IllegalArgumentException("at size " + least + split + ", " + e.getMessage(), e);
      }
    }
  }

  /** Returns the values of the keys that give these sizes. */
  Map<DesignKey<?>, Object> values() {
    return Map.of(
        DesignKeys.SIZES, pattern, DesignKeys.SIZES_OF, perArm ? "arm" : "study", DesignKeys.Q, q);
  }

  public int k() {
    return k;
  }

  /** Returns the rule of a study, counting from 0. */
  public SizeRule rule(int study) {
    return pattern.get(study % pattern.size());
  }

  public boolean isRandom() {
    return pattern.stream().anyMatch(SizeRule::isRandom);
  }

  public boolean isPerArm() {
    return perArm;
  }

  /** Returns q as given. */
  public BigDecimal q() {
    return q;
  }

  /** Returns q; or, for explicit arms, the share of all subjects who are controls. */
  public double controlShare() {
    if (!(pattern.get(0) instanceof SizeRule.Explicit)) {
      return q.doubleValue();
    }
    return (double) typicalArms().stream().mapToLong(Arms::control).sum()
        / typicalArms().stream().mapToLong(Arms::total).sum();
  }

  /** Returns the arms that a drawn size stands for. */
  public Arms arms(int size) {
    return perArm ? new Arms(size, size) : Arms.split(size, q);
  }

  /** Returns each study's arms: exactly if they are fixed, else at the rule's mean size. */
  public List<Arms> typicalArms() {
    List<Arms> period = pattern.stream().map(this::typicalArms).toList();
    return IntStream.range(0, k).mapToObj(i -> period.get(i % period.size())).toList();
  }

  private Arms typicalArms(SizeRule rule) {
    return rule instanceof SizeRule.Explicit explicit
        ? explicit.arms()
        : arms((int) Math.round(typicalSize(rule)));
  }

  /** Returns the mean size, but within the limits, which a law's mean need not be. */
  private double typicalSize(SizeRule rule) {
    if (rule instanceof SizeRule.Mix mix) {
      return mix.parts().stream().mapToDouble(this::typicalSize).average().orElseThrow();
    }
    return rule instanceof SizeRule.Drawn drawn
        ? Math.max(least(rule), Math.min(rule.mean(), drawn.greatest()))
        : rule.mean();
  }

  /** Returns whether every study's arms are sure to be equal. */
  boolean hasEqualArms() {
    return perArm
        || (!isRandom()
            && pattern.stream().map(this::typicalArms).allMatch(a -> a.treatment() == a.control()));
  }

  /** Returns the least size that a rule gives here. By default it leaves a subject in each arm. */
  public int least(SizeRule rule) {
    int withAControl =
        BigDecimal.ONE
            .divide(q, 0, RoundingMode.CEILING)
            .min(BigDecimal.valueOf(SizeRule.MAX_SIZE))
            .intValue();
    return rule.least(perArm ? Arms.MIN_TOTAL / 2 : Math.max(Arms.MIN_TOTAL, withAControl));
  }

  /** Returns the fewest subjects that a study can have. */
  public int smallestStudy() {
    return pattern.stream().mapToInt(this::least).min().orElseThrow() * (perArm ? 2 : 1);
  }

  /** Returns the fewest subjects that an arm can have. */
  int smallestArm() {
    return pattern.stream()
        .map(
            rule ->
                rule instanceof SizeRule.Explicit explicit ? explicit.arms() : arms(least(rule)))
        .mapToInt(arms -> Math.min(arms.treatment(), arms.control()))
        .min()
        .orElseThrow();
  }

  /** Returns the mean number of subjects in a study. */
  public double meanStudy() {
    double sum = 0;
    for (int i = 0; i < pattern.size(); i++) {
      int studies = (k - i + pattern.size() - 1) / pattern.size();
      sum += studies * pattern.get(i).mean();
    }
    return sum * (perArm ? 2 : 1) / k;
  }

  /** Returns the pattern as in the {@code sizes} column, such as {@code 12,16,18,20,84}. */
  public String text() {
    return pattern.stream().map(SizeRule::toString).collect(Collectors.joining(","));
  }
}
