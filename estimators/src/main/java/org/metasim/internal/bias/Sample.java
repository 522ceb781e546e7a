package org.metasim.internal.bias;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.metasim.effect.Studies;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.MethodFailure;

/** Studies as plain arrays, which never change: those of a meta-analysis, or a choice of them. */
final class Sample {
  private static final Basis<Sample> OF_ANALYSIS =
      new Basis<>("the studies", "", Cost.NONE, analysis -> copyOf(analysis.studies()));

  final int count;
  final double[] y;
  final double[] v;
  final double[] s;
  final double[] w;

  /** The weighted mean, the sum of the weights, and the weighted sum of squares about that mean. */
  record Pooled(double mean, double totalWeight, double q) {}

  Sample(double[] y, double[] v) {
    this(y.length, y, v, new double[y.length], new double[y.length]);
    for (int i = 0; i < count; i++) {
      s[i] = Math.sqrt(v[i]);
      w[i] = 1 / v[i];
    }
  }

  private Sample(int count, double[] y, double[] v, double[] s, double[] w) {
    this.count = count;
    this.y = y;
    this.v = v;
    this.s = s;
    this.w = w;
  }

  static Sample of(Analysis analysis) {
    return OF_ANALYSIS.fitted(analysis);
  }

  private static Sample copyOf(Studies studies) {
    double[] y = new double[studies.count()];
    double[] v = new double[studies.count()];
    for (int i = 0; i < y.length; i++) {
      y[i] = studies.effect(i);
      v[i] = studies.variance(i);
    }
    return new Sample(y, v);
  }

  /** Returns the studies at the first {@code count} of these indices, in that order. */
  Sample pick(int[] indices, int count) {
    Sample picked =
        new Sample(
            count, new double[count], new double[count], new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      picked.y[i] = y[indices[i]];
      picked.v[i] = v[indices[i]];
      picked.s[i] = s[indices[i]];
      picked.w[i] = w[indices[i]];
    }
    return picked;
  }

  /** Returns the first studies. They share these arrays, which are then longer than the count. */
  Sample first(int count) {
    return new Sample(count, y, v, s, w);
  }

  /** Returns the studies whose index passes a test. */
  Sample where(IntPredicate test) {
    int[] indices = new int[count];
    int passed = 0;
    for (int i = 0; i < count; i++) {
      indices[passed] = i;
      passed += test.test(i) ? 1 : 0;
    }
    return pick(indices, passed);
  }

  /** Returns a number for each study, from its index. */
  double[] each(IntToDoubleFunction number) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, number);
    return numbers;
  }

  boolean isSignificant(int i) {
    return y[i] > Normal.Z_975 * s[i];
  }

  /** Returns the weights 1/(v + t). */
  double[] weights(double t) {
    if (t == 0) {
      return w;
    }
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      weights[i] = 1 / (v[i] + t);
    }
    return weights;
  }

  /** Pools with the weights 1/(v + t). Equal effects have exactly that effect as their mean. */
  Pooled pool(double t) {
    double[] weights = weights(t);
    double total = 0;
    double offset = 0;
    for (int i = 0; i < count; i++) {
      total += weights[i];
      offset += weights[i] * (y[i] - y[0]);
    }
    double mean = y[0] + offset / total;
    double q = 0;
    for (int i = 0; i < count; i++) {
      q += weights[i] * (y[i] - mean) * (y[i] - mean);
    }
    return new Pooled(mean, total, q);
  }

  /**
   * Returns DL's τ², (Q − K + 1)/(W − Σw²/W). Summing over pairs keeps the digits of the divisor.
   */
  double derSimonianLaird() {
    double total = 0;
    double pairs = 0;
    for (int i = 0; i < count; i++) {
      pairs += 2 * w[i] * total;
      total += w[i];
    }
    return Math.max(0, (pool(0).q() - (count - 1)) * total / pairs);
  }

  static double least(double[] numbers) {
    double least = numbers[0];
    for (double number : numbers) {
      least = number < least ? number : least;
    }
    return least;
  }

  static double greatest(double[] numbers) {
    double greatest = numbers[0];
    for (double number : numbers) {
      greatest = number > greatest ? number : greatest;
    }
    return greatest;
  }

  /** Fails if there are fewer studies than this. */
  static void require(int least, int count) {
    if (count < least) {
      throw new MethodFailure("needs at least " + least + " studies");
    }
  }
}
