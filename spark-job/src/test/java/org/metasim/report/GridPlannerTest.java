package org.metasim.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.performance.Measure;
import org.metasim.report.chart.FactorRoles.Role;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Level;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Slice;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyFile;

class GridPlannerTest {
  private static final List<Track> DL = List.of(Track.of(new MethodId(Estimand.TAU2, "DL")));

  private static SimulationStudy study(String design) {
    return StudyFile.parse(
        ("name: a\nseed: 1\nreplicates: 2\ndesign: " + design).getBytes(StandardCharsets.UTF_8),
        "study",
        Catalogue.builtIn());
  }

  /** Plans a report that has one figure on each grid. */
  private static FigureBudget plan(SimulationStudy study, int maxFigures) {
    Quantity bias = new Quantity(Target.TAU2, Measure.BIAS);
    return FigureBudget.of(
        BlockGroup.of(DesignPoint.all(study)),
        grid ->
            List.of(
                new ReportFigure(
                    grid, new MethodSet(DL, List.of()), new Slice(bias, DL, grid.points()))),
        maxFigures);
  }

  private static List<Level> levels(PanelGrid grid, Role role) {
    Factor factor = grid.roles().factors().get(role);
    return factor == null ? List.of(Level.NONE) : factor.levels(grid.points());
  }

  @Test
  void thePaperHasThirtyGridsOfFourSizesByThreeKAndSixThatCompareTheRest() throws IOException {
    SimulationStudy paper =
        StudyFile.parse(
            Files.readAllBytes(Path.of("../conf/smd-paper.yaml")), "paper", Catalogue.builtIn());
    List<ReportFigure> figures = plan(paper, 1000).figures();
    assertThat(figures)
        .hasSize(36)
        .filteredOn(
            figure ->
                figure.options().containsAll(List.of("--x tau2", "--columns k", "--rows sizes")))
        .hasSize(30)
        .allSatisfy(figure -> assertThat(figure.grid().points()).hasSize(72));
    assertThat(ReportFigure.names(figures))
        .contains("bias-tau2_unequal-sizes_delta-0.2_q-0.75", "bias-tau2_unequal-sizes_by-q");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {k: 5, sizes: 20, tau2: 0, delta: 0} | --x tau2
      {k: [2, 3, 4], sizes: 20, i2: [0, 0.5], delta: 0} | --x i2 --columns k
      {k: [2, 3], sizes: [20, 30, 40], tau2: 0, delta: 0} | --x sizes --columns k
      {k: [2, 3], sizes: [20, 30, [20, 40, 60, 80]], tau2: 0, delta: 0} | --x k --columns sizes
      {k: 5, sizes: 20, tau2: 1, delta: [0, 1], effect: [g, d]} | --x delta --columns effect
      {k: 5, sizes: 20, tau2: 1, delta: 0, distribution: [normal, {t: 5}]} | --x distribution
      {effect: log-or, k: 5, sizes: 20, p_c: [0.1, 0.2, 0.3], tau2: 1, delta: [0, 1]} | --x p_c --columns delta
      [{k: 5, sizes: 20, tau2: 0, delta: 0}, {k: 5, sizes: 20, tau2: 1, delta: 0}] | --x tau2
      [{k: [5, 6], sizes: 20, tau2: 0, delta: 0}, {k: [5, 6], sizes: 30, tau2: 1, delta: 0}] | --x k --columns sizes --rows tau2
      """)
  void whateverVariesGoesAcross(String design, String roles) {
    assertThat(plan(study(design), 1000).figures())
        .singleElement()
        .satisfies(
            figure ->
                assertThat(String.join(" ", figure.grid().roles().options())).isEqualTo(roles));
  }

  @Test
  void everyFactorIsComparedInSomeFigure() {
    SimulationStudy study =
        study(
            "{k: [3, 9], sizes: [20, 40], tau2: [0, 1], delta: [0, 1], q: [0.5, 0.75], effect: [g, d], distribution: [normal, {t: 5}, {skewness: 2}]}");
    assertThat(plan(study, 1000).figures().stream().map(ReportFigure::grid))
        .filteredOn(grid -> levels(grid, Role.COLUMNS).size() > 1)
        .extracting(grid -> grid.roles().factors().get(Role.COLUMNS).name())
        .contains("k", "delta", "q", "distribution", "effect");
  }

  /** Each number, digit by digit in base 7, gives one block's counts of values. */
  @Property(tries = 50, seed = "1")
  void everyScenarioOfAUnionIsDrawnInAPlaceOfItsOwn(
      @ForAll @Size(min = 1, max = 3) List<@IntRange(max = 4801) Integer> shapes) {
    SimulationStudy study =
        study(
            shapes.stream()
                .map(
                    n ->
                        "{k: {from: 2, to: %d, by: 1}, sizes: {from: %d, to: 26, by: 1}, %s: {from: 0, to: 0.%d, by: 0.1}, delta: {from: 0, to: %d, by: 1}}"
                            .formatted(
                                2 + n % 7,
                                20 + n / 7 % 7,
                                n > 2400 ? "i2" : "tau2",
                                n / 49 % 7,
                                n / 343 % 7))
                .collect(Collectors.joining(", ", "[", "]")));
    FigureBudget budget = plan(study, 1000);
    assertThat(budget.points().stream().map(DesignPoint::scenario).collect(Collectors.toSet()))
        .isEqualTo(Set.copyOf(study.scenarios()));
    assertThat(budget.omission(study.scenarios().size())).isEmpty();
    assertThat(budget.figures()).extracting(ReportFigure::choices).doesNotHaveDuplicates();
    for (ReportFigure figure : budget.figures()) {
      PanelGrid grid = figure.grid();
      assertThat(levels(grid, Role.ROWS).size() * levels(grid, Role.COLUMNS).size())
          .isLessThanOrEqualTo(25);
      assertThat(
              new Placement(List.copyOf(grid.roles().factors().values()), grid.points()).unplaced())
          .isEmpty();
    }
  }

  @Test
  void aLargeDesignIsSampledOverAllItsValues() {
    FigureBudget budget =
        plan(
            study(
                "{k: [2, 3], sizes: [20, 30], q: [0.5, 0.75], tau2: [0, 1], delta: {from: 1, to: 500, by: 1}}"),
            20);
    assertThat(budget.figures()).hasSize(20);
    assertThat(budget.points().stream().map(DesignPoint::scenario))
        .anyMatch(s -> s.delta() < 100)
        .anyMatch(s -> s.delta() > 400)
        .extracting(s -> s.sizes().controlShare())
        .contains(0.5, 0.75);
    assertThat(budget.omission(8000).orElseThrow())
        .contains("160 of the 8,000 scenarios", "20 of a possible 1,002");
  }

  @Test
  void aLongLineIsThinnedAndSaysSo() {
    FigureBudget budget =
        plan(study("{k: 2, sizes: 20, tau2: {from: 0, to: 1, by: 0.001}, delta: 0}"), 1000);
    assertThat(levels(budget.figures().get(0).grid(), Role.X))
        .extracting(Level::code)
        .hasSize(101)
        .startsWith("0", "0.01")
        .endsWith("1");
    assertThat(budget.omission(1001).orElseThrow()).contains("101 of the 1,001 scenarios");
  }

  @Test
  void theIntervalsOfOneEstimatorShareAFigure() {
    Map<Track, String> estimators =
        Catalogue.builtIn().all().stream()
            .filter(method -> method.id().estimand() == Estimand.DELTA && method.hasInterval())
            .collect(
                Collectors.toMap(
                    method -> Track.of(method.id()),
                    GridPlannerTest::estimator,
                    (a, b) -> a,
                    LinkedHashMap::new));
    List<MethodSet> sets = MethodSet.of(List.copyOf(estimators.keySet()), estimators::get);
    assertThat(sets.stream().flatMap(set -> set.tracks().stream()))
        .containsExactlyInAnyOrderElementsOf(estimators.keySet());
    assertThat(sets.stream().map(set -> set.tracks().stream().map(Slice::name).toList()))
        .allMatch(names -> names.size() <= 10)
        .anyMatch(
            names ->
                names.containsAll(List.of("REML", "T_REML", "HKSJ_REML", "MKH_REML", "SSW_REML")));
  }

  private static String estimator(Procedure procedure) {
    return procedure
        .method()
        .familyMember()
        .map(member -> member.tau2().name())
        .orElse(procedure.id().name());
  }
}
