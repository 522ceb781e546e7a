package org.metasim.internal.bias;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.metasim.internal.numerics.distribution.Normal;

/**
 * {@link StepKernel.Plain}, operation for operation, with a study in each lane. The terms are then
 * added in the order of the studies, so that the width of a vector changes no bit. Each method
 * fetches its rows before its loop, where the JIT must assume that its writes change them.
 */
final class VectorStepKernel implements StepKernel {
  @Override
  public void begin(StepLikelihood rows, double t, double lastWeight) {
    int k = rows.studies.count;
    double[] errors = rows.s;
    double[] sds = rows.sds;
    double[] inverseSds = rows.inverseSds;
    double[] totals = rows.totals;
    double[] jumps0 = rows.jumps[0];
    double[] jumps1 = rows.jumps[1];
    double[] jumps2 = rows.jumps[2];
    double[] jumps3 = rows.jumps[3];
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector s = fromArray(SPECIES, errors, i);
      DoubleVector sd = s.mul(s).add(t).sqrt();
      sd.intoArray(sds, i);
      broadcast(SPECIES, 1.0).div(sd).intoArray(inverseSds, i);
      broadcast(SPECIES, lastWeight).intoArray(totals, i);
      zero(SPECIES).intoArray(jumps0, i);
      zero(SPECIES).intoArray(jumps1, i);
      zero(SPECIES).intoArray(jumps2, i);
      zero(SPECIES).intoArray(jumps3, i);
    }
  }

  @Override
  public void addCut(StepLikelihood rows, int cut, double critical, double jump, double mean) {
    int k = rows.studies.count;
    double[] xs = rows.terms[0];
    standardise(rows, critical, mean, xs);
    Normal.lookUp(xs, k, rows.tails[cut], rows.densities[cut]);
    // This pass does not read the table's values, which leaves time for them to arrive.
    findSeries(xs, k, rows.terms[1], rows.terms[2]);
    addJump(rows, cut, jump, xs);
  }

  private static void standardise(StepLikelihood rows, double critical, double mean, double[] xs) {
    DoubleVector least = broadcast(SPECIES, (double) -Normal.REACH);
    DoubleVector greatest = broadcast(SPECIES, (double) Normal.REACH);
    int k = rows.studies.count;
    double[] errors = rows.s;
    double[] inverseSds = rows.inverseSds;
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector z =
          fromArray(SPECIES, errors, i)
              .mul(critical)
              .sub(mean)
              .mul(fromArray(SPECIES, inverseSds, i));
      z.blend(least, z.compare(LT, least))
          .blend(greatest, z.compare(GT, greatest))
          .intoArray(xs, i);
    }
  }

  /** Finds the two Taylor series of {@link Normal#tail} and {@link Normal#density}. */
  private static void findSeries(double[] xs, int k, double[] ofTails, double[] ofDensities) {
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector z = fromArray(SPECIES, xs, i);
      DoubleVector near = z.add(Normal.ROUNDER).sub(Normal.ROUNDER);
      DoubleVector step = z.sub(near);
      DoubleVector x = near.mul(step);
      DoubleVector series =
          x.mul(-0.5).add(1.0).add(x.mul(x).sub(step.mul(step)).mul(x.mul(-1.0 / 24).add(1.0 / 6)));
      series.add(x.mul(step).mul(step).mul(1.0 / 12)).intoArray(ofTails, i);
      DoubleVector fall = step.mul(z.add(near)).mul(0.5);
      DoubleVector square = fall.mul(fall);
      DoubleVector rest = fall.mul(-1.0 / 6).add(0.5).add(square.mul(1.0 / 24));
      fall.neg().add(1.0).add(square.mul(rest)).intoArray(ofDensities, i);
    }
  }

  private static void addJump(StepLikelihood rows, int cut, double jump, double[] xs) {
    double[] ofTails = rows.terms[1];
    double[] ofDensities = rows.terms[2];
    int k = rows.studies.count;
    double[] densities = rows.densities[cut];
    double[] products = rows.products[cut];
    double[] tails = rows.tails[cut];
    double[] totals = rows.totals;
    double[] jumps0 = rows.jumps[0];
    double[] jumps1 = rows.jumps[1];
    double[] jumps2 = rows.jumps[2];
    double[] jumps3 = rows.jumps[3];
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector x = fromArray(SPECIES, xs, i);
      DoubleVector step = x.sub(x.add(Normal.ROUNDER).sub(Normal.ROUNDER));
      DoubleVector tabulated = fromArray(SPECIES, densities, i);
      DoubleVector density = tabulated.mul(fromArray(SPECIES, ofDensities, i));
      DoubleVector tail =
          fromArray(SPECIES, tails, i).sub(tabulated.mul(step).mul(fromArray(SPECIES, ofTails, i)));
      density.intoArray(densities, i);
      tail.intoArray(tails, i);
      x.mul(density).intoArray(products, i);
      tail.mul(jump).add(fromArray(SPECIES, totals, i)).intoArray(totals, i);
      DoubleVector term = density.mul(jump);
      term.add(fromArray(SPECIES, jumps0, i)).intoArray(jumps0, i);
      term = term.mul(x);
      term.add(fromArray(SPECIES, jumps1, i)).intoArray(jumps1, i);
      term = term.mul(x);
      term.add(fromArray(SPECIES, jumps2, i)).intoArray(jumps2, i);
      term.mul(x).add(fromArray(SPECIES, jumps3, i)).intoArray(jumps3, i);
    }
  }

  @Override
  public double sumOverStudies(StepLikelihood rows, double mean) {
    findTerms(rows, mean);
    double[][] terms = rows.terms;
    SelectionLikelihood.Sums sums = new SelectionLikelihood.Sums();
    double squares = 0;
    for (int i = 0; i < rows.studies.count; i++) {
      sums.addTerms(terms[0][i], terms[1][i], terms[2][i], terms[3][i], terms[4][i], terms[5][i]);
      squares += terms[6][i];
    }
    sums.writeTo(rows);
    return squares;
  }

  private static void findTerms(StepLikelihood rows, double mean) {
    int k = rows.studies.count;
    double[] totals = rows.totals;
    double[] jumps0 = rows.jumps[0];
    double[] jumps1 = rows.jumps[1];
    double[] inverseSds = rows.inverseSds;
    double[] effects = rows.y;
    double[] jumps2 = rows.jumps[2];
    double[] jumps3 = rows.jumps[3];
    double[] scores = rows.terms[0];
    double[] seconds = rows.terms[1];
    double[] informations = rows.terms[2];
    double[] mixed = rows.terms[3];
    double[] slopes = rows.terms[4];
    double[] bends = rows.terms[5];
    double[] squares = rows.terms[6];
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector inverse = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, totals, i));
      DoubleVector m0 = fromArray(SPECIES, jumps0, i).mul(inverse);
      DoubleVector m1 = fromArray(SPECIES, jumps1, i).mul(inverse);
      inverse.intoArray(totals, i);
      m0.intoArray(jumps0, i);
      m1.intoArray(jumps1, i);
      DoubleVector inverseSd = fromArray(SPECIES, inverseSds, i);
      DoubleVector precision = inverseSd.mul(inverseSd);
      DoubleVector z = fromArray(SPECIES, effects, i).sub(mean).mul(inverseSd);
      DoubleVector square = z.mul(z);
      DoubleVector score = z.sub(m0).mul(inverseSd);
      DoubleVector second = square.sub(1.0).sub(m1);
      DoubleVector rest = m1.neg().add(1.0);
      DoubleVector covariance = fromArray(SPECIES, jumps2, i).mul(inverse).add(m0.mul(rest));
      DoubleVector ofSquare = fromArray(SPECIES, jumps3, i).mul(inverse).add(2.0).add(m1.mul(rest));
      score.intoArray(scores, i);
      second.intoArray(seconds, i);
      m1.add(1.0).sub(m0.mul(m0)).mul(precision).intoArray(informations, i);
      covariance.mul(0.5).mul(inverseSd).add(score).mul(precision).intoArray(mixed, i);
      second.mul(precision).intoArray(slopes, i);
      ofSquare.mul(0.25).add(second).mul(precision).mul(precision).intoArray(bends, i);
      square.intoArray(squares, i);
    }
  }

  @Override
  public void findShares(StepLikelihood rows, int j, double weight) {
    int k = rows.studies.count;
    double[] totals = rows.totals;
    double[] inverseSds = rows.inverseSds;
    double[] tails = rows.tails[j];
    double[] tailsBefore = rows.tails[j - 1];
    double[] densities = rows.densities[j];
    double[] densitiesBefore = rows.densities[j - 1];
    double[] products = rows.products[j];
    double[] productsBefore = rows.products[j - 1];
    double[] shares = rows.shares[j];
    double[] jumps0 = rows.jumps[0];
    double[] byMean = rows.terms[0];
    double[] jumps1 = rows.jumps[1];
    double[] byT = rows.terms[1];
    for (int i = 0; i < k; i += SPECIES.length()) {
      DoubleVector factor = fromArray(SPECIES, totals, i).mul(weight);
      DoubleVector inverseSd = fromArray(SPECIES, inverseSds, i);
      DoubleVector share =
          fromArray(SPECIES, tails, i).sub(fromArray(SPECIES, tailsBefore, i)).mul(factor);
      DoubleVector first =
          fromArray(SPECIES, densities, i).sub(fromArray(SPECIES, densitiesBefore, i)).mul(factor);
      DoubleVector second =
          fromArray(SPECIES, products, i).sub(fromArray(SPECIES, productsBefore, i)).mul(factor);
      share.intoArray(shares, i);
      first.sub(share.mul(fromArray(SPECIES, jumps0, i))).mul(inverseSd).intoArray(byMean, i);
      second
          .sub(share.mul(fromArray(SPECIES, jumps1, i)))
          .mul(inverseSd)
          .mul(inverseSd)
          .intoArray(byT, i);
    }
  }
}
