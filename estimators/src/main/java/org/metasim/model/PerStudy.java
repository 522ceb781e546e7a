package org.metasim.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.Internal;
import org.metasim.internal.model.StudyLaw;

/**
 * A number for each study: one for all of them, a pattern that is repeated up to K, or a draw.
 *
 * @param law what each study draws its number from, or null; the pattern is then its median
 */
public record PerStudy(List<BigDecimal> pattern, @Internal @Nullable StudyLaw law)
    implements Serializable {
  public PerStudy(List<BigDecimal> pattern) {
    this(pattern, null);
  }

  public PerStudy {
    pattern = pattern.stream().map(BigDecimal::stripTrailingZeros).toList();
    if (pattern.isEmpty()) {
      throw new IllegalArgumentException("a pattern needs a number");
    }
  }

  public static PerStudy of(double... pattern) {
    return new PerStudy(DoubleStream.of(pattern).mapToObj(BigDecimal::valueOf).toList());
  }

  /** Returns numbers that are drawn from a law, which must have passed its check. */
  @Internal
  public static PerStudy drawnFrom(StudyLaw law) {
    return new PerStudy(List.of(BigDecimal.valueOf(law.quantile(0.5))), law);
  }

  /** Returns the number of a study, counting from 0; or the median of a law. */
  public double at(int study) {
    return pattern.get(study % pattern.size()).doubleValue();
  }

  /** Returns whether all studies have the same number. */
  public boolean isSingle() {
    return pattern.size() == 1 && law == null;
  }

  @Override
  public String toString() {
    return law != null
        ? law.toString()
        : pattern.stream().map(BigDecimal::toPlainString).collect(Collectors.joining(","));
  }
}
