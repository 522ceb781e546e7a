package org.metasim.review.input.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.RevManAnalysis;

/**
 * RevMan 5's CSV has a heading for each comparison, outcome and subgroup among the rows of its
 * studies. The user chooses which columns it has, so each sign of a heading may be lacking.
 */
final class RevManCsv {
  private static final int MAX_SUMMED = 1000;

  private final Header header;
  private final List<FileRow> rows;
  private final List<Integer> numbers;
  private final List<Integer> summaries;
  private final List<Integer> counts;

  /** The columns that only headings fill. */
  private final List<Integer> marks;

  private final BitSet headings = new BitSet();
  private final Map<String, List<Integer>> found = new HashMap<>();

  private RevManCsv(Header header) {
    this.header = header;
    rows = header.rows();
    numbers = indices("Comparison Number", "Outcome Number", "Subgroup Number");
    summaries = indices("Mean 1", "SD 1", "Mean 2", "SD 2", "SE");
    counts = indices("Events 1", "Total 1", "Events 2", "Total 2");
    marks =
        indices(
                "Data Type",
                "Statistical Method",
                "Effect Measure",
                "Analysis Model",
                "Q",
                "P(Q)",
                "Z",
                "P(Z)",
                "df")
            .stream()
            .filter(
                i ->
                    rows.stream()
                        .anyMatch(
                            row ->
                                row.cell(i).isEmpty()
                                    && hasAny(row, summaries.isEmpty() ? counts : summaries)))
            .toList();
  }

  /** Returns the studies, each with what its headings state; or any other table as it is. */
  static Header withoutHeadings(Header header) {
    if (header.indicesOf("Name").isEmpty()
        || Stream.of("Subgroup Number", "Outcome Number", "Total 1", "CI Start")
            .allMatch(name -> header.indicesOf(name).isEmpty())) {
      return header;
    }
    RevManCsv export = new RevManCsv(header);
    export.findHeadings();
    // A table that a person typed under such names does not start with a heading.
    boolean typed = export.numbers.isEmpty() && export.marks.isEmpty() && !export.headings.get(0);
    return typed || export.headings.isEmpty() ? header : export.studies();
  }

  /** Goes from the last row up, since a heading's counts are the sums of the studies below it. */
  private void findHeadings() {
    Map<List<String>, Integer> firstOfSection = new HashMap<>();
    IntStream.range(0, rows.size()).forEach(i -> firstOfSection.putIfAbsent(section(i), i));
    double[][] values =
        rows.stream()
            .map(
                row ->
                    counts.stream().mapToDouble(i -> NumberReader.roughly(row.cell(i))).toArray())
            .toArray(double[][]::new);
    for (int i = rows.size() - 1; i >= 0; i--) {
      FileRow row = rows.get(i);
      boolean opens = firstOfSection.getOrDefault(section(i), 0) == i;
      boolean heads =
          summaries.isEmpty()
              ? !counts.isEmpty()
                  && (!hasAny(row, counts)
                      || sumsWhatFollows(values, i, opens)
                      || (opens && headings.get(i + 1)))
              : !hasAny(row, summaries);
      headings.set(i, hasAny(row, marks) || (heads && (opens || numbers.size() < 3)));
    }
  }

  private List<String> section(int index) {
    return numbers.stream().map(rows.get(index)::cell).toList();
  }

  private boolean sumsWhatFollows(double[][] values, int index, boolean opensSection) {
    double[] left = values[index].clone();
    int end = Math.min(rows.size(), index + MAX_SUMMED);
    for (int next = headings.nextClearBit(index + 1);
        next < end;
        next = headings.nextClearBit(next + 1)) {
      double[] study = values[next];
      Arrays.setAll(left, i -> left[i] - study[i]);
      if (!DoubleStream.of(left).allMatch(rest -> rest >= 0) || DoubleStream.of(study).sum() == 0) {
        return false;
      }
      if (DoubleStream.of(left).sum() == 0) {
        return opensSection || next > index + 1;
      }
    }
    return false;
  }

  /** Adds each study's outcome and subgroup, and a number where the file's own do not tell. */
  private Header studies() {
    Function<FileRow, String> name = header.cellUnder("Name");
    Function<FileRow, String> subgroupNumber = header.cellUnder("Subgroup Number");
    List<Integer> ofOutcomes =
        indices("Data Type", "Effect Measure").stream().filter(marks::contains).toList();
    CellGrid sections = new CellGrid(header.grid().place(), "");
    sections.add(0, List.of("", "", "0"));
    RevManAnalysis analysis = RevManAnalysis.NONE;
    String outcome = "";
    int analyses = 0;
    List<FileRow> studies = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      FileRow row = rows.get(i);
      if (!headings.get(i)) {
        studies.add(
            row.in(analysis)
                .beside(sections.rows().get(sections.rows().size() - 1), header.names().size()));
        continue;
      }
      // Where nothing tells a subgroup from an outcome, each is taken for an analysis.
      boolean isOutcome =
          ofOutcomes.isEmpty() ? subgroupNumber.apply(row).matches("0?") : hasAny(row, ofOutcomes);
      if (isOutcome) {
        analysis = statedIn(row);
        outcome = name.apply(row);
        analyses++;
      }
      sections.add(row.number(), List.of(outcome, isOutcome ? "" : name.apply(row), "" + analyses));
    }
    boolean numbered = indices("Comparison Number", "Outcome Number").size() == 2;
    return header.withMore(
        List.of("Outcome name", "Subgroup", "Analysis number").subList(0, numbered ? 2 : 3),
        studies);
  }

  private RevManAnalysis statedIn(FileRow heading) {
    UnaryOperator<String> cell =
        name -> indices(name).stream().map(heading::cell).findFirst().orElse("");
    List<Integer> total = indices("Effect Estimate", "CI Start", "CI End");
    return new RevManAnalysis(
        cell.apply("Effect Measure"),
        cell.apply("Data Type").matches("IV|IPD"),
        null,
        false,
        total.isEmpty()
            || total.stream().anyMatch(i -> Math.abs(NumberReader.roughly(heading.cell(i))) > 0),
        List.of(cell.apply("Left Graph Label"), cell.apply("Right Graph Label")));
  }

  private static boolean hasAny(FileRow row, List<Integer> indices) {
    return indices.stream().anyMatch(i -> !row.cell(i).isEmpty());
  }

  private List<Integer> indices(String... names) {
    return Stream.of(names)
        .flatMap(name -> found.computeIfAbsent(name, header::indicesOf).stream().limit(1))
        .toList();
  }
}
