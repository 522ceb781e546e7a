package org.metasim.review.input.rows;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;

/** Finds the column that names the studies, by its name or else by what it holds. */
final class StudyColumns {
  private static final int MAX_ROWS = 5000;

  /** Such a column may well name rows, or kinds of studies. */
  private static final Pattern VAGUE = Pattern.compile("name|label|source|title|id");

  private static final Pattern OF_PAPER =
      Pattern.compile(".*(author|cit|ref|paper|article|pub|manuscript|report|doi|pmid).*");
  private static final Pattern CITATION =
      Pattern.compile(".*\\p{L}{2}.*(?<!\\d)(19|20)\\d\\d(?!\\d).*|.* et al.*", Pattern.DOTALL);

  private final Header header;
  private final List<FileRow> rows;

  StudyColumns(Header header) {
    rows = header.rows().stream().filter(row -> !row.isNote()).limit(MAX_ROWS).toList();
    this.header = header.withRows(rows);
  }

  /** Returns the columns that may name the studies, the best first. Names beat numbers. */
  List<FileColumn> ranked() {
    List<FileColumn> named =
        header.columns(ColumnRole.STUDY).stream()
            .filter(
                column ->
                    header.isMapped(ColumnRole.STUDY)
                        || (isFilled(column.index())
                            && (!mayBeCategories(column) || couldBeNames(column.index()))))
            .sorted(
                Comparator.comparing((FileColumn column) -> !header.isText(column.index()))
                    .thenComparingInt(StudyColumns::rank))
            .toList();
    if (header.isMapped(ColumnRole.STUDY)) {
      return named;
    }
    boolean telling =
        named.stream().anyMatch(column -> !isVague(column) || header.isText(column.index()));
    List<FileColumn> all =
        telling ? named : Stream.concat(byContent().stream(), named.stream()).toList();
    // A study is seldom spread over many papers. Such a column names reviews, or kinds of study.
    Optional<FileColumn> papers =
        Stream.concat(
                all.stream().filter(c -> namesPapers(c) && header.isText(c.index())), citations())
            .max(Comparator.comparingLong(column -> distinct(column.index())));
    long most = papers.map(column -> distinct(column.index())).orElse(0L);
    List<FileColumn> fine =
        all.stream().filter(column -> 2 * distinct(column.index()) > most).toList();
    return fine.isEmpty() ? papers.stream().toList() : fine;
  }

  /** A column such as "source" or "publication" may say "journal" or "thesis". */
  private boolean mayBeCategories(FileColumn column) {
    return column.key().matches("source|title")
        || (column.key().matches("publication|report|reference|ref")
            && header.isText(column.index())
            && header.columns(ColumnRole.STUDY).stream().filter(c -> !isVague(c)).count() > 1);
  }

  private static int rank(FileColumn column) {
    return IntStream.range(0, ColumnNames.STUDIES.size())
        .filter(i -> ColumnNames.STUDIES.get(i).matcher(column.key()).matches())
        .findFirst()
        .orElse(0);
  }

  static boolean isVague(FileColumn column) {
    return VAGUE.matcher(column.key()).matches();
  }

  /** Returns whether a column names papers, each of which may report several studies. */
  static boolean namesPapers(FileColumn column) {
    return OF_PAPER.matcher(column.key()).matches();
  }

  /** Takes a column of citations; or else the first column after any row numbers, if it is text. */
  private Optional<FileColumn> byContent() {
    boolean numbered =
        IntStream.range(0, rows.size()).allMatch(i -> rows.get(i).cell(0).equals("" + (i + 1)));
    int first = numbered && header.names().size() > 1 ? 1 : 0;
    boolean names =
        header.unknownColumns().anyMatch(i -> i == first)
            && header.isText(first)
            && couldBeNames(first);
    return citations()
        .findFirst()
        .or(
            () ->
                Optional.of(first).filter(i -> names).map(i -> header.column(i, ColumnRole.STUDY)));
  }

  private Stream<FileColumn> citations() {
    return header
        .unknownColumns()
        .filter(this::holdsCitations)
        .limit(1)
        .mapToObj(i -> header.column(i, ColumnRole.STUDY));
  }

  private boolean holdsCitations(int index) {
    List<String> cells =
        rows.stream().limit(200).map(row -> row.cell(index)).filter(c -> c.length() < 300).toList();
    return cells.stream().filter(CITATION.asMatchPredicate()).count() > cells.size() / 2;
  }

  /** Names are many; or they are at least three, and the rows of each stand together. */
  private boolean couldBeNames(int index) {
    long distinct = distinct(index);
    long runs =
        IntStream.range(0, rows.size())
            .filter(i -> i == 0 || !rows.get(i).cell(index).equals(rows.get(i - 1).cell(index)))
            .count();
    return 2 * distinct > rows.size()
        || (distinct >= 3 && runs <= distinct + distinct / 10)
        || holdsCitations(index);
  }

  private long distinct(int index) {
    return rows.stream().map(row -> row.cell(index)).distinct().count();
  }

  private boolean isFilled(int index) {
    return rows.stream().anyMatch(row -> !NumberReader.isMissing(row.cell(index)));
  }
}
