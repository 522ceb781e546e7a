package org.metasim.review.input.table;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.LOWER;
import static org.metasim.review.input.names.ColumnRole.MEAN_C;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.SD_C;
import static org.metasim.review.input.names.ColumnRole.SD_T;
import static org.metasim.review.input.names.ColumnRole.SE;
import static org.metasim.review.input.names.ColumnRole.STUDY;
import static org.metasim.review.input.names.ColumnRole.UPPER;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;

/** Guesses the roles of unknown columns from their numbers, for a command that the user checks. */
final class ColumnGuess {
  private static final int MAX_ROWS = 200;

  /** The usual orders of neighbouring columns, the least likely to fit by chance first. */
  private static final List<List<ColumnRole>> LAYOUTS =
      List.of(
          List.of(N_T, MEAN_T, SD_T, N_C, MEAN_C, SD_C),
          List.of(MEAN_T, SD_T, N_T, MEAN_C, SD_C, N_C),
          List.of(EVENTS_T, N_T, EVENTS_C, N_C),
          List.of(N_T, EVENTS_T, N_C, EVENTS_C),
          List.of(EFFECT, LOWER, UPPER),
          List.of(EVENTS, N),
          List.of(N, EVENTS),
          List.of(EFFECT, SE));

  private ColumnGuess() {}

  /** Returns the {@code --columns} of the first layout that most rows fit. */
  static Optional<String> option(Header header) {
    List<FileRow> rows =
        header.rows().stream().limit(MAX_ROWS).filter(row -> !row.isNote()).toList();
    List<Integer> numeric =
        IntStream.range(0, header.names().size())
            .filter(i -> header.columns(STUDY).stream().noneMatch(column -> column.index() == i))
            .filter(i -> most(rows, row -> !Double.isNaN(NumberReader.roughly(row.cell(i)))))
            .filter(
                i ->
                    !most(
                        rows,
                        row ->
                            row.cell(i)
                                .matches(
                                    "(19|20)\\d\\d|" + (row.number() - header.row().number()))))
            .limit(100)
            .boxed()
            .toList();
    for (List<ColumnRole> layout : LAYOUTS) {
      // Any two columns would fit a layout of two, so these must be the only ones.
      for (int from = 0;
          from + layout.size() <= numeric.size() && (layout.size() > 2 || numeric.size() == 2);
          from++) {
        List<FileColumn> columns = new ArrayList<>();
        for (ColumnRole role : layout) {
          int index = numeric.get(from + columns.size());
          String name = header.names().get(index);
          columns.add(
              new FileColumn(
                  index, header.indicesOf(name).size() == 1 ? name : "", role, "", false));
        }
        if (most(rows, row -> columns.stream().allMatch(column -> fits(row, column, columns)))) {
          return Optional.of(FileColumn.option(columns));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean most(List<FileRow> rows, Predicate<FileRow> test) {
    return rows.stream().filter(test).count() > 0.7 * rows.size();
  }

  private static boolean fits(FileRow row, FileColumn column, List<FileColumn> all) {
    double value = NumberReader.roughly(row, column);
    ToDoubleFunction<ColumnRole> of =
        role ->
            all.stream()
                .filter(c -> c.role() == role)
                .mapToDouble(c -> NumberReader.roughly(row, c))
                .sum();
    return switch (column.role()) {
      case N, N_T, N_C -> value % 1 == 0 && value > 1;
      case EVENTS -> value % 1 == 0 && value >= 0 && value <= of.applyAsDouble(N);
      case EVENTS_T, EVENTS_C ->
          value >= 0 && value <= of.applyAsDouble(N.ofArm(column.role() == EVENTS_C));
      case SD_T, SD_C -> value > 0;
      case SE -> value % 1 > 0;
      case LOWER -> value < of.applyAsDouble(EFFECT);
      case UPPER -> value > of.applyAsDouble(EFFECT);
      default -> true;
    };
  }
}
