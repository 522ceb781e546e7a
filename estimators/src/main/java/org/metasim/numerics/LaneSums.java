package org.metasim.numerics;

import static org.metasim.internal.numerics.Kernels.TILE;

import org.apache.commons.math3.util.FastMath;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.Kernels;
import org.metasim.internal.numerics.elementary.Logarithm;

/**
 * {@link WeightedSums} for many replicates at once, with one in each lane of the processor's
 * vectors. A row is an array with a number for each lane. Create one only if {@link Vectors#inUse}.
 *
 * <p>Every {@code Lane} class gives the bits of its scalar twin, or NaN for a replicate that it
 * leaves to that twin. See "Lanes" in docs/internals/numerics.md.
 */
@Internal
public final class LaneSums {
  private static final LaneKernel KERNEL = LaneKernel.VECTORS;

  final int k;
  final int capacity;
  int size;

  // The other studies, a tile of lanes at a time, so that a pass reads memory in order.
  final double[] offsets;
  final double[] variances;

  final double[] anchorEffect;
  final double[] leastVariance;
  final double[] greatestVariance;
  final double[] sumOfSquares;
  final double[] typicalVariance;

  /** What {@link FallingEquation#errorScale} adds to t. */
  final double[] errorFloor;

  /** The sums at the t last evaluated, which every search overwrites. */
  final LaneDerivatives current;

  final double[] zeros;
  private final LaneDerivatives atZero;
  private boolean hasZero;
  private final double factorLimit;

  /** Makes room for up to the given number of replicates, each of K studies. */
  public LaneSums(int k, int replicates) {
    this.k = k;
    capacity = (replicates + TILE - 1) / TILE * TILE;
    offsets = new double[(k - 1) * capacity];
    variances = new double[(k - 1) * capacity];
    anchorEffect = newRow();
    leastVariance = newRow();
    greatestVariance = newRow();
    sumOfSquares = newRow();
    typicalVariance = newRow();
    errorFloor = newRow();
    zeros = newRow();
    current = new LaneDerivatives(this);
    atZero = new LaneDerivatives(this);
    // K − 1 factors within this limit and its inverse, times at most K, need no rescaling.
    factorLimit = FastMath.pow(WeightedSums.PRODUCT_LIMIT / (2.0 * k), 1.0 / k);
  }

  public double[] newRow() {
    return new double[capacity];
  }

  /** Reloads from arrays indexed by study and then replicate, whose rows are padded to tiles. */
  public void load(double[][] effects, double[][] variances, int replicates) {
    size = replicates;
    hasZero = false;
    for (int lane = 0; lane < size; lane += Kernels.WIDTH) {
      KERNEL.anchor(this, effects, variances, lane);
      KERNEL.scatter(this, lane);
    }
  }

  /** Returns where a lane's first study is in the offsets and variances. The next is a tile on. */
  int firstStudy(int lane) {
    return (lane & -TILE) * (k - 1) + (lane & (TILE - 1));
  }

  /** Returns Σ(g − ḡ)², about the plain mean. */
  public double[] sumOfSquares() {
    return sumOfSquares;
  }

  /** Fits every replicate at its own t. */
  public void poolAt(double[] t, LaneFit out) {
    for (int lane = 0; lane < size; lane += Kernels.WIDTH) {
      KERNEL.pool(this, t, out, lane);
    }
  }

  /** Returns the fixed-effect fit, which holds until the next {@link #load}. */
  public LaneFit fitAtZero() {
    return atZero();
  }

  LaneDerivatives atZero() {
    if (!hasZero) {
      for (int lane = 0; lane < size; lane += Kernels.WIDTH) {
        KERNEL.evaluate(this, zeros, atZero, lane);
      }
      hasZero = true;
    }
    return atZero;
  }

  /** Evaluates the given lanes into {@link #current}. Their neighbours may change too. */
  void evaluate(double[] t, LaneSet lanes) {
    for (int i = 0; i < lanes.vectorCount; i++) {
      KERNEL.evaluate(this, t, current, lanes.vectors[i]);
    }
  }

  /** Writes log(factor · Π(v + t)) for the given lanes. Their neighbours may change too. */
  void logProduct(double[] t, double[] factors, LaneSet lanes, double[] out) {
    for (int i = 0; i < lanes.vectorCount; i++) {
      KERNEL.product(this, t, factors, out, lanes.vectors[i]);
    }
    double least = 1 / factorLimit;
    for (int i = 0; i < lanes.count; i++) {
      int r = lanes.lanes[i];
      // The factor is 1 or W. W times the least v + t is from 1 to K, so it needs no check.
      if (leastVariance[r] + t[r] > least && greatestVariance[r] + t[r] < factorLimit) {
        out[r] = Logarithm.of(out[r]);
      } else {
        double first = factors[r] * (leastVariance[r] + t[r]);
        out[r] = WeightedSums.logProduct(first, t[r], variances, firstStudy(r), TILE, k - 1);
      }
    }
  }
}
