package org.metasim.numerics;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.Internal;

/**
 * A smooth function of x &gt; 0, interpolated on panels that are filled when first used. A panel
 * whose series has not converged is not used, and the function itself answers. Threads may share a
 * table, and what it returns does not depend on what was asked before.
 */
@Internal
public final class ChebyshevTable {
  private static final int LEAST_EXPONENT = -4;
  private static final int OCTAVES = 24;
  private static final double[] NOT_CONVERGED = {};

  private final DoubleUnaryOperator function;
  private final int panelsPerOctave;
  private final int terms;
  private final double tolerance;
  private final AtomicReferenceArray<double[]> panels;

  /** Creates a table with a relative tolerance. */
  public ChebyshevTable(
      DoubleUnaryOperator function, int panelsPerOctave, int terms, double tolerance) {
    this.function = function;
    this.panelsPerOctave = panelsPerOctave;
    this.terms = terms;
    this.tolerance = tolerance;
    this.panels = new AtomicReferenceArray<>(OCTAVES * panelsPerOctave);
  }

  public double at(double x) {
    int exponent = Math.getExponent(x);
    int octave = exponent - LEAST_EXPONENT;
    if (!(x > 0) || octave < 0 || octave >= OCTAVES) {
      return function.applyAsDouble(x);
    }
    double inverseUnit = Double.longBitsToDouble((1023L - exponent) << 52);
    double position = (x * inverseUnit - 1) * panelsPerOctave;
    int panel = (int) position;
    double[] series = panels.get(octave * panelsPerOctave + panel);
    if (series == null) {
      series = fit(exponent, panel);
      panels.set(octave * panelsPerOctave + panel, series);
    }
    if (series.length == 0) {
      return function.applyAsDouble(x);
    }
    // Clenshaw's recurrence.
    double u = 2 * (position - panel) - 1;
    double next = 0;
    double afterNext = 0;
    for (int j = series.length - 1; j > 0; j--) {
      double current = (series[j] - afterNext) + 2 * u * next;
      afterNext = next;
      next = current;
    }
    return series[0] / 2 - afterNext + u * next;
  }

  private double[] fit(int exponent, int panel) {
    double[] series = new double[terms];
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < terms; i++) {
      double angle = Math.PI * (i + 0.5) / terms;
      double position = panel + (1 + FastMath.cos(angle)) / 2;
      double y = function.applyAsDouble(Math.scalb(1 + position / panelsPerOctave, exponent));
      smallest = Math.min(smallest, Math.abs(y));
      for (int j = 0; j < terms; j++) {
        series[j] += 2 * y * FastMath.cos(j * angle) / terms;
      }
    }
    double remainder = Math.abs(series[terms - 1]) + Math.abs(series[terms - 2]);
    return remainder <= tolerance * smallest ? series : NOT_CONVERGED;
  }
}
