package org.metasim.internal.numerics.binomial;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;
import static org.metasim.internal.numerics.binomial.CornishFisher.LEAST_VARIANCE;
import static org.metasim.internal.numerics.elementary.Series.ROUNDER;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.metasim.internal.numerics.elementary.Logarithm;
import org.metasim.internal.numerics.elementary.Series;
import org.metasim.numerics.BinomialQuantile;

/** {@link BinomialQuantile}, operation for operation, with a replicate in each lane. */
final class VectorBinomialKernel implements BinomialKernel {
  private static final VectorSpecies<Long> BITS = SPECIES.withLanes(long.class);

  @Override
  public void load(BinomialRows rows, int size) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector least = broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector greatest = zero(SPECIES);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector risk = fromArray(SPECIES, rows.risks, j);
      DoubleVector p = risk.blend(one.sub(risk), risk.compare(GT, broadcast(SPECIES, 0.5)));
      DoubleVector variance = fromArray(SPECIES, rows.sizes, j).mul(p).mul(one.sub(p));
      LongVector.fromArray(BITS, rows.longs, j)
          .lanewise(LSHR, 12)
          .or(Series.BITS_OF_ONE)
          .reinterpretAsDoubles()
          .sub(one)
          .intoArray(rows.uniforms, j);
      p.intoArray(rows.lesserRisks, j);
      variance.intoArray(rows.variances, j);
      least = variance.blend(least, variance.compare(GT, least));
      greatest = variance.blend(greatest, variance.compare(LT, greatest));
    }
    rows.leastVariance = least.reduceLanes(VectorOperators.MIN);
    rows.greatestVariance = greatest.reduceLanes(VectorOperators.MAX);
  }

  @Override
  public void prepareSum(BinomialRows rows, int size) {
    DoubleVector zero = zero(SPECIES);
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector p = fromArray(SPECIES, rows.lesserRisks, j);
      // A lane that is left to the expansion gets no subjects, which ends its sum at once.
      DoubleVector n =
          zero.blend(
              fromArray(SPECIES, rows.sizes, j),
              fromArray(SPECIES, rows.variances, j).lt(broadcast(SPECIES, LEAST_VARIANCE)));
      VectorMask<Double> doubled = p.compare(GT, broadcast(SPECIES, BinomialSum.DOUBLED_ABOVE));
      DoubleVector shortfall = p.blend(p.add(p).sub(one), doubled);
      DoubleVector s = shortfall.div(shortfall.sub(2.0));
      s.mul(s).intoArray(rows.polynomials.arguments, j);
      s.mul(n).intoArray(rows.polynomials.factors, j);
      zero.blend(n.mul(-Logarithm.OF_TWO), doubled).intoArray(rows.polynomials.addends, j);
      p.div(one.sub(p)).intoArray(rows.odds, j);
    }
  }

  @Override
  public void sum(BinomialRows rows, int lane) {
    int next = lane + SPECIES.length();
    DoubleVector zero = zero(SPECIES);
    DoubleVector one = broadcast(SPECIES, 1.0);
    DoubleVector u = fromArray(SPECIES, rows.uniforms, lane);
    DoubleVector nextU = fromArray(SPECIES, rows.uniforms, next);
    DoubleVector n = fromArray(SPECIES, rows.sizes, lane);
    DoubleVector nextN = fromArray(SPECIES, rows.sizes, next);
    DoubleVector odds = fromArray(SPECIES, rows.odds, lane);
    DoubleVector nextOdds = fromArray(SPECIES, rows.odds, next);
    DoubleVector chance = fromArray(SPECIES, rows.work, lane);
    DoubleVector nextChance = fromArray(SPECIES, rows.work, next);
    DoubleVector sum = chance;
    DoubleVector nextSum = nextChance;
    DoubleVector found = zero;
    DoubleVector nextFound = zero;
    for (int i = 0; i < BinomialSum.TERMS; i++) {
      VectorMask<Double> goesOn = u.compare(GE, sum);
      VectorMask<Double> nextGoesOn = nextU.compare(GE, nextSum);
      if (!goesOn.or(nextGoesOn).anyTrue()) {
        break;
      }
      found = zero.blend(one, goesOn).add(found);
      nextFound = zero.blend(one, nextGoesOn).add(nextFound);
      DoubleVector count = broadcast(SPECIES, BinomialSum.COUNTS[i]);
      DoubleVector reciprocal = broadcast(SPECIES, BinomialSum.RECIPROCALS[i]);
      DoubleVector term = n.sub(count).mul(odds).mul(reciprocal).mul(chance);
      DoubleVector nextTerm = nextN.sub(count).mul(nextOdds).mul(reciprocal).mul(nextChance);
      sum = term.add(sum);
      nextSum = nextTerm.add(nextSum);
      chance = term;
      nextChance = nextTerm;
    }
    DoubleVector none = broadcast(SPECIES, Double.NaN);
    DoubleVector terms = broadcast(SPECIES, (double) BinomialSum.TERMS);
    none.blend(found, terms.compare(GT, found)).intoArray(rows.counts, lane);
    none.blend(nextFound, terms.compare(GT, nextFound)).intoArray(rows.counts, next);
  }

  @Override
  public void prepareExpansion(BinomialRows rows, int size) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector u = fromArray(SPECIES, rows.uniforms, j);
      u.mul(4.0).mul(one.sub(u)).intoArray(rows.work, j);
      DoubleVector sd = fromArray(SPECIES, rows.variances, j).sqrt();
      sd.intoArray(rows.sds, j);
      one.div(sd).intoArray(rows.inverseSds, j);
    }
  }

  @Override
  public void prepareNormalQuantile(BinomialRows rows, int size) {
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector log = fromArray(SPECIES, rows.work, j);
      DoubleVector u = fromArray(SPECIES, rows.uniforms, j);
      broadcast(SPECIES, NormalQuantile.SHIFT)
          .sub(log)
          .sqrt()
          .sub(NormalQuantile.CENTRE)
          .intoArray(rows.polynomials.arguments, j);
      u.add(u).sub(1.0).intoArray(rows.polynomials.factors, j);
      zero(SPECIES)
          .blend(broadcast(SPECIES, Double.NaN), log.lt(NormalQuantile.LEAST_LOG))
          .intoArray(rows.polynomials.addends, j);
    }
  }

  @Override
  public void expand(BinomialRows rows, int size) {
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector p = fromArray(SPECIES, rows.lesserRisks, j);
      DoubleVector z = fromArray(SPECIES, rows.work, j);
      DoubleVector sd = fromArray(SPECIES, rows.sds, j);
      DoubleVector inverse = fromArray(SPECIES, rows.inverseSds, j);
      DoubleVector d = broadcast(SPECIES, 1.0).sub(p.add(p));
      DoubleVector dd = d.mul(d);
      DoubleVector zz = z.mul(z);
      DoubleVector a = zz.mul(dd.sub(3.0)).add(dd.mul(-7.0).add(3.0));
      DoubleVector b = dd.sub(9.0).mul(zz.mul(zz.mul(-3.0).sub(7.0)).add(16.0));
      DoubleVector c =
          zz.mul(dd.mul(dd.mul(9.0).sub(486.0)).sub(351.0))
              .add(dd.mul(dd.mul(256.0).sub(2124.0)).sub(324.0))
              .mul(zz)
              .add(dd.mul(dd.mul(-433.0).add(6282.0)).add(4887.0));
      DoubleVector inverseVariance = inverse.mul(inverse);
      DoubleVector odd =
          c.mul(inverseVariance).mul(1.0 / 622_080).add(a.mul(1.0 / 144)).mul(inverse).add(sd);
      DoubleVector even = b.mul(inverseVariance).mul(1.0 / 6480).add(zz.sub(1.0).mul(1.0 / 6));
      z.mul(odd)
          .add(d.mul(even))
          .add(fromArray(SPECIES, rows.sizes, j).mul(p))
          .intoArray(rows.expansions, j);
    }
  }

  @Override
  public void round(BinomialRows rows, int size) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector z = fromArray(SPECIES, rows.work, j);
      DoubleVector inverse = fromArray(SPECIES, rows.inverseSds, j);
      DoubleVector growth = z.mul(z).add(2.0);
      DoubleVector relative = growth.mul(inverse.mul(inverse));
      DoubleVector error =
          relative
              .mul(relative)
              .mul(growth)
              .mul(CornishFisher.ERROR_FACTOR)
              .add(fromArray(SPECIES, rows.sds, j).mul(2 * NormalQuantile.ERROR));
      DoubleVector near = fromArray(SPECIES, rows.expansions, j);
      DoubleVector count = near.add(rounder).sub(rounder);
      broadcast(SPECIES, Double.NaN)
          .blend(count, near.sub(count).abs().add(error).compare(LT, broadcast(SPECIES, 0.5)))
          .blend(
              fromArray(SPECIES, rows.counts, j),
              fromArray(SPECIES, rows.variances, j).compare(LT, broadcast(SPECIES, LEAST_VARIANCE)))
          .intoArray(rows.counts, j);
    }
  }

  @Override
  public boolean events(BinomialRows rows, double[] out, int size) {
    DoubleVector total = zero(SPECIES);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector count = fromArray(SPECIES, rows.counts, j);
      total = count.add(total);
      count
          .blend(
              fromArray(SPECIES, rows.sizes, j).sub(count),
              fromArray(SPECIES, rows.risks, j).compare(GT, broadcast(SPECIES, 0.5)))
          .intoArray(out, j);
    }
    return !Double.isNaN(total.reduceLanes(VectorOperators.ADD));
  }
}
