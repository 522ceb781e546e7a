package org.metasim.review.input.rows;

import java.util.List;
import java.util.function.Function;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.text.Words;

/**
 * The rows of a file that meet the user's conditions. They may be of several meta-analyses.
 *
 * @param header the table, with only those rows
 */
public record ChosenRows(
    Header header, StudyNames names, RowConditions where, RowConditions reverse) {
  private static final int MAX_STUDIES = 100_000;

  public static ChosenRows of(Header header) {
    CellGrid grid = header.grid();
    if (header.rows().isEmpty()) {
      throw grid.error("fewer than two usable studies: there are none below the column names");
    }
    RowConditions where = new RowConditions(header, "--where", header.request().where());
    RowConditions reverse = new RowConditions(header, "--reverse", header.request().reverse());
    Header chosen = header.withRows(header.rows().stream().filter(where::allHold).toList());
    if (chosen.rows().isEmpty()) {
      throw grid.error("no row meets all the conditions of --where");
    }
    if (chosen.rows().size() > MAX_STUDIES) {
      throw grid.error(
          Words.number(chosen.rows().size())
              + " rows are past the limit of 100,000 studies; --where selects rows");
    }
    StudyNames names = new StudyNames(header.rows().size() > MAX_STUDIES ? chosen : header);
    for (String name : header.request().drop()) {
      if (chosen.rows().stream()
          .flatMap(names::aliases)
          .noneMatch(RowConditions.comparable(name)::equals)) {
        List<String> all =
            chosen.rows().stream()
                .limit(1000)
                .map(names::of)
                .map(Words::printable)
                .distinct()
                .toList();
        throw grid.error(
            "--drop names %s, which is no study here; %s"
                .formatted(Words.quoted(name), Words.suggestion(name, all)));
      }
    }
    return new ChosenRows(chosen, names, where, reverse);
  }

  /** Returns what gives the reason why a row is no study of a group, or else an empty text. */
  public Function<FileRow, String> exclusions(boolean ofSubgroup) {
    List<String> dropped = header.request().drop().stream().map(RowConditions::comparable).toList();
    Function<FileRow, String> applicability = header.cellUnder("Applicability");
    boolean followsRevMan =
        !header.request().ignoresRevMan()
            && header.indicesOf("Applicability").stream().noneMatch(where::concern);
    return row -> {
      if (!dropped.isEmpty() && names.aliases(row).anyMatch(dropped::contains)) {
        return "--drop names it";
      }
      if (names.isPooled(row)) {
        return "it is a total or a pooled estimate, not a study";
      }
      return switch (followsRevMan ? applicability.apply(row) : "") {
        case "EXCLUDED", "NONE" ->
            "RevMan excludes it from the analysis (--ignore-revman keeps it)";
        case "SUBGROUP_ONLY" -> ofSubgroup ? "" : "RevMan counts it only in its subgroup";
        case "OVERALL_ONLY" -> ofSubgroup ? "RevMan counts it only in the total" : "";
        default -> row.isNote() ? "it has only one cell, " + Words.quoted(row.firstCell()) : "";
      };
    };
  }

  /** Returns the rows that are neither notes nor totals. */
  public List<FileRow> studies() {
    return header.rows().stream().filter(row -> !row.isNote() && !names.isPooled(row)).toList();
  }
}
