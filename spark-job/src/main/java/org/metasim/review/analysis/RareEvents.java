package org.metasim.review.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.method.Estimand;
import org.metasim.method.Procedure;
import org.metasim.review.input.Dataset;
import org.metasim.text.Words;

/** Finds counts that are too small for the normal approximation, and the methods that suit them. */
public final class RareEvents {
  private static final double MANY_ZEROS = 0.2;
  private static final double SMALL_CELL = 5;
  private static final double LOW_RISK = 0.05;

  private RareEvents() {}

  /** Returns the subjects with the event and those without, in each arm; of rates, the events. */
  private static double[] cells(StudyData study) {
    double treated = study.get(Column.EVENTS_T);
    double control = study.get(Column.EVENTS_C);
    double events = study.get(Column.EVENTS);
    return DoubleStream.of(
            treated,
            control,
            events,
            study.get(Column.N_T) - treated,
            study.get(Column.N_C) - control,
            study.get(Column.N) - events)
        .filter(Double::isFinite)
        .toArray();
  }

  private static List<double[]> tables(Dataset data) {
    boolean counted = data.studies().has(Column.EVENTS_T) || data.studies().has(Column.EVENTS);
    return counted ? data.all().stream().map(study -> cells(study.data())).toList() : List.of();
  }

  private static long withCellUnder(double count, List<double[]> tables) {
    return tables.stream()
        .filter(cells -> DoubleStream.of(cells).anyMatch(cell -> cell < count))
        .count();
  }

  /**
   * Two studies, and a fifth of all, have a zero cell; or half have a small one, and the risk is
   * extreme.
   */
  private static boolean areRare(Dataset data) {
    List<double[]> tables = tables(data);
    double events =
        tables.stream()
            .mapToDouble(cells -> DoubleStream.of(cells).limit(cells.length / 2).sum())
            .sum();
    double risk =
        data.measure() == Effect.LOG_IRR
            ? 0
            : events / tables.stream().flatMapToDouble(DoubleStream::of).sum();
    return !tables.isEmpty()
        && (withCellUnder(Double.MIN_VALUE, tables) >= Math.max(2, MANY_ZEROS * tables.size())
            || (2 * withCellUnder(SMALL_CELL, tables) >= tables.size()
                && Math.min(risk, 1 - risk) < LOW_RISK));
  }

  public static Optional<String> warning(Dataset data) {
    if (!areRare(data) || data.measure().transform() == Effect.Transform.ARCSINE) {
      return Optional.empty();
    }
    List<double[]> tables = tables(data);
    String others =
        switch (data.measure()) {
          case LOG_RR, RD ->
              " --effect log-or also gives Peto's method and a likelihood of the counts.";
          case LOG_P -> " --effect logit also gives a likelihood of the counts.";
          default -> "";
        };
    return Optional.of(
        "Events are rare, or nearly certain: of %s studies, a cell is under 5 in %s, and 0 in %s. Inverse-variance methods are then biased, and depend on the continuity correction.%s%s"
            .formatted(
                Words.number(tables.size()),
                Words.number(withCellUnder(SMALL_CELL, tables)),
                Words.number(withCellUnder(Double.MIN_VALUE, tables)),
                methods(data).isEmpty()
                    ? ""
                    : " The headline also shows "
                        + Words.series(methods(data).stream().map(m -> m.id().name()).toList())
                        + ".",
                others));
  }

  /** Returns the methods that take the counts as they are, if events are rare. */
  static List<Procedure> methods(Dataset data) {
    return Stream.of("MH", "PETO", "CMEL", "LN")
        .flatMap(name -> Catalogue.builtIn().find(Estimand.DELTA, name).stream())
        .filter(method -> method.appliesTo(data.measure()) && areRare(data))
        .toList();
  }
}
