package org.metasim.review.input.rows;

import static org.metasim.review.input.names.ColumnRole.ARM;
import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.MEAN;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.SD;
import static org.metasim.review.input.names.ColumnRole.SE;
import static org.metasim.review.input.names.ColumnRole.TIME;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.review.input.names.ArmNames;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.Words;

/** Where each arm has a row of its own, sets a study's control row beside each of its others. */
public final class ArmRows {
  private final Header header;
  private final StudyNames names;
  private final List<List<FileRow>> studies = new ArrayList<>();

  private ArmRows(Header header, StudyNames names) {
    this.header = header;
    this.names = names;
    Map<String, List<FileRow>> byName = new LinkedHashMap<>();
    String study = "";
    long previous = -1;
    for (FileRow row : header.rows()) {
      // A study's name is often written only in its first row.
      study =
          names.isNamed(row) || row.number() != previous + 1 || !names.areKnown()
              ? names.studyOf(row)
              : study;
      previous = row.number();
      byName.computeIfAbsent(study, unused -> new ArrayList<>()).add(row);
    }
    studies.addAll(byName.values());
  }

  /**
   * Returns a table with a row for each comparison, or the table itself if its rows are no arms.
   *
   * @param leaveOut takes a row that has no partner, and the reason
   */
  public static Header paired(
      Header header,
      StudyNames names,
      BiConsumer<FileRow, String> leaveOut,
      Consumer<String> warn) {
    if (!header.named().haveOneArm() || header.request().rawData() == RawData.PROPORTIONS) {
      return header;
    }
    ArmRows rows = new ArmRows(header, names);
    return rows.armColumn().map(arm -> rows.pair(arm, leaveOut, warn)).orElse(header);
  }

  /** Takes a column that names a control, or one whose name and values are those of arms. */
  private Optional<FileColumn> armColumn() {
    if (header.isMapped(ARM)) {
      return header.columns(ARM).stream().findFirst();
    }
    List<FileColumn> others =
        header.unknownColumns().limit(200).mapToObj(i -> header.column(i, ARM)).toList();
    List<FileColumn> splitting =
        others.stream()
            .filter(
                c ->
                    2 * studies.stream().filter(rows -> arms(rows, c).size() > 1).count()
                        > studies.size())
            .toList();
    Predicate<FileColumn> called = column -> ColumnNames.ARM.matcher(column.key()).matches();
    Predicate<FileColumn> hasControl =
        column ->
            arms(header.rows(), column).stream().limit(100).anyMatch(ArmRows::isWordForControl);
    Optional<FileColumn> found =
        Stream.of(
                splitting.stream().filter(hasControl),
                splitting.stream().filter(called),
                others.stream().filter(called.and(hasControl)))
            .flatMap(columns -> columns)
            .findFirst();
    boolean proportions = header.named().has(RawData.PROPORTIONS);
    List<FileColumn> words =
        splitting.stream().filter(c -> header.isText(c.index()) || !proportions).toList();
    if (found.isEmpty()
        && (!proportions
            || !words.isEmpty()
            || studies.stream().allMatch(rows -> rows.size() == 2))) {
      ReadRequest request = header.request();
      throw header.error(
          "each row has the data of one group, but no column is known to name the arms. If the rows are arms:"
              + request.commandWith(
                  words.isEmpty() ? "--columns arm=COLUMN" : words.get(0).option())
              + (proportions
                  ? "\nIf each is a proportion to be pooled:"
                      + request.commandWith("--effect logit")
                  : ""));
    }
    return found;
  }

  private static List<String> arms(List<FileRow> rows, FileColumn arm) {
    return rows.stream()
        .map(row -> RowConditions.comparable(row.cell(arm)))
        .filter(cell -> !cell.isEmpty())
        .distinct()
        .toList();
  }

  private static boolean isWordForControl(String arm) {
    return arm.length() > 2 && ArmNames.namesArm(arm, true);
  }

  private Header pair(FileColumn arm, BiConsumer<FileRow, String> leaveOut, Consumer<String> warn) {
    if (!names.areKnown()) {
      throw header.error(
          "each row is an arm, so a column must name the studies, as in --columns study=COLUMN");
    }
    Set<String> controls = controls(arm, warn);
    int width = header.names().size();
    List<FileRow> pairs = new ArrayList<>();
    for (List<FileRow> rows : studies) {
      List<FileRow> control =
          rows.stream()
              .filter(row -> controls.contains(RowConditions.comparable(row.cell(arm))))
              .toList();
      if (control.size() > 1) {
        throw header.error(
            control.get(1),
            "the study has a control arm in row %d already; pick one outcome with --where, or one arm with --control"
                .formatted(control.get(0).number()));
      }
      for (FileRow row : rows) {
        if (control.isEmpty() || rows.size() == 1) {
          leaveOut.accept(
              row, "its study has no " + (control.isEmpty() ? "control" : "other") + " arm");
        } else if (!control.contains(row)) {
          pairs.add(row.beside(control.get(0), width));
        }
      }
    }
    if (pairs.isEmpty()) {
      throw header.error(
          "fewer than two usable studies: none has rows for a control and another arm in " + arm);
    }
    List<String> treatments = arms(pairs, arm);
    if (treatments.size() > 1) {
      warn.accept(
          "Column %s has %d treatments, and all are pooled against the control. To pick one: %s"
              .formatted(
                  arm,
                  treatments.size(),
                  RowConditions.options(
                      "--where",
                      header,
                      arm.index(),
                      header.rows().stream()
                          .filter(
                              row ->
                                  controls.contains(RowConditions.comparable(row.cell(arm)))
                                      || row.cell(arm).equals(pairs.get(0).cell(arm)))
                          .toList())));
    }
    return wide(pairs, treatments, controls);
  }

  /** Returns the arms that are controls. Where that is a guess, a warning says so. */
  private Set<String> controls(FileColumn arm, Consumer<String> warn) {
    String named = header.request().control();
    if (named != null) {
      return Set.of(RowConditions.present(named, arm, header));
    }
    List<String> arms = arms(header.rows(), arm);
    Set<String> known =
        arms.stream()
            .filter(ArmRows::isWordForControl)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!known.isEmpty()) {
      return known;
    }
    if (arms.size() != 2) {
      throw header.error(
          "none of the arms in %s is known as a control: %s. Name it, as in:%s"
              .formatted(
                  arm,
                  Words.listed(arms.stream().map(Words::quoted).toList(), 10),
                  header
                      .request()
                      .commandWith(
                          "--control " + Words.shell(arms.isEmpty() ? "ARM" : arms.get(0)))));
    }
    int control =
        ArmNames.namesArm(arms.get(0), true) || ArmNames.namesArm(arms.get(1), false) ? 0 : 1;
    warn.accept(
        "Arm %s is taken for the control. If it is the other, use --control %s"
            .formatted(Words.quoted(arms.get(control)), Words.shell(arms.get(1 - control))));
    return Set.of(arms.get(control));
  }

  /** Gives each quantity a column for the treatment, and one beyond the last for the control. */
  private Header wide(List<FileRow> pairs, List<String> treatments, Set<String> controls) {
    List<FileColumn> columns = new ArrayList<>();
    for (FileColumn column : header.columns(N, MEAN, SD, SE, EVENTS, TIME)) {
      for (boolean control : List.of(false, true)) {
        String name = column.name() + " of " + Words.listed(control ? controls : treatments, 2);
        columns.add(
            new FileColumn(
                column.index() + (control ? header.names().size() : 0),
                name,
                column.role().ofArm(control),
                "",
                false));
      }
    }
    return header.with(header.names(), columns, pairs);
  }
}
