package org.metasim.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.report.Ranking.Standing;
import org.metasim.report.markup.Html;
import org.metasim.report.values.Level;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.Quantity;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The page's tables of rankings.
 *
 * @param scenarioWords says what the scenario with an id is
 */
record RankingHtml(MethodGlossary glossary, UnaryOperator<String> scenarioWords) {
  /** A column of numbers. */
  private record Column(String heading, ToDoubleFunction<Standing> value) {}

  private static final Column ITS_MCSE = new Column("Its MCSE", Standing::worstMcse);
  private static final Column LOWEST = new Column("Lowest", s -> s.spread().lowest());
  private static final Column MEDIAN = new Column("Median", s -> s.spread().median());
  private static final Column HIGHEST = new Column("Highest", s -> s.spread().highest());

  private static List<Column> columns(Measure measure) {
    return switch (measure) {
      case BIAS ->
          List.of(
              new Column("Largest bias", Standing::worst),
              ITS_MCSE,
              new Column("Median size", Standing::typical),
              LOWEST,
              MEDIAN,
              HIGHEST);
      case COVERAGE ->
          List.of(
              new Column("Lowest coverage", Standing::worst),
              ITS_MCSE,
              new Column("Highest coverage", HIGHEST.value),
              MEDIAN);
      default -> List.of(LOWEST, MEDIAN, HIGHEST);
    };
  }

  String html(Ranking ranking) {
    Measure measure = ranking.quantity().measure();
    boolean ranked = Ranking.isRanked(ranking.quantity());
    String headings =
        Html.text("th", "Method")
            + (ranked ? sortingHeading("Rank") : "")
            + columns(measure).stream()
                .map(column -> sortingHeading(column.heading))
                .collect(Collectors.joining())
            + Html.text(
                "th",
                !ranked
                    ? ""
                    : measure == Measure.BIAS
                        ? "Scenario of the largest"
                        : "Scenario of the lowest");
    String aim =
        ranked ? " " + Html.text("small", "aim: " + Level.of(ranking.benchmark()).words()) : "";
    return Html.element(
        "div id=\"" + ranking.name() + "\"",
        Html.element("h3", Html.escaped(ranking.title()) + aim)
            + ReportPage.scrolling(
                Html.table(
                    "class=\"ranking\"",
                    headings,
                    ranking.standings().stream()
                        .map(standing -> row(ranking.quantity(), standing)))));
  }

  private static String sortingHeading(String name) {
    return Html.element("th class=\"number\"", Html.text("button type=\"button\"", name));
  }

  private String row(Quantity quantity, Standing standing) {
    String name = standing.spread().name();
    String description = glossary.description(new MethodId(quantity.estimand(), name));
    String failures =
        standing.rank() == 0 && standing.greatestShare() == 1
            ? "failed in every replicate"
            : "failed in %s: at worst, in %s of the replicates"
                .formatted(
                    Words.count(standing.failing(), "scenario"),
                    Numbers.percent(standing.greatestShare()));
    boolean ranked = Ranking.isRanked(quantity);
    return Html.element(
            "th scope=\"row\"",
            Html.escaped(name)
                + " "
                + Html.text("small", description)
                + (standing.failing() == 0 ? "" : Html.text("small class=\"failing\"", failures)))
        + (ranked ? rank(standing.rank()) : "")
        + columns(quantity.measure()).stream()
            .map(column -> number(column.value.applyAsDouble(standing)))
            .collect(Collectors.joining())
        + Html.text(
            "td class=\"where\" title=\"" + Html.escaped(standing.worstScenario()) + "\"",
            standing.rank() == 0
                ? "no value in any scenario"
                : ranked ? scenarioWords.apply(standing.worstScenario()) : "");
  }

  private static String rank(int rank) {
    return rank == 0
        ? number(Double.NaN)
        : Html.text("td class=\"number rank\" data-value=\"" + rank + "\"", Integer.toString(rank));
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Html.text("td class=\"number\"", "–");
    }
    return Html.text(
        "td class=\"number\" data-value=\""
            + BigDecimal.valueOf(value).round(MathContext.DECIMAL32)
            + "\"",
        Numbers.typeset(Numbers.fixed(value, 4)));
  }
}
