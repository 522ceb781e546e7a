package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
  void printsEveryAnalysisAsOneTable() {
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
