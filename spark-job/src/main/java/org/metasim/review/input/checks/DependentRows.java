package org.metasim.review.input.checks;

import static org.metasim.review.input.rows.RowConditions.grouped;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.effect.Column;
import org.metasim.effect.StudyData;
import org.metasim.review.input.effects.StudyReader;
import org.metasim.review.input.rows.StudyNames;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.Words;

/** Finds rows that share subjects: several effects from one study, and a shared control arm. */
public final class DependentRows {
  private static final int MAX_LISTED = 10;
  private static final String COMBINE =
      "--combine 0.5 gives each study the mean of its effects, with 0.5 as their correlation";

  private final List<StudyRow> studies;
  private final StudyNames names;

  /** The number of words with which all the names start, such as 1 for "Trial A" and "Trial B". */
  private final int commonWords;

  public DependentRows(List<StudyRow> studies, StudyNames names) {
    this.studies = studies;
    this.names = names;
    commonWords = commonStart(studies).size();
  }

  /** Warns of the rows that will be taken as independent, and are not. */
  public void warn(boolean combined, Consumer<String> warn) {
    if (!combined) {
      repeats(warn);
    }
    List<List<StudyRow>> shared = sharedControls();
    List<List<StudyRow>> related = shared.stream().filter(this::areOfOneStudy).toList();
    if (!combined && !related.isEmpty()) {
      warn.accept(
          "%s, so its subjects count more than once. Split its size among the rows; or %s."
              .formatted(share(related), COMBINE));
    }
    List<List<StudyRow>> unrelated = shared.stream().filter(rows -> !areOfOneStudy(rows)).toList();
    if (!unrelated.isEmpty()) {
      warn.accept(
          share(unrelated)
              + ", though the names differ. If they are of one study, give them one name and use --combine 0.5.");
    }
  }

  private static String share(List<List<StudyRow>> groups) {
    return "Some rows share a control arm: "
        + Words.listed(
            groups.stream()
                .map(rows -> Words.quoted(rows.get(0).name()) + " (" + StudyRow.numbers(rows) + ")")
                .toList(),
            MAX_LISTED);
  }

  private void repeats(Consumer<String> warn) {
    if (!names.areKnown()) {
      warn.accept(
          "No column names the studies, so repeats were not checked: every row is taken as an independent study. Name one with --columns study=COLUMN.");
      return;
    }
    List<List<StudyRow>> byStudy = grouped(studies, study -> names.studyOf(study.row()));
    List<String> repeated =
        byStudy.stream()
            .filter(rows -> rows.size() > 1)
            .map(
                rows ->
                    "%s (%s)"
                        .formatted(
                            Words.quoted(names.studyName(rows.get(0).row())),
                            StudyRow.numbers(rows)))
            .toList();
    if (!repeated.isEmpty()) {
      warn.accept(
          "Study names are repeated in %s, so the %s rows are from %s: %s. Every method takes the rows to be independent, which rows that share subjects are not. %s; --where selects rows."
              .formatted(
                  names.studyColumn().orElseThrow(),
                  Words.number(studies.size()),
                  byStudy.size() == 1 ? "1 study" : Words.number(byStudy.size()) + " studies",
                  Words.listed(repeated, MAX_LISTED / 2),
                  COMBINE));
    }
  }

  /**
   * Returns the groups of rows with the same control arm. Equal counts happen by chance, so they
   * count only within a study. A size with a fraction shows that the arm has been split already.
   */
  private List<List<StudyRow>> sharedControls() {
    List<StudyRow> withControls =
        studies.stream()
            .filter(study -> study.data().get(Column.N_C) % 1 == 0)
            .filter(study -> study.data().has(Column.MEAN_C) || study.data().has(Column.EVENTS_C))
            .toList();
    return grouped(withControls, DependentRows::controlArm).stream()
        .filter(rows -> rows.size() > 1)
        .flatMap(
            rows ->
                rows.get(0).data().has(Column.MEAN_C) || (names.areKnown() && areOfOneStudy(rows))
                    ? Stream.of(rows)
                    : grouped(rows, study -> names.studyOf(study.row())).stream())
        .filter(rows -> rows.size() > 1)
        .toList();
  }

  private static List<Double> controlArm(StudyRow study) {
    return Stream.of(Column.N_C, Column.MEAN_C, Column.SD_C, Column.EVENTS_C)
        .map(study.data()::get)
        .toList();
  }

  /** "Trial A low dose" and "Trial A high dose" start with more words in common than all names. */
  private boolean areOfOneStudy(List<StudyRow> rows) {
    return !names.areKnown()
        || grouped(rows, study -> names.studyOf(study.row())).size() == 1
        || (commonStart(rows).size() > commonWords && years(rows) <= 1);
  }

  private static long years(List<StudyRow> rows) {
    return rows.stream()
        .map(study -> study.name().replaceFirst("(?s).*?((19|20)\\d\\d).*|.*", "$1"))
        .distinct()
        .count();
  }

  private static List<String> commonStart(List<StudyRow> rows) {
    List<String> start = null;
    for (StudyRow study : rows) {
      List<String> words = List.of(StringUtils.split(study.name(), " _:,(-"));
      int same = 0;
      while (same < words.size()
          && (start == null || (same < start.size() && start.get(same).equals(words.get(same))))) {
        same++;
      }
      start = words.subList(0, same);
    }
    return start == null ? List.of() : start;
  }

  /** Returns the rows of each study: those with one name, and related ones with one control arm. */
  public List<List<StudyRow>> byStudy() {
    Map<String, String> joined = new HashMap<>();
    for (List<StudyRow> rows : sharedControls()) {
      if (areOfOneStudy(rows)) {
        String first = studyOf(rows.get(0), joined);
        rows.stream()
            .map(study -> studyOf(study, joined))
            .filter(other -> !other.equals(first))
            .distinct()
            .toList()
            .forEach(other -> joined.put(other, first));
      }
    }
    return grouped(studies, study -> studyOf(study, joined));
  }

  /**
   * Returns one row for a study. Its effect is the plain mean of the study's m effects, with the
   * variance (Σv + ρ Σ_{i≠j} √(v_i v_j))/m². No sizes give that variance, so it has none.
   */
  public StudyRow mean(List<StudyRow> rows, double correlation, CellGrid grid) {
    if (rows.size() == 1) {
      return rows.get(0);
    }
    double m = rows.size();
    double variances = rows.stream().mapToDouble(StudyRow::variance).sum();
    double errors = rows.stream().mapToDouble(study -> Math.sqrt(study.variance())).sum();
    double variance = (variances + correlation * (errors * errors - variances)) / (m * m);
    if (variance < StudyReader.MIN_VARIANCE || correlation * (m - 1) < -1) {
      throw grid.error(
          "the %d effects in %s cannot all have the correlation %s that --combine gives"
              .formatted(rows.size(), StudyRow.numbers(rows), NumberReader.text(correlation)));
    }
    double effect = rows.stream().mapToDouble(StudyRow::effect).sum() / m;
    return new StudyRow(
        rows.get(0).row(), nameOf(rows), new StudyData().setEstimate(effect, variance));
  }

  private String studyOf(StudyRow study, Map<String, String> joined) {
    String key = names.studyOf(study.row());
    while (joined.containsKey(key)) {
      key = joined.get(key);
    }
    return key;
  }

  private String nameOf(List<StudyRow> rows) {
    StudyRow first = rows.get(0);
    if (!names.areKnown()) {
      return first.name();
    }
    boolean oneName = grouped(rows, study -> names.studyOf(study.row())).size() == 1;
    return oneName || commonStart(rows).isEmpty()
        ? names.studyName(first.row())
        : String.join(" ", commonStart(rows));
  }
}
