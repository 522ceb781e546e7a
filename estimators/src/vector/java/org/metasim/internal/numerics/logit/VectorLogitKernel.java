package org.metasim.internal.numerics.logit;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.metasim.internal.numerics.VectorWidth.SPECIES;
import static org.metasim.internal.numerics.elementary.Series.ROUNDER;
import static org.metasim.internal.numerics.logit.LogitPatch.MOMENTS;
import static org.metasim.internal.numerics.logit.LogitTable.BITS_WITHIN_PANEL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.metasim.internal.numerics.elementary.Series;

/** {@link LogitTable#evaluate}, operation for operation. */
final class VectorLogitKernel implements LogitKernel {
  private static final VectorSpecies<Double> OF_MOMENTS =
      SPECIES.length() > MOMENTS ? DoubleVector.SPECIES_256 : SPECIES;

  @Override
  public void findPanels(LaneLogitMoments out, double[] sizes, double[] pq, int size) {
    DoubleVector one = broadcast(SPECIES, 1.0);
    for (int j = 0; j < size; j += SPECIES.length()) {
      DoubleVector n = fromArray(SPECIES, sizes, j).add(ROUNDER).sub(ROUNDER);
      LongVector x =
          n.blend(one, n.lt((double) LogitTable.SHARED_FROM))
              .mul(fromArray(SPECIES, pq, j))
              .reinterpretAsLongs();
      x.lanewise(LSHR, BITS_WITHIN_PANEL).sub(LogitTable.FIRST_PANEL).intoArray(out.panels, j);
      x.lanewise(LSHL, 52 - BITS_WITHIN_PANEL)
          .and(Series.FRACTION)
          .or(LogitTable.BITS_OF_TWO)
          .reinterpretAsDoubles()
          .sub(3.0)
          .intoArray(out.withinPanels, j);
    }
  }

  @Override
  public int evaluate(LaneLogitMoments out, LogitTable table, int from, int to) {
    LogitPatch[] patches = table.patches;
    long[] panels = out.panels;
    double[] within = out.withinPanels;
    double[] found = out.found;
    for (int j = from; j < to; j++) {
      int panel = (int) panels[j];
      if (panel < 0 || panel >= patches.length) {
        return j;
      }
      LogitPatch patch = patches[panel];
      if (patch == null) {
        return j;
      }
      double[] c = patch.coefficients;
      DoubleVector u = broadcast(OF_MOMENTS, within[j]);
      DoubleVector square = u.mul(u);
      for (int r = 0; r < MOMENTS; r += OF_MOMENTS.length()) {
        DoubleVector low =
            fromArray(OF_MOMENTS, c, r + MOMENTS).mul(u).add(fromArray(OF_MOMENTS, c, r));
        DoubleVector middle =
            fromArray(OF_MOMENTS, c, r + 3 * MOMENTS)
                .mul(u)
                .add(fromArray(OF_MOMENTS, c, r + 2 * MOMENTS));
        DoubleVector high =
            fromArray(OF_MOMENTS, c, r + 5 * MOMENTS)
                .mul(u)
                .add(fromArray(OF_MOMENTS, c, r + 4 * MOMENTS))
                .add(fromArray(OF_MOMENTS, c, r + 6 * MOMENTS).mul(square));
        low.add(middle.mul(square))
            .add(high.mul(square.mul(square)))
            .intoArray(found, MOMENTS * j + r);
      }
    }
    return to;
  }
}
