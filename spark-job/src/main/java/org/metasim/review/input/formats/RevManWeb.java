package org.metasim.review.input.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.BooleanUtils;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.RevManAnalysis;

/** RevMan Web exports the studies of all analyses in one table, and their settings in another. */
final class RevManWeb {
  private RevManWeb() {}

  /** Returns the name of the settings that go with a file of rows, if this is one. */
  static Optional<String> settingsOf(String file) {
    return Optional.of(file.replaceFirst("data-rows\\.csv$", "overall-estimates-and-settings.csv"))
        .filter(name -> !name.equals(file));
  }

  /** Gives each row the settings of its analysis. */
  static Header with(Header studies, byte[] bytes, String file) {
    CellGrid grid = DelimitedText.read(bytes, file, studies.request(), warning -> {}).grid();
    if (grid.rows().isEmpty()) {
      return studies;
    }
    Header settings =
        new Header(
            grid,
            studies.request(),
            0,
            grid.rows().get(0).cells().toList(),
            List.of(),
            grid.rows().subList(1, grid.rows().size()));
    Map<String, Function<FileRow, String>> columns = new HashMap<>();
    Function<FileRow, String> inSettings = number(settings);
    Map<String, RevManAnalysis> analyses = new HashMap<>();
    for (FileRow row : settings.rows()) {
      analyses.put(
          inSettings.apply(row),
          analysis(name -> columns.computeIfAbsent(name, settings::cellUnder).apply(row)));
    }
    Function<FileRow, String> number = number(studies);
    return studies.withRows(
        studies.rows().stream()
            .map(row -> row.in(analyses.getOrDefault(number.apply(row), RevManAnalysis.NONE)))
            .toList());
  }

  private static RevManAnalysis analysis(UnaryOperator<String> setting) {
    return new RevManAnalysis(
        setting.apply("Effect measure"),
        !setting.apply("Data type").matches("(?i)|dichotomous|continuous"),
        BooleanUtils.toBooleanObject(setting.apply("Log-scale data")),
        BooleanUtils.toBoolean(setting.apply("Swap event and non-event")),
        !setting.apply("Overall estimates").equalsIgnoreCase("false"),
        List.of(setting.apply("Graph label (left)"), setting.apply("Graph label (right)")));
  }

  private static Function<FileRow, String> number(Header header) {
    Function<FileRow, String> group = header.cellUnder("Analysis group");
    Function<FileRow, String> number = header.cellUnder("Analysis number");
    return row -> group.apply(row) + "." + number.apply(row);
  }
}
