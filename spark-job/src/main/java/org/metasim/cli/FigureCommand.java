package org.metasim.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.metasim.figure.Drawing;
import org.metasim.figure.ImageFormat;
import org.metasim.figure.Subscripts;
import org.metasim.report.chart.ChartOptions;
import org.metasim.report.chart.FactorRoles;
import org.metasim.report.chart.FactorRoles.Role;
import org.metasim.report.chart.FigureFrame;
import org.metasim.report.chart.LineChart;
import org.metasim.report.chart.SliceChart;
import org.metasim.text.BadInput;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "figure",
    description = "Draw one figure for a manuscript, as SVG, PDF or PNG.",
    footer =
        "%nA FACTOR is a key of the design, such as k, sizes or tau2, or else n_mean, label, block or method. Each factor that varies needs a place or a --where: nothing is averaged.")
final class FigureCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin SliceOptions numbers;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "A name that ends in .svg, .pdf or .png.")
  Path out = Path.of("");

  @Option(
      names = "--x",
      paramLabel = "FACTOR",
      description = "What goes across. Default: tau2 or i2, if it varies.")
  @Nullable String across;

  @Option(
      names = "--lines",
      paramLabel = "FACTOR",
      description = "What makes the lines. Default: method.")
  @Nullable String lines;

  @Option(
      names = "--columns",
      paramLabel = "FACTOR",
      description = "What makes the columns of panels.")
  @Nullable String columns;

  @Option(names = "--rows", paramLabel = "FACTOR", description = "What makes the rows of panels.")
  @Nullable String rows;

  @Option(
      names = "--width",
      paramLabel = "LENGTH",
      description =
          "In mm, cm, in or pt. Text is 7 points or more at any width. Default: ${DEFAULT-VALUE}.")
  String width = "170mm";

  @Option(
      names = "--height",
      paramLabel = "LENGTH",
      description = "Default: one that suits the panels.")
  @Nullable String height;

  @Option(
      names = "--y-range",
      paramLabel = "LOW,HIGH",
      description = "The ends of the vertical axis. Default: a range that holds every value.")
  @Nullable String yRange;

  @Option(
      names = "--free-y",
      description =
          "Give each row of panels a vertical scale of its own. Each measure always has one.")
  boolean freeY;

  @Option(names = "--letters", description = "Letter the panels (a), (b) and so on.")
  boolean letters;

  @Option(names = "--title", paramLabel = "TEXT", description = "A title above the figure.")
  String title = "";

  @Option(
      names = "--no-notes",
      description =
          "Leave the fixed values and the notes out of the figure, and print them for your caption.")
  boolean noNotes;

  @Override
  public Integer call() throws IOException {
    ImageFormat format = ImageFormat.ofFile(out.toString(), "--out");
    FigureFrame frame = FigureFrame.parse(width, height, yRange);
    if (freeY && yRange != null) {
      throw new BadInput("--free-y and --y-range contradict each other; give one of them");
    }
    LineChart chart = chart(numbers.read()).in(frame);
    Drawing drawing = (noNotes ? chart.withoutCaptionAndNotes() : chart).draw(frame);
    SliceOptions.write(out, drawing.bytes(format));
    drawing
        .warning(format)
        .ifPresent(note -> spec.commandLine().getErr().println("warning: " + note));
    String written =
        "Wrote %s, %d mm wide and %d mm high."
            .formatted(
                Words.printable(out.toString()),
                Math.round(drawing.width() / Drawing.POINTS_PER_MM),
                Math.round(drawing.height() / Drawing.POINTS_PER_MM));
    spec.commandLine().getErr().println(written);
    if (noNotes) {
      String caption = chart.description() + ". " + String.join(" ", chart.notesIn(frame));
      spec.commandLine().getOut().println(Subscripts.plain(Words.printable(caption)));
    }
    return 0;
  }

  private SliceChart chart(SliceOptions.Chosen chosen) {
    Map<Role, @Nullable String> names = new EnumMap<>(Role.class);
    names.put(Role.X, across);
    names.put(Role.LINES, lines);
    names.put(Role.COLUMNS, columns);
    names.put(Role.ROWS, rows);
    return new SliceChart(
        chosen.study(),
        chosen.slices(),
        FactorRoles.resolve(names, chosen.slices()),
        chosen.summary(),
        new ChartOptions(title, chosen.labels(), freeY, letters));
  }
}
