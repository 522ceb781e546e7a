package org.metasim.model;

import java.util.Arrays;
import org.metasim.effect.Column;

/**
 * One study's 2×2 table in each replicate of a row. It gives the effects and variances of {@link
 * BinaryOutcome#estimate}, in loops that are short and have no branch, so that the JIT turns them
 * into vectors.
 */
final class TableRow {
  private final BinaryOutcome model;
  private final Row row;
  private final int size;
  private final double[] eventsT;
  private final double[] eventsC;
  private final double[] sizesT;
  private final double[] sizesC;

  /** What is added to every cell: ½ or 0. */
  private final double[] halves;

  TableRow(BinaryOutcome model, Row row) {
    this.model = model;
    this.row = row;
    size = row.size();
    eventsT = row.column(Column.EVENTS_T);
    eventsC = row.column(Column.EVENTS_C);
    sizesT = row.column(Column.N_T);
    sizesC = row.column(Column.N_C);
    halves = row.spare();
  }

  void estimate(boolean correctsEveryTable) {
    findHalves(correctsEveryTable ? 0.5 : 0);
    findRatios(row.effects());
    row.log(row.effects());
    Arrays.fill(row.variances(), 0);
    addArmVariances(eventsT, sizesT, row.variances());
    addArmVariances(eventsC, sizesC, row.variances());
    dropWithoutInformation(row.variances());
  }

  /** The product of the four counts is 0 if a cell is empty, and otherwise at least 1. */
  private void findHalves(double least) {
    for (int j = 0; j < size; j++) {
      double a = eventsT[j];
      double c = eventsC[j];
      halves[j] = Math.max(least, 0.5 - a * (sizesT[j] - a) * c * (sizesC[j] - c));
    }
  }

  private void findRatios(double[] out) {
    for (int j = 0; j < size; j++) {
      double a = eventsT[j];
      double c = eventsC[j];
      double half = halves[j];
      out[j] = model.ratio(a + half, sizesT[j] - a + half, c + half, sizesC[j] - c + half);
    }
  }

  private void addArmVariances(double[] events, double[] sizes, double[] variances) {
    for (int j = 0; j < size; j++) {
      variances[j] += model.armVariance(events[j] + halves[j], sizes[j] - events[j] + halves[j]);
    }
  }

  /** A table with no events, or only events, gets the variance 0, which cannot be pooled. */
  private void dropWithoutInformation(double[] variances) {
    for (int j = 0; j < size; j++) {
      double events = eventsT[j] + eventsC[j];
      variances[j] *= Math.min(1, events * (sizesT[j] + sizesC[j] - events));
    }
  }
}
