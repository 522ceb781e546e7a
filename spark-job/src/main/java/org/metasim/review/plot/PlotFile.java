package org.metasim.review.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.metasim.figure.Drawing;
import org.metasim.figure.ImageFormat;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;

/** Writes a plot as SVG, PDF or PNG, whichever the file's name ends in. */
public final class PlotFile {
  private PlotFile() {}

  /** The option names the file in messages. The plot never replaces the data that it shows. */
  public static void write(
      Drawing drawing, Path file, String option, Path data, Consumer<String> warn) {
    ImageFormat format = ImageFormat.ofFile(file.toString(), option);
    String name = Words.printable(file.toString());
    try {
      if (Files.exists(file) && Files.exists(data) && Files.isSameFile(file, data)) {
        throw new BadInput(
            "%s: %s is the data file; give the plot a name of its own".formatted(option, name));
      }
      Files.write(file, drawing.bytes(format));
    } catch (NoSuchFileException e) {
      throw new BadInput(option + ": the folder of " + name + " does not exist", e);
    } catch (IOException e) {
      throw new CommandFailure("cannot write the plot: " + CommandFailure.cause(e), e);
    }
    drawing.warning(format).ifPresent(warn);
  }
}
