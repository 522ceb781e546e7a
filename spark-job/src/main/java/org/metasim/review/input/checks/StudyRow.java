package org.metasim.review.input.checks;

import java.util.List;
import org.metasim.effect.StudyData;
import org.metasim.review.input.table.FileRow;
import org.metasim.text.Words;

/** A usable row, with the name and the numbers of its study. */
public record StudyRow(FileRow row, String name, StudyData data) {
  private static final int MAX_LISTED = 10;

  public double effect() {
    return data.effect();
  }

  public double variance() {
    return data.variance();
  }

  /** Returns "row 2" or "rows 2, 5". */
  public static String numbers(List<StudyRow> some) {
    return (some.size() == 1 ? "row " : "rows ")
        + Words.listed(some.stream().map(study -> study.row().number()).toList(), MAX_LISTED);
  }
}
