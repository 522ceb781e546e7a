package org.metasim.report.describe;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.catalogue.Catalogue;
import org.metasim.method.Estimand;
import org.metasim.query.Database;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Losses;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Slice;
import org.metasim.report.values.SummaryIndex;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The methods section of a finished study, in the order of Morris, White and Crowther's ADEMP:
 * aims, data-generating mechanisms, estimands, methods and performance measures. What only the
 * author can write stands in square brackets.
 */
public final class Description {
  private static final int MAX_FAILING = 12;
  private static final int MAX_NAMED = 8;

  private final Results results;
  private final SimulationStudy study;
  private final List<DesignPoint> design;
  private final List<Estimand> estimands;
  private final Prose prose = new Prose();

  private Description(Results results) {
    this.results = results;
    study = results.study();
    design = DesignPoint.all(study);
    estimands =
        Stream.of(Estimand.values())
            .filter(estimand -> study.methods().stream().anyMatch(m -> m.estimand() == estimand))
            .toList();
  }

  /**
   * Returns the text. A user's own method is described in its own words if the catalogue has it.
   */
  public static String write(Results results, Catalogue catalogue, DescriptionFormat format)
      throws IOException {
    try (Database database = Database.open(results, ResultTable.SUMMARY, ResultTable.SCENARIOS)) {
      return format.write(new Description(results).compose(database, catalogue));
    } catch (SQLException e) {
      throw Database.unreadable(results, e);
    }
  }

  private Prose compose(Database database, Catalogue catalogue) throws SQLException {
    prose
        .paragraph(
            "We describe the simulation by its aims, data-generating mechanisms, estimands, methods and performance measures")
        .cite("Morris, White and Crowther 2019")
        .add(".");
    prose.heading("Aims").paragraph("[State the aims of the study here.]");
    prose.heading("Data-generating mechanisms");
    new MechanismText(prose, design).write(results.manifest().scenarios());
    estimands();
    prose.heading("Methods");
    new MethodText(prose, new MethodGlossary(results), catalogue, design).write(study, estimands);
    measures(SummaryIndex.read(database, study));
    replicates();
    failures(Losses.read(database));
    software();
    return prose;
  }

  private void estimands() {
    List<String> names =
        estimands.stream()
            .map(
                estimand ->
                    switch (estimand) {
                      case TAU2 -> "the between-study variance τ²";
                      case DELTA -> "the overall effect δ";
                      case PREDICTION -> "the true effect of a new study";
                    })
            .toList();
    List<String> scales = design.stream().map(point -> point.scale()).distinct().toList();
    prose
        .heading("Estimands")
        .paragraph(
            "The %s %s, on the scale of %s."
                .formatted(
                    names.size() == 1 ? "target was" : "targets were",
                    Prose.series(names),
                    scales.size() == 1
                        ? scales.get(0).contains("'") ? scales.get(0) : "the " + scales.get(0)
                        : "each scenario's effect measure"));
  }

  private void measures(SummaryIndex index) {
    prose.heading("Performance measures");
    for (Estimand estimand : estimands) {
      List<String> measures = new ArrayList<>();
      index
          .measures(estimand)
          .forEach(measure -> measures.add(definition(new Quantity(estimand, measure), index)));
      prose.paragraph(
          "For %s we computed %s."
              .formatted(Quantity.estimandName(estimand), Prose.series(measures)));
    }
    prose.paragraph("Every measure has its Monte Carlo standard error.");
  }

  private static String definition(Quantity quantity, SummaryIndex index) {
    boolean prediction = quantity.estimand() == Estimand.PREDICTION;
    return switch (quantity.measure()) {
      case BIAS -> "the bias";
      case MSE -> "the mean squared error (MSE)";
      case EMPSE -> "the empirical standard error";
      case ZERO_RATE -> "the share of estimates at 0";
      case OVER_RATE -> "the share of estimates above the truth";
      case MSE_RATIO ->
          "the ratio of MSEs ("
              + Prose.series(index.tracks(quantity).stream().map(Slice::name).toList())
              + ")";
      case COVERAGE ->
          prediction
              ? "the coverage (the mean over the replicates of the probability that a new true effect falls within the interval)"
              : "the coverage of the intervals";
      case MISS_BELOW ->
          prediction
              ? "the mean probability that the interval lies below that effect"
              : "the share of intervals wholly below the truth";
      case MISS_ABOVE ->
          prediction ? "the mean probability that it lies above" : "the share wholly above it";
      case WIDTH -> "the intervals' mean width";
      case EMPTY_RATE -> "the share of empty intervals";
      case REJECT_RATE ->
          "the share of intervals that exclude 0 (the power, or at δ = 0 the type I error rate)";
      case ADEQUATE_RATE ->
          "the share of replicates whose coverage probability reaches the nominal level";
      default -> quantity.measure().key();
    };
  }

  private void replicates() {
    double level = study.level();
    prose
        .heading("Replicates and seed")
        .paragraph(
            "Each scenario had %s, so a coverage of %s has a Monte Carlo standard error of %s percentage points. All methods analysed the same simulated data. Each replicate had its own stream of the xoshiro256++ generator"
                .formatted(
                    Words.count(study.replicates(), "replicate"),
                    Numbers.level(level),
                    Numbers.significant(
                        100 * Math.sqrt(level * (1 - level) / study.replicates()), 2)))
        .cite("Blackman and Vigna 2021")
        .add(
            ", derived from the seed %d, the scenario and the replicate's number."
                .formatted(study.seed()));
  }

  private void failures(Losses losses) {
    prose.heading("Failures");
    if (!losses.thinned().isEmpty()) {
      Losses.ThinnedScenario worst = losses.thinned().get(0);
      prose.paragraph(
          "Studies without information were dropped in %s of the %s: at worst, %s of a scenario's studies. With fewer than two studies left, every method failed."
              .formatted(
                  Words.number(losses.thinned().size()),
                  Words.count(results.manifest().scenarios(), "scenario"),
                  Numbers.percent(1 - worst.kMean() / worst.k())));
    }
    if (losses.failing().isEmpty()) {
      prose.paragraph("No method failed in any replicate.");
      return;
    }
    prose.paragraph(
        "A replicate in which a method gave no answer was not drawn again; it was left out of that method's measures only. These methods failed, each as often as stated:");
    // Where a replicate has too few studies, many methods fail alike, and share one item.
    Map<String, List<String>> namesByAccount = new LinkedHashMap<>();
    for (Losses.FailingMethod method : losses.failing()) {
      namesByAccount.computeIfAbsent(account(method), a -> new ArrayList<>()).add(method.method());
    }
    namesByAccount.entrySet().stream()
        .limit(MAX_FAILING)
        .forEach(alike -> prose.item(someOf(alike.getValue()) + alike.getKey()));
    int others = namesByAccount.values().stream().skip(MAX_FAILING).mapToInt(List::size).sum();
    if (others > 0) {
      prose.item(
          "%s, none in a greater share of a scenario's replicates."
              .formatted(Words.count(others, "other method")));
    }
  }

  private static String someOf(List<String> names) {
    return names.size() <= MAX_NAMED
        ? Prose.series(names)
        : String.join(", ", names.subList(0, MAX_NAMED))
            + " and "
            + Words.count(names.size() - MAX_NAMED, "other method");
  }

  /** Returns what follows a failing method's name: how often it failed, and why. */
  private String account(Losses.FailingMethod method) {
    String reasons =
        results.manifest().failures().stream()
            .filter(
                f ->
                    f.estimand().equals(method.estimand().key())
                        && f.method().equals(method.method()))
            .map(failure -> failure.reason())
            .limit(3)
            .collect(Collectors.joining("; "));
    return " for %s: %s, in %s of %s; at worst, %s of a scenario's replicates (%s)."
        .formatted(
            Quantity.estimandName(method.estimand()),
            Words.count(method.replicates(), "replicate"),
            Words.number(method.scenarios()),
            Words.count(method.scenariosRun(), "scenario"),
            Numbers.percent(method.greatestShare()),
            MethodGlossary.typeset(reasons));
  }

  private void software() {
    Map<String, String> versions = results.manifest().software();
    List<String> others =
        Stream.of("spark", "java")
            .filter(versions::containsKey)
            .map(name -> StringUtils.capitalize(name) + " " + versions.get(name))
            .toList();
    prose
        .heading("Software")
        .paragraph(
            "The simulation was run with metasim %s (on %s). Its results do not depend on the number of processors."
                .formatted(versions.get("metasim"), Prose.series(others)));
  }
}
