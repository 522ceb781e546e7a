package org.metasim.review.input;

import static org.metasim.review.input.names.ColumnRole.OUTCOME;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.metasim.review.input.formats.TableFile;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.rows.ChosenRows;
import org.metasim.review.input.rows.ColumnContents;
import org.metasim.review.input.rows.MetaAnalyses;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.RevManAnalysis;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The studies in a text file, a workbook or a RevMan file. Any mistake is a {@link BadInput}. */
public final class DataFile {
  private static final int MAX_PARTS = 5000;

  /** One of a file's meta-analyses. Reading it takes the warnings, and may throw. */
  public record Part(String label, Function<Consumer<String>, Dataset> reader) {}

  private final Header header;
  private final ChosenRows chosen;
  private final Consumer<String> warn;

  DataFile(Header found, Consumer<String> warn) {
    Header stated = ColumnContents.reconsider(found);
    header =
        found.request().ignoresRevMan()
            ? stated.withRows(
                stated.rows().stream().map(row -> row.in(RevManAnalysis.NONE)).toList())
            : stated;
    header.check();
    chosen = ChosenRows.of(header);
    this.warn = warn;
  }

  /** Opens a file, or standard input for the name "-". */
  public static DataFile open(Path file, ReadRequest request, Consumer<String> warn) {
    return new DataFile(TableFile.read(file, request, warn), warn);
  }

  /** Returns the studies, which must be those of one meta-analysis. */
  public Dataset studies() {
    MetaAnalyses.Group group = new MetaAnalyses(chosen, List.of(), warn).only();
    // A row whose cells have slipped may be among those that were not chosen for that reason.
    return new StudyTable(chosen, group, header, warn).read();
  }

  /** Returns every meta-analysis, and keeps apart a column's values; for "", those of outcomes. */
  public List<Part> each(String column) {
    List<FileColumn> named =
        column.isEmpty()
            ? header.columns(OUTCOME).stream().filter(c -> header.isText(c.index())).toList()
            : List.of(header.namedBy("--each", column));
    List<MetaAnalyses.Group> groups = new MetaAnalyses(chosen, named, warn).all();
    if (groups.size() > MAX_PARTS) {
      throw header.error(
          Words.number(groups.size()) + " analyses are past the limit of 5,000 for --each");
    }
    return groups.stream()
        .map(
            group ->
                new Part(
                    group.label(),
                    own ->
                        new StudyTable(chosen, group, header.withRows(group.rows()), own).read()))
        .toList();
  }
}
