package org.metasim.review.input.effects;

import java.util.List;
import java.util.stream.Stream;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.NumberReader;

/** An effect and its confidence limits as a row prints them, for judging their symmetry. */
public record PrintedInterval(double effect, double lower, double upper, double rounding) {
  /** The columns are the lower limit's and the upper one's. */
  public static PrintedInterval of(FileRow row, FileColumn effect, List<FileColumn> limits) {
    List<String> cells = Stream.of(effect, limits.get(0), limits.get(1)).map(row::cell).toList();
    return new PrintedInterval(
        NumberReader.roughly(cells.get(0)),
        NumberReader.roughly(cells.get(1)),
        NumberReader.roughly(cells.get(2)),
        cells.stream().mapToDouble(NumberReader::rounding).min().orElseThrow());
  }

  /**
   * Returns by how much the two halves of the interval differ on the scale of the analysis, beyond
   * what rounding explains, as a share of the width. It is NaN where a number is not on the scale.
   */
  public double lopsidedness(Scale scale) {
    double width = scale.transform(upper) - scale.transform(lower);
    double difference =
        Math.abs(scale.transform(upper) + scale.transform(lower) - 2 * scale.transform(effect));
    double slack = slack(scale, lower) + 2 * slack(scale, effect) + slack(scale, upper);
    return Math.max(0, difference - slack) / width;
  }

  private double slack(Scale scale, double value) {
    return scale.transform(value + rounding) - scale.transform(value);
  }
}
