package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.MEAN;
import static org.metasim.review.input.names.ColumnRole.MEASURE;

import java.util.List;
import java.util.Optional;
import org.metasim.review.input.effects.ScaleEvidence.Finding;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.RevManAnalysis;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.Words;

/** Finds the effect measure that a file states for some rows, apart from its columns' names. */
final class StatedMeasure {
  private StatedMeasure() {}

  static Optional<Finding> byRevMan(UsableColumns usable) {
    RevManAnalysis analysis = usable.revMan();
    if (analysis.measure().isEmpty()) {
      // Without its settings, a table of RevMan Web still has each study's effect under "Mean".
      boolean ofWeb =
          !usable.header().indicesOf("GIV Mean").isEmpty() && !usable.request().ignoresRevMan();
      return usable.all(MEAN).stream()
          .filter(column -> ofWeb && UsableColumns.hasNonZero(usable.rows(), column))
          .flatMap(column -> new ScaleEvidence(usable).byValues(column).stream())
          .map(
              found ->
                  new Finding(
                      found.scale(),
                      "the file's own effects are on the scale of the " + found.scale().words()))
          .findFirst();
    }
    Scale scale = Scale.inCell(analysis.measure()).orElse(Scale.OTHER);
    String reason = "the file's measure is " + Words.quoted(analysis.measure());
    boolean generic =
        analysis.readyMade()
            && usable.all(EFFECT).stream().noneMatch(c -> c.scale() == Scale.O_MINUS_E);
    Boolean logs = generic ? analysis.logScale() : null;
    if (logs != null && (logs ? scale == Scale.OTHER : scale.isRatio())) {
      return Optional.of(
          new Finding(
              logs ? Scale.LOG_RATIO : Scale.OTHER,
              reason + (logs ? ", on" : ", not on") + " the log scale"));
    }
    return Optional.of(new Finding(scale, reason)).filter(finding -> scale != Scale.OTHER);
  }

  /** Returns the one measure that a column, such as metafor's measure or meta's sm, names. */
  static Optional<Finding> byColumn(Header header) {
    for (FileColumn column :
        header.request().ignoresRevMan() ? List.<FileColumn>of() : header.columns(MEASURE)) {
      List<String> cells =
          header.rows().stream()
              .map(row -> row.cell(column))
              .distinct()
              .limit(100)
              .filter(cell -> Scale.inCell(cell).isPresent())
              .toList();
      List<Scale> scales =
          cells.stream().flatMap(cell -> Scale.inCell(cell).stream()).distinct().toList();
      if (scales.size() == 1 || (!scales.isEmpty() && scales.stream().allMatch(Scale::isSmd))) {
        return Optional.of(
            new Finding(
                scales.size() == 1 ? scales.get(0) : Scale.SMD,
                "column " + column + " says " + Words.quoted(cells.get(0))));
      }
    }
    return Optional.empty();
  }
}
