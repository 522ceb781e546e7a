package org.metasim.review.input.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;

/** Finds the table of studies in a file of any format. */
public final class TableFile {
  private static final int MAX_NESTING = 3;

  private TableFile() {}

  /** Reads a file, or standard input for the name "-". */
  public static Header read(Path file, ReadRequest request, Consumer<String> warn) {
    String name = file.toString().equals("-") ? "standard input" : Words.printable(file.toString());
    Header header = parse(bytes(file, name), name, request, warn);
    // An archive of RevMan Web that has been unpacked has its settings beside its rows.
    return RevManWeb.settingsOf(file.toString())
        .filter(settings -> Files.isRegularFile(Path.of(settings)))
        .map(settings -> RevManWeb.with(header, bytes(Path.of(settings), settings), settings))
        .orElse(header);
  }

  private static byte[] bytes(Path file, String name) {
    boolean piped = file.toString().equals("-");
    if (!piped && (!Files.exists(file) || Files.isDirectory(file))) {
      throw new BadInput(
          name + (Files.exists(file) ? ": this is a folder, not a data file" : ": no such file"));
    }
    try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
      return in.readNBytes(CellGrid.MAX_BYTES + 1);
    } catch (IOException e) {
      throw new BadInput(name + " cannot be read: " + CommandFailure.cause(e), e);
    }
  }

  /** Reads the bytes of a file; {@code file} names it in messages. */
  public static Header parse(
      byte[] bytes, String file, ReadRequest request, Consumer<String> warn) {
    return RevManCsv.withoutHeadings(parse(bytes, file, request, warn, 0));
  }

  private static Header parse(
      byte[] bytes, String file, ReadRequest request, Consumer<String> warn, int nesting) {
    if (bytes.length > CellGrid.MAX_BYTES) {
      throw new BadInput(file + ": the file is past " + CellGrid.SIZE_LIMIT);
    }
    String start =
        new String(bytes, 0, Math.min(bytes.length, 100_000), StandardCharsets.ISO_8859_1);
    OtherFormats.refuseByStart(start, file);
    if (start.startsWith(Xls.START)) {
      return Sheet.withStudies(Xls.sheets(bytes, file), file, request, warn);
    }
    if (start.startsWith(Archive.START)) {
      return inArchive(new Archive(bytes, file), request, warn, nesting);
    }
    if (request.sheet() != null) {
      throw new BadInput(file + ": --sheet is for workbooks, and this is none");
    }
    return RevManXml.isReview(start)
        ? RevManXml.read(bytes, file, request)
        : DelimitedText.read(bytes, file, request, warn);
  }

  private static Header inArchive(
      Archive archive, ReadRequest request, Consumer<String> warn, int nesting) {
    String file = archive.name();
    if (!archive.parts(Xlsx.WORKBOOK).isEmpty()) {
      return Sheet.withStudies(Xlsx.sheets(archive), file, request, warn);
    }
    OtherFormats.refuseByParts(archive);
    // Cochrane's download has RevMan Web's archive inside it, among other files.
    List<String> tables =
        Stream.of(
                ".*data-rows\\.csv",
                ".*data[^/]*\\.zip",
                ".*\\.(csv|tsv|xlsx|xls|rm5|zip)",
                ".*\\.txt")
            .map(archive::parts)
            .filter(parts -> !parts.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(file + ": the archive has no CSV file, workbook or RevMan file"));
    if (tables.size() > 1 || nesting == MAX_NESTING) {
      throw new BadInput(
          "%s: the archive holds %s. Unpack it, and give one file"
              .formatted(file, Words.listed(tables.stream().map(Words::quoted).toList(), 5)));
    }
    String part = tables.get(0);
    String place = file + ", " + Words.quoted(FilenameUtils.getName(Words.printable(part)));
    Header header = parse(archive.unpack(part), place, request, warn, nesting + 1);
    return RevManWeb.settingsOf(part)
        .filter(settings -> !archive.parts(Pattern.quote(settings)).isEmpty())
        .map(settings -> RevManWeb.with(header, archive.unpack(settings), file + ", the settings"))
        .orElse(header);
  }
}
