package org.metasim.review.input.table;

import java.util.List;
import java.util.Optional;
import org.metasim.review.input.names.FileColumn;

/**
 * Something that every study must give, such as its variance.
 *
 * @param ways the sets of columns that can give it; a row uses the first that it fills
 */
public record Need(List<List<FileColumn>> ways) {
  public static Need of(FileColumn... columns) {
    return new Need(List.of(List.of(columns)));
  }

  /** Returns the first way for which the row has every value. */
  public Optional<List<FileColumn>> wayOf(FileRow row) {
    return ways.stream()
        .filter(way -> way.stream().noneMatch(column -> NumberReader.isMissing(row.cell(column))))
        .findFirst();
  }

  public List<FileColumn> columns() {
    return ways.stream().flatMap(List::stream).toList();
  }
}
