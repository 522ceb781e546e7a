package org.metasim.review.input.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.metasim.effect.Column;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.rows.ChosenRows;
import org.metasim.review.input.rows.RowConditions;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.Words;

/** Warns of columns that say how rows should be treated. By themselves they change no number. */
public final class IgnoredColumns {
  private static final Predicate<String> YES = cells("y|yes|t|true|1|x|ja|oui|si|sí|sim|✓");
  private static final Predicate<String> NO = cells("n|no|f|false|0|nein|nee|non|não");
  private static final Predicate<String> DOWN =
      cells(
          "[-−–]1?|neg.*|low.*|down.*|decreas.*|less.*|smaller.*|revers.*|inver.*|flip.*|opposite.*|worse|(high|more|larger).*(worse|bad).*");
  private static final Predicate<String> OUT = cells("exclu.*|not included|omit.*|drop.*|removed?");
  private static final Predicate<String> IN = cells("inclu.*|keep|kept|retained|used?");

  private static final Predicate<String> HIGH_IS_GOOD =
      cells(
          ".*((high|more|larger|greater|bigger|increase|positive).*(better|good)|(low|less|smaller).*(worse|bad)).*|hib");
  private static final Predicate<String> MARKS_REVERSED =
      cells(
          ".*((high|more|larger|greater|bigger|increase).*(worse|bad)|(low|less|smaller|decrease).*(better|good)|revers|flip|invert|inverse|negate).*|rev");
  private static final Predicate<String> DIRECTION =
      cells(
          "(%1$s)*(direction|polarity|multiplier|sign|dir)(of)?(%1$s)*|.*better.*"
              .formatted("es|effect|size|scale|score|outcome|measure|benefit|expected|coding"));
  private static final Predicate<String> MARKS_EXCLUDED =
      cells(
          "(is|to)?(exclu|excl$|omit|drop|remove|discard|ineligible|notinclu).*|.*(exclude|excluded|exclusion)");
  private static final Predicate<String> MARKS_INCLUDED =
      cells(
          "(is|to)?(inclu|incl$|eligible|keep|retain|selected|filter).*|.*(include|included|inclusion)|used?|usable|(used?)?(in|for)(the)?(main|primary|final)?(meta|ma|analysis|metaanalysis|model)|analy[sz]ed?");
  private static final Predicate<String> SPREAD = cells("sd|se|sem|stdev|ci|95% ?ci|iqr|range");

  private final ChosenRows chosen;
  private final List<StudyRow> studies;
  private final Header header;
  private final List<FileRow> rows;
  private final Consumer<String> warn;

  public IgnoredColumns(ChosenRows chosen, List<StudyRow> studies, Consumer<String> warn) {
    this.chosen = chosen;
    this.studies = studies;
    this.warn = warn;
    rows = studies.stream().map(StudyRow::row).toList();
    header = chosen.header().withRows(rows);
  }

  private static Predicate<String> cells(String regex) {
    return Pattern.compile(regex).asMatchPredicate();
  }

  /** The columns are those that gave the studies their numbers. */
  public void warn(List<FileColumn> used) {
    for (int index = 0; index < header.names().size(); index++) {
      int column = index;
      if (chosen.where().concern(index)
          || chosen.reverse().concern(index)
          || used.stream().anyMatch(other -> other.index() == column)) {
        continue;
      }
      Set<String> values =
          rows.stream()
              .map(row -> row.cell(column))
              .distinct()
              .limit(9)
              .map(RowConditions::comparable)
              .collect(Collectors.toSet());
      if (values.size() > 1 && values.size() < 9) {
        String key = ColumnNames.key(header.names().get(index));
        direction(index, key, values);
        inclusion(index, key, values);
        if (used.stream().anyMatch(other -> other.role() == ColumnRole.SD_T)) {
          kindOfSpread(index, values);
        }
      }
    }
    pairsOfTreatments();
  }

  private void direction(int index, String key, Set<String> values) {
    Predicate<String> reversed;
    if (HIGH_IS_GOOD.test(key)) {
      reversed = values.stream().anyMatch(NO.or(DOWN)) ? NO.or(DOWN) : String::isEmpty;
    } else if (MARKS_REVERSED.test(key)) {
      reversed = values.stream().anyMatch(DOWN) ? DOWN : YES;
    } else if (DIRECTION.test(key) || values.stream().allMatch(cells(".+(better|worse)"))) {
      reversed = DOWN;
      if (values.stream().noneMatch(DOWN) || describesTheSigns(index)) {
        return;
      }
    } else {
      return;
    }
    List<FileRow> others = where(index, reversed);
    if (others.isEmpty() || others.size() == rows.size()) {
      if (values.size() > 3) {
        return;
      }
      // The words are unknown, so the rarer one is offered.
      others =
          values.stream()
              .sorted()
              .map(value -> where(index, value::equals))
              .reduce((one, other) -> other.size() < one.size() ? other : one)
              .orElseThrow();
    }
    warn.accept(
        "Column %s seems to say that the scales of %s run the other way, but no sign is changed. Unless the file has done so already, %s changes their sign."
            .formatted(
                name(index),
                Words.count(others.size(), "row"),
                RowConditions.options("--reverse", header, index, others)));
  }

  /** A column of "positive" and "negative" may just repeat the signs. So may one of ±1. */
  private boolean describesTheSigns(int index) {
    return studies.stream()
        .allMatch(
            study -> {
              String cell = RowConditions.comparable(study.row().cell(index));
              boolean computed =
                  study.data().has(Column.MEAN_T) || study.data().has(Column.EVENTS_T);
              return !cell.matches(".*(better|worse).*")
                  && !(computed && cell.endsWith("1"))
                  && (DOWN.test(cell)
                      ? study.effect() <= 0
                      : study.effect() >= 0 || cell.matches("|n[ous].*|0|mixed"));
            });
  }

  private void inclusion(int index, String key, Set<String> values) {
    boolean marks = values.stream().allMatch(YES.or(NO).or(IN).or(OUT).or(NumberReader::isMissing));
    Predicate<String> out;
    if (values.stream().anyMatch(OUT) && (marks || MARKS_INCLUDED.test(key))) {
      out = OUT;
    } else if (MARKS_EXCLUDED.test(key)) {
      // The column may hold a reason for each row that is excluded.
      out = NO.or(IN).or(NumberReader::isMissing).negate();
    } else if (MARKS_INCLUDED.test(key) && values.stream().anyMatch(YES.or(NO))) {
      out = values.stream().anyMatch(NO) ? NO : YES.or(IN).negate();
    } else {
      return;
    }
    List<FileRow> excluded = where(index, out);
    if (!excluded.isEmpty() && excluded.size() < rows.size()) {
      warn.accept(
          "Column %s marks %s as not included, but all rows are analysed. %s leaves %s out."
              .formatted(
                  name(index),
                  (excluded.size() == 1 ? "row " : "rows ")
                      + Words.listed(excluded.stream().map(FileRow::number).toList(), 10),
                  RowConditions.options("--where", header, index, where(index, out.negate())),
                  excluded.size() == 1 ? "it" : "them"));
    }
  }

  private void kindOfSpread(int index, Set<String> values) {
    if (values.contains("sd") && values.stream().allMatch(SPREAD)) {
      warn.accept(
          "Column %s says that %s give something other than an SD, but all are read as SDs. Put standard errors in columns se_t and se_c."
              .formatted(
                  name(index),
                  Words.count(where(index, value -> !value.equals("sd")).size(), "row")));
    }
  }

  /** The files of a network meta-analysis name the two treatments of each row. */
  private void pairsOfTreatments() {
    for (String word : List.of("treat", "treatment", "trt", "t")) {
      List<Integer> first = header.indicesOf(word + "1");
      List<Integer> second = header.indicesOf(word + "2");
      if (first.size() != 1 || second.size() != 1) {
        continue;
      }
      List<List<FileRow>> pairs =
          RowConditions.grouped(
              rows,
              row ->
                  RowConditions.comparable(row.cell(first.get(0)) + " " + row.cell(second.get(0))));
      if (pairs.size() > 1 && (word.length() > 1 || header.isText(first.get(0)))) {
        List<FileRow> commonest = Collections.max(pairs, Comparator.comparingInt(List::size));
        warn.accept(
            "The rows compare %d pairs of treatments, but all are pooled. To pick the commonest: %s %s"
                .formatted(
                    pairs.size(),
                    RowConditions.options("--where", header, first.get(0), commonest),
                    RowConditions.options("--where", header, second.get(0), commonest)));
      }
    }
  }

  private List<FileRow> where(int index, Predicate<String> test) {
    return rows.stream()
        .filter(row -> test.test(RowConditions.comparable(row.cell(index))))
        .toList();
  }

  private String name(int index) {
    return Words.quoted(header.names().get(index));
  }
}
