package org.metasim.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.metasim.internal.numerics.Kernels.TILE;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The passes over the studies, with a replicate in each lane. No lane meets another and nothing is
 * fused, so the bits are those of the scalar code. "Writing vector code" in
 * docs/internals/numerics.md has the rules that keep these vectors in registers.
 */
final class VectorLaneKernel implements LaneKernel {

  @Override
  public void anchor(LaneSums sums, double[][] effects, double[][] variances, int lane) {
    int last = sums.k - 1;
    DoubleVector least = fromArray(SPECIES, variances[0], lane);
    DoubleVector greatest = least;
    DoubleVector effect = fromArray(SPECIES, effects[0], lane);
    DoubleVector anchor = zero(SPECIES);
    for (int i = 1; i <= last; i++) {
      DoubleVector v = fromArray(SPECIES, variances[i], lane);
      VectorMask<Double> keep = v.compare(GE, least);
      least = v.blend(least, keep);
      effect = fromArray(SPECIES, effects[i], lane).blend(effect, keep);
      anchor = broadcast(SPECIES, (double) i).blend(anchor, keep);
      greatest = v.blend(greatest, v.compare(LE, greatest));
    }
    DoubleVector lastEffect = fromArray(SPECIES, effects[last], lane);
    DoubleVector lastVariance = fromArray(SPECIES, variances[last], lane);
    int first = sums.firstStudy(lane);
    for (int i = 0; i < last; i++) {
      VectorMask<Double> isAnchor = broadcast(SPECIES, (double) i).compare(EQ, anchor);
      fromArray(SPECIES, effects[i], lane)
          .blend(lastEffect, isAnchor)
          .sub(effect)
          .intoArray(sums.offsets, first + i * TILE);
      fromArray(SPECIES, variances[i], lane)
          .blend(lastVariance, isAnchor)
          .intoArray(sums.variances, first + i * TILE);
    }
    effect.intoArray(sums.anchorEffect, lane);
    least.intoArray(sums.leastVariance, lane);
    greatest.intoArray(sums.greatestVariance, lane);
    broadcast(SPECIES, FallingEquation.ERROR_FLOOR).min(least).intoArray(sums.errorFloor, lane);
  }

  @Override
  public void scatter(LaneSums sums, int lane) {
    int first = sums.firstStudy(lane);
    int end = first + (sums.k - 1) * TILE;
    DoubleVector sum = zero(SPECIES);
    for (int i = first; i < end; i += TILE) {
      sum = fromArray(SPECIES, sums.offsets, i).add(sum);
    }
    DoubleVector mean = sum.div(broadcast(SPECIES, (double) sums.k));
    DoubleVector total = mean.mul(mean);
    DoubleVector weighted = total.mul(fromArray(SPECIES, sums.leastVariance, lane));
    for (int i = first; i < end; i += TILE) {
      DoubleVector deviation = fromArray(SPECIES, sums.offsets, i).sub(mean);
      DoubleVector square = deviation.mul(deviation);
      total = square.add(total);
      weighted = square.mul(fromArray(SPECIES, sums.variances, i)).add(weighted);
    }
    total.intoArray(sums.sumOfSquares, lane);
    weighted.div(total).intoArray(sums.typicalVariance, lane);
  }

  @Override
  public void pool(LaneSums sums, double[] where, LaneFit out, int lane) {
    DoubleVector t = fromArray(SPECIES, where, lane);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector w1 = zero(SPECIES);
    DoubleVector w1y = w1;
    DoubleVector w1yy = w1;
    int first = sums.firstStudy(lane);
    int end = first + (sums.k - 1) * TILE;
    for (int i = first; i < end; i += TILE) {
      DoubleVector y = fromArray(SPECIES, sums.offsets, i);
      DoubleVector w = one.div(fromArray(SPECIES, sums.variances, i).add(t));
      DoubleVector wy = w.mul(y);
      w1 = w.add(w1);
      w1y = wy.add(w1y);
      w1yy = wy.mul(y).add(w1yy);
    }
    DoubleVector total = one.div(fromArray(SPECIES, sums.leastVariance, lane).add(t)).add(w1);
    DoubleVector shift = one.div(total).mul(w1y);
    total.intoArray(out.totalWeight, lane);
    fromArray(SPECIES, sums.anchorEffect, lane).add(shift).intoArray(out.mean, lane);
    w1yy.sub(shift.mul(w1y)).intoArray(out.q, lane);
  }

  @Override
  public void evaluate(LaneSums sums, double[] where, LaneDerivatives out, int lane) {
    DoubleVector t = fromArray(SPECIES, where, lane);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector w1 = zero(SPECIES);
    DoubleVector w1y = w1;
    DoubleVector w1yy = w1;
    DoubleVector w2 = w1;
    DoubleVector w2y = w1;
    DoubleVector w2yy = w1;
    DoubleVector w3 = w1;
    DoubleVector w3y = w1;
    DoubleVector w3yy = w1;
    int first = sums.firstStudy(lane);
    int end = first + (sums.k - 1) * TILE;
    for (int i = first; i < end; i += TILE) {
      DoubleVector y = fromArray(SPECIES, sums.offsets, i);
      DoubleVector w = one.div(fromArray(SPECIES, sums.variances, i).add(t));
      DoubleVector wy = w.mul(y);
      DoubleVector ww = w.mul(w);
      DoubleVector wwyy = wy.mul(wy);
      w1 = w.add(w1);
      w1y = wy.add(w1y);
      w1yy = wy.mul(y).add(w1yy);
      w2 = ww.add(w2);
      w2y = w.mul(wy).add(w2y);
      w2yy = wwyy.add(w2yy);
      w3 = ww.mul(w).add(w3);
      w3y = ww.mul(wy).add(w3y);
      w3yy = wwyy.mul(w).add(w3yy);
    }
    DoubleVector anchorWeight = one.div(fromArray(SPECIES, sums.leastVariance, lane).add(t));
    DoubleVector total = anchorWeight.add(w1);
    DoubleVector inverseTotal = one.div(total);
    DoubleVector shift = inverseTotal.mul(w1y);
    total.intoArray(out.totalWeight, lane);
    fromArray(SPECIES, sums.anchorEffect, lane).add(shift).intoArray(out.mean, lane);
    w1yy.sub(shift.mul(w1y)).intoArray(out.q, lane);

    DoubleVector fromAnchor = anchorWeight.mul(shift);
    DoubleVector shifted = shift.mul(w2);
    w2yy.sub(shift.mul(w2y.add(w2y).sub(shifted)))
        .add(fromAnchor.mul(fromAnchor))
        .intoArray(out.qFall, lane);
    DoubleVector wu = w2y.sub(shifted);
    DoubleVector wuu = w3yy.sub(shift.mul(w3y.add(w3y).sub(shift.mul(w3))));
    DoubleVector sum = wu.add(fromAnchor.mul(w1));
    DoubleVector half = wuu.add(fromAnchor.mul(wu.add(sum))).sub(sum.mul(sum).mul(inverseTotal));
    half.add(half).intoArray(out.qCurvature, lane);

    anchorWeight.mul(anchorWeight).add(w2).intoArray(out.squaredWeights, lane);
    anchorWeight
        .add(anchorWeight)
        .add(w1)
        .mul(w1)
        .sub(w2)
        .mul(inverseTotal)
        .intoArray(out.trace, lane);
    DoubleVector anchorShare = anchorWeight.mul(inverseTotal);
    DoubleVector others = inverseTotal.mul(w2);
    anchorShare
        .mul(anchorShare)
        .mul(w1.mul(w1).add(w2.add(w2)))
        .add(w2.sub(w3.add(w3).mul(inverseTotal)).add(others.mul(others)))
        .intoArray(out.traceOfSquare, lane);
  }

  @Override
  public void product(LaneSums sums, double[] where, double[] factors, double[] out, int lane) {
    DoubleVector t = fromArray(SPECIES, where, lane);
    DoubleVector product =
        fromArray(SPECIES, sums.leastVariance, lane).add(t).mul(fromArray(SPECIES, factors, lane));
    int first = sums.firstStudy(lane);
    int end = first + (sums.k - 1) * TILE;
    for (int i = first; i < end; i += TILE) {
      product = fromArray(SPECIES, sums.variances, i).add(t).mul(product);
    }
    product.intoArray(out, lane);
  }

  @Override
  public void weigh(LaneWeights form, double[][] effects, double[][] variances, int lane) {
    double[][] weights = form.weights;
    DoubleVector origin = fromArray(SPECIES, effects[0], lane);
    DoubleVector sum = zero(SPECIES);
    DoubleVector sumEffects = sum;
    DoubleVector sumVariances = sum;
    DoubleVector pairs = sum;
    DoubleVector pairVariances = sum;
    for (int i = 0; i < weights.length; i++) {
      DoubleVector a = fromArray(SPECIES, weights[i], lane);
      DoubleVector av = a.mul(fromArray(SPECIES, variances[i], lane));
      pairs = a.mul(sum).add(pairs);
      pairVariances = a.mul(sumVariances).add(av.mul(sum)).add(pairVariances);
      sum = a.add(sum);
      sumVariances = av.add(sumVariances);
      sumEffects = a.mul(fromArray(SPECIES, effects[i], lane).sub(origin)).add(sumEffects);
    }
    sum.intoArray(form.total, lane);
    pairVariances.div(sum).intoArray(form.expectedAtZero, lane);
    pairs.add(pairs).div(sum).intoArray(form.expectedSlope, lane);
    DoubleVector shift = sumEffects.div(sum);
    DoubleVector squares = zero(SPECIES);
    for (int i = 0; i < weights.length; i++) {
      DoubleVector residual = fromArray(SPECIES, effects[i], lane).sub(origin).sub(shift);
      squares = fromArray(SPECIES, weights[i], lane).mul(residual).mul(residual).add(squares);
    }
    squares.intoArray(form.q, lane);
  }
}
