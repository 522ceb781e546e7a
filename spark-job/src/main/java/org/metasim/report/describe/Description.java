package org.metasim.report.describe;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.query.Database;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Labels;
import org.metasim.report.values.Losses;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.SummaryIndex;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The methods section of a finished study, in the order of Morris, White and Crowther's ADEMP:
 * aims, data-generating mechanisms, estimands, methods and performance measures. What only the
 * author can write stands in square brackets.
 */
public final class Description {
  private final Results results;
  private final SimulationStudy study;
  private final List<DesignPoint> design;
  private final List<Target> estimands;
  private final Prose prose = new Prose();

  private Description(Results results) {
    this.results = results;
    study = results.study();
    design = DesignPoint.all(study);
    estimands = study.methods().stream().map(MethodId::target).distinct().sorted().toList();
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
    if (hasBuiltInModel()) {
      new MechanismText(prose, design.stream().filter(p -> !p.scenario().isGenerated()).toList())
          .write();
    }
    new GeneratorText(prose, results.manifest(), database).write();
    new DesignText(prose, design).write(results.manifest().scenarios());
    estimands();
    prose.heading("Methods");
    new MethodText(prose, new MethodGlossary(results), catalogue, design).write(study, estimands);
    measures(SummaryIndex.read(database, study));
    replicates();
    new FailureText(prose, Losses.read(database), results.manifest(), design).write();
    software();
    return prose;
  }

  private void estimands() {
    List<String> estimated = new ArrayList<>();
    List<String> tested = new ArrayList<>();
    for (Target estimand : estimands) {
      Target.Kind kind = estimand.kind();
      (kind == Target.Kind.HYPOTHESIS ? tested : estimated)
          .add(Quantity.inWords(estimand) + (kind == Target.Kind.OWN ? " [say what it is]" : ""));
    }
    List<String> sentences = new ArrayList<>();
    if (!estimated.isEmpty()) {
      String were = estimated.size() == 1 ? "The target was " : "The targets were ";
      sentences.add(were + Words.series(estimated) + ".");
    }
    if (!tested.isEmpty()) {
      sentences.add("We studied tests of " + Words.series(tested) + ".");
    }
    List<String> scales = design.stream().map(point -> point.scale()).distinct().toList();
    if (!scales.equals(List.of(DesignPoint.scale(Effect.GENERIC)))) {
      sentences.add(
          "Effects were on the scale of %s."
              .formatted(
                  scales.size() > 1
                      ? "each scenario's effect measure"
                      : (scales.get(0).contains("'") ? "" : "the ") + scales.get(0)));
    }
    prose.heading("Estimands").paragraph(String.join(" ", sentences));
  }

  private void measures(SummaryIndex index) {
    prose.heading("Performance measures");
    Set<String> defined = new HashSet<>();
    for (Target estimand : estimands) {
      List<String> measures = new ArrayList<>();
      List<String> differences = new ArrayList<>();
      for (Measure measure : index.measures(estimand)) {
        // A generator gives one new effect, which a prediction covers as an interval would δ.
        Quantity quantity = new Quantity(hasBuiltInModel() ? estimand : Target.DELTA, measure);
        String ratios =
            measure == Measure.MSE_RATIO ? " (" + pairs(study.compare(), estimand) + ")" : "";
        String words = quantity.definition();
        // What stands in brackets is said once.
        words = defined.add(words) ? words : StringUtils.substringBefore(words, " (");
        (quantity.isDifference() ? differences : measures).add(words + ratios);
      }
      prose.paragraph(
          "For %s we computed %s.".formatted(Quantity.subject(estimand), Words.series(measures)));
      if (!differences.isEmpty()) {
        prose.add(
            " Differences in %s (%s) were paired on the replicates in which both methods answered."
                .formatted(Words.series(differences), pairs(study.differences(), estimand)));
      }
    }
    prose.paragraph("Every measure has its Monte Carlo standard error.");
    if (estimands.stream().anyMatch(e -> index.measures(e).contains(Measure.REJECT_RATE))) {
      prose.add(
          " Tests were at the level %s. An interval without a p-value rejected if, at the matching confidence level, it excluded 0."
              .formatted(Numbers.level(study.alpha())));
    }
  }

  private boolean hasBuiltInModel() {
    return !study.effects().isEmpty();
  }

  private static String pairs(List<Track> pairs, Target estimand) {
    return Words.series(
        pairs.stream()
            .filter(pair -> pair.method().target().equals(estimand))
            .map(Labels.NONE::method)
            .toList());
  }

  private void replicates() {
    double level = study.level();
    double error = Math.sqrt(level * (1 - level) / study.replicates());
    prose
        .heading("Replicates and seed")
        .paragraph(
            "Each scenario had %s, so a coverage of %s has a Monte Carlo standard error of %s percentage points. All methods analysed the same simulated data. Each replicate's random numbers were derived from the seed %s, the scenario and the replicate's number"
                .formatted(
                    Words.count(study.replicates(), "replicate"),
                    Numbers.level(level),
                    Numbers.significant(100 * error, 2),
                    study.seed()));
    if (hasBuiltInModel()) {
      prose.add(". The built-in models drew them by xoshiro256++").cite("Blackman and Vigna 2021");
    }
    prose.add(".");
  }

  private void software() {
    Map<String, String> versions = results.manifest().software();
    List<String> platform =
        Stream.of("spark", "java")
            .filter(versions::containsKey)
            .map(name -> StringUtils.capitalize(name) + " " + versions.get(name))
            .toList();
    prose
        .heading("Software")
        .paragraph(
            "The simulation was run with metasim %s (on %s). Its results do not depend on the number of processors."
                .formatted(versions.get("metasim"), Words.series(platform)));
    for (String language : List.of("R", "Python")) {
      String packages = versions.get(language + " packages");
      if (versions.containsKey(language)) {
        prose.add(
            " Our own functions ran in %s %s%s."
                .formatted(
                    language,
                    versions.get(language),
                    packages == null ? "" : ", with " + packages));
      }
    }
  }
}
