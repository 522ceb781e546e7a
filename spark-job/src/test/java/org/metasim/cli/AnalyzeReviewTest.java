package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables and plots of a review. Each table's row must be what its own command gives. */
class AnalyzeReviewTest {
  private static final String TRIALS =
      """
      study,outcome,land,events_t,n_t,events_c,n_c
      Lee,death,north,4,50,11,48
      Kim,death,north,9,80,10,82
      Roy,death,south,2,25,9,26
      Fox,death,south,15,120,14,118
      Lee,stroke,north,7,50,9,48
      Kim,stroke,north,12,80,25,82
      Lee,relapse,north,20,50,30,48
      """;

  @TempDir Path folder;
  private Path trials;

  @BeforeEach
  void writeTrials() throws IOException {
    trials = Files.writeString(folder.resolve("trials.csv"), TRIALS);
  }

  private Printed analyzed(Object... options) {
    return Printed.of(Stream.concat(Stream.of("analyze", trials), Stream.of(options)).toList());
  }

  private void assertSameAs(CSVRecord row, String... options) {
    Printed alone =
        analyzed(
            Stream.concat(Stream.of("--format=csv", "--methods=HKSJ_REML,REML"), Stream.of(options))
                .toArray());
    for (String part : List.of("estimate", "lower", "upper", "p")) {
      assertThat(row.get(part)).isNotEmpty().isEqualTo(alone.cell("delta", "HKSJ_REML", part));
    }
    assertThat(row.get("tau2")).isEqualTo(alone.cell("tau2", "REML", "estimate"));
  }

  @Test
  void printsEveryAnalysisAsOneTable() throws IOException {
    List<CSVRecord> rows = Printed.by("analyze", "--each", trials, "--format=csv").rows();
    assertThat(rows)
        .extracting(row -> row.get("analysis") + " " + row.get("k"))
        .containsExactly("death 4", "stroke 2", "relapse ");
    assertSameAs(rows.get(1), "--where=outcome=stroke");
    assertThat(rows.get(2).get("note")).contains("fewer than two");
    rows = analyzed("--each", "land", "--where=outcome=death", "--format=csv").rows();
    assertThat(rows).extracting(row -> row.get("analysis")).containsExactly("north", "south");
    assertSameAs(rows.get(1), "--where=outcome=death", "--where=land=south");
    assertThat(analyzed("--each", "--methods=MH").succeeded().out())
        .containsPattern("stroke +odds ratio +2 +delta +MH +0\\.48");
    Files.writeString(
        trials, "study,Measure,g,v\nA,pain,1,1\nB,pain,2,1\nC,sleep,3,1\nD,sleep,4,1\n");
    assertThat(analyzed("--each", "--format=csv").rows())
        .extracting(row -> row.get("estimate"))
        .containsExactly("1.5", "3.5");
  }

  @Test
  void leavesOutEachStudyInTurn() {
    List<CSVRecord> rows =
        analyzed("--where=outcome=death", "--leave-one-out", "--format=csv").rows();
    assertThat(rows)
        .extracting(row -> row.get("without"))
        .containsExactly("Lee", "Kim", "Roy", "Fox");
    rows.forEach(row -> assertSameAs(row, "--where=outcome=death", "--drop=" + row.get("without")));
  }

  @Test
  void refusesOptionsThatDoNotGoTogether() {
    analyzed("--each", "--plot", folder.resolve("a.svg")).assertRefused("--where");
    analyzed("--each", "--leave-one-out").assertRefused("only one");
    analyzed("--each", "nation").assertRefused("--each names 'nation'");
    analyzed("--each", "study").assertRefused("fewer than two");
    analyzed("--where=outcome=stroke", "--leave-one-out").assertRefused("from 3");
    analyzed("--favours=drug", "--plot", folder.resolve("a.svg")).assertRefused("two names");
    analyzed().assertRefused("metasim analyze " + trials + " --where outcome=death");
  }

  @Test
  void drawsAFunnelWithTheStudiesThatTrimAndFillAdds() throws Exception {
    // metafor's trimfill adds 3 studies on the left.
    Files.writeString(
        trials, "yi,sei\n0.1,0.1\n0.15,0.12\n0.05,0.15\n0.3,0.2\n0.5,0.3\n0.7,0.35\n0.9,0.4\n");
    Path plot = folder.resolve("funnel.svg");
    Printed printed = analyzed("--funnel", plot, "--methods=REML,TF_FE,EGGER").succeeded();
    assertThat(plot)
        .content()
        .contains("Filled by TF_FE", "0.01 &lt; p &lt; 0.05", "Overall effect (REML)");
    assertThat(
            StringUtils.countMatches(
                StringUtils.substringBetween(Files.readString(plot), "class=\"filled\"", "</g>"),
                "<path"))
        .isEqualTo(3);
    assertThat(printed.out().replaceAll("\\s+", " ")).containsPattern("(ten|10) studies");
    analyzed("--funnel", plot).succeeded();
    assertThat(plot).content().contains("Standard error").doesNotContain("Filled");
    analyzed("--funnel", trials).assertRefused(".svg");
  }

  @Test
  void showsMethodsForRareEventsOnlyWhereTheyAreRare() throws IOException {
    Printed common = analyzed("--where=outcome=death").succeeded();
    assertThat(common.out() + common.err()).doesNotContain("rare");
    Files.writeString(
        trials, "study,ai,n1i,ci,n2i\nA,2,400,0,200\nB,1,300,0,150\nC,3,600,1,300\nD,0,90,0,90\n");
    Printed rare = analyzed().succeeded();
    assertThat(rare.err()).contains("Events are rare", "MH, PETO and CMEL");
    // From metafor's rma.mh and rma.peto.
    assertThat(rare.out())
        .containsSubsequence("MH: odds ratio 3.010", "PETO: odds ratio 2.361", "CMEL: odds ratio");
    Files.writeString(trials, Files.readString(trials).replace(",1,300\n", ",0,300\n"));
    assertThat(analyzed().succeeded().out().replaceAll("\\s+", " "))
        .containsPattern("CMEL: no answer: .*control");
    assertThat(analyzed("--methods=UMFS").err())
        .containsPattern("UMFS has no answer: .*The headline is by HKSJ_REML");
  }

  @Test
  void leadsWithTheWholeFitOfAModel() {
    assertThat(
            analyzed("--where=outcome=death", "--methods=T_UMFS")
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .containsSubsequence("T_UMFS", "Between-study variance", "(UMFS)", "(PL_UMFS)")
        .doesNotContain("REML", "prediction");
    assertThat(
            analyzed("--where=outcome=death", "--methods=BAYES(half-normal(0.5))")
                .succeeded()
                .out()
                .replaceAll("\\s+", " "))
        .containsSubsequence(
            "95% credible interval", "τ²", "95% credible interval", "prediction interval");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rd", "log-rr", "log-irr", "logit", "log-p", "arcsine", "freeman-tukey"})
  void readsItsOwnListOfStudiesBackAndPlotsIt(String effect) throws IOException {
    Files.writeString(
        trials,
        "study,e1,n1,time1,e2,n2,time2,cases,total\nA,4,50,61.5,11,48,50,4,50\nB,0,80,70,10,82,90,0,80\nC,9,9,12,7,9,10,9,9\n");
    String answers =
        analyzed(
                "--effect",
                effect,
                "--format=csv",
                "--plot",
                folder.resolve("a.svg"),
                "--funnel",
                folder.resolve("b.svg"))
            .succeeded()
            .out();
    Files.writeString(
        trials, analyzed("--effect", effect, "--studies", "--format=csv").succeeded().out());
    assertThat(analyzed("--format=csv").succeeded().out()).isEqualTo(answers);
  }

  @Test
  void saysWhatEachSideOfTheForestPlotFavours() throws IOException {
    Path plot = folder.resolve("forest.svg");
    analyzed("--where=outcome=death", "--plot", plot, "--favours", "<b>drug,Favors placebo")
        .succeeded();
    assertThat(plot).content().containsSubsequence("Favours &lt;b", ">Favors placebo<");
    Files.writeString(
        trials,
        "Name,Data Type,Events 1,Total 1,Events 2,Total 2,Left Graph Label,Right Graph Label\nDeath,DIC,13,130,21,130,Less death,More death\nLee,,4,50,11,48,,\nKim,,9,80,10,82,,\n");
    analyzed("--plot", plot).succeeded();
    assertThat(plot).content().containsSubsequence("Less death", "More death");
  }
}
