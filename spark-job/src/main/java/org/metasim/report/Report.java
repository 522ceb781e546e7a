package org.metasim.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.figure.Drawing;
import org.metasim.figure.ImageFormat;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.query.Database;
import org.metasim.report.ReportPage.FigureEntry;
import org.metasim.report.chart.ChartOptions;
import org.metasim.report.chart.FigureFrame;
import org.metasim.report.chart.LineChart;
import org.metasim.report.chart.SliceChart;
import org.metasim.report.markup.Html;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Losses;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.MethodGlossary.Membership;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Slice;
import org.metasim.report.values.Summary;
import org.metasim.report.values.SummaryIndex;
import org.metasim.results.ReportFolder;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.simulation.Track;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyWarnings;

/** Writes {@code report/}: the page, the figures, and each figure's numbers. */
public final class Report {
  private static final int MAX_SCENARIO_WORDS = 200;

  /**
   * What was written.
   *
   * @param omission what the figures leave out of a large design
   */
  public record Written(int figures, Optional<String> omission) {}

  private final Results results;
  private final SimulationStudy study;
  private final Database database;
  private final List<DesignPoint> design;
  private final MethodGlossary glossary;
  private final SummaryIndex index;
  private final Map<String, byte[]> files = new ConcurrentSkipListMap<>();

  /** The markup of the page's sections, by their names in its template. */
  private final Map<String, String> sections = new HashMap<>();

  private Report(Results results, Database database) throws SQLException {
    this.results = results;
    this.database = database;
    study = results.study();
    design = DesignPoint.all(study);
    glossary = new MethodGlossary(results);
    index = SummaryIndex.read(database, study);
  }

  /**
   * Replaces the folder's report. The same results give the same bytes.
   *
   * @param also the measures to draw besides the usual ones
   * @param outline says a block's keys and values in words
   */
  public static Written write(
      Results results,
      List<Measure> also,
      int maxFigures,
      Function<DesignBlock, Map<String, String>> outline)
      throws IOException {
    try (Database database = Database.open(results, ResultTable.SUMMARY, ResultTable.SCENARIOS)) {
      Report report = new Report(results, database);
      List<Quantity> quantities = report.quantities(also);
      FigureBudget budget = report.plan(quantities, maxFigures);
      Optional<String> omission = budget.omission(results.manifest().scenarios());
      List<FigureEntry> figures = report.draw(budget, quantities);
      report.summarise();
      report.sections.put("omission", warnings(omission.stream().toList()));
      report.files.put(
          "index.html",
          utf8(new ReportPage(results, report.glossary, outline).html(report.sections, figures)));
      new ReportFolder(results.folder().store()).replace(report.files);
      return new Written(figures.size(), omission);
    } catch (SQLException e) {
      throw Database.unreadable(results, e);
    }
  }

  /**
   * Returns the usual measures of each estimand in turn, and then the others that are asked for.
   */
  private List<Quantity> quantities(List<Measure> also) {
    Stream<Quantity> asked =
        index.estimands().stream()
            .flatMap(estimand -> also.stream().map(measure -> new Quantity(estimand, measure)));
    return Stream.concat(usualQuantities().stream(), asked).distinct().toList();
  }

  private List<Quantity> usualQuantities() {
    return index.estimands().stream()
        .flatMap(e -> index.measures(e).stream().map(measure -> new Quantity(e, measure)))
        .filter(this::isUsual)
        .toList();
  }

  /**
   * Tests, and intervals with no truth to cover, would be in no figure but for their own measure.
   */
  private boolean isUsual(Quantity quantity) {
    List<Track> covering = index.tracks(new Quantity(quantity.estimand(), Measure.COVERAGE));
    boolean onlyHere = !covering.containsAll(index.tracks(quantity));
    return switch (quantity.measure()) {
      case BIAS, MEAN, MSE_RATIO, COVERAGE -> true;
      case REJECT_RATE -> onlyHere || quantity.estimand().kind() == Target.Kind.OWN;
      case WIDTH -> onlyHere;
      default -> quantity.isDifference();
    };
  }

  private FigureBudget plan(List<Quantity> quantities, int maxFigures) {
    return FigureBudget.of(
        BlockGroup.of(design),
        grid -> quantities.stream().flatMap(quantity -> figures(grid, quantity)).toList(),
        maxFigures);
  }

  private Stream<ReportFigure> figures(PanelGrid grid, Quantity quantity) {
    Slice whole = index.slice(quantity, index.tracks(quantity), grid.points());
    return MethodSet.of(
            whole.tracks(),
            track ->
                glossary
                    .membership(track.method())
                    .map(Membership::estimator)
                    .orElse(Slice.name(track)))
        .stream()
        .map(
            set -> new ReportFigure(grid, set, index.slice(quantity, set.tracks(), grid.points())));
  }

  /** Draws each figure at the width of a page and of a phone, and writes its numbers. */
  private List<FigureEntry> draw(FigureBudget budget, List<Quantity> quantities)
      throws SQLException {
    Summary summary = Summary.read(database, quantities, budget.points());
    List<ReportFigure> figures =
        budget.figures().stream()
            .sorted(
                Comparator.comparingInt(figure -> quantities.indexOf(figure.slice().quantity())))
            .toList();
    List<String> names = ReportFigure.names(figures);
    return IntStream.range(0, figures.size())
        .parallel()
        .mapToObj(i -> draw(figures.get(i), names.get(i), summary))
        .toList();
  }

  private FigureEntry draw(ReportFigure figure, String name, Summary summary) {
    Slice slice = figure.slice();
    ChartOptions options = ChartOptions.titled(slice.quantity().title());
    LineChart chart =
        new SliceChart(study, List.of(slice), figure.grid().roles(), summary, options)
            .in(FigureFrame.PAGE);
    Drawing wide = chart.draw(FigureFrame.PAGE);
    byte[] svg = wide.bytes(ImageFormat.SVG);
    files.put("figures/" + name + ".svg", svg);
    files.put("save/" + name + ".js", utf8(ReportPage.savingScript(name, svg)));
    files.put("narrow/" + name + ".svg", chart.draw(FigureFrame.COLUMN).bytes(ImageFormat.SVG));
    files.put("numbers/" + name + ".csv", utf8(summary.csv(slice)));
    return FigureEntry.of(name, figure, wide.description());
  }

  /** Makes the parts of the page that cover all scenarios: pictures, rankings and what was lost. */
  private void summarise() throws SQLException {
    Map<String, DesignPoint> byId = new HashMap<>();
    design.forEach(point -> byId.putIfAbsent(point.scenario().id(), point));
    UnaryOperator<String> scenarioWords =
        id -> {
          DesignPoint point = Objects.requireNonNull(byId.get(id));
          return StringUtils.abbreviate(Placement.describe(point), "…", MAX_SCENARIO_WORDS);
        };
    List<Ranking> rankings = Ranking.all(database, study, design, usualQuantities());
    Map<String, String> picturesByScale = new LinkedHashMap<>();
    rankings.forEach(
        ranking -> picturesByScale.merge(ranking.scale(), picture(ranking), String::concat));
    RankingHtml tables = new RankingHtml(glossary, scenarioWords);
    LossesHtml losses =
        new LossesHtml(Losses.read(database), results.manifest(), design, scenarioWords);
    sections.put(
        "pictures",
        picturesByScale.values().stream()
            .map(pictures -> Html.element("div class=\"pictures\"", pictures))
            .collect(Collectors.joining()));
    sections.put("rankings", rankings.stream().map(tables::html).collect(Collectors.joining()));
    sections.put("alert", losses.alert());
    sections.put("failures", losses.html());
    sections.put(
        "warnings",
        warnings(
            StudyWarnings.of(study, study.scenarios()).stream()
                // Those that point to k_mean foresee dropped studies, which the page has counted.
                .filter(warning -> !warning.contains("k_mean"))
                .toList()));
  }

  /** Draws a ranking's picture, and returns the markup that shows it and links it to its table. */
  private String picture(Ranking ranking) {
    String file = "summary/" + ranking.name() + ".svg";
    Drawing picture = ranking.chart().draw(FigureFrame.COLUMN.width());
    files.put(file, picture.bytes(ImageFormat.SVG));
    return Html.element(
        "a href=\"#" + ranking.name() + "\"",
        "<img src=\"" + file + "\" alt=\"" + Html.escaped(picture.description()) + "\">");
  }

  private static String warnings(List<String> sentences) {
    return Html.each("p class=\"warning\"", sentences);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
