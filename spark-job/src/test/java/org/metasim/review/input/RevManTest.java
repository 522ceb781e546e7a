package org.metasim.review.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.archive;
import static org.metasim.review.input.Samples.effects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Effect;

/** What RevMan's files state about their analyses. */
class RevManTest {
  private static final String ROWS =
      """
      Analysis group,Analysis number,Analysis name,Subgroup,Applicability,Study,GIV Mean,GIV SE,Experimental cases,Experimental N,Control cases,Control N
      1,1,Death,Low,SUBGROUP_ONLY,Lee,0.1,1,1,5,4,10
      1,1,Death,High,SUBGROUP_ONLY,Lee,0.2,1,1,5,4,10
      1,1,Death,,OVERALL_ONLY,Lee,0.3,1,2,10,4,10
      1,1,Death,Low,SUBGROUP_AND_OVERALL,Kim,0.4,1,6,20,2,20
      """;
  private static final String SETTINGS =
      "Analysis group,Analysis number,Data type,Effect measure,Log-scale data,Swap event and non-event,Graph label (left),Graph label (right)\n1,1,%s,Favours drug,Favours placebo\n";
  private static final String XML =
      """
      <COCHRANE_REVIEW><COMPARISON NO="1"><DICH_OUTCOME NO="1" EFFECT_MEASURE="RR" %s><NAME>Death</NAME>
      <GRAPH_LABEL_1>Favours <I>drug</I></GRAPH_LABEL_1><GRAPH_LABEL_2>Favours placebo</GRAPH_LABEL_2>
      <DICH_SUBGROUP NO="1"><NAME>Early</NAME>
      <DICH_DATA STUDY_ID="STD-Lee" EVENTS_1="2" TOTAL_1="10" EVENTS_2="4" TOTAL_2="10"/>
      <DICH_DATA STUDY_ID="STD-Roy" EVENTS_1="9" TOTAL_1="10" EVENTS_2="1" TOTAL_2="10" EXCLUDED="YES"/>
      </DICH_SUBGROUP><DICH_SUBGROUP NO="2"><NAME>Late</NAME>
      <DICH_DATA STUDY_ID="STD-Kim" EVENTS_1="6" TOTAL_1="20" EVENTS_2="2" TOTAL_2="20"/>
      </DICH_SUBGROUP></DICH_OUTCOME></COMPARISON></COCHRANE_REVIEW>
      """;
  private final Samples samples = new Samples();

  private static byte[] download(String settings) {
    byte[] inner =
        archive(
            "a/CD1-data-rows.csv",
            ROWS,
            "a/CD1-overall-estimates-and-settings.csv",
            SETTINGS.formatted(settings));
    return archive("CD1-files/CD1-data.zip", inner, "CD1-files/CD1-figures.zip", "");
  }

  private static void assertRatios(Dataset data, double... ratios) {
    assertThat(effects(data))
        .containsExactly(Arrays.stream(ratios).map(Math::log).toArray(), within(1e-14));
  }

  @Test
  void followsTheMeasureAndTheSwapUnlessAFlagOverridesThem() {
    for (boolean swapped : List.of(false, true)) {
      for (byte[] file :
          List.of(
              download("Dichotomous,Risk Ratio,true," + swapped),
              XML.formatted(swapped ? "SWAP_EVENTS='YES'" : "").getBytes(UTF_8))) {
        samples.effect = null;
        samples.ignoresRevMan = false;
        Dataset data = samples.read(file);
        assertRatios(data, swapped ? 8 / 6.0 : 0.5, swapped ? 14 / 18.0 : 3);
        assertThat(data.favours()).containsExactly("Favours drug", "Favours placebo");
        assertThat(data.reading().toString().contains("swapped")).isEqualTo(swapped);
        assertThat(samples.warnings)
            .isNotEmpty()
            .allMatch(warning -> warning.contains("is left out: RevMan"));
        samples.effect = Effect.LOG_OR;
        assertThat(effects(samples.read(file))[0])
            .isCloseTo((swapped ? -1 : 1) * Math.log(0.375), within(1e-14));
        samples.effect = null;
        samples.ignoresRevMan = true;
        assertThat(samples.read(file).measure()).isEqualTo(Effect.LOG_OR);
        assertThat(samples.read(file).names().size()).isGreaterThan(2);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'Dichotomous,Risk Difference,false',risk difference,-0.2",
    "'Contrast level,Hazard Ratio,true',hazard ratio,0.3",
    "'Generic inverse variance,Geometric mean ratio,true',ratio,0.3",
    "'Contrast level,Risk Ratio,false',generic effect,0.3",
    "'Contrast level,Mean Difference,false',mean difference,0.3"
  })
  void followsTheKindOfDataAndItsScale(String settings, String name, double first) {
    Dataset data = samples.read(download(settings + ",false"));
    assertThat(data.ownScaleName()).isEqualTo(name);
    assertThat(effects(data)[0]).isCloseTo(first, within(1e-15));
  }

  @Test
  void readsTheSettingsBesideAnUnpackedTable(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("CD1-overall-estimates-and-settings.csv"),
        SETTINGS.formatted("Dichotomous,Risk Ratio,true,false"));
    Path rows = Files.writeString(folder.resolve("CD1-data-rows.csv"), ROWS);
    assertRatios(DataFile.open(rows, samples.request(), warning -> {}).studies(), 0.5, 3);
  }

  @Test
  void poolsASubgroupsOwnRowsAndNoSubgroupsThatHaveNoTotal() {
    samples.assertRefused(XML.formatted("TOTALS='SUB'"), "2 subgroups", "--where Subgroup=Early");
    samples.assertRefused(
        ROWS.replaceAll(".*OVERALL_ONLY.*\n", "").replace("AND_OVERALL", "ONLY"),
        "2 subgroups",
        "--where Subgroup=Low");
    samples.where = List.of("Subgroup=Low");
    assertThat(samples.read(ROWS).studies().size(0)).isEqualTo(15);
  }

  /** The user ticks the columns of RevMan 5's CSV, so any may be missing. */
  @ParameterizedTest
  @ValueSource(strings = {"", "0", "0 1 2", "0 1 2 4", "0 1 2 4 5", "2 4 5", "0 1 2 4 5 8 9 12 13"})
  void keepsTheAnalysesOfAnExportApartWhateverColumnsItLacks(String lacking) {
    String full =
        """
        Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Effect Measure,Events 1,Total 1,Mean 1,SD 1,Events 2,Total 2,Mean 2,SD 2
        1,0,0,Drug,,,,,,,,,,
        1,1,0,Death,DIC,RR,8,30,,,6,30,,
        1,1,0,Lee,,,2,10,0,0,4,10,0,0
        1,1,0,Kim,,,6,20,0,0,2,20,0,0
        2,0,0,Surgery,,,,,,,,,,
        2,1,0,Death,DIC,RR,4,18,,,3,18,,
        2,1,1,Adults,,,4,18,,,3,18,,
        2,1,1,Roy,,,1,9,0,0,2,9,0,0
        2,1,1,Fox,,,3,9,0,0,1,9,0,0
        """;
    List<String> gone = List.of(lacking.split(" "));
    String text =
        full.lines()
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    IntStream.range(0, cells.length)
                        .filter(i -> !gone.contains("" + i))
                        .mapToObj(i -> cells[i])
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    samples.assertRefused(text, "2 outcomes", "'Death', 2 rows");
    List<Dataset> analyses =
        samples.open(text.getBytes(UTF_8)).each("").stream()
            .map(part -> part.reader().apply(warning -> {}))
            .toList();
    assertThat(analyses)
        .extracting(Dataset::names)
        .containsExactly(List.of("Lee", "Kim"), List.of("Roy", "Fox"));
    assertThat(analyses.get(1).measure())
        .isEqualTo(gone.contains("5") ? Effect.LOG_OR : Effect.LOG_RR);
  }
}
