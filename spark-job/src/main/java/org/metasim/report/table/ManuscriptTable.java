package org.metasim.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.report.values.Score;
import org.metasim.text.Numbers;

/**
 * What a table says, whatever its format.
 *
 * @param name what a manuscript can refer to it by
 * @param stubs the headings of the columns that say what each line is
 * @param methods the headings of the other columns
 */
public record ManuscriptTable(
    String name,
    String caption,
    List<Stub> stubs,
    List<Stub> methods,
    List<Line> lines,
    List<String> notes) {

  /** A heading or a factor's value: as a program takes it, and as a reader would say it. */
  record Stub(Object value, String words) {}

  /** What a reader should know of a number. */
  enum Mark {
    LOW,
    HIGH,
    FAILURES
  }

  /**
   * A measure and its Monte Carlo error, rounded alike. Either is null where there is none.
   *
   * @param score null if the method does not have this measure in this scenario
   */
  record Entry(
      @Nullable Score score, @Nullable Rounded value, @Nullable Rounded mcse, Set<Mark> marks) {
    static final Entry BLANK = new Entry(null, null, null, Set.of());

    /** Returns text such as "0.940 (0.008)". */
    String numbers() {
      if (value == null) {
        return score == null ? "" : score.alwaysFailed() ? "failed" : "–";
      }
      return value.text() + (mcse == null ? "" : " (" + mcse.textOrBound() + ")");
    }

    /**
     * Returns what follows the numbers: an arrow, and the share of replicates that they rest on.
     */
    String signs() {
      String arrow = marks.contains(Mark.LOW) ? "↓" : marks.contains(Mark.HIGH) ? "↑" : "";
      return score == null || !restsOnPart()
          ? arrow
          : arrow
              + " ["
              + Numbers.percent(score.answeredShare()).replace("over ", ">").replace("under ", "<")
              + "]";
    }

    boolean restsOnPart() {
      return value != null && marks.contains(Mark.FAILURES);
    }
  }

  /** A little space sets off each group of lines from the one before. */
  record Line(List<Stub> stubs, List<Entry> entries, boolean startsGroup) {
    List<String> texts() {
      return Stream.concat(
              stubs.stream().map(Stub::words), entries.stream().map(e -> e.numbers() + e.signs()))
          .toList();
    }
  }

  List<String> headings() {
    return Stream.concat(stubs.stream(), methods.stream()).map(Stub::words).toList();
  }

  Stream<Entry> entries(int method) {
    return lines.stream().map(line -> line.entries.get(method));
  }

  /** Returns the length of the longest text in each column. */
  List<Integer> columnLengths() {
    List<Integer> lengths = new ArrayList<>(headings().stream().map(String::length).toList());
    for (Line line : lines) {
      List<String> texts = line.texts();
      for (int i = 0; i < texts.size(); i++) {
        lengths.set(i, Math.max(lengths.get(i), texts.get(i).length()));
      }
    }
    return lengths;
  }
}
