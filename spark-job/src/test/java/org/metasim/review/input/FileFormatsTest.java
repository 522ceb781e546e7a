package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.archive;
import static org.metasim.review.input.Samples.assertClean;
import static org.metasim.review.input.Samples.effects;
import static org.metasim.review.input.Samples.variances;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Effect;

/** RevMan's files, tables laid out with spaces, and the files of other programs. */
class FileFormatsTest {
  static final String REVIEW =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <COCHRANE_REVIEW><ANALYSES_AND_DATA><COMPARISON NO="1"><NAME>Drug</NAME>
      <DICH_OUTCOME NO="1" EFFECT_MEASURE="RR" EVENTS_1="9" TOTAL_1="99"><NAME>Death</NAME>
      <DICH_SUBGROUP NO="1"><NAME>Adults</NAME>
      <DICH_DATA STUDY_ID="STD-Lee-_x0026_-Wu-2004" EVENTS_1="2" TOTAL_1="10" EVENTS_2="4" TOTAL_2="10" SE="9"/>
      </DICH_SUBGROUP><DICH_SUBGROUP NO="2"><NAME>Children</NAME>
      <DICH_DATA STUDY_ID="STD-7" EVENTS_1="6" TOTAL_1="20" EVENTS_2="2" TOTAL_2="20"/>
      </DICH_SUBGROUP></DICH_OUTCOME>
      <IV_OUTCOME NO="2" EFFECT_MEASURE="Hazard Ratio"><NAME>Relapse</NAME>
      <IV_DATA STUDY_ID="STD-7" EFFECT_SIZE="1.22" ESTIMATE="0.2" SE="0.5" TOTAL_1="1" TOTAL_2="1"/>
      <IV_DATA STUDY_ID="STD-8" EFFECT_SIZE="1.49" ESTIMATE="0.4" SE="0.5" TOTAL_1="1" TOTAL_2="1"/>
      </IV_OUTCOME>
      <IPD_OUTCOME NO="3" EFFECT_MEASURE="PETO_OR"><NAME>Survival</NAME>
      <IPD_DATA STUDY_ID="STD-7" O_E="-2" VAR="4"/><IPD_DATA STUDY_ID="STD-8" O_E="1" VAR="8"/>
      </IPD_OUTCOME></COMPARISON></ANALYSES_AND_DATA>
      <STUDIES_AND_REFERENCES><STUDY ID="STD-7" NAME="ISIS-2"/></STUDIES_AND_REFERENCES>
      </COCHRANE_REVIEW>
      """;

  private final Samples samples = new Samples();

  private Dataset outcome(String text, String condition) {
    samples.where = List.of(condition);
    return samples.read(text);
  }

  @Test
  void readsEachKindOfOutcomeInAnRm5File() {
    samples.assertRefused(
        REVIEW, "3 outcomes", "'Relapse', 2 rows\n  analyze data --where 'Outcome Number=2'");
    Dataset deaths = outcome(REVIEW, "Outcome Number=1");
    assertThat(deaths.measure()).isEqualTo(Effect.LOG_RR);
    assertThat(deaths.names()).containsExactly("Lee & Wu 2004", "ISIS-2");
    assertThat(effects(deaths))
        .containsExactly(new double[] {Math.log(0.5), Math.log(3)}, within(1e-14));
    Dataset relapses = outcome(REVIEW, "Outcome name=relapse");
    assertThat(relapses.effectName()).isEqualTo("log hazard ratio");
    assertThat(effects(relapses)).containsExactly(0.2, 0.4);
    assertThat(variances(relapses)).containsOnly(0.25);
    Dataset survival = outcome(REVIEW, "Outcome Number=3");
    assertThat(survival.ownScaleName()).isEqualTo("odds ratio");
    assertThat(effects(survival)).containsExactly(-0.5, 0.125);
    assertThat(variances(survival)).containsExactly(0.25, 0.125);
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void followsNoEntityInAnRm5File(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "private");
    String doctype = "<!DOCTYPE r [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>";
    samples.assertRefused(
        REVIEW.replace("<COCH", doctype + "<COCH").replace("Death", "&e;"), "line 2", "DOCTYPE");
    samples.assertRefused(REVIEW.substring(0, 300), "damaged");
    samples.assertRefused("<COCHRANE_REVIEW/>", "no analysis");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",Effect Measure"})
  void passesOverThePooledRowsOfAnExportOfCounts(String extra) {
    String text =
        """
        Comparison Number,Outcome Number,Subgroup Number,Name,Events 1,Total 1,Events 2,Total 2%s
        1,0,0,Drug,,,,@
        1,1,0,Death,9,40,9,40@OR
        1,1,1,Adults,8,30,6,30@
        1,1,1,Lee,2,10,4,10@
        1,1,1,Kim,6,20,2,20@
        1,1,2,Children,1,10,3,10@
        1,1,2,Roy,1,10,3,10@
        """
            .formatted(extra)
            .replaceAll("@(.*)", extra.isEmpty() ? "" : ",$1");
    assertThat(samples.read(text).names()).containsExactly("Lee", "Kim", "Roy");
  }

  @Test
  void readsTheRatiosOfRevMan5OnTheLogScale() {
    Dataset data =
        samples.read(
            """
            Comparison Number,Outcome Number,Subgroup Number,Name,Effect Measure,Events 1,Total 1,Events 2,Total 2,Effect Estimate,SE,CI Start,CI End
            1,1,0,Relapse,Hazard Ratio,0,0,0,0,1.1,,0.5,2.4
            1,1,0,Lee,,0,0,0,0,2,0.35365,1,4
            1,1,0,Kim,,0,0,0,0,0.6,0.56053,0.2,1.8
            """);
    assertThat(effects(data)).containsExactly(Math.log(2), Math.log(0.6));
    assertThat(variances(data)[0]).isCloseTo(0.35365 * 0.35365, within(1e-5));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void readsEachAnalysisOfRevManWebAlsoFromItsArchive() throws IOException {
    String text =
        """
        Analysis number,Study,GIV Mean,GIV SE,Experimental mean,Experimental SD,Experimental cases,Experimental N,Control mean,Control SD,Control cases,Control N,O-E,Variance,Mean,CI start,CI end
        1,Lee,0,0,0,0,2,10,0,0,4,10,0,0,0.5,0.117,2.139
        1,Kim,0,0,0,0,6,20,0,0,2,20,0,0,3,0.686,13.119
        2,Lee,0.2,0.5,0,0,0,10,0,0,0,10,0,0,1.22,0.46,3.25
        2,Kim,0.4,0.5,,,,,,,,,,,1.49,0.56,3.97
        """;
    // The column "Mean" has the risk ratios.
    assertThat(effects(outcome(text, "Analysis number=1"))[0])
        .isCloseTo(Math.log(0.5), within(1e-14));
    assertThat(
            effects(
                outcome(
                    text.replace("0.5,0.117", "0.375,0.117").replace("3,0.686", "3.857,0.686"),
                    "Analysis number=1"))[0])
        .isCloseTo(Math.log(0.375), within(1e-14));
    assertThat(variances(outcome(text, "Analysis number=2"))).containsOnly(0.25);
    assertThat(effects(samples.read(archive("CD1/CD1-data-rows.csv", text))))
        .containsExactly(0.2, 0.4);
    samples.where = List.of();
    samples.effect = Effect.LOG_RR;
    assertThat(effects(samples.read(text))[0]).isCloseTo(Math.log(0.5), within(1e-14));
    assertThat(samples.warnings).singleElement().asString().contains("Only one has counts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"study\" \"yi\" \"vi\"\n\"1\" \"Lee 2001\" 0.5 0.25\n\"2\" \"Kim et al\" -1 2\n",
        "study yi vi\n\"Lee 2001\" 0,5 0,25\n\"Kim et al\" -1 2\n",
        "      study   yi   vi\n1  Lee 2001  0.5 0.25\n2 Kim et al -1.0 2.00\n",
        "study       yi   vi\nLee 2001   0.5 0.25\nKim et al -1.0 2.00\n",
        "My studies\n\nStudy name   Effect size  Variance\n----------\nLee 2001     0.5  0.25\nKim et al    -1   2\n"
      })
  void readsATableLaidOutWithSpaces(String text) {
    Dataset data = samples.read(text);
    assertThat(data.names()).containsExactly("Lee 2001", "Kim et al");
    assertThat(effects(data)).containsExactly(0.5, -1);
    assertThat(variances(data)).containsExactly(0.25, 2);
  }

  @Test
  void neverShiftsTheCellsOfATableWithSpaces() {
    assertClean(samples.read(Samples.CLEAN.replace(',', ' ')));
    samples.assertRefused("study yi vi age\nLee 0.5 0.25 40\nKimball 0.1 35\n", "row 3", "NA");
    samples.assertRefused("study yi vi\nLee 2001 0.5 0.25\nKim 0.1 0.2\n", "row 2", "quotation");
  }

  @Test
  void saysWhatAnotherProgramsFileIs() throws IOException {
    samples.assertRefused(archive("metadata.json", "{}"), "jamovi or JASP", "export", "CSV");
    samples.assertRefused(archive("analyses.json", "{}"), "JASP project", "CSV");
    samples.assertRefused(
        archive("content.xml", "<a/>"), "OpenDocument", "readODS::read_ods(\"data\")");
    samples.assertRefused("$FL2@(#) IBM SPSS\0", "SPSS", "haven::read_sav", "pandas.read_spss");
    for (String start : List.of("<stata_dta><header>", "r\2\1\0\5\0", "n\1\1\0")) {
      samples.assertRefused(start, "Stata", "haven::read_dta", "pandas.read_stata");
    }
    samples.assertRefused("PAR1\25\0", "Parquet", "CSV");
    samples.assertRefused("<?xml version='1.0'?>\n<Workbook xmlns='urn:x'>", "HTML or XML");
    samples.assertRefused(archive("figure.png", ""), "has no CSV file");
    samples.assertRefused(archive("a.csv", "", "b.csv", ""), "'a.csv', 'b.csv'", "Unpack it");
    assertClean(samples.read(archive("readme.txt", "", "a.zip", archive("b.csv", Samples.CLEAN))));
  }

  @Test
  void takesTheOneSheetThatCanGiveTheMeasure() {
    byte[] book =
        Samples.workbook(
            sheets -> {
              Samples.fill(sheets.newWorksheet("Deaths"), "ai,n1i,ci,n2i\n1,9,2,9\n3,9,2,9");
              Samples.fill(sheets.newWorksheet("Scores"), Samples.CLEAN);
            });
    assertClean(samples.read(book));
    assertThat(samples.warnings).singleElement().asString().contains("'Deaths'", "--sheet");
    samples.effect = Effect.LOG_OR;
    assertThat(samples.read(book).names()).hasSize(2);
  }
}
