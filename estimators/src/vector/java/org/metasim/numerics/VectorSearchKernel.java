package org.metasim.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The starts and steps of the searches, with a replicate in each lane. Where the scalar code
 * branches, both sides are computed and a mask chooses. Halving is written as a product with ½,
 * which is exact. Lines recur because a helper method would take the vectors out of the registers.
 */
final class VectorSearchKernel implements SearchKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.SPECIES;

  @Override
  public void step(LaneSearch s, int lane) {
    DoubleVector value = fromArray(SPECIES, s.value, lane);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector bend = value.mul(fromArray(SPECIES, s.curvature, lane)).mul(0.5);
    DoubleVector denominator = slope.mul(slope).sub(bend);
    VectorMask<Double> halley = denominator.compare(GT, zero(SPECIES));
    DoubleVector negated = value.neg();
    DoubleVector step =
        negated.blend(negated.mul(slope), halley).div(slope.blend(denominator, halley));
    broadcast(SPECIES, Double.NaN)
        .blend(step, slope.compare(LT, zero(SPECIES)))
        .intoArray(s.step, lane);
  }

  @Override
  public void testHalley(LaneSearch s, double tolerance, int lane) {
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector step = fromArray(SPECIES, s.step, lane);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector scale = fromArray(SPECIES, s.sums.leastVariance, lane).add(t);
    DoubleVector next = t.add(step);
    DoubleVector size = step.abs();
    DoubleVector allowed = next.add(fromArray(SPECIES, s.sums.errorFloor, lane)).mul(tolerance);
    DoubleVector bend = step.mul(fromArray(SPECIES, s.curvature, lane));
    VectorMask<Double> last =
        size.mul(size)
            .mul(size)
            .compare(LE, allowed.mul(scale).mul(scale))
            .and(size.mul(bend).mul(bend).compare(LE, allowed.mul(4.0).mul(slope).mul(slope)))
            .and(next.compare(GT, fromArray(SPECIES, s.low, lane)))
            .and(next.compare(LE, fromArray(SPECIES, s.high, lane)));
    broadcast(SPECIES, LaneSearch.WANTED).blend(next, last).intoArray(s.result, lane);
  }

  @Override
  public void startProfile(
      LaneSearch s, LaneDerivatives atZero, double[] targets, double[] roots, int lane) {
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
    broadcast(SPECIES, LaneSearch.WANTED).blend(zero, q.compare(LE, target)).intoArray(roots, lane);
  }

  @Override
  public void evaluateProfile(LaneSearch s, double[] targets, int lane) {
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

  @Override
  public void quantileRatio(LaneForm s, FormQuantile f, int lane) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector c2 = fromArray(SPECIES, s.secondMoment, lane);
    DoubleVector c3 = fromArray(SPECIES, s.thirdMoment, lane);
    DoubleVector c4 = c2.mul(1.5).mul(c2).add(c3.mul(c3).div(c2));
    DoubleVector first = c2.mul(0.5).mul(f.laguerre1);
    DoubleVector log =
        c3.div(3.0)
            .mul(f.laguerre2)
            .sub(first)
            .sub(c4.mul(0.25).add(c2.mul(f.shape).mul(c2).mul(0.125)).mul(f.laguerre3))
            .add(first.mul(first.mul(f.shape - f.y).sub(c2.mul(f.r1))).mul(0.5));
    DoubleVector series = one.add(log).add(log.mul(log).mul(0.5));
    one.blend(series, c2.compare(GT, FormQuantile.EQUAL_LIMIT)).intoArray(s.t, lane);
  }

  @Override
  public void startForm(LaneForm s, double quantile, double[] roots, int lane) {
    DoubleVector start =
        fromArray(SPECIES, s.meanIfEqual, lane)
            .div(fromArray(SPECIES, s.t, lane))
            .sub(fromArray(SPECIES, s.form.expectedAtZero, lane))
            .div(fromArray(SPECIES, s.form.expectedSlope, lane));
    VectorMask<Double> usable =
        start.compare(GT, zero(SPECIES)).and(start.compare(LT, Double.POSITIVE_INFINITY));
    zero(SPECIES).blend(start, usable).intoArray(s.t, lane);

    DoubleVector least = fromArray(SPECIES, s.leastSpread, lane);
    DoubleVector mean = fromArray(SPECIES, s.form.expectedAtZero, lane).div(s.sums.k - 1.0);
    DoubleVector greatest =
        fromArray(SPECIES, s.form.total, lane)
            .mul(fromArray(SPECIES, s.sums.greatestVariance, lane));
    DoubleVector variance =
        fromArray(SPECIES, s.secondMoment, lane)
            .max(zero(SPECIES))
            .mul(mean)
            .mul(mean)
            .add(greatest.mul(greatest).mul(QuadraticForm.ROUNDING));
    DoubleVector leastMean =
        mean.mul(QuadraticForm.SURELY_BELOW).sub(variance.div(least.add(least)));
    DoubleVector bound = least.blend(leastMean, least.lt(leastMean)).mul(quantile);
    broadcast(SPECIES, LaneSearch.WANTED)
        .blend(FallingEquation.BELOW_ZERO, fromArray(SPECIES, s.form.q, lane).compare(LT, bound))
        .intoArray(roots, lane);
  }

  @Override
  public void evaluateForm(LaneForm s, double probability, int lane) {
    fromArray(SPECIES, s.f, lane).sub(probability).intoArray(s.value, lane);
    DoubleVector slope =
        fromArray(SPECIES, s.ft, lane)
            .mul(fromArray(SPECIES, s.form.total, lane))
            .div(fromArray(SPECIES, s.form.q, lane));
    slope.intoArray(s.slope, lane);
    DoubleVector fx = fromArray(SPECIES, s.fx, lane);
    fromArray(SPECIES, s.fxx, lane)
        .add(fx.add(fx))
        .mul(slope.mul(slope))
        .div(fx.mul(fx))
        .intoArray(s.curvature, lane);
  }

  @Override
  public void testForm(LaneForm s, double tail, int lane) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector step = fromArray(SPECIES, s.step, lane);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector least = fromArray(SPECIES, s.sums.leastVariance, lane);
    DoubleVector greatest = fromArray(SPECIES, s.sums.greatestVariance, lane);
    DoubleVector floor = fromArray(SPECIES, s.sums.errorFloor, lane);
    DoubleVector next = t.add(step);
    DoubleVector size = step.abs();
    DoubleVector bend = size.mul(one.div(least.add(t)).sub(slope.div(2 * tail)));
    VectorMask<Double> straight = fromArray(SPECIES, s.curvature, lane).compare(EQ, zero(SPECIES));
    DoubleVector unequal = greatest.sub(least).div(greatest.add(t)).blend(one, straight);
    DoubleVector allowedNoise = t.add(floor).mul(QuadraticForm.RULE_TOLERANCE).mul(slope.neg());
    VectorMask<Double> last =
        size.mul(bend)
            .mul(unequal.add(bend))
            .compare(LE, next.add(floor).mul(QuadraticForm.STEP_TOLERANCE))
            .and(fromArray(SPECIES, s.value, lane).abs().compare(LT, tail / 8))
            .and(fromArray(SPECIES, s.noise, lane).compare(LE, allowedNoise))
            .and(next.compare(GT, fromArray(SPECIES, s.low, lane)))
            .and(next.compare(LE, fromArray(SPECIES, s.high, lane)));
    broadcast(SPECIES, LaneSearch.WANTED).blend(next, last).intoArray(s.result, lane);
  }
}
