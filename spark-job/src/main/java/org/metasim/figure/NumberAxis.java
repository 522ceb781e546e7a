package org.metasim.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.text.Numbers;

/** A range of numbers along one side of a plot, and its labelled ticks. */
public record NumberAxis(double min, double max, List<Tick> ticks) {
  /** A labelled place on the axis. */
  public record Tick(double at, String label) {}

  /** The share of the values' range that is left free at each end. */
  private static final double MARGIN = 0.06;

  /**
   * Returns an axis that holds both values, with ticks at multiples of 1, 2, 2.5 or 5 times a power
   * of ten.
   *
   * @param mostSteps the most gaps between ticks that there is room for; more are taken only if
   *     there would not be two ticks
   */
  public static NumberAxis covering(double least, double greatest, int mostSteps) {
    double span = greatest - least;
    double size = Math.max(Math.abs(least), Math.abs(greatest));
    double margin = span > 1e-9 * size ? MARGIN * span : size > 0 ? 0.05 * size : 0.05;
    return between(least - margin, greatest + margin, mostSteps);
  }

  /** Like {@link #covering}, but the axis ends at exactly these values. */
  public static NumberAxis between(double min, double max, int mostSteps) {
    if (!(min < max) || Double.isInfinite(max - min)) {
      throw new IllegalArgumentException("no axis goes from " + min + " to " + max);
    }
    List<Tick> ticks = List.of();
    for (int steps = Math.max(1, mostSteps); ticks.size() < 2; steps++) {
      ticks = ticks(min, max, steps);
    }
    return new NumberAxis(min, max, ticks);
  }

  private static List<Tick> ticks(double min, double max, int mostSteps) {
    BigDecimal rough = BigDecimal.valueOf((max - min) / mostSteps);
    int exponent = rough.precision() - rough.scale() - 1;
    BigDecimal step =
        IntStream.of(10, 20, 25, 50, 100)
            .mapToObj(
                digit ->
                    BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent - 1).stripTrailingZeros())
            .filter(candidate -> candidate.compareTo(rough) >= 0)
            .findFirst()
            .orElseThrow();
    BigDecimal first = BigDecimal.valueOf(min).divide(step, 0, RoundingMode.CEILING).multiply(step);
    return Stream.iterate(first, at -> at.doubleValue() <= max, at -> at.add(step))
        .map(at -> new Tick(at.doubleValue(), label(at)))
        .toList();
  }

  private static String label(BigDecimal number) {
    String plain = number.signum() == 0 ? "0" : number.toPlainString();
    String text =
        plain.length() <= 8
            ? plain
            : number.stripTrailingZeros().toString().replace("E+", "e").replace('E', 'e');
    return Numbers.typeset(text);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  public double share(double value) {
    return (value - min) / (max - min);
  }

  /** Returns the length of the longest label, in points. */
  public double widestLabel(TextStyle style) {
    return ticks.stream().mapToDouble(tick -> style.width(tick.label)).max().orElse(0);
  }
}
