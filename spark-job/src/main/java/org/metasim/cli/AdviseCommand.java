package org.metasim.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.method.Procedure;
import org.metasim.prediction.NagashimaNomaFurukawa;
import org.metasim.review.advice.Advice;
import org.metasim.review.advice.AdviceProgress;
import org.metasim.review.advice.AdviceStudy;
import org.metasim.review.advice.AdviceTables;
import org.metasim.review.advice.AdviceText;
import org.metasim.review.advice.Adviser;
import org.metasim.review.advice.Candidates;
import org.metasim.review.advice.ReviewDesign;
import org.metasim.review.analysis.Findings;
import org.metasim.review.analysis.Prose;
import org.metasim.review.input.Dataset;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "advise",
    description = "Simulate studies like your own, and recommend an analysis for them.")
final class AdviseCommand implements Runnable {
  private static final int MIN_REPLICATES = 100;

  @Spec CommandSpec spec;
  @Mixin DataOptions data;

  @Option(
      names = "--methods",
      paramLabel = "NAME",
      split = ",",
      description = "The candidates. By default the paper's, some later ones, and your own.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description =
          "A fixed number at each point of the grid. By default they are added until the choice is settled.")
  @Nullable Integer replicates;

  @Option(
      names = "--max-tau2",
      paramLabel = "T",
      description =
          "The greatest tau2 to simulate, unless your own estimate is greater. For counts it is by default 2.5 on the scale of log odds.")
  @Nullable Double maxTau2;

  @Option(names = "--seed", paramLabel = "S", description = "Of the simulation; 1 by default.")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "STUDY.yaml",
      description = "Where to write the study file; results/NAME-advice.yaml by default.")
  @Nullable Path studyFile;

  @Option(names = "--details", description = "Print the grid, and how every method did.")
  boolean details;

  @Mixin JarsOption jars;
  @Mixin FormatOption format;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (replicates != null
        && (replicates < MIN_REPLICATES || replicates > SimulationStudy.MAX_REPLICATES)) {
      throw new BadInput("--replicates must be from 100 to 1,000,000,000, but is " + replicates);
    }
    if (maxTau2 != null && !(maxTau2 > 0)) {
      throw new BadInput("--max-tau2 must be above 0, but is " + maxTau2);
    }
    Catalogue catalogue = jars.load().catalogue();
    ReviewMethods named = new ReviewMethods(names, catalogue);
    Consumer<String> warn = warning -> Prose.print("warning: ", warning, err);
    Dataset dataset = data.read(warn);
    ReviewDesign design = ReviewDesign.of(dataset);
    Adviser.Request request =
        new Adviser.Request(
            candidates(named, design, catalogue),
            names.isEmpty() ? Candidates.inReserve(catalogue, design.measure()) : List.of(),
            catalogue,
            seed,
            replicates,
            maxTau2);
    AdviceStudy study = new AdviceStudy(data.file, studyFile);
    Adviser adviser =
        new Adviser(
            new Findings(dataset, List.of(), data.level),
            design,
            request,
            new AdviceProgress(err, Boolean.getBoolean("metasim.terminal")));

    boolean forPeople = format.value == TextTable.Format.TABLE;
    PrintWriter prose = forPeople ? out : err;
    dataset.reading().forEach(line -> Prose.printHanging(line, prose));
    Advice advice = adviser.advise();
    AdviceText.warnings(advice).forEach(warn);
    new AdviceText(advice, prose).print();
    if (!forPeople) {
      new AdviceTables(advice).table().print(format.value, out);
    } else if (details) {
      new AdviceTables(advice).print(out);
    } else {
      out.println("--details shows how every method did.");
    }
    try {
      String command = runCommand(study.save(advice));
      prose.println("To repeat or enlarge the simulation:");
      prose.println("  " + command);
    } catch (BadInput refused) {
      warn.accept("No study file was written, since run would refuse it: " + refused.getMessage());
    }
  }

  private List<Procedure> candidates(
      ReviewMethods named, ReviewDesign design, Catalogue catalogue) {
    for (Procedure method : named.oneByOne()) {
      if (!method.appliesTo(design.measure())) {
        throw new BadInput(
            "--methods: %s does not apply to the %s, which is what these studies are simulated as"
                .formatted(method.id().name(), design.measure().words()));
      }
    }
    return names.isEmpty()
        ? Candidates.byDefault(catalogue, design.measure())
        : named.selected(design.measure()).stream()
            .filter(
                method ->
                    !method.isCostly()
                        || named.oneByOne().contains(method)
                        || method.method().equals(NagashimaNomaFurukawa.NNF))
            .toList();
  }

  private String runCommand(Path saved) {
    return Words.printable(
        Words.shell(System.getProperty("metasim.command", "metasim"))
            + " run "
            + Words.shell(saved.toString())
            + jars.arguments());
  }
}
