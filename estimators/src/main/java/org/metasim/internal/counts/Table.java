package org.metasim.internal.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.MethodFailure;

/**
 * The counts of a study with two arms. The treated have a events and b non-events, and the controls
 * c and e.
 *
 * @param sizeT the treated subjects, or for rates their person-time
 * @param ofRates whether the sizes are person-times, so that there are no non-events
 */
record Table(double a, double sizeT, double c, double sizeC, boolean ofRates) {
  static List<Table> of(Studies studies) {
    boolean ofRates = studies.measure() == Effect.LOG_IRR;
    List<Table> tables = new ArrayList<>();
    for (int i = 0; i < studies.count(); i++) {
      tables.add(
          new Table(
              studies.get(Column.EVENTS_T, i),
              studies.get(ofRates ? Column.TIME_T : Column.N_T, i),
              studies.get(Column.EVENTS_C, i),
              studies.get(ofRates ? Column.TIME_C : Column.N_C, i),
              ofRates));
    }
    return tables;
  }

  /** Leaves out the studies with no events or only events, which say nothing within themselves. */
  static List<Table> informative(Studies studies) {
    List<Table> tables = of(studies);
    tables.removeIf(t -> t.a + t.c == 0 || (!t.ofRates && t.b() + t.e() == 0));
    if (tables.size() < 2) {
      throw new MethodFailure("fewer than 2 studies have both an event and a subject without one");
    }
    return tables;
  }

  double b() {
    return sizeT - a;
  }

  double e() {
    return sizeC - c;
  }

  Count treated() {
    return ofRates ? new PoissonCount(a, sizeT) : new BinomialCount(a, sizeT, 0);
  }

  Count control() {
    return ofRates ? new PoissonCount(c, sizeC) : new BinomialCount(c, sizeC, 0);
  }

  /** Returns the logit or the log rate of all arms together, from which a search can start. */
  static double baseline(List<Table> tables) {
    double events = sum(tables, t -> t.a + t.c);
    return FastMath.log(events / sum(tables, t -> t.ofRates ? t.sizeT + t.sizeC : t.b() + t.e()));
  }

  /** Fails if the treated or the controls, over all studies, have no event. */
  static void requireEvents(List<Table> tables) {
    require(tables, t -> t.a + t.c, "no study has an event, so the arms cannot be compared");
    require(tables, Table::a, "no treated subject had the event, so the ratio would be 0");
    require(tables, Table::c, "no control had the event, so the ratio would be infinite");
  }

  /** Fails also if the treated or the controls have only events. */
  static void requireBothOutcomes(List<Table> tables) {
    requireEvents(tables);
    if (!tables.get(0).ofRates) {
      require(tables, t -> t.b() + t.e(), "all had the event, so the arms cannot be compared");
      require(tables, Table::b, "all the treated had the event, so the ratio would be infinite");
      require(tables, Table::e, "every control had the event, so the ratio would be 0");
    }
  }

  /** Fails also if every study's own odds ratio is 0, or every one's is infinite. */
  static void requireOverlap(List<Table> tables) {
    requireBothOutcomes(tables);
    if (!tables.get(0).ofRates) {
      require(tables, t -> t.a * t.e(), "each study's odds ratio is 0, so the pooled one would be");
      require(
          tables,
          t -> t.b() * t.c,
          "each study's odds ratio is infinite, so the pooled one would be");
    }
  }

  static void requireWholeNumbers(List<Table> tables) {
    if (sum(tables, t -> t.a % 1 + t.c % 1 + t.sizeT % 1 + t.sizeC % 1) > 0) {
      throw new MethodFailure("needs whole numbers of events and of subjects");
    }
  }

  private static void require(List<Table> tables, ToDoubleFunction<Table> cell, String otherwise) {
    if (sum(tables, cell) == 0) {
      throw new MethodFailure(otherwise);
    }
  }

  private static double sum(List<Table> tables, ToDoubleFunction<Table> term) {
    double sum = 0;
    for (Table table : tables) {
      sum += term.applyAsDouble(table);
    }
    return sum;
  }
}
