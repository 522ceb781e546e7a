package org.metasim.internal.numerics.form;

import static org.metasim.internal.numerics.Kernels.WIDTH;

import java.util.Arrays;

/**
 * {@link BesselSearch} with a replicate in each lane. Each rule is applied to the vectors that
 * still have a lane without its root.
 */
public final class LaneBesselSearch {
  private static final BesselKernel KERNEL = BesselKernel.VECTORS;

  /** A pass over the studies leaves eight vectors for its node. */
  private static final int PARTS = 8 * WIDTH;

  /** So many nodes are finished together, so that the processor overlaps their square roots. */
  private static final int TOGETHER = 24;

  /** The fields of {@link Form} for each lane, and the floor of {@link BesselSearch#root}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Forms(
      double[][] weights,
      double[] totalWeight,
      double[] q,
      double[] expectedAtZero,
      double[] expectedSlope,
      double[] leastVariance,
      double[] greatestVariance,
      double[] floor) {}

  final Forms forms;
  final int k;
  double[][] variances = {};
  private int size;

  // The variables of BesselSearch, for each lane.
  final double[] leastScale;
  final double[] inverseTotal;
  final double[] unit;
  final double[] t;
  final double[] value;
  final double[] check;
  final double[] slope;
  final double[] curvature;
  final double[] inverseFall;
  final double[] step;

  /** For one vector of replicates after another: each study's weights, and then its variances. */
  final double[] studies;

  final double[] parts = new double[PARTS * TOGETHER];

  /** The first lane of each vector that is still searching. */
  private final int[] searching;

  public LaneBesselSearch(Forms forms) {
    this.forms = forms;
    k = forms.weights().length;
    int capacity = forms.q().length;
    leastScale = new double[capacity];
    inverseTotal = new double[capacity];
    unit = new double[capacity];
    t = new double[capacity];
    value = new double[capacity];
    check = new double[capacity];
    slope = new double[capacity];
    curvature = new double[capacity];
    inverseFall = new double[capacity];
    step = new double[capacity];
    studies = new double[2 * k * capacity];
    searching = new int[capacity];
  }

  /** Reloads from the first lanes of the forms, whose variances are by study and then lane. */
  public void load(double[][] variances, int size) {
    this.variances = variances;
    this.size = size;
    for (int lane = 0; lane < size; lane += WIDTH) {
      KERNEL.load(this, lane);
    }
  }

  /** As {@link BesselSearch#root}, into a padded row. */
  public void roots(double quantile, double[] out) {
    int count = 0;
    for (int lane = 0; lane < size; lane += WIDTH) {
      searching[count] = lane;
      count += KERNEL.start(this, quantile, out, lane) ? 1 : 0;
    }
    // The padding needs no root.
    Arrays.fill(out, size, (size + WIDTH - 1) & -WIDTH, 0);
    int df = k - 1;
    int[] pairs = BesselSearch.pairsOfNodes(df, quantile);
    for (int i = 0; i < pairs.length && count > 0; i++) {
      count = takeSteps(BesselRule.of(df, quantile, pairs[i]), quantile, count, out);
    }
  }

  /** Takes a step in so many searching vectors, and returns how many must go on. */
  private int takeSteps(BesselRule rule, double quantile, int count, double[] roots) {
    int group = TOGETHER / rule.nodes.length;
    for (int from = 0; from < count; from += group) {
      apply(rule, from, Math.min(from + group, count));
    }
    for (int i = 0; i < count; i++) {
      KERNEL.step(this, quantile, searching[i]);
    }
    int left = 0;
    for (int i = 0; i < count; i++) {
      searching[left] = searching[i];
      left += KERNEL.move(this, rule, roots, searching[i]) ? 1 : 0;
    }
    return left;
  }

  /** Finds a rule's sums for a range of the searching vectors. */
  private void apply(BesselRule rule, int from, int to) {
    int end = 0;
    for (int i = from; i < to; i++) {
      KERNEL.startSums(this, rule, searching[i]);
      for (BesselRule.Node node : rule.nodes) {
        KERNEL.multiply(this, node, end, searching[i]);
        end += PARTS;
      }
    }
    for (int at = 0; at < end; at += PARTS) {
      KERNEL.invertRoot(this, at);
    }
    for (int i = from, at = 0; i < to; i++) {
      for (BesselRule.Node node : rule.nodes) {
        KERNEL.add(this, node, at, searching[i]);
        at += PARTS;
      }
    }
  }

  /** As {@link BesselSearch#lastTrial}. */
  public double lastTrial(int lane) {
    return t[lane];
  }

  /** Copies one lane's form. */
  public void copy(int lane, Form out) {
    for (int i = 0; i < out.weights.length; i++) {
      out.weights[i] = forms.weights()[i][lane];
      out.variances[i] = variances[i][lane];
    }
    out.totalWeight = forms.totalWeight()[lane];
    out.q = forms.q()[lane];
    out.expectedAtZero = forms.expectedAtZero()[lane];
    out.expectedSlope = forms.expectedSlope()[lane];
    out.leastVariance = forms.leastVariance()[lane];
    out.greatestVariance = forms.greatestVariance()[lane];
  }
}
