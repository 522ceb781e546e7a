package org.metasim.review.input.rows;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.Words;

/**
 * Names a row: by its study's name and year, or else by its number. Also says which study it is
 * from, for which another column serves where each row has a name of its own.
 */
public final class StudyNames {
  private static final Pattern POOLED =
      Pattern.compile(
          "((grand|sub)?totals?|sum|summary|overall|pooled|combined|average|mean|(fixed|random|common)(effects?)?|[fre]emodel)(effect|estimate|model)?(9\\dci)?");
  private static final Pattern FORMATTED_YEAR = Pattern.compile("^([12])\\D?(\\d{3})([.,]0+)?$");
  private static final Pattern PUNCTUATION = Pattern.compile("[,()]|\\.(?!\\d)");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** A column of names, and the column of years that goes with it, if any. */
  private record Label(FileColumn column, @Nullable FileColumn year) {
    String of(FileRow row) {
      // Of a study's two arms, only one may have its name.
      String name = row.cellOfEither(column.index());
      String when =
          year == null
              ? ""
              : FORMATTED_YEAR.matcher(row.cellOfEither(year.index())).replaceFirst("$1$2");
      boolean bare =
          name.isEmpty()
              || NumberReader.isMissing(when)
              || name.contains(when)
              || (when.length() > 4 && name.contains(when.substring(0, 4)));
      return SPACES.matcher(bare ? name : name + " " + when).replaceAll(" ");
    }

    boolean repeats(List<FileRow> rows) {
      List<String> names =
          rows.stream()
              .filter(row -> !NumberReader.isMissing(row.cell(column)))
              .map(this::of)
              .toList();
      return names.stream().distinct().count() < names.size();
    }
  }

  private final @Nullable Label ofRows;
  private final @Nullable Label ofStudies;

  StudyNames(Header header) {
    StudyColumns columns = new StudyColumns(header);
    FileColumn year = header.columns(ColumnRole.YEAR).stream().findFirst().orElse(null);
    // A number names a study by itself, whatever the year.
    List<Label> labels =
        columns.ranked().stream()
            .map(column -> new Label(column, header.isText(column.index()) ? year : null))
            .toList();
    if (labels.isEmpty()) {
      ofRows = null;
      ofStudies = null;
      return;
    }
    Label first = labels.get(0);
    List<FileRow> rows = header.rows();
    boolean repeats = first.repeats(rows);
    boolean numbersRows =
        !repeats
            && !header.isMapped(ColumnRole.STUDY)
            && StudyColumns.isVague(first.column())
            && !header.isText(first.column().index());
    ofRows = first;
    ofStudies =
        labels.stream()
            .skip(1)
            .filter(other -> !repeats && isWider(other, first) && other.repeats(rows))
            .findFirst()
            .orElse(numbersRows ? null : first);
  }

  /** A paper can hold several studies. An author without a year can have several papers. */
  private static boolean isWider(Label other, Label first) {
    FileColumn column = other.column();
    if (StudyColumns.isVague(column)) {
      return false;
    }
    return StudyColumns.isVague(first.column())
        || column.key().endsWith("id")
        || (StudyColumns.namesPapers(column)
            && !StudyColumns.namesPapers(first.column())
            && (other.year() != null || !column.key().matches(".*authors?(name)?")));
  }

  /** Returns the columns that name the rows. */
  public List<FileColumn> columns() {
    return Stream.ofNullable(ofRows)
        .flatMap(label -> Stream.concat(Stream.of(label.column()), Stream.ofNullable(label.year())))
        .toList();
  }

  /** Returns whether a column says which study each row is from. */
  public boolean areKnown() {
    return ofStudies != null;
  }

  public Optional<FileColumn> studyColumn() {
    return Optional.ofNullable(ofStudies).map(Label::column);
  }

  public String of(FileRow row) {
    String name = ofRows == null ? "" : ofRows.of(row);
    return name.isEmpty() ? "row " + row.number() : name;
  }

  /** Returns the name of the study that a row is from. */
  public String studyName(FileRow row) {
    return ofStudies == null || NumberReader.isMissing(row.cellOfEither(ofStudies.column().index()))
        ? "row " + row.number()
        : ofStudies.of(row);
  }

  /** Returns a text that is the same for the rows of one study, however each spells its name. */
  public String studyOf(FileRow row) {
    String name = studyName(row);
    return name.chars().anyMatch(Character::isLetter)
        ? StringUtils.normalizeSpace(
            PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
        : RowConditions.comparable(name);
  }

  /** Returns the names that {@code --drop} takes for a row: with the year or without. */
  Stream<String> aliases(FileRow row) {
    return Stream.of(of(row), studyName(row), ofRows == null ? of(row) : row.cell(ofRows.column()))
        .map(RowConditions::comparable);
  }

  /** Returns the row's number and the study's name, for the start of a warning. */
  public String cited(FileRow row) {
    return "Row " + row.number() + (isNamed(row) ? " (" + Words.quoted(of(row)) + ")" : "");
  }

  /** Returns whether the row is labelled as a total or a pooled estimate. */
  boolean isPooled(FileRow row) {
    return POOLED.matcher(ColumnNames.key(isNamed(row) ? of(row) : row.firstCell())).matches();
  }

  boolean isNamed(FileRow row) {
    return ofRows != null && !row.cellOfEither(ofRows.column().index()).isEmpty();
  }
}
