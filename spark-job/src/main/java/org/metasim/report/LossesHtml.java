package org.metasim.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.metasim.report.markup.Html;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Losses;
import org.metasim.results.Manifest;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The page's section on failed replicates and dropped studies.
 *
 * @param scenarioWords says what the scenario with an id is
 */
record LossesHtml(
    Losses losses,
    Manifest manifest,
    List<DesignPoint> design,
    UnaryOperator<String> scenarioWords) {
  static final int MAX_THINNED = 10;

  private static final int MAX_REASONS = 500;

  /** Returns a line for the top of the page, or nothing if nothing was lost. */
  String alert() {
    String failed =
        losses.failing().isEmpty()
            ? ""
            : "%s failed in some replicates: at worst, in %s of those of a scenario. "
                .formatted(
                    Words.count(losses.failing().size(), "method"),
                    Numbers.percent(losses.failing().get(0).greatestShare()));
    String dropped = losses.dropped(design).map(words -> words + " ").orElse("");
    return alarm()
        + ((failed + dropped).isEmpty()
            ? ""
            : Html.element(
                "p class=\"warning\"",
                Html.escaped(failed + dropped) + Html.text("a href=\"#failures\"", "Details")));
  }

  private String alarm() {
    return Html.each("p class=\"warning alarm\"", losses.neverAnswered().stream().toList());
  }

  String html() {
    return alarm()
        + (losses.failing().isEmpty()
            ? Html.text("p", "No method failed in any replicate.")
            : failures() + reasons())
        + Html.each("p", losses.warnings().stream().toList())
        + dropped();
  }

  private String dropped() {
    if (losses.thinned().isEmpty()) {
      return "";
    }
    return Html.text(
            "p",
            losses.dropped(design).orElseThrow()
                + " These scenarios lost the most; the column k_mean has them all.")
        + table(
            "dropped-table",
            List.of("Studies drawn", "Used, on average", "Dropped", "Scenario"),
            losses.thinned().stream()
                .limit(MAX_THINNED)
                .map(
                    scenario ->
                        Html.each(
                                "td",
                                List.of(
                                    Words.number(scenario.k()),
                                    Numbers.fixed(scenario.kMean(), 2),
                                    Numbers.percent(1 - scenario.kMean() / scenario.k())))
                            + where(scenario.id())));
  }

  private String failures() {
    return Html.text(
            "p",
            "A method's measures leave out the replicates in which it failed, and so may flatter it.")
        + table(
            "failing-table",
            List.of(
                "Estimand",
                "Method",
                "Failed replicates",
                "In scenarios",
                "Greatest share",
                "Its scenario"),
            losses.failing().stream()
                .map(
                    method ->
                        Html.each(
                                "td",
                                List.of(
                                    method.id().target().key(),
                                    method.id().name(),
                                    Words.number(method.replicates())
                                        + " ("
                                        + Numbers.percent(method.share())
                                        + ")",
                                    Words.number(method.scenarios())
                                        + " of "
                                        + Words.number(method.scenariosRun()),
                                    Numbers.percent(method.greatestShare())))
                            + where(method.worstScenario())));
  }

  private String reasons() {
    List<Manifest.Failures> reasons =
        manifest.failures().stream()
            .sorted(Comparator.comparingLong(Manifest.Failures::count).reversed())
            .toList();
    return Html.text(
            "p",
            "These are the reasons. To see the studies of an example, give its options to the replay command.")
        + table(
            "failure-table",
            List.of("Estimand", "Method", "Replicates", "Reason", "Example"),
            reasons.stream()
                .limit(MAX_REASONS)
                .map(
                    kind ->
                        Html.each(
                                "td",
                                List.of(kind.estimand(), kind.method(), Words.number(kind.count())))
                            + Html.text("td class=\"where\"", kind.reason())
                            + Html.element(
                                "td",
                                Html.text(
                                    "code",
                                    "--scenario "
                                        + kind.scenarioId()
                                        + " --replicate "
                                        + kind.replicate()))))
        + ReportPage.restInManifest(reasons.size() - MAX_REASONS, "more reason");
  }

  private String where(String scenarioId) {
    return Html.text("td class=\"where\"", scenarioWords.apply(scenarioId));
  }

  private static String table(String id, List<String> headings, Stream<String> rows) {
    return ReportPage.scrolling(Html.table("id=\"" + id + "\"", Html.each("th", headings), rows));
  }
}
