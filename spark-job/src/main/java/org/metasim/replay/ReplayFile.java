package org.metasim.replay;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.metasim.results.ParquetFile;
import org.metasim.results.ResultTable;
import org.metasim.storage.Store;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** The file of {@code --out}. It takes its name only when it is whole. */
public final class ReplayFile {
  private final String location;
  private final Store folder;
  private final String name;
  private final String extension;

  /** Takes a path or a Hadoop URI that ends in .parquet, .csv or .json. */
  public ReplayFile(String location) {
    this.location = location;
    int slash = location.lastIndexOf('/');
    name = location.substring(slash + 1);
    extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    if (!name.contains(".") || !extension.matches("parquet|csv|json")) {
      throw new BadInput(
          "--out must end in .parquet, .csv or .json, but is " + Words.quoted(location));
    }
    folder = Store.at(slash < 0 ? "." : location.substring(0, slash + 1), Map.of());
  }

  /** Refuses a place where the file would replace or pollute a run's own, or a folder. */
  public void checkPlace() throws IOException {
    Optional<Path> local = folder.localFolder().map(Path::normalize);
    if (local.isPresent() && Files.isDirectory(local.get().resolve(name))) {
      throw new BadInput("--out: " + location + " is a folder");
    }
    String folderName = local.map(Path::toString).orElse(folder.toString());
    boolean amongTables =
        Stream.of(ResultTable.values()).anyMatch(t -> folderName.matches(".*/" + t.key() + "/?"))
            && folder.isFile("../manifest.json");
    if (amongTables || name.equals("manifest.json")) {
      throw new BadInput("--out: " + location + " would be taken for part of a run's results");
    }
  }

  /** Returns whether this is the format that the file's name says. */
  public boolean has(TextTable.Format format) {
    return format.name().equalsIgnoreCase(extension);
  }

  public void write(Replay rows) throws IOException {
    // The next attempt replaces what a killed one has left.
    String partial = "." + name + ".partial";
    folder.localFolder().ifPresent(path -> path.resolve(partial).toFile().deleteOnExit());
    try {
      if (extension.equals("parquet")) {
        writeParquet(rows, partial);
      } else {
        writeText(rows, partial);
      }
      folder.rename(partial, name);
    } catch (IOException e) {
      CommandFailure failure =
          new CommandFailure("cannot write " + location + ": " + CommandFailure.cause(e), e);
      try {
        folder.delete(partial);
      } catch (IOException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
  }

  private void writeParquet(Replay rows, String file) throws IOException {
    try (ParquetFile parquet = new ParquetFile(folder, file, rows.columns())) {
      while (rows.hasNext()) {
        parquet.write(Arrays.asList(rows.next()));
      }
      parquet.finish();
    }
  }

  private void writeText(Replay rows, String file) throws IOException {
    PrintWriter out = new PrintWriter(folder.create(file), false, StandardCharsets.UTF_8);
    try (out) {
      ReplayText.print(rows, TextTable.Format.valueOf(extension.toUpperCase(Locale.ROOT)), out);
    }
    // A PrintWriter keeps the cause to itself.
    if (out.checkError()) {
      throw new IOException("the disk is full, or it failed");
    }
  }
}
