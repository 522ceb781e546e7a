package org.metasim.internal.numerics.elementary;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;
import static org.metasim.internal.numerics.elementary.Series.BITS_OF_ONE;
import static org.metasim.internal.numerics.elementary.Series.BITS_OF_ROOT_OF_HALF;
import static org.metasim.internal.numerics.elementary.Series.ROUNDER;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.metasim.numerics.Elementary;

/** {@link Elementary}, operation for operation, with a number in each lane. */
final class VectorElementaryKernel implements ElementaryKernel {

  @Override
  public void prepareExp(double[] row, PolynomialRows out, int size) {
    DoubleVector least = broadcast(SPECIES, Series.LEAST_EXPONENT);
    DoubleVector greatest = broadcast(SPECIES, Series.GREATEST_EXPONENT);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector x = fromArray(SPECIES, row, j);
      x = x.blend(least, x.compare(LT, least)).blend(greatest, x.compare(GT, greatest));
      DoubleVector rounded = x.mul(1 / Logarithm.OF_TWO).add(ROUNDER);
      DoubleVector twos = rounded.sub(ROUNDER);
      x.sub(twos.mul(Series.LOG_2_HIGH))
          .sub(twos.mul(Series.LOG_2_LOW))
          .intoArray(out.arguments, j);
      rounded
          .reinterpretAsLongs()
          .lanewise(LSHL, 52)
          .add(BITS_OF_ONE)
          .reinterpretAsDoubles()
          .intoArray(out.factors, j);
      zero(SPECIES).intoArray(out.addends, j);
    }
  }

  @Override
  public void prepareLog(double[] row, PolynomialRows out, int size) {
    DoubleVector none = broadcast(SPECIES, Double.NaN);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector x = fromArray(SPECIES, row, j);
      LongVector shifted = x.reinterpretAsLongs().add(BITS_OF_ONE - BITS_OF_ROOT_OF_HALF);
      DoubleVector m =
          shifted.and(Series.FRACTION).add(BITS_OF_ROOT_OF_HALF).reinterpretAsDoubles();
      DoubleVector s = m.sub(1.0).div(m.add(1.0));
      s.intoArray(out.factors, j);
      s.mul(s).intoArray(out.arguments, j);
      // The exponent goes into the last bits of a double, since AVX2 cannot convert longs.
      DoubleVector twos =
          shifted
              .lanewise(LSHR, 52)
              .add(Double.doubleToRawLongBits(ROUNDER))
              .reinterpretAsDoubles()
              .sub(ROUNDER + Double.MAX_EXPONENT);
      // x − x is 0 for a finite x, and otherwise NaN.
      twos.mul(Logarithm.OF_TWO)
          .add(x.sub(x))
          .blend(none, x.compare(LT, broadcast(SPECIES, Double.MIN_NORMAL)))
          .intoArray(out.addends, j);
    }
  }

  @Override
  public void evaluate(double[] coefficients, PolynomialRows prepared, double[] out, int size) {
    // Read before the loop, where the JIT must assume that its writes change them.
    double c0 = coefficients[0];
    double c1 = coefficients[1];
    double c2 = coefficients[2];
    double c3 = coefficients[3];
    double c4 = coefficients[4];
    double c5 = coefficients[5];
    double c6 = coefficients[6];
    double c7 = coefficients[7];
    double c8 = coefficients[8];
    double c9 = coefficients[9];
    double c10 = coefficients[10];
    double c11 = coefficients[11];
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector x = fromArray(SPECIES, prepared.arguments, j);
      DoubleVector square = x.mul(x);
      DoubleVector fourth = square.mul(square);
      DoubleVector low = x.mul(c1).add(c0).add(x.mul(c3).add(c2).mul(square));
      DoubleVector middle = x.mul(c5).add(c4).add(x.mul(c7).add(c6).mul(square));
      DoubleVector high = x.mul(c9).add(c8).add(x.mul(c11).add(c10).mul(square));
      high.mul(fourth)
          .add(middle)
          .mul(fourth)
          .add(low)
          .mul(fromArray(SPECIES, prepared.factors, j))
          .add(fromArray(SPECIES, prepared.addends, j))
          .intoArray(out, j);
    }
  }
}
