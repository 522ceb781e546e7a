package org.metasim.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.internal.bias.TrimAndFill;
import org.metasim.internal.method.Target;
import org.metasim.method.Procedure;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Findings;
import org.metasim.review.analysis.FindingsText;
import org.metasim.review.analysis.Headline;
import org.metasim.review.analysis.HeadlineTable;
import org.metasim.review.analysis.HeadlineText;
import org.metasim.review.analysis.Prose;
import org.metasim.review.analysis.RareEvents;
import org.metasim.review.analysis.Result;
import org.metasim.review.analysis.Statistic;
import org.metasim.review.input.Dataset;
import org.metasim.review.plot.Forest;
import org.metasim.review.plot.ForestPlot;
import org.metasim.review.plot.FunnelPlot;
import org.metasim.review.plot.PlotFile;
import org.metasim.text.BadInput;
import org.metasim.text.Numbers;
import org.metasim.text.TextTable;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    description = "Meta-analyse your own studies, and compare the methods on them.")
final class AnalyzeCommand implements Runnable {
  private static final int MAX_LEFT_OUT_IN_TURN = 2000;

  @Spec CommandSpec spec;
  @Mixin DataOptions data;

  @Option(
      names = "--methods",
      paramLabel = "NAME",
      split = ",",
      description =
          "paper (the default), all, or names such as HKSJ_MP,EGGER,i2:QP. The first one for delta leads the output.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw a forest plot, as .svg, .pdf or .png.")
  @Nullable Path plot;

  @Option(
      names = "--favours",
      paramLabel = "LEFT,RIGHT",
      description = "What each side of the forest plot favours, such as aspirin,placebo.")
  @Nullable String favours;

  @Option(
      names = "--funnel",
      paramLabel = "FILE",
      description = "Draw a funnel plot, with the studies that a named trim and fill adds.")
  @Nullable Path funnel;

  @Option(
      names = "--studies",
      description = "Print the studies as they were read, in place of the methods' answers.")
  boolean studiesOnly;

  @Option(names = "--leave-one-out", description = "Print the result without each study in turn.")
  boolean leavesOneOut;

  @Option(
      names = "--each",
      paramLabel = "COLUMN",
      arity = "0..1",
      preprocessor = NotTheFile.class,
      description = "Print one table of every analysis in the file, or of every value of a column.")
  @Nullable String each;

  @Mixin JarsOption jars;
  @Mixin FormatOption format;

  /** Keeps {@code --each data.csv} from taking the file for a column. */
  static final class NotTheFile implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (!rest.isEmpty() && (rest.peek().equals("-") || new File(rest.peek()).isFile())) {
        rest.push("");
      }
      return false;
    }
  }

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    checkOptions();
    Catalogue catalogue = jars.load().catalogue();
    List<String> given = names.isEmpty() ? List.of("paper") : ReviewMethods.rejoined(names);
    // A method may have a statistic's name, which then selects both.
    ReviewMethods methods =
        ReviewMethods.ofAnyEstimand(
            given.stream()
                .filter(
                    name ->
                        Statistic.named(name).isEmpty()
                            || !catalogue.namedForAnyTarget(name).isEmpty())
                .toList(),
            catalogue);
    Companions companions = new Companions(catalogue);
    Consumer<String> warn = warning -> err.println("warning: " + warning);
    if (each != null) {
      String column = each;
      HeadlineTable table =
          new HeadlineTable("analysis", methods.oneByOne(), companions, data.level, format.value);
      data.open(warn, (file, few) -> table.addEach(file.each(column), few)).print(out);
      return;
    }
    Dataset dataset = data.read(warn);
    // For programs, a file of bare estimates has the same rows as one of g, some without an answer.
    boolean forPeople = format.value == TextTable.Format.TABLE;
    Effect rowsOf =
        dataset.measure() == Effect.GENERIC && !forPeople ? Effect.G : dataset.measure();
    Findings findings = new Findings(dataset, methods.selected(rowsOf), data.level);
    Headline headline = Headline.of(findings, methods.oneByOne(), companions);
    RareEvents.warning(dataset).ifPresent(warn);
    methods.oneByOne().stream()
        .map(findings::resultOf)
        .filter(result -> result.isFor(Target.DELTA))
        .findFirst()
        .filter(Result::failed)
        .ifPresent(
            first ->
                warn.accept(
                    "%s has %s. The headline is by %s."
                        .formatted(first.name(), first.note(), headline.delta().name())));
    drawPlots(findings, headline, methods.oneByOne(), warn, err);

    FindingsText text = new FindingsText(findings, headline);
    List<Statistic> statistics =
        Stream.of(Statistic.values())
            .filter(
                one ->
                    given.stream().anyMatch(one.name()::equalsIgnoreCase)
                        || (!forPeople && methods.hasSet() && one.appliesTo(rowsOf)))
            .toList();
    if (studiesOnly) {
      dataset.reading().forEach(err::println);
      FindingsText.studies(dataset).print(format.value, out);
    } else if (leavesOneOut) {
      int k = dataset.studies().count();
      if (k < 3 || k > MAX_LEFT_OUT_IN_TURN) {
        throw new BadInput(
            "--leave-one-out needs from 3 to 2,000 studies, but there are " + Words.number(k));
      }
      text.printHeadline(forPeople ? out : err);
      (forPeople ? out : err).println();
      new HeadlineTable("without", methods.oneByOne(), companions, data.level, format.value)
          .addWithoutEach(dataset)
          .print(out);
    } else if (forPeople) {
      text.printHeadline(out);
      text.printTables(statistics, out);
    } else {
      text.printHeadline(err);
      text.printNotes(err);
      text.answers(statistics).print(format.value, out);
    }
  }

  private void checkOptions() {
    if (Stream.of(studiesOnly, leavesOneOut, each != null).filter(given -> given).count() > 1) {
      throw new BadInput(
          "--studies, --leave-one-out and --each print a table each; give only one of them");
    }
    if (each != null && (plot != null || funnel != null)) {
      throw new BadInput("a plot shows one analysis; pick it with --where, in place of --each");
    }
    if (favours != null && (plot == null || StringUtils.countMatches(favours, ',') != 1)) {
      throw new BadInput(
          "--favours takes two names for the forest plot, as in --plot forest.svg --favours aspirin,placebo");
    }
    if (plot != null
        && funnel != null
        && plot.toAbsolutePath().normalize().equals(funnel.toAbsolutePath().normalize())) {
      throw new BadInput("--plot and --funnel name the same file");
    }
  }

  private void drawPlots(
      Findings findings,
      Headline headline,
      List<Procedure> named,
      Consumer<String> warn,
      PrintWriter err) {
    if (plot != null) {
      PlotFile.write(ForestPlot.draw(forest(findings, headline)), plot, "--plot", data.file, warn);
      err.println("The forest plot is in " + Words.printable(plot.toString()));
    }
    if (funnel != null) {
      Function<Result, List<StudyData>> filled =
          result -> TrimAndFill.filled(result.procedure(), findings.analysis());
      // A set such as "all" asks for no trim and fill in particular.
      Result filler =
          named.stream()
              .map(findings::resultOf)
              .filter(result -> !filled.apply(result).isEmpty())
              .findFirst()
              .orElse(headline.delta());
      FunnelPlot drawn =
          new FunnelPlot(
              findings.data(), summary(headline.delta()), filled.apply(filler), filler.name());
      PlotFile.write(drawn.draw(), funnel, "--funnel", data.file, warn);
      err.println("The funnel plot is in " + Words.printable(funnel.toString()));
    }
  }

  /** The plot has the headline's diamond, or one for each method for δ that the user selected. */
  private Forest forest(Findings findings, Headline headline) {
    List<Result> selected =
        findings.results().stream()
            .filter(result -> result.isFor(Target.DELTA) && !result.failed())
            .toList();
    boolean headlineOnly = names.isEmpty() || selected.isEmpty();
    Result prediction = headline.prediction();
    return new Forest(
        findings.data(),
        data.level,
        headline.tau2().estimate(),
        (headlineOnly ? List.of(headline.delta()) : selected)
            .stream().map(AnalyzeCommand::summary).toList(),
        prediction != null && (headlineOnly || findings.results().contains(prediction))
            ? summary(prediction)
            : null,
        favours == null
            ? findings.data().favours()
            : Stream.of(favours.split(",", -1))
                .map(String::strip)
                .map(side -> side.matches("(?i)|favou?rs\\b.*") ? side : "Favours " + side)
                .toList(),
        "τ² = %s (%s); I² = %s; %s"
            .formatted(
                Prose.number(headline.tau2().estimate()),
                headline.tau2().name(),
                Numbers.percent(findings.analysis().iSquared(), 1),
                HeadlineText.cochransQ(findings.analysis())));
  }

  private static Forest.Summary summary(Result result) {
    return new Forest.Summary(result.name(), result.estimate(), result.lower(), result.upper());
  }
}
