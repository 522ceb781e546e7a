package org.metasim.review.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;

/** How one method did over the whole grid. A measure that it lacks is NaN, or empty. */
record Performance(List<PointResult> points) {
  /** Returns the worst grade over the grid, with each figure that many errors worse. */
  int grade(Part.Role role, Margins margins, double errors) {
    return Margins.grade(shortfall(role, margins, errors));
  }

  double shortfall(Part.Role role, Margins margins, double errors) {
    double worst = 0;
    for (PointResult point : points) {
      worst = Math.max(worst, point.shortfall(role, margins, errors));
    }
    return worst;
  }

  /**
   * Returns the geometric mean of the mean widths, in which the widest scenarios count no more than
   * the others, with each that many errors wider.
   */
  double typicalWidth(double errors) {
    double logs = 0;
    double variance = 0;
    for (PointResult point : points) {
      Measured width = point.get(Measure.WIDTH);
      if (!(width.value() > 0 && width.mcse() >= 0)) {
        return Double.POSITIVE_INFINITY;
      }
      logs += StrictMath.log(width.value());
      variance += (width.mcse() / width.value()) * (width.mcse() / width.value());
    }
    return StrictMath.exp((logs + errors * Math.sqrt(variance)) / points.size());
  }

  /** Returns the point where the bias is farthest from 0. */
  Optional<PointResult> largestBias() {
    return highest(point -> Math.abs(point.get(Measure.BIAS).value()));
  }

  /** Returns the point where the bias is largest beside its margin. */
  Optional<PointResult> worstRelativeBias() {
    return highest(point -> point.biasShortfall(0));
  }

  Optional<PointResult> lowestCoverage() {
    return highest(point -> -point.get(Measure.COVERAGE).value());
  }

  Optional<PointResult> highest(ToDoubleFunction<PointResult> figure) {
    return points.stream()
        .filter(point -> Double.isFinite(figure.applyAsDouble(point)))
        .max(Comparator.comparingDouble(figure));
  }

  double failureRate() {
    return points.stream().mapToDouble(point -> point.failures().value()).max().orElseThrow();
  }

  /** Returns a measure's average over the grid. The points' streams are independent. */
  Measured average(Measure measure) {
    List<Measured> known =
        points.stream()
            .map(point -> point.get(measure))
            .filter(each -> Double.isFinite(each.value()))
            .toList();
    return new Measured(
        known.stream().mapToDouble(Measured::value).sum() / known.size(),
        Math.sqrt(known.stream().mapToDouble(each -> each.mcse() * each.mcse()).sum())
            / known.size());
  }
}
