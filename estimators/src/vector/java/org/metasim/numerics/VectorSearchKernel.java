package org.metasim.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The starts and steps of the searches, with a replicate in each lane. Where the scalar code
 * branches, both sides are computed and a mask chooses. Halving is written as a product with ½,
 * which is exact. Lines recur because a helper method would take the vectors out of the registers.
 */
final class VectorSearchKernel implements SearchKernel {

  @Override
  public void step(LaneBracketSearch s, int lane) {
    DoubleVector value = fromArray(SPECIES, s.value, lane);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector correction = value.mul(fromArray(SPECIES, s.curvature, lane)).mul(0.5);
    DoubleVector denominator = slope.mul(slope).sub(correction);
    VectorMask<Double> halley = denominator.compare(GT, zero(SPECIES));
    DoubleVector negated = value.neg();
    DoubleVector step =
        negated.blend(negated.mul(slope), halley).div(slope.blend(denominator, halley));
    broadcast(SPECIES, Double.NaN)
        .blend(step, slope.compare(LT, zero(SPECIES)))
        .intoArray(s.step, lane);
  }

  @Override
  public void testHalley(LaneBracketSearch s, double tolerance, int lane) {
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector step = fromArray(SPECIES, s.step, lane);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector scale = fromArray(SPECIES, s.sums.leastVariance, lane).add(t);
    DoubleVector next = t.add(step);
    DoubleVector size = step.abs();
    DoubleVector allowed = next.add(fromArray(SPECIES, s.sums.errorFloor, lane)).mul(tolerance);
    DoubleVector slopeChange = step.mul(fromArray(SPECIES, s.curvature, lane));
    VectorMask<Double> last =
        size.mul(size)
            .mul(size)
            .compare(LE, allowed.mul(scale).mul(scale))
            .and(
                size.mul(slopeChange)
                    .mul(slopeChange)
                    .compare(LE, allowed.mul(4.0).mul(slope).mul(slope)))
            .and(next.compare(GT, fromArray(SPECIES, s.low, lane)))
            .and(next.compare(LE, fromArray(SPECIES, s.high, lane)));
    broadcast(SPECIES, LaneSearch.WANTED).blend(next, last).intoArray(s.result, lane);
  }

  @Override
  public void startProfile(
      LaneBracketSearch s, LaneDerivatives atZero, double[] targets, double[] roots, int lane) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector target = fromArray(SPECIES, targets, lane);
    DoubleVector q = fromArray(SPECIES, atZero.q, lane);
    DoubleVector squares = fromArray(SPECIES, s.sums.sumOfSquares, lane);
    DoubleVector u = squares.div(q);
    DoubleVector uSlope = u.mul(fromArray(SPECIES, atZero.qFall, lane)).div(q).sub(1.0);
    DoubleVector ifFlat = squares.div(target).sub(u);
    DoubleVector rise = fromArray(SPECIES, s.sums.typicalVariance, lane).sub(u);
    DoubleVector halfway = rise.div(uSlope);
    DoubleVector b = ifFlat.sub(halfway).sub(rise).mul(0.5);
    DoubleVector product = ifFlat.mul(halfway);
    DoubleVector root = b.mul(b).add(product).sqrt();
    DoubleVector curved = product.div(root.sub(b)).blend(b.add(root), b.compare(GT, zero));
    ifFlat.blend(curved, rise.compare(GT, zero).and(uSlope.compare(GT, zero))).intoArray(s.t, lane);
    broadcast(SPECIES, LaneSearch.WANTED)
        .blend(Double.NaN, ifFlat.compare(GT, QProfile.GREATEST_ROOT))
        .blend(zero, q.compare(LE, target))
        .intoArray(roots, lane);
  }

  @Override
  public void evaluateProfile(LaneBracketSearch s, double[] targets, int lane) {
    LaneDerivatives at = s.sums.current;
    fromArray(SPECIES, at.q, lane).sub(fromArray(SPECIES, targets, lane)).intoArray(s.value, lane);
    fromArray(SPECIES, at.qFall, lane).neg().intoArray(s.slope, lane);
    fromArray(SPECIES, at.qCurvature, lane).intoArray(s.curvature, lane);
  }

  @Override
  public void evaluatePeak(LanePeak s, int lane) {
    LaneDerivatives at = s.sums.current;
    double[] trace = at.trace(s.restricted);
    double[] traceFall = at.traceFall(s.restricted);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector inverse = one.div(fromArray(SPECIES, at.qFall, lane));
    DoubleVector inverseRatio = fromArray(SPECIES, trace, lane).mul(inverse);
    one.sub(inverseRatio).intoArray(s.value, lane);
    fromArray(SPECIES, traceFall, lane)
        .sub(inverseRatio.mul(fromArray(SPECIES, at.qCurvature, lane)))
        .mul(inverse)
        .intoArray(s.slope, lane);
  }

  @Override
  public void testPeak(LanePeak s, int lane) {
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector step = fromArray(SPECIES, s.step, lane);
    DoubleVector scale = fromArray(SPECIES, s.sums.leastVariance, lane).add(t);
    DoubleVector next = t.add(step);
    DoubleVector allowed =
        next.add(fromArray(SPECIES, s.sums.errorFloor, lane)).mul(TurningPoints.TOLERANCE);
    DoubleVector fall = fromArray(SPECIES, s.slope, lane).neg();
    VectorMask<Double> last =
        step.mul(step)
            .compare(LE, allowed.mul(scale).mul(scale).mul(fall))
            .and(next.compare(GT, fromArray(SPECIES, s.low, lane)))
            .and(next.compare(LE, fromArray(SPECIES, s.high, lane)));
    broadcast(SPECIES, LaneSearch.WANTED).blend(next, last).intoArray(s.result, lane);
  }

  @Override
  public void startSpan(LaneSpan s, double[] maxima, double deviance, int lane) {
    LaneDerivatives at = s.sums.current;
    double[] traces = at.trace(s.restricted);
    double[] traceFall = at.traceFall(s.restricted);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector maximum = fromArray(SPECIES, maxima, lane);
    DoubleVector twice = fromArray(SPECIES, s.logProduct, lane).add(fromArray(SPECIES, at.q, lane));
    twice.mul(-0.5).sub(deviance / 2).intoArray(s.cutoff, lane);
    DoubleVector trace = fromArray(SPECIES, traces, lane);
    DoubleVector variance = trace.div(fromArray(SPECIES, traceFall, lane));
    DoubleVector drop = broadcast(SPECIES, deviance).div(trace.mul(variance));
    DoubleVector ratio =
        fromArray(SPECIES, at.qFall, lane)
            .div(trace)
            .blend(one, maximum.compare(GT, zero(SPECIES)));
    DoubleVector gap = one.sub(ratio);
    drop.add(drop)
        .div(gap.add(gap.mul(gap).add(ratio.add(ratio).mul(drop)).sqrt()))
        .intoArray(s.t, lane);
    variance.intoArray(s.startBelow, lane);
  }

  @Override
  public void reachSpan(LaneSpan s, double[] maxima, int lane) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector maximum = fromArray(SPECIES, maxima, lane);
    DoubleVector eta = fromArray(SPECIES, s.t, lane);
    DoubleVector variance = fromArray(SPECIES, s.startBelow, lane);

    DoubleVector greatest = broadcast(SPECIES, Likelihood.GREATEST_REACH);
    DoubleVector up = greatest.blend(eta, eta.compare(LT, greatest));
    DoubleVector above = one.sub(up.div(3.0)).add(up.mul(up).mul(up).div(324.0));
    DoubleVector below = one.add(eta.div(3.0)).sub(eta.mul(eta).mul(eta).div(324.0));
    maximum.add(variance.mul(one.div(above.mul(above).mul(above)).sub(one))).intoArray(s.t, lane);
    maximum
        .add(variance.mul(one.div(below.mul(below).mul(below)).sub(one)))
        .intoArray(s.startBelow, lane);
  }

  @Override
  public void evaluateSpan(LaneSpan s, double direction, int lane) {
    LaneDerivatives at = s.sums.current;
    double[] trace = at.trace(s.restricted);
    double[] traceFall = at.traceFall(s.restricted);
    DoubleVector twice = fromArray(SPECIES, s.logProduct, lane).add(fromArray(SPECIES, at.q, lane));
    twice.mul(-0.5).sub(fromArray(SPECIES, s.cutoff, lane)).mul(direction).intoArray(s.value, lane);
    DoubleVector half = broadcast(SPECIES, direction / 2);
    half.mul(fromArray(SPECIES, at.qFall, lane).sub(fromArray(SPECIES, trace, lane)))
        .intoArray(s.slope, lane);
    half.mul(fromArray(SPECIES, traceFall, lane).sub(fromArray(SPECIES, at.qCurvature, lane)))
        .intoArray(s.curvature, lane);
  }
}
