package org.metasim.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link OddsRatioQ}, operation for operation, with a replicate in each lane. */
final class VectorOddsRatioKernel implements OddsRatioKernel {
  private static final VectorSpecies<Double> SPECIES = VectorWidth.SPECIES;

  @Override
  public void correct(LaneOddsRatioQ s, double[] ratios, double[] variances, int size) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector a = fromArray(SPECIES, s.eventsT, j).add(0.5);
      DoubleVector b = fromArray(SPECIES, s.sizesT, j).add(one).sub(a);
      DoubleVector c = fromArray(SPECIES, s.eventsC, j).add(0.5);
      DoubleVector e = fromArray(SPECIES, s.sizesC, j).add(one).sub(c);
      DoubleVector ae = a.mul(e);
      DoubleVector inverse = one.div(ae.mul(b.mul(c)));
      ae.mul(ae).mul(inverse).intoArray(ratios, j);
      a.add(b).mul(c.mul(e)).add(c.add(e).mul(a.mul(b))).mul(inverse).intoArray(variances, j);
    }
  }

  @Override
  public void addWeight(LaneOddsRatioQ s, int size) {
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector ratio = fromArray(SPECIES, s.ratio, j);
      DoubleVector treated = fromArray(SPECIES, s.sizesT, j).add(1.0);
      DoubleVector controls = fromArray(SPECIES, s.sizesC, j).add(1.0);
      DoubleVector c = fromArray(SPECIES, s.eventsC, j).add(0.5);
      DoubleVector e = controls.sub(c);
      DoubleVector scaled = c.mul(ratio);
      DoubleVector whole = scaled.add(e);
      scaled
          .mul(e)
          .mul(treated)
          .div(whole.mul(whole).add(treated.mul(controls).mul(ratio)))
          .add(fromArray(SPECIES, s.total, j))
          .intoArray(s.total, j);
    }
  }

  @Override
  public void loadStudy(LaneOddsRatioQ s, int size) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector ratio = fromArray(SPECIES, s.ratio, j);
      DoubleVector treated = fromArray(SPECIES, s.sizesT, j).add(one);
      DoubleVector controls = fromArray(SPECIES, s.sizesC, j).add(one);
      DoubleVector c = fromArray(SPECIES, s.eventsC, j).add(0.5);
      DoubleVector e = controls.sub(c);
      DoubleVector scaled = c.mul(ratio);
      DoubleVector whole = scaled.add(e);
      DoubleVector partT = whole.mul(whole);
      DoubleVector partC = treated.mul(controls).mul(ratio);
      DoubleVector inverseParts = one.div(partT.add(partC));
      DoubleVector inverseT = one.div(whole);
      DoubleVector inverseC = one.div(controls);
      DoubleVector riskT = scaled.mul(inverseT);
      DoubleVector sparedT = e.mul(inverseT);
      DoubleVector riskC = c.mul(inverseC);
      DoubleVector sparedC = e.mul(inverseC);
      scaled.mul(e).mul(treated).mul(inverseParts).intoArray(s.weight, j);
      riskT.mul(sparedT).intoArray(s.treatment.spread, j);
      sparedT.sub(riskT).intoArray(s.treatment.lean, j);
      partT.mul(inverseParts).intoArray(s.treatment.share, j);
      riskC.mul(sparedC).intoArray(s.control.spread, j);
      sparedC.sub(riskC).intoArray(s.control.lean, j);
      partC.mul(inverseParts).intoArray(s.control.share, j);
    }
  }

  @Override
  public void addLowTerms(LaneOddsRatioQ s, int size) {
    DoubleVector half = broadcast(SPECIES, 0.5);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector weight = fromArray(SPECIES, s.weight, j);
      DoubleVector inverseTotal = fromArray(SPECIES, s.inverseTotal, j);
      DoubleVector leanT = fromArray(SPECIES, s.treatment.lean, j);
      DoubleVector leanC = fromArray(SPECIES, s.control.lean, j);
      DoubleVector shareT = fromArray(SPECIES, s.treatment.share, j);
      DoubleVector shareC = fromArray(SPECIES, s.control.share, j);
      DoubleVector slopeT = leanT.mul(shareT);
      DoubleVector slopeC = leanC.mul(shareC);
      DoubleVector p = weight.mul(inverseTotal);
      DoubleVector u = broadcast(SPECIES, 1.0).sub(p);
      DoubleVector bendT = half.sub(fromArray(SPECIES, s.treatment.spread, j)).mul(shareT);
      DoubleVector bendC = half.sub(fromArray(SPECIES, s.control.spread, j)).mul(shareC);
      DoubleVector onT = u.mul(slopeT).mul(slopeT).sub(bendT);
      DoubleVector onC = u.mul(slopeC).mul(slopeC).sub(bendC);
      DoubleVector onBoth = u.add(u).mul(slopeT).mul(slopeC);
      onT.intoArray(s.onT, j);
      onC.intoArray(s.onC, j);
      onBoth.intoArray(s.onBoth, j);

      DoubleVector secondT = fromArray(SPECIES, s.treatment.moments.second, j);
      DoubleVector secondC = fromArray(SPECIES, s.control.moments.second, j);
      DoubleVector both =
          fromArray(SPECIES, s.treatment.moments.first, j)
              .mul(leanT)
              .mul(fromArray(SPECIES, s.control.moments.first, j).mul(leanC));
      DoubleVector ofT = secondT.sub(both);
      DoubleVector ofC = secondC.sub(both);
      DoubleVector square = ofT.add(ofC);
      DoubleVector g = onT.mul(secondT).add(onBoth.mul(both)).add(onC.mul(secondC)).mul(weight);
      DoubleVector lWithTheta = slopeT.mul(ofT).sub(slopeC.mul(ofC)).mul(weight);
      DoubleVector squareShare = p.mul(p).mul(square);
      DoubleVector lu = lWithTheta.mul(u);
      DoubleVector lp = lWithTheta.mul(p);
      weight
          .mul(u)
          .mul(square)
          .sub(squareShare.mul(g))
          .add(lu.mul(lu).add(lp.mul(lp)).mul(inverseTotal))
          .add(fromArray(SPECIES, s.single, j))
          .intoArray(s.single, j);
      fromArray(SPECIES, s.sumSquares, j).add(squareShare).intoArray(s.sumSquares, j);
      fromArray(SPECIES, s.sumG, j).add(g).intoArray(s.sumG, j);
      fromArray(SPECIES, s.sumLu, j).add(lu).intoArray(s.sumLu, j);
      fromArray(SPECIES, s.sumLp, j).add(lp).intoArray(s.sumLp, j);
    }
  }

  @Override
  public void addHighTerms(LaneOddsRatioQ s, int size) {
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector leanT = fromArray(SPECIES, s.treatment.lean, j);
      DoubleVector leanC = fromArray(SPECIES, s.control.lean, j);
      DoubleVector firstT = fromArray(SPECIES, s.treatment.moments.first, j).mul(leanT);
      DoubleVector firstC = fromArray(SPECIES, s.control.moments.first, j).mul(leanC);
      DoubleVector secondT = fromArray(SPECIES, s.treatment.moments.second, j);
      DoubleVector secondC = fromArray(SPECIES, s.control.moments.second, j);
      DoubleVector thirdT = fromArray(SPECIES, s.treatment.moments.third, j).mul(leanT);
      DoubleVector thirdC = fromArray(SPECIES, s.control.moments.third, j).mul(leanC);
      DoubleVector ttc = secondT.mul(firstC);
      DoubleVector tcc = firstT.mul(secondC);
      DoubleVector tttc = thirdT.mul(firstC);
      DoubleVector ttcc = secondT.mul(secondC);
      DoubleVector tccc = firstT.mul(thirdC);
      DoubleVector slopeT = leanT.mul(fromArray(SPECIES, s.treatment.share, j));
      DoubleVector slopeC = leanC.mul(fromArray(SPECIES, s.control.share, j));
      DoubleVector ofL =
          slopeT
              .mul(thirdT.sub(ttc.add(ttc)).add(tcc))
              .add(slopeC.mul(thirdC.sub(tcc.add(tcc)).add(ttc)));
      DoubleVector ofT =
          fromArray(SPECIES, s.treatment.moments.fourth, j).sub(tttc.add(tttc)).add(ttcc);
      DoubleVector ofC =
          fromArray(SPECIES, s.control.moments.fourth, j).sub(tccc.add(tccc)).add(ttcc);
      DoubleVector ofG =
          fromArray(SPECIES, s.onT, j)
              .mul(ofT)
              .add(fromArray(SPECIES, s.onC, j).mul(ofC))
              .add(fromArray(SPECIES, s.onBoth, j).mul(tttc.sub(ttcc.add(ttcc)).add(tccc)));
      DoubleVector weight = fromArray(SPECIES, s.weight, j);
      DoubleVector u =
          broadcast(SPECIES, 1.0).sub(weight.mul(fromArray(SPECIES, s.inverseTotal, j)));
      ofL.add(ofG)
          .mul(weight.mul(u).mul(u))
          .add(fromArray(SPECIES, s.single, j))
          .intoArray(s.single, j);
    }
  }
}
