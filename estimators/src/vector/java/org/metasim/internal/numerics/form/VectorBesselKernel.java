package org.metasim.internal.numerics.form;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.metasim.internal.numerics.Kernels.WIDTH;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link BesselSearch}, operation for operation, with a replicate in each lane. */
final class VectorBesselKernel implements BesselKernel {
  private static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);

  @Override
  public void leastScale(LaneBesselSearch s, int lane) {
    double[][] weights = s.forms.weights();
    double[][] variances = s.variances;
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector sum = zero(SPECIES);
    DoubleVector least = broadcast(SPECIES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < weights.length; i++) {
      DoubleVector inverse =
          one.div(fromArray(SPECIES, weights[i], lane).mul(fromArray(SPECIES, variances[i], lane)));
      sum = inverse.add(sum);
      least = inverse.blend(least, inverse.compare(GT, least));
    }
    broadcast(SPECIES, weights.length - 1.0).div(sum.sub(least)).intoArray(s.leastScale, lane);
  }

  @Override
  public boolean start(LaneBesselSearch s, double quantile, double[] roots, int lane) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector q = fromArray(SPECIES, s.forms.q(), lane);
    DoubleVector t =
        q.mul((s.forms.weights().length - 1) / quantile)
            .sub(fromArray(SPECIES, s.forms.expectedAtZero(), lane))
            .div(fromArray(SPECIES, s.forms.expectedSlope(), lane));
    zero.blend(t, t.compare(GT, zero)).intoArray(s.t, lane);
    VectorMask<Double> negative =
        q.compare(LT, fromArray(SPECIES, s.leastScale, lane).mul(quantile));
    broadcast(SPECIES, Double.NaN)
        .blend(BesselSearch.SURELY_NEGATIVE, negative)
        .intoArray(roots, lane);
    return !negative.allTrue();
  }

  @Override
  public void spread(LaneBesselSearch s, BesselRule rule, double quantile, int lane) {
    double[][] weights = s.forms.weights();
    double[][] variances = s.variances;
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector unit = broadcast(SPECIES, quantile).div(fromArray(SPECIES, s.forms.q(), lane));
    DoubleVector inverseTotal =
        broadcast(SPECIES, 1.0).div(fromArray(SPECIES, s.forms.totalWeight(), lane));
    for (int i = 0; i < weights.length; i++) {
      DoubleVector a = fromArray(SPECIES, weights[i], lane);
      fromArray(SPECIES, variances[i], lane)
          .add(t)
          .mul(a)
          .mul(unit)
          .intoArray(s.spreads, i * WIDTH);
      a.mul(inverseTotal).intoArray(s.shares, i * WIDTH);
    }
    broadcast(SPECIES, rule.firstValue).intoArray(s.value, lane);
    broadcast(SPECIES, rule.firstCheck).intoArray(s.check, lane);
    zero(SPECIES).intoArray(s.slope, lane);
    zero(SPECIES).intoArray(s.curvature, lane);
  }

  @Override
  public void multiply(LaneBesselSearch s, BesselRule.Node node, int at) {
    double[] spreads = s.spreads;
    double[] shares = s.shares;
    double height = node.height();
    DoubleVector gain = broadcast(SPECIES, node.gain());
    DoubleVector offset = broadcast(SPECIES, node.offset());
    DoubleVector squaredHeight = broadcast(SPECIES, height * height);
    DoubleVector productRe = broadcast(SPECIES, 1.0);
    DoubleVector productIm = zero(SPECIES);
    LongVector ones = LongVector.broadcast(BITS, -1L);
    LongVector notBefore = ones;
    LongVector sign = LongVector.zero(BITS);
    DoubleVector sumRe = zero(SPECIES);
    DoubleVector sumIm = sumRe;
    DoubleVector reRe = sumRe;
    DoubleVector imIm = sumRe;
    DoubleVector reIm = sumRe;
    for (int i = 0; i < spreads.length; i += WIDTH) {
      DoubleVector x = fromArray(SPECIES, spreads, i).mul(gain).add(offset);
      DoubleVector turnedIm = x.mul(productIm).add(productRe);
      productRe = x.mul(productRe).sub(squaredHeight.mul(productIm));
      productIm = turnedIm;
      LongVector now = turnedIm.reinterpretAsLongs();
      sign = now.and(notBefore).lanewise(XOR, sign);
      notBefore = now.lanewise(XOR, ones);
      DoubleVector im = fromArray(SPECIES, shares, i).div(x.mul(x).add(squaredHeight));
      DoubleVector re = x.mul(im);
      sumRe = re.add(sumRe);
      sumIm = im.add(sumIm);
      reRe = re.mul(re).add(reRe);
      imIm = im.mul(im).add(imIm);
      reIm = re.mul(im).add(reIm);
    }
    productRe.intoArray(s.parts, at);
    productIm.mul(height).intoArray(s.parts, at + WIDTH);
    sumRe.intoArray(s.parts, at + 2 * WIDTH);
    sumIm.mul(-height).intoArray(s.parts, at + 3 * WIDTH);
    reRe.sub(squaredHeight.mul(imIm)).intoArray(s.parts, at + 4 * WIDTH);
    reIm.mul(-2 * height).intoArray(s.parts, at + 5 * WIDTH);
    // 1 or −1.
    LongVector.broadcast(BITS, Long.MIN_VALUE)
        .and(sign)
        .or(Double.doubleToRawLongBits(1))
        .reinterpretAsDoubles()
        .intoArray(s.parts, at + 6 * WIDTH);
  }

  @Override
  public void invertRoot(LaneBesselSearch s, int at) {
    DoubleVector productRe = fromArray(SPECIES, s.parts, at);
    DoubleVector productIm = fromArray(SPECIES, s.parts, at + WIDTH);
    DoubleVector sumRe = fromArray(SPECIES, s.parts, at + 2 * WIDTH);
    DoubleVector sumIm = fromArray(SPECIES, s.parts, at + 3 * WIDTH);
    DoubleVector wholeRe = productRe.mul(sumRe).sub(productIm.mul(sumIm));
    DoubleVector wholeIm = productRe.mul(sumIm).add(productIm.mul(sumRe));
    DoubleVector modulus = wholeRe.mul(wholeRe).add(wholeIm.mul(wholeIm)).sqrt();
    DoubleVector larger = modulus.add(wholeRe.abs());
    DoubleVector zero = zero(SPECIES);
    DoubleVector sign = fromArray(SPECIES, s.parts, at + 6 * WIDTH);
    VectorMask<Double> negated =
        productIm.blend(wholeRe, wholeIm.compare(LT, zero)).compare(LT, zero);
    DoubleVector scale =
        sign.blend(sign.neg(), negated).div(larger.add(larger).sqrt().mul(modulus));
    VectorMask<Double> left = wholeRe.compare(LT, zero);
    larger.blend(wholeIm, left).mul(scale).intoArray(s.parts, at);
    wholeIm.blend(larger, left).neg().mul(scale).intoArray(s.parts, at + WIDTH);
  }

  @Override
  public void add(LaneBesselSearch s, BesselRule.Node node, int at, int lane) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector rRe = fromArray(SPECIES, s.parts, at);
    DoubleVector rIm = fromArray(SPECIES, s.parts, at + WIDTH);
    DoubleVector sumRe = fromArray(SPECIES, s.parts, at + 2 * WIDTH);
    DoubleVector sumIm = fromArray(SPECIES, s.parts, at + 3 * WIDTH);
    DoubleVector squaresRe = fromArray(SPECIES, s.parts, at + 4 * WIDTH);
    DoubleVector squaresIm = fromArray(SPECIES, s.parts, at + 5 * WIDTH);
    rRe.mul(node.value().getReal())
        .sub(rIm.mul(node.value().getImaginary()))
        .add(fromArray(SPECIES, s.value, lane))
        .intoArray(s.value, lane);
    rRe.mul(node.check().getReal())
        .sub(rIm.mul(node.check().getImaginary()))
        .add(fromArray(SPECIES, s.check, lane))
        .intoArray(s.check, lane);

    DoubleVector inverse = one.div(sumRe.mul(sumRe).add(sumIm.mul(sumIm)));
    DoubleVector rateRe = sumRe.sub(squaresRe.mul(sumRe).add(squaresIm.mul(sumIm)).mul(inverse));
    DoubleVector rateIm = sumIm.sub(squaresIm.mul(sumRe).sub(squaresRe.mul(sumIm)).mul(inverse));
    DoubleVector fallRe = rRe.mul(rateRe).sub(rIm.mul(rateIm));
    DoubleVector fallIm = rRe.mul(rateIm).add(rIm.mul(rateRe));
    fallRe
        .mul(node.slope().getReal())
        .sub(fallIm.mul(node.slope().getImaginary()))
        .add(fromArray(SPECIES, s.slope, lane))
        .intoArray(s.slope, lane);
    fallRe
        .mul(node.curvature().getReal())
        .sub(fallIm.mul(node.curvature().getImaginary()))
        .add(fromArray(SPECIES, s.curvature, lane))
        .intoArray(s.curvature, lane);
  }

  @Override
  public void step(LaneBesselSearch s, double quantile, int lane) {
    DoubleVector half = broadcast(SPECIES, 0.5);
    DoubleVector slope = fromArray(SPECIES, s.slope, lane);
    DoubleVector inverseFall =
        fromArray(SPECIES, s.forms.q(), lane)
            .div(slope.mul(fromArray(SPECIES, s.forms.totalWeight(), lane)).mul(quantile / 2));
    DoubleVector newton = fromArray(SPECIES, s.value, lane).mul(inverseFall);
    DoubleVector scale =
        fromArray(SPECIES, s.forms.expectedAtZero(), lane)
            .div(fromArray(SPECIES, s.forms.expectedSlope(), lane))
            .add(fromArray(SPECIES, s.t, lane));
    DoubleVector damping =
        broadcast(SPECIES, 1.0)
            .sub(
                newton.mul(fromArray(SPECIES, s.curvature, lane)).div(slope.add(slope).mul(scale)));
    DoubleVector step = newton.div(half.blend(damping, damping.compare(GT, half)));
    step = scale.blend(step, step.compare(LT, scale));
    DoubleVector back = scale.mul(-0.5);
    back.blend(step, step.compare(GT, back)).intoArray(s.step, lane);
    inverseFall.intoArray(s.inverseFall, lane);
  }

  @Override
  public boolean move(LaneBesselSearch s, BesselRule rule, double[] roots, int lane) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    DoubleVector step = fromArray(SPECIES, s.step, lane);
    DoubleVector check = fromArray(SPECIES, s.check, lane);
    DoubleVector least = fromArray(SPECIES, s.forms.leastVariance(), lane);
    DoubleVector greatest = fromArray(SPECIES, s.forms.greatestVariance(), lane);
    DoubleVector size = step.abs();
    DoubleVector relative = size.div(least.add(t));
    DoubleVector unequal = greatest.sub(least).div(greatest.add(t));
    DoubleVector noise = check.mul(check).add(rule.rounding);
    DoubleVector error =
        size.mul(relative)
            .mul(relative.mul(rule.cubicError).add(unequal).add(rule.curvatureError))
            .add(noise.mul(fromArray(SPECIES, s.inverseFall, lane)));
    VectorMask<Double> negativeAtZero =
        t.compare(EQ, zero)
            .and(fromArray(SPECIES, s.value, lane).compare(LT, noise.mul(-BesselSearch.SURE_SIGN)));
    DoubleVector next = t.add(step);
    DoubleVector moved = zero.blend(next, next.compare(GT, zero));
    moved.intoArray(s.t, lane);
    DoubleVector allowed =
        moved.add(fromArray(SPECIES, s.forms.floor(), lane)).mul(BesselSearch.TOLERANCE);
    DoubleVector before = fromArray(SPECIES, roots, lane);
    VectorMask<Double> found =
        error
            .compare(LE, allowed)
            .or(negativeAtZero)
            .and(fromArray(SPECIES, s.slope, lane).compare(GT, zero))
            .and(before.compare(NE, before));
    DoubleVector after = before.blend(next, found);
    after.intoArray(roots, lane);
    return after.compare(NE, after).anyTrue();
  }
}
