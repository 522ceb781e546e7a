package org.metasim.review.input.formats;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.BadInput;
import org.metasim.text.DecodedText;

/** Reads CSV and its kin. The separator is the one under which the header makes most sense. */
final class DelimitedText {
  private static final List<String> SEPARATORS = List.of(",", ";", "\t", "|");
  private static final int SAMPLE_LENGTH = 200_000;
  private static final int MAX_ROW_LENGTH = 1_000_000;

  private DelimitedText() {}

  static Header read(byte[] bytes, String file, ReadRequest request, Consumer<String> warn) {
    String text = decode(bytes, file, request.encoding(), warn);
    String sample = text.substring(0, Math.min(text.length(), SAMPLE_LENGTH));
    Header best =
        SEPARATORS.stream()
            .map(separator -> Header.find(sample(sample, file, separator), request))
            .max(Header.BY_PLAUSIBILITY)
            .orElseThrow();
    if (!best.isComplete()) {
      Header spaced =
          Stream.of(true, false)
              .map(byGaps -> Header.find(SpacedText.sample(sample, file, byGaps), request))
              .max(Header.BY_PLAUSIBILITY)
              .orElseThrow();
      // The words of a title or of a longer name can be known ones too.
      if (spaced.names().size() > 1
          && (best.names().size() == 1
              || (spaced.isComplete() && best.knownRoles() == 0 && isSpaced(spaced, best)))) {
        return Header.find(SpacedText.read(text, file, spaced.row().number()), request);
      }
    }
    CellGrid grid = new CellGrid(file, best.grid().separator());
    long brokenRow = parse(text, grid, Integer.MAX_VALUE);
    if (brokenRow > 0) {
      throw new BadInput(
          file
              + ", row "
              + brokenRow
              + ": a quotation mark opens a cell and nothing closes it, or the row is past the limit of 16,384 cells or 1,000,000 characters");
    }
    return Header.find(grid, request);
  }

  /** Decimal commas give a table with spaces a second column, but none to its header. */
  private static boolean isSpaced(Header spaced, Header delimited) {
    return spaced.row().cells().noneMatch(n -> n.contains(delimited.grid().separator()))
        && spaced.rows().stream().limit(1).allMatch(row -> row.size() >= spaced.names().size());
  }

  private static CellGrid sample(String text, String file, String separator) {
    CellGrid grid = new CellGrid(file, separator);
    parse(text, grid, Header.MAX_ROWS_ABOVE + 1);
    return grid;
  }

  /** Fills the grid, and returns the number of a row that is too long or has no end, or else 0. */
  private static long parse(String text, CellGrid grid, int mostRows) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(grid.separator())
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    long number = 0;
    RowLimit reader = new RowLimit(text);
    try (CSVParser parser = CSVParser.parse(reader, format)) {
      for (CSVRecord record : parser) {
        if (record.size() > CellGrid.MAX_COLUMNS) {
          return number + 1;
        }
        reader.inRow = 0;
        grid.add(++number, Arrays.asList(record.values()));
        if (grid.rows().size() >= mostRows) {
          break;
        }
      }
      return 0;
    } catch (IOException | UncheckedIOException unclosedQuote) {
      return number + 1;
    }
  }

  /** Stops the parser, which would hold a row of any length in memory. */
  private static final class RowLimit extends ProxyReader {
    int inRow;

    RowLimit(String text) {
      super(new StringReader(text));
    }

    @Override
    protected void afterRead(int characters) throws IOException {
      inRow += characters;
      if (inRow > MAX_ROW_LENGTH) {
        throw new IOException("the row is too long");
      }
    }
  }

  private static String decode(
      byte[] bytes, String file, @Nullable Charset encoding, Consumer<String> warn) {
    DecodedText decoded;
    try {
      decoded = encoding == null ? DecodedText.of(bytes) : DecodedText.of(bytes, encoding);
    } catch (CharacterCodingException e) {
      throw new BadInput(file + ": the file is not in the encoding " + encoding, e);
    }
    String text = decoded.text();
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == '\032')) {
      end--;
    }
    if (text.lastIndexOf(0, end - 1) >= 0) {
      throw new BadInput(
          file + ": the file is neither text nor a workbook; save it as CSV or xlsx");
    }
    if (decoded.guessed()) {
      warn.accept(
          file
              + " is not Unicode, and was read as Windows-1252. If names look wrong, give its encoding, as in --encoding windows-1250.");
    }
    return text.substring(0, end).replace("\r\r\n", "\n");
  }
}
