package org.metasim.internal.numerics.form;

import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainRuleKernel}, operation for operation, with a node in each lane. No lane meets
 * another, and nothing is fused, so the bits are the same.
 */
final class VectorRuleKernel implements RuleKernel {
  private static final VectorSpecies<Long> COUNTS = SPECIES.withLanes(long.class);

  @Override
  public void apply(InversionRule rule, double[] spreads, double[] shares, double[] runs) {
    int nodes = rule.nodeRe.length;
    // Three methods, since vectors stay in registers only within the JIT's inlining budget.
    for (int j = 0; j < nodes; j += SPECIES.length()) {
      multiply(rule, j, spreads, shares, runs);
    }
    for (int j = 0; j < nodes; j += SPECIES.length()) {
      root(nodes, j, runs);
    }
    for (int j = 0; j < nodes; j += SPECIES.length()) {
      weigh(rule, j, runs);
    }
  }

  /** Leaves the product, the sums and the count of half turns in the runs. */
  private static void multiply(
      InversionRule rule, int j, double[] spreads, double[] shares, double[] runs) {
    DoubleVector sRe = DoubleVector.fromArray(SPECIES, rule.nodeRe, j);
    DoubleVector sIm = DoubleVector.fromArray(SPECIES, rule.nodeIm, j);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector productRe = one;
    DoubleVector productIm = zero;
    // The count of half turns modulo 4 is two sign bits: that of the product's imaginary part, and
    // one that flips whenever that part turns from negative to positive.
    LongVector wholeTurns = LongVector.zero(COUNTS);
    DoubleVector sumRe = zero;
    DoubleVector sumIm = zero;
    DoubleVector squaresRe = zero;
    DoubleVector squaresIm = zero;
    LongVector ones = LongVector.broadcast(COUNTS, -1L);
    LongVector signs = LongVector.zero(COUNTS);
    for (int i = 0; i < spreads.length; i++) {
      DoubleVector spread = DoubleVector.broadcast(SPECIES, spreads[i]);
      DoubleVector zRe = spread.mul(sRe).add(one);
      DoubleVector zIm = spread.mul(sIm);
      DoubleVector turnedIm = zIm.mul(productRe).add(zRe.mul(productIm));
      productRe = zRe.mul(productRe).sub(zIm.mul(productIm));
      productIm = turnedIm;
      LongVector turnedSigns = turnedIm.reinterpretAsLongs();
      wholeTurns =
          turnedSigns
              .lanewise(VectorOperators.XOR, ones)
              .and(signs)
              .lanewise(VectorOperators.XOR, wholeTurns);
      signs = turnedSigns;
      DoubleVector scale =
          DoubleVector.broadcast(SPECIES, shares[i]).div(zRe.mul(zRe).add(zIm.mul(zIm)));
      DoubleVector re = zRe.mul(scale);
      DoubleVector im = zIm.mul(scale);
      sumRe = re.add(sumRe);
      sumIm = im.add(sumIm);
      squaresRe = re.sub(im).mul(re.add(im)).add(squaresRe);
      squaresIm = re.mul(im).add(squaresIm);
    }
    int nodes = rule.nodeRe.length;
    productRe.intoArray(runs, j);
    productIm.intoArray(runs, j + nodes);
    sumRe.intoArray(runs, j + 2 * nodes);
    sumIm.intoArray(runs, j + 3 * nodes);
    squaresRe.intoArray(runs, j + 4 * nodes);
    squaresIm.add(squaresIm).intoArray(runs, j + 5 * nodes);
    // The count modulo 4, as a double: its twos in the sign, and its units in the size (2 or 0).
    LongVector signBit = LongVector.broadcast(COUNTS, Long.MIN_VALUE);
    signBit
        .and(signs)
        .lanewise(VectorOperators.LSHR, 1)
        .or(signBit.and(wholeTurns))
        .reinterpretAsDoubles()
        .intoArray(runs, j + 6 * nodes);
  }

  /** Replaces the product by L. */
  private static void root(int nodes, int j, double[] runs) {
    DoubleVector productRe = DoubleVector.fromArray(SPECIES, runs, j);
    DoubleVector productIm = DoubleVector.fromArray(SPECIES, runs, j + nodes);
    DoubleVector sumRe = DoubleVector.fromArray(SPECIES, runs, j + 2 * nodes);
    DoubleVector sumIm = DoubleVector.fromArray(SPECIES, runs, j + 3 * nodes);
    DoubleVector turns = DoubleVector.fromArray(SPECIES, runs, j + 6 * nodes);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    VectorMask<Double> odd = turns.compare(VectorOperators.NE, zero);
    DoubleVector nRe = productRe.mul(sumRe).add(productIm.mul(sumIm));
    DoubleVector nIm = productIm.mul(sumRe).sub(productRe.mul(sumIm));
    nRe = nRe.blend(nRe.neg(), odd);
    nIm = nIm.blend(nIm.neg(), odd);
    DoubleVector modulus = nRe.mul(nRe).add(nIm.mul(nIm)).sqrt();
    DoubleVector larger = modulus.add(nRe.abs());
    DoubleVector scale =
        DoubleVector.broadcast(SPECIES, 1.0).div(larger.add(larger).sqrt().mul(modulus));
    VectorMask<Double> left = nRe.lt(zero);
    DoubleVector rootRe = larger.blend(nIm.abs(), left).mul(scale);
    DoubleVector rootIm =
        nIm.neg().blend(larger.neg().blend(larger, nIm.lt(zero)), left).mul(scale);
    LongVector sign = turns.reinterpretAsLongs().lanewise(VectorOperators.AND, Long.MIN_VALUE);
    rootRe
        .blend(rootIm, odd)
        .reinterpretAsLongs()
        .lanewise(VectorOperators.XOR, sign)
        .reinterpretAsDoubles()
        .intoArray(runs, j);
    rootIm
        .blend(rootRe.neg(), odd)
        .reinterpretAsLongs()
        .lanewise(VectorOperators.XOR, sign)
        .reinterpretAsDoubles()
        .intoArray(runs, j + nodes);
  }

  /** Replaces L and the sums by the terms. */
  private static void weigh(InversionRule rule, int j, double[] runs) {
    int nodes = rule.nodeRe.length;
    DoubleVector lRe = DoubleVector.fromArray(SPECIES, runs, j);
    DoubleVector lIm = DoubleVector.fromArray(SPECIES, runs, j + nodes);
    DoubleVector sumRe = DoubleVector.fromArray(SPECIES, runs, j + 2 * nodes);
    DoubleVector sumIm = DoubleVector.fromArray(SPECIES, runs, j + 3 * nodes);
    DoubleVector squaresRe = DoubleVector.fromArray(SPECIES, runs, j + 4 * nodes);
    DoubleVector squaresIm = DoubleVector.fromArray(SPECIES, runs, j + 5 * nodes);
    DoubleVector sRe = DoubleVector.fromArray(SPECIES, rule.nodeRe, j);
    DoubleVector sIm = DoubleVector.fromArray(SPECIES, rule.nodeIm, j);
    DoubleVector weightRe = DoubleVector.fromArray(SPECIES, rule.weightRe, j);
    DoubleVector weightIm = DoubleVector.fromArray(SPECIES, rule.weightIm, j);
    DoubleVector fRe = weightRe.mul(lRe).sub(weightIm.mul(lIm));
    DoubleVector fIm = weightRe.mul(lIm).add(weightIm.mul(lRe));
    DoubleVector densityRe = fRe.mul(sRe).sub(fIm.mul(sIm));
    DoubleVector densityIm = fRe.mul(sIm).add(fIm.mul(sRe));
    DoubleVector inverse =
        DoubleVector.broadcast(SPECIES, 1.0).div(sumRe.mul(sumRe).add(sumIm.mul(sumIm)));
    DoubleVector rateRe = sumRe.sub(squaresRe.mul(sumRe).add(squaresIm.mul(sumIm)).mul(inverse));
    DoubleVector rateIm = squaresIm.mul(sumRe).sub(squaresRe.mul(sumIm)).mul(inverse).sub(sumIm);
    fRe.intoArray(runs, j);
    densityIm.mul(rateIm).sub(densityRe.mul(rateRe)).intoArray(runs, j + nodes);
    densityRe.intoArray(runs, j + 2 * nodes);
    densityRe.mul(sRe).sub(densityIm.mul(sIm)).intoArray(runs, j + 3 * nodes);
  }
}
