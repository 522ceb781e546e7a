package org.metasim.review.plot;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.effect.Column;
import org.metasim.effect.Studies;
import org.metasim.text.Numbers;

/**
 * One column of the studies' own numbers, beside their names.
 *
 * @param arm "Treatment", "Control", or empty
 * @param total the sum of a column of counts; otherwise empty
 */
record RawDataColumn(String arm, String title, List<String> cells, String total) {
  /** Returns the columns that the studies have. A correlation is in the plot already. */
  static List<RawDataColumn> of(Studies studies) {
    boolean counts = studies.has(Column.EVENTS_T);
    return Stream.of(
            of(studies, Column.EVENTS_T, "Treatment", "Events"),
            of(studies, Column.N_T, "Treatment", counts ? "Total" : "N"),
            of(studies, Column.TIME_T, "Treatment", "Time"),
            of(studies, Column.MEAN_T, "Treatment", "Mean"),
            of(studies, Column.SD_T, "Treatment", "SD"),
            of(studies, Column.EVENTS_C, "Control", "Events"),
            of(studies, Column.N_C, "Control", counts ? "Total" : "N"),
            of(studies, Column.TIME_C, "Control", "Time"),
            of(studies, Column.MEAN_C, "Control", "Mean"),
            of(studies, Column.SD_C, "Control", "SD"),
            of(studies, Column.EVENTS, "", "Events"),
            of(studies, Column.N, "", "N"))
        .flatMap(column -> column)
        .toList();
  }

  private static Stream<RawDataColumn> of(
      Studies studies, Column column, String arm, String title) {
    if (!studies.has(column)) {
      return Stream.empty();
    }
    double[] values =
        IntStream.range(0, studies.count()).mapToDouble(i -> studies.get(column, i)).toArray();
    if (List.of(Column.MEAN_T, Column.SD_T, Column.MEAN_C, Column.SD_C).contains(column)) {
      return Stream.of(new RawDataColumn(arm, title, alike(values), ""));
    }
    return Stream.of(
        new RawDataColumn(
            arm,
            title,
            DoubleStream.of(values).mapToObj(RawDataColumn::count).toList(),
            count(DoubleStream.of(values).sum())));
  }

  /** Gives numbers the decimals that they have, up to three digits of the smallest. */
  private static List<String> alike(double[] values) {
    int exact =
        DoubleStream.of(values)
            .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
            .max()
            .orElse(0);
    double smallest = DoubleStream.of(values).map(Math::abs).filter(x -> x > 0).min().orElse(1);
    int enough =
        (int)
            Math.min(
                EffectAxis.MOST_DECIMALS, Math.max(2, 2 - Math.floor(StrictMath.log10(smallest))));
    int decimals = Math.max(0, Math.min(exact, enough));
    return DoubleStream.of(values)
        .mapToObj(value -> Numbers.typeset(Numbers.fixed(value, decimals)))
        .toList();
  }

  private static String count(double value) {
    return Numbers.fixed(value, value % 1 == 0 ? 0 : 1);
  }
}
