package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.cli.Printed.EXAMPLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.design.Sizes;
import org.metasim.effect.Arms;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.performance.Tally;
import org.metasim.simulation.Generator;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyFile;

class AdviseCommandTest {
  @TempDir Path folder;

  private Path studyFile() {
    return folder.resolve("advice.yaml");
  }

  private Printed advise(Object data, Object... options) {
    return Printed.by(
        Stream.concat(Stream.of("advise", data, "--out", studyFile()), Stream.of(options))
            .toArray());
  }

  private Path drawn(int k, int size, double tau2, double delta, long seed) throws IOException {
    Studies studies = new Generator(Scenario.of(Sizes.of(k, 0.5, size), tau2, delta), seed).draw(1);
    String rows =
        IntStream.range(0, k)
            .mapToObj(i -> studies.effect(i) + "," + size / 2 + "," + size / 2 + "\n")
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve("data.csv"), "g,n_t,n_c\n" + rows);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private SimulationStudy written() throws IOException {
    return StudyFile.parse(Files.readAllBytes(studyFile()), "advice.yaml", Catalogue.builtIn());
  }

  private static List<CSVRecord> chosen(Printed advice) {
    return advice.rows().stream().filter(row -> !row.get("chosen").isEmpty()).toList();
  }

  private static String inOneLine(String text) {
    return text.replaceAll("\\s+", " ");
  }

  @Test
  void findsThatOnlySampleSizeWeightsHoldForSmallStudiesWithALargeEffect() throws IOException {
    Printed advice = advise(drawn(30, 20, 0, 2, 1), "--replicates", 250, "--format", "csv");
    for (String method : List.of("DL", "REML", "MP", "J", "KDB", "HKSJ_REML")) {
      assertThat(advice.number("delta", method, "bias")).isLessThan(-0.05);
      assertThat(advice.cell("delta", method, "note")).contains("covers too seldom, biased");
    }
    assertThat(chosen(advice))
        .filteredOn(row -> row.get("estimand").equals("delta"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("method")).startsWith("SSW_");
              assertThat(row.get("chosen")).isEqualTo("estimator and interval");
              assertThat(row.get("estimate")).isEqualTo(advice.cell("delta", "SSW", "estimate"));
            });
    assertThat(advice.rows())
        .filteredOn(row -> !row.get("recommended").isEmpty())
        .allSatisfy(row -> assertThat(row.get("adequate")).isEqualTo("true"));
    assertThat(advice.out())
        .startsWith(
            "estimand,method,bias,bias_mcse,rmse,coverage,coverage_mcse,width,width_mcse,"
                + "failure_rate,bias_scenario,coverage_scenario,recommended,estimate,lower,upper,"
                + "note,");
  }

  /** With equal, known variances HKSJ is the t interval and QP is exact, so both are adequate. */
  @Test
  void settlesOnTheUsualAnalysisWhereTheoryShowsItToBeExact() throws IOException {
    Path data = file("yi,vi\n-3,.01\n-2,.01\n-1,.01\n0,.01\n.5,.01\n1,.01\n2,.01\n3,.01\n");
    for (int seed = 1; seed <= 2; seed++) {
      Printed advice =
          advise(data, "--seed", seed, "--methods", "DL,REML,HKSJ_REML", "--format", "csv");
      assertThat(chosen(advice))
          .extracting(row -> row.get("method") + " " + row.get("recommended"))
          .containsExactly(
              "REML estimator",
              "QP interval",
              "HKSJ_REML estimator and interval",
              "PIHK_REML interval");
      assertThat(inOneLine(advice.err()))
          .contains("Recommended analysis", "The advice is generic", "standard errors of our 8")
          .doesNotContain("close call:");
      // The Wald interval covers as often as |t(7)| < 1.96.
      assertThat(advice.number("delta", "REML", "coverage")).isCloseTo(0.9092, within(0.01));
    }
  }

  @Test
  void givesAFirstScreenInWordsThatFitsAHundredColumns() {
    String screen = advise(EXAMPLE, "--replicates", 250, "--methods", "HKSJ_REML").out();
    assertThat(screen.lines().filter(line -> !line.contains(studyFile().toString())))
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
    assertThat(inOneLine(screen))
        .contains(
            "0.6750, 95% confidence interval 0.3181 to 1.0319",
            "DerSimonian-Laird, Wald 0.370 to 0.981",
            "restricted likelihood, Hartung-Knapp 0.318 to 1.03",
            "We fitted a random-effects model, using the restricted maximum likelihood estimator")
        .doesNotContain("mcse");
    assertThat(screen.replaceAll("\\([A-Z_]+\\)", "")).doesNotContainPattern("\\b[A-Z]{2,}\\b");
    assertThat(advise(EXAMPLE, "--replicates", 250, "--methods", "DL", "--details").out())
        .contains("worst coverage", "mcse", "PIZ_DL", "tau2: 0, ");
  }

  @Test
  void givesTheBitsOfTheStudyFileThatItWrites() throws IOException {
    Printed advice =
        advise(EXAMPLE, "--level", 0.9, "--effect", "d", "--methods", "MP", "--format", "csv");
    SimulationStudy study = written();
    assertThat(study.scenarios())
        .allSatisfy(
            scenario -> {
              assertThat(scenario.sizes().typicalArms())
                  .hasSize(10)
                  .startsWith(new Arms(12, 12), new Arms(9, 10))
                  .endsWith(new Arms(30, 15));
              assertThat(scenario.smd()).isEqualTo(Smd.COHENS_D);
            });
    Scenario worst =
        study.scenarios().stream()
            .filter(each -> each.id().equals(advice.cell("delta", "MP", "coverage_scenario")))
            .findFirst()
            .orElseThrow();
    List<Track> track = List.of(Track.of(new MethodId(Estimand.DELTA, "MP")));
    Tally tally =
        new Simulation(worst, study.seed(), study.level(), Catalogue.builtIn(), track)
            .run((int) advice.number("delta", "MP", "coverage_replicates"))
            .get(0);
    assertThat(advice.number("delta", "MP", "coverage"))
        .isEqualTo(tally.measures(Estimand.DELTA).get(Measure.COVERAGE).value());
    assertThat(advice.cell("delta", "MP", "upper"))
        .isEqualTo(
            Printed.by("analyze", EXAMPLE, "--level", 0.9, "--effect", "d", "--format", "csv")
                .cell("delta", "MP", "upper"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"HKSJ_KDB_EXACT", "SSW_SMC,FPC", "MKH_SJ_CA"})
  void spansTheIntervalsThatItChooses(String methods) throws IOException {
    Printed advice =
        advise(drawn(4, 8, 1, 1, 1), "--replicates", 100, "--methods", methods, "--format", "csv");
    List<Scenario> grid = written().scenarios();
    assertThat(chosen(advice))
        .filteredOn(row -> row.get("chosen").contains("interval"))
        .filteredOn(row -> !row.get("estimand").equals("prediction"))
        .hasSize(2)
        .allSatisfy(
            row -> {
              DoubleSummaryStatistics values =
                  grid.stream()
                      .mapToDouble(
                          each -> row.get("estimand").equals("tau2") ? each.tau2() : each.delta())
                      .summaryStatistics();
              assertThat(values.getMin()).isLessThanOrEqualTo(Double.parseDouble(row.get("lower")));
              assertThat(values.getMax())
                  .isGreaterThanOrEqualTo(Double.parseDouble(row.get("upper")));
            });
    assertThat(inOneLine(advice.err()).contains("metasim's own and unpublished"))
        .isEqualTo(methods.contains("KDB_EXACT"));
  }

  static Stream<Arguments> filesOfEachMeasure() {
    String counts = "events_t,n_t,events_c,n_c\n4,50,10,40\n9,80,0,19\n12,60,15,30\n";
    String proportions = "events,n\n0,25\n30,60\n82,85\n";
    String means =
        "n_t,mean_t,sd_t,n_c,mean_c,sd_c\n20,11,2,21,10,3\n30,25,4,31,20,5\n9,8,1,8,9,1.5\n";
    return Stream.of(
        Arguments.of(counts, "--zeros=always", "p_c=0.25,0.025,0.5;zeros=always"),
        Arguments.of(counts, "--effect=log-rr", "effect=log-rr;p_c=0.25,0.025,0.5"),
        Arguments.of(counts, "--effect=rd", "effect=rd;p_c=0.25,0.025,0.5"),
        Arguments.of(counts + "0,9,0,9\n", "--double-zeros=counts", "p_c=0.25,0.025,0.5,0.05"),
        Arguments.of(
            "events_t,time_t,events_c,time_c\n4,50.5,10,40\n9,800,0,250\n",
            "--effect=log-irr",
            "rate_c=0.25,0.002"),
        Arguments.of(proportions, "--effect=logit", "sizes=25,60,85"),
        Arguments.of(proportions, "--effect=log-p", "effect=log-p"),
        Arguments.of(proportions, "--effect=freeman-tukey", "effect=freeman-tukey"),
        Arguments.of(means, "--effect=md", "var_t=4,16,1;var_c=9,25,2.25"),
        Arguments.of(means, "--effect=log-rom", "mean_c=10,20,9"),
        Arguments.of(means, "--variance=large-sample", "variance=large-sample"),
        Arguments.of("r,n\n0.1,30\n0.5,45\n0.3,99\n", "--level=0.99", "sizes=30,45,99"),
        Arguments.of("g,v\n0.1,0.04\n0.5,0.09\n", "--level=0.95", "effect=generic;se=0.2,0.3"));
  }

  @ParameterizedTest
  @MethodSource("filesOfEachMeasure")
  void simulatesEachMeasureAtTheFilesOwnDesign(String text, String option, String design)
      throws IOException {
    Printed advice =
        advise(file(text), option, "--replicates", 100, "--methods", "paper", "--format", "csv");
    assertThat(chosen(advice))
        .extracting(row -> row.get("estimand"))
        .contains("tau2", "delta", "prediction");
    List<Scenario> grid = written().scenarios();
    assertThat(grid).allSatisfy(each -> assertThat(each.canonicalText()).contains(design));
    assertThat(grid).map(Scenario::id).contains(advice.cell("delta", "DL", "coverage_scenario"));
  }

  private double greatestTau2() throws IOException {
    return written().scenarios().stream().mapToDouble(Scenario::tau2).max().orElseThrow();
  }

  @Test
  void boundsTau2ByWhatIsCredibleButNeverBelowTheEstimate() throws IOException {
    Path data = file("events_t,n_t,events_c,n_c\n4,50,10,40\n19,80,8,70\n12,60,15,30\n");
    Printed advice = advise(data, "--replicates", 100, "--methods", "HKSJ_REML").succeeded();
    assertThat(greatestTau2()).isEqualTo(2.5);
    assertThat(inOneLine(advice.out())).contains("no higher than 2.5", "--max-tau2", "(up to 2.5)");
    advise(data, "--replicates", 100, "--methods", "HKSJ_REML", "--max-tau2", 6).succeeded();
    assertThat(greatestTau2()).isEqualTo(6);
    advice =
        advise(
            data, "--replicates", 100, "--methods", "REML", "--max-tau2", 0.1, "--format", "csv");
    assertThat(greatestTau2()).isCloseTo(advice.number("tau2", "REML", "estimate"), within(0.005));
    advise(data, "--max-tau2", 0).assertRefused("--max-tau2 must be above 0");
  }

  @Test
  void suggestsTheOddsRatioWhereRisksAreCappedAndSpeaksOfNoScenarios() throws IOException {
    Path data = file("events_t,n_t,events_c,n_c\n20,25,11,25\n14,20,15,20\n30,32,16,33\n");
    Printed advice = advise(data, "--effect", "log-rr", "--replicates", 100, "--methods", "REML");
    assertThat(inOneLine(advice.err()))
        .contains("capped at 1 in some of the simulated reviews", "consider it: --effect log-or");
    assertThat(advice.err() + advice.out()).doesNotContain("scenario");
  }

  /** With two studies, the t interval is far wider than a normal or a Bayesian prediction. */
  @ParameterizedTest
  @ValueSource(strings = {"MKH_REML,PIZ_REML,NNF", "T_CMAL,PIZ_REML,PIHK_REML,PI_REML"})
  void choosesNoPredictionIntervalThatIsNarrowerThanTheConfidenceInterval(String methods)
      throws IOException {
    Path data = file("events_t,n_t,events_c,n_c\n14,50,20,50\n19,80,28,70\n");
    List<CSVRecord> rows =
        chosen(advise(data, "--replicates", 100, "--methods", methods, "--format", "csv"));
    double[] widths =
        rows.stream()
            .filter(row -> !row.get("estimand").equals("tau2"))
            .mapToDouble(
                row -> Double.parseDouble(row.get("upper")) - Double.parseDouble(row.get("lower")))
            .toArray();
    assertThat(widths).hasSize(2).isSorted();
  }

  @ParameterizedTest
  @CsvSource({
    "'BAYES(half-cauchy(1))', BAYES(half-cauchy(1)) BAYES(half-cauchy(1)) BAYES(half-cauchy(1))",
    "KR_REML, REML QP KR_REML PI_REML",
    "'tau2:UMFS,tau2:PL_UMFS,T_UMFS,NNF', UMFS PL_UMFS T_UMFS NNF"
  })
  void keepsTheMethodsOfOneFitTogether(String methods, String analysis) throws IOException {
    Path data = file("events_t,n_t,events_c,n_c\n14,90,40,90\n39,80,28,70\n22,60,25,60\n");
    assertThat(chosen(advise(data, "--replicates", 100, "--methods", methods, "--format", "csv")))
        .extracting(row -> row.get("method"))
        .containsExactly(analysis.split(" "));
  }

  @Test
  void allTriesEveryQuickMethod() throws IOException {
    Path data = file("events_t,n_t,events_c,n_c\n14,90,40,90\n39,80,28,70\n22,60,25,60\n");
    Printed advice = advise(data, "--replicates", 100, "--methods", "all", "--format", "csv");
    assertThat(advice.rows())
        .extracting(row -> row.get("method"))
        .contains("FE", "MH", "NNF")
        .doesNotContain("PL_UMRS");
    assertThat(chosen(advice)).isNotEmpty();
  }

  @Test
  void passesOverMethodsThatFail() throws IOException {
    Path data = drawn(6, 6, 0.2, 0.5, 1);
    Printed advice = advise(data, "--replicates", 200, "--methods", "KDB,MP", "--format", "csv");
    assertThat(advice.cell("tau2", "KDB", "note")).contains("100.00%", "passed over");
    assertThat(chosen(advice))
        .extracting(row -> row.get("method"))
        .containsOnly("MP", "QP", "PIZ_MP");
    assertThat(inOneLine(advise(data, "--replicates", 200, "--methods", "KDB").succeeded().out()))
        .contains("No analysis is adequate: the methods that were tried give no whole analysis");
  }

  @Test
  void saysPlainlyWhenNothingIsAdequate() throws IOException {
    Printed advice =
        advise(
            drawn(30, 20, 0, 2, 1), "--replicates", 500, "--methods", "DL,REML", "--format", "csv");
    assertThat(inOneLine(advice.err()))
        .contains(
            "No analysis is adequate",
            "What to distrust",
            "interval for the overall effect can miss the truth",
            "Call the overall effect approximate")
        .doesNotContain("Recommended");
    assertThat(chosen(advice))
        .filteredOn(row -> row.get("estimand").equals("delta"))
        .singleElement()
        .satisfies(row -> assertThat(row.get("recommended")).isEmpty());
  }

  @Test
  void replacesOnlyItsOwnUneditedFile() throws IOException {
    assertThat(advise(EXAMPLE, "--replicates", 100, "--methods", "DL").status()).isZero();
    assertThat(advise(EXAMPLE, "--replicates", 200, "--methods", "DL").status()).isZero();
    String edited = Files.readString(studyFile()).replace("replicates: 200", "replicates: 900");
    Files.writeString(studyFile(), edited);
    advise(EXAMPLE).assertRefused("exists", "--out");
    assertThat(studyFile()).hasContent(edited);
  }

  @Test
  void refusesAMethodThatDoesNotApply() throws IOException {
    advise(file("yi,vi\n0.1,0.1\n0.5,0.2\n"), "--methods", "KDB")
        .assertRefused("KDB does not apply");
    assertThat(studyFile()).doesNotExist();
  }
}
