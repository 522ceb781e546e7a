package org.metasim.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.report.chart.SpreadChart.Spread;
import org.metasim.report.markup.Html;
import org.metasim.report.values.Level;
import org.metasim.report.values.MethodGlossary;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The page's tables of rankings.
 *
 * @param scenarioWords says what the scenario with an id is
 */
record RankingHtml(MethodGlossary glossary, UnaryOperator<String> scenarioWords) {
  private static final List<String> FOR_BIAS =
      List.of("Rank", "Largest bias", "Its MCSE", "Median size", "Lowest", "Median", "Highest");
  private static final List<String> FOR_COVERAGE =
      List.of("Rank", "Lowest coverage", "Its MCSE", "Highest coverage", "Median");

  String html(Ranking ranking) {
    boolean coverage = ranking.quantity().measure() == Measure.COVERAGE;
    String headings =
        Html.text("th", "Method")
            + (coverage ? FOR_COVERAGE : FOR_BIAS)
                .stream()
                    .map(
                        name ->
                            Html.element(
                                "th class=\"number\"", Html.text("button type=\"button\"", name)))
                    .collect(Collectors.joining())
            + Html.text("th", coverage ? "Scenario of the lowest" : "Scenario of the largest");
    String target = Html.text("small", "target " + Level.of(ranking.target()).words());
    return Html.element("h3", Html.escaped(ranking.title()) + " " + target)
        + ReportPage.scrolling(
            Html.table(
                "class=\"ranking\" id=\"" + ranking.name() + "\"",
                headings,
                ranking.standings().stream().map(standing -> row(ranking, standing, coverage))));
  }

  private String row(Ranking ranking, Ranking.Standing standing, boolean coverage) {
    Spread spread = standing.spread();
    String description =
        glossary.description(new MethodId(ranking.quantity().estimand(), spread.name()));
    String failing =
        standing.failing() == 0
            ? ""
            : Html.text(
                "small class=\"failing\"",
                "failures in " + Words.count(standing.failing(), "scenario"));
    Stream<Double> numbers =
        coverage
            ? Stream.of(standing.worst(), standing.worstMcse(), spread.highest(), spread.median())
            : Stream.of(
                standing.worst(),
                standing.worstMcse(),
                standing.typical(),
                spread.lowest(),
                spread.median(),
                spread.highest());
    return Html.element(
            "th scope=\"row\"",
            Html.escaped(spread.name()) + " " + Html.text("small", description) + failing)
        + rank(standing.rank())
        + numbers.map(RankingHtml::number).collect(Collectors.joining())
        + Html.text(
            "td class=\"where\" title=\"" + Html.escaped(standing.worstScenario()) + "\"",
            standing.rank() == 0
                ? "no value in any scenario"
                : scenarioWords.apply(standing.worstScenario()));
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
