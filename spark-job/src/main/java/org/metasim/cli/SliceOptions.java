package org.metasim.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.metasim.query.Database;
import org.metasim.report.values.Labels;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Slice;
import org.metasim.report.values.SliceRequest;
import org.metasim.report.values.Summary;
import org.metasim.report.values.SummaryIndex;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.CommandFailure;
import org.metasim.text.Words;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options by which {@code figure} and {@code table} choose their numbers and their words. */
final class SliceOptions {
  @Parameters(paramLabel = "DIR", description = "The results folder.")
  String folder;

  @Option(
      names = "--estimand",
      paramLabel = "ESTIMAND",
      required = true,
      description = "One that the study has methods for, such as tau2 or delta.")
  String estimand = "";

  @Option(
      names = "--measure",
      paramLabel = "MEASURE",
      required = true,
      split = ",",
      description = "One or more, such as bias or coverage,width.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--methods",
      paramLabel = "NAME[,NAME...]",
      description = "The methods to show, in this order. Default: all that have the measure.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "FACTOR=VALUE",
      description =
          "Keep only these scenarios, as in k=5 or k=5,10. Repeat it for more factors or values.")
  List<String> conditions = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description = "Your own words for a method, a factor or a measure. Repeat it for more.")
  List<String> labels = new ArrayList<>();

  /** The chosen numbers: a slice for each measure, and its values. */
  record Chosen(SimulationStudy study, List<Slice> slices, Summary summary, Labels labels) {}

  Chosen read() throws IOException {
    Results results = Results.openFinished(folder);
    SimulationStudy study = results.study();
    Labels words = Labels.parse(labels, study);
    try (Database database = Database.open(results, ResultTable.SUMMARY, ResultTable.SCENARIOS)) {
      List<Slice> slices =
          new SliceRequest(estimand, measures, methods, conditions)
              .resolve(study, SummaryIndex.read(database, study));
      List<Quantity> quantities = slices.stream().map(Slice::quantity).toList();
      return new Chosen(
          study, slices, Summary.read(database, quantities, Slice.union(slices).points()), words);
    } catch (SQLException e) {
      throw Database.unreadable(results, e);
    }
  }

  /** Writes the file that {@code --out} names. */
  static void write(Path out, byte[] bytes) {
    try {
      Files.write(out, bytes);
    } catch (NoSuchFileException e) {
      throw new BadInput(
          "--out: the folder of " + Words.printable(out.toString()) + " does not exist", e);
    } catch (IOException e) {
      throw new CommandFailure(
          "cannot write " + Words.printable(out.toString()) + ": " + CommandFailure.cause(e), e);
    }
  }
}
