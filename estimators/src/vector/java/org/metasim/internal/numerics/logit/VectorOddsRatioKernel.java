package org.metasim.internal.numerics.logit;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.metasim.numerics.OddsRatioQ;

/** {@link OddsRatioQ}, operation for operation, with a replicate in each lane. */
final class VectorOddsRatioKernel implements OddsRatioKernel {

  @Override
  public void correct(OddsRatioRows s, double[] ratios, double[] variances, int size) {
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
  public void addWeight(OddsRatioRows s, int size) {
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
  public void loadStudy(OddsRatioRows s, int size) {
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
      riskT.mul(sparedT).intoArray(s.treatment.pq, j);
      sparedT.sub(riskT).intoArray(s.treatment.riskGap, j);
      partT.mul(inverseParts).intoArray(s.treatment.share, j);
      riskC.mul(sparedC).intoArray(s.control.pq, j);
      sparedC.sub(riskC).intoArray(s.control.riskGap, j);
      partC.mul(inverseParts).intoArray(s.control.share, j);
    }
  }

  @Override
  public void addLowTerms(OddsRatioRows s, int size) {
    DoubleVector half = broadcast(SPECIES, 0.5);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector weight = fromArray(SPECIES, s.weight, j);
      DoubleVector inverseTotal = fromArray(SPECIES, s.inverseTotal, j);
      DoubleVector riskGapT = fromArray(SPECIES, s.treatment.riskGap, j);
      DoubleVector riskGapC = fromArray(SPECIES, s.control.riskGap, j);
      DoubleVector shareT = fromArray(SPECIES, s.treatment.share, j);
      DoubleVector shareC = fromArray(SPECIES, s.control.share, j);
      DoubleVector slopeT = riskGapT.mul(shareT);
      DoubleVector slopeC = riskGapC.mul(shareC);
      DoubleVector p = weight.mul(inverseTotal);
      DoubleVector u = broadcast(SPECIES, 1.0).sub(p);
      DoubleVector curvatureT = half.sub(fromArray(SPECIES, s.treatment.pq, j)).mul(shareT);
      DoubleVector curvatureC = half.sub(fromArray(SPECIES, s.control.pq, j)).mul(shareC);
      DoubleVector ofSquareT = u.mul(slopeT).mul(slopeT).sub(curvatureT);
      DoubleVector ofSquareC = u.mul(slopeC).mul(slopeC).sub(curvatureC);
      DoubleVector ofProduct = u.add(u).mul(slopeT).mul(slopeC);
      ofSquareT.intoArray(s.ofSquareT, j);
      ofSquareC.intoArray(s.ofSquareC, j);
      ofProduct.intoArray(s.ofProduct, j);

      DoubleVector secondT = fromArray(SPECIES, s.treatment.moments.second, j);
      DoubleVector secondC = fromArray(SPECIES, s.control.moments.second, j);
      DoubleVector both =
          fromArray(SPECIES, s.treatment.moments.first, j)
              .mul(riskGapT)
              .mul(fromArray(SPECIES, s.control.moments.first, j).mul(riskGapC));
      DoubleVector ofT = secondT.sub(both);
      DoubleVector ofC = secondC.sub(both);
      DoubleVector square = ofT.add(ofC);
      DoubleVector secondOrder =
          ofSquareT.mul(secondT).add(ofProduct.mul(both)).add(ofSquareC.mul(secondC)).mul(weight);
      DoubleVector covariance = slopeT.mul(ofT).sub(slopeC.mul(ofC)).mul(weight);
      DoubleVector squareShare = p.mul(p).mul(square);
      DoubleVector byRest = covariance.mul(u);
      DoubleVector byShare = covariance.mul(p);
      weight
          .mul(u)
          .mul(square)
          .sub(squareShare.mul(secondOrder))
          .add(byRest.mul(byRest).add(byShare.mul(byShare)).mul(inverseTotal))
          .add(fromArray(SPECIES, s.ownTerms, j))
          .intoArray(s.ownTerms, j);
      fromArray(SPECIES, s.sumSquares, j).add(squareShare).intoArray(s.sumSquares, j);
      fromArray(SPECIES, s.sumSecondOrder, j).add(secondOrder).intoArray(s.sumSecondOrder, j);
      fromArray(SPECIES, s.sumByRest, j).add(byRest).intoArray(s.sumByRest, j);
      fromArray(SPECIES, s.sumByShare, j).add(byShare).intoArray(s.sumByShare, j);
    }
  }

  @Override
  public void addHighTerms(OddsRatioRows s, int size) {
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector riskGapT = fromArray(SPECIES, s.treatment.riskGap, j);
      DoubleVector riskGapC = fromArray(SPECIES, s.control.riskGap, j);
      DoubleVector firstT = fromArray(SPECIES, s.treatment.moments.first, j).mul(riskGapT);
      DoubleVector firstC = fromArray(SPECIES, s.control.moments.first, j).mul(riskGapC);
      DoubleVector secondT = fromArray(SPECIES, s.treatment.moments.second, j);
      DoubleVector secondC = fromArray(SPECIES, s.control.moments.second, j);
      DoubleVector thirdT = fromArray(SPECIES, s.treatment.moments.third, j).mul(riskGapT);
      DoubleVector thirdC = fromArray(SPECIES, s.control.moments.third, j).mul(riskGapC);
      DoubleVector ttc = secondT.mul(firstC);
      DoubleVector tcc = firstT.mul(secondC);
      DoubleVector tttc = thirdT.mul(firstC);
      DoubleVector ttcc = secondT.mul(secondC);
      DoubleVector tccc = firstT.mul(thirdC);
      DoubleVector slopeT = riskGapT.mul(fromArray(SPECIES, s.treatment.share, j));
      DoubleVector slopeC = riskGapC.mul(fromArray(SPECIES, s.control.share, j));
      DoubleVector ofL =
          slopeT
              .mul(thirdT.sub(ttc.add(ttc)).add(tcc))
              .add(slopeC.mul(thirdC.sub(tcc.add(tcc)).add(ttc)));
      DoubleVector ofT =
          fromArray(SPECIES, s.treatment.moments.fourth, j).sub(tttc.add(tttc)).add(ttcc);
      DoubleVector ofC =
          fromArray(SPECIES, s.control.moments.fourth, j).sub(tccc.add(tccc)).add(ttcc);
      DoubleVector ofG =
          fromArray(SPECIES, s.ofSquareT, j)
              .mul(ofT)
              .add(fromArray(SPECIES, s.ofSquareC, j).mul(ofC))
              .add(fromArray(SPECIES, s.ofProduct, j).mul(tttc.sub(ttcc.add(ttcc)).add(tccc)));
      DoubleVector weight = fromArray(SPECIES, s.weight, j);
      DoubleVector u =
          broadcast(SPECIES, 1.0).sub(weight.mul(fromArray(SPECIES, s.inverseTotal, j)));
      ofL.add(ofG)
          .mul(weight.mul(u).mul(u))
          .add(fromArray(SPECIES, s.ownTerms, j))
          .intoArray(s.ownTerms, j);
    }
  }
}
