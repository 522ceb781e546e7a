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

  // Where a node's parts are. RE and IM hold the whole product at first, and then R.
  private static final int RE = 0;
  private static final int IM = WIDTH;
  private static final int MODULUS = 2 * WIDTH;
  private static final int SIGN = 3 * WIDTH;
  private static final int SUM_RE = 4 * WIDTH;
  private static final int SUM_IM = 5 * WIDTH;
  private static final int SQUARES_RE = 6 * WIDTH;
  private static final int SQUARES_IM = 7 * WIDTH;

  @Override
  public void load(LaneBesselSearch s, int lane) {
    double[][] weights = s.forms.weights();
    double[][] variances = s.variances;
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector sum = zero(SPECIES);
    DoubleVector least = broadcast(SPECIES, Double.POSITIVE_INFINITY);
    for (int i = 0; i < s.k; i++) {
      DoubleVector a = fromArray(SPECIES, weights[i], lane);
      DoubleVector v = fromArray(SPECIES, variances[i], lane);
      int at = 2 * (s.k * lane + i * WIDTH);
      a.intoArray(s.studies, at);
      v.intoArray(s.studies, at + WIDTH);
      DoubleVector inverse = one.div(a.mul(v));
      sum = inverse.add(sum);
      least = inverse.blend(least, inverse.compare(GT, least));
    }
    one.div(fromArray(SPECIES, s.forms.totalWeight(), lane)).intoArray(s.inverseTotal, lane);
    broadcast(SPECIES, s.k - 1.0).div(sum.sub(least)).intoArray(s.leastScale, lane);
  }

  @Override
  public boolean start(LaneBesselSearch s, double quantile, double[] roots, int lane) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector q = fromArray(SPECIES, s.forms.q(), lane);
    broadcast(SPECIES, quantile).div(q).intoArray(s.unit, lane);
    DoubleVector t =
        q.mul((s.k - 1) / quantile)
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
  public void startSums(LaneBesselSearch s, BesselRule rule, int lane) {
    broadcast(SPECIES, rule.firstValue).intoArray(s.value, lane);
    broadcast(SPECIES, rule.firstCheck).intoArray(s.check, lane);
    zero(SPECIES).intoArray(s.slope, lane);
    zero(SPECIES).intoArray(s.curvature, lane);
  }

  @Override
  public void multiply(LaneBesselSearch s, BesselRule.Node node, int at, int lane) {
    double[] studies = s.studies;
    int first = 2 * s.k * lane;
    int end = first + 2 * s.k * WIDTH;
    DoubleVector t = fromArray(SPECIES, s.t, lane);
    double height = node.height();
    DoubleVector gain = fromArray(SPECIES, s.unit, lane).mul(node.gain());
    DoubleVector offset = broadcast(SPECIES, node.offset());
    DoubleVector squaredHeight = broadcast(SPECIES, height * height);
    DoubleVector productRe = fromArray(SPECIES, s.inverseTotal, lane);
    DoubleVector productIm = zero(SPECIES);
    LongVector ones = LongVector.broadcast(BITS, -1L);
    LongVector notBefore = ones;
    LongVector sign = LongVector.zero(BITS);
    DoubleVector sumRe = zero(SPECIES);
    DoubleVector sumIm = sumRe;
    DoubleVector reRe = sumRe;
    DoubleVector imIm = sumRe;
    DoubleVector reIm = sumRe;
    for (int i = first; i < end; i += 2 * WIDTH) {
      DoubleVector a = fromArray(SPECIES, studies, i);
      DoubleVector x = fromArray(SPECIES, studies, i + WIDTH).add(t).mul(a).mul(gain).add(offset);
      DoubleVector turnedIm = x.mul(productIm).add(productRe);
      productRe = x.mul(productRe).sub(squaredHeight.mul(productIm));
      productIm = turnedIm;
      LongVector now = turnedIm.reinterpretAsLongs();
      sign = now.and(notBefore).lanewise(XOR, sign);
      notBefore = now.lanewise(XOR, ones);
      DoubleVector im = a.div(x.mul(x).add(squaredHeight));
      DoubleVector re = x.mul(im);
      sumRe = re.add(sumRe);
      sumIm = im.add(sumIm);
      reRe = re.mul(re).add(reRe);
      imIm = im.mul(im).add(imIm);
      reIm = re.mul(im).add(reIm);
    }
    productIm = broadcast(SPECIES, height).mul(productIm);
    sumIm = broadcast(SPECIES, -height).mul(sumIm);
    DoubleVector wholeRe = productRe.mul(sumRe).sub(productIm.mul(sumIm));
    DoubleVector wholeIm = productRe.mul(sumIm).add(productIm.mul(sumRe));
    sumRe.intoArray(s.parts, at + SUM_RE);
    sumIm.intoArray(s.parts, at + SUM_IM);
    reRe.sub(squaredHeight.mul(imIm)).intoArray(s.parts, at + SQUARES_RE);
    reIm.mul(-2 * height).intoArray(s.parts, at + SQUARES_IM);
    wholeRe.intoArray(s.parts, at + RE);
    wholeIm.intoArray(s.parts, at + IM);
    productIm
        .blend(wholeRe, wholeIm.compare(LT, zero(SPECIES)))
        .reinterpretAsLongs()
        .lanewise(XOR, sign)
        .reinterpretAsDoubles()
        .intoArray(s.parts, at + SIGN);
    wholeRe.mul(wholeRe).add(wholeIm.mul(wholeIm)).sqrt().intoArray(s.parts, at + MODULUS);
  }

  @Override
  public void invertRoot(LaneBesselSearch s, int at) {
    DoubleVector wholeRe = fromArray(SPECIES, s.parts, at + RE);
    DoubleVector wholeIm = fromArray(SPECIES, s.parts, at + IM);
    DoubleVector modulus = fromArray(SPECIES, s.parts, at + MODULUS);
    DoubleVector larger = modulus.add(wholeRe.abs());
    DoubleVector plusOrMinusOne =
        fromArray(SPECIES, s.parts, at + SIGN)
            .reinterpretAsLongs()
            .and(Long.MIN_VALUE)
            .or(Double.doubleToRawLongBits(1))
            .reinterpretAsDoubles();
    DoubleVector scale = plusOrMinusOne.div(larger.add(larger).sqrt().mul(modulus));
    VectorMask<Double> left = wholeRe.compare(LT, zero(SPECIES));
    larger.blend(wholeIm, left).mul(scale).intoArray(s.parts, at + RE);
    wholeIm.blend(larger, left).neg().mul(scale).intoArray(s.parts, at + IM);
  }

  @Override
  public void add(LaneBesselSearch s, BesselRule.Node node, int at, int lane) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector rRe = fromArray(SPECIES, s.parts, at + RE);
    DoubleVector rIm = fromArray(SPECIES, s.parts, at + IM);
    DoubleVector sumRe = fromArray(SPECIES, s.parts, at + SUM_RE);
    DoubleVector sumIm = fromArray(SPECIES, s.parts, at + SUM_IM);
    DoubleVector squaresRe = fromArray(SPECIES, s.parts, at + SQUARES_RE);
    DoubleVector squaresIm = fromArray(SPECIES, s.parts, at + SQUARES_IM);
    rRe.mul(node.value().getReal())
        .sub(rIm.mul(node.value().getImaginary()))
        .add(fromArray(SPECIES, s.value, lane))
        .intoArray(s.value, lane);
    rRe.mul(node.check().getReal())
        .sub(rIm.mul(node.check().getImaginary()))
        .add(fromArray(SPECIES, s.check, lane))
        .intoArray(s.check, lane);

    DoubleVector inverse = one.div(sumRe.mul(sumRe).add(sumIm.mul(sumIm)));
    DoubleVector overSumRe = sumRe.mul(inverse);
    DoubleVector overSumIm = sumIm.mul(inverse);
    DoubleVector rateRe = sumRe.sub(squaresRe.mul(overSumRe).add(squaresIm.mul(overSumIm)));
    DoubleVector rateIm = sumIm.sub(squaresIm.mul(overSumRe).sub(squaresRe.mul(overSumIm)));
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
    DoubleVector inverseFall = fromArray(SPECIES, s.forms.q(), lane).div(slope.mul(quantile / 2));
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
