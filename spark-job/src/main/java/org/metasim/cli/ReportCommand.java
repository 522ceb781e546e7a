package org.metasim.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.metasim.performance.Measure;
import org.metasim.report.Report;
import org.metasim.report.values.SliceRequest;
import org.metasim.results.ReportFolder;
import org.metasim.results.Results;
import org.metasim.text.BadInput;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Write a page that sums the study up, shows its figures and ranks the methods.")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "The results folder. The report goes to DIR/report.")
  String folder;

  @Option(
      names = "--also",
      paramLabel = "MEASURE",
      split = ",",
      description = "Measures to draw besides the usual ones, such as mse,width.")
  List<String> also = new ArrayList<>();

  @Option(
      names = "--max-figures",
      paramLabel = "N",
      description =
          "Past this many figures, draw a selection spread over the design. Default: ${DEFAULT-VALUE}.")
  int maxFigures = 1000;

  @Override
  public Integer call() throws IOException {
    if (maxFigures < 1) {
      throw new BadInput("--max-figures must be at least 1, but is " + maxFigures);
    }
    List<Measure> measures =
        also.stream().map(name -> SliceRequest.measure("--also", name)).toList();
    Results results = Results.openFinished(folder);
    Report.Written written = Report.write(results, measures, maxFigures, StudyOutline::keys);
    written.omission().ifPresent(note -> spec.commandLine().getErr().println("warning: " + note));
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s. Open %s/%s/index.html%n",
            Words.count(written.figures(), "figure"), results.folder().store(), ReportFolder.NAME);
    return 0;
  }
}
