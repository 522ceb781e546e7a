package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.CLEAN;
import static org.metasim.review.input.Samples.ROWS;
import static org.metasim.review.input.Samples.assertClean;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Effect;

class RowsTest {
  private static final String REVMAN_5 =
      """
      Comparison Number,Outcome Number,Subgroup Number,Name,Data Type,Total 1,Mean 1,SD 1,Total 2,Mean 2,SD 2,Effect Estimate,SE,df
      1,0,0,Drug against placebo,,,,,,,,,,
      1,1,0,Relapse,DIC,90,,,80,,,0.8,,1
      1,1,0,Adams,,40,0,0,40,0,0,0.7,0.2,
      1,1,0,Evans,,50,0,0,40,0,0,0.9,0.2,
      1,2,0,Score,CON,1247,,,1201,,,0.3,,3
      1,2,1,Adults,,1247,,,1201,,,0.3,,3
      """
          + ROWS.replaceAll("(?m)^([^,]+)(.+)$", "1,2,1,$1,$2,9,9,");

  private final Samples samples = new Samples();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Evans,10,NA,1,10,2,1|no value in 'mean_t'",
        "Evans,10,1,1,10,2,|no value in 'sd_c'",
        "Evans,.,1,1,10,2,1|no value in 'n_t'",
        "Evans,10,1,0,10,2,0|neither arm has any spread",
        "Total (95% CI),1247,5,2,1201,4,2|pooled estimate",
        "Source: the authors|only one cell"
      })
  void leavesARowOutAndNamesIt(String row, String reason) {
    assertClean(samples.read(CLEAN + row + "\n"));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("Row 6", row.split(",", -1)[0], reason);
  }

  @Test
  void takesAnSdOfZeroInOneArm() {
    // The pooled SD is √2, and J(2) = 1/√π.
    assertThat(samples.read(CLEAN + "Evans,2,3,0,2,1,2\n").studies().effect(4))
        .isCloseTo(Math.sqrt(2 / Math.PI), within(1e-14));
    assertThat(samples.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Evans,10,1,-1,10,2,1|sd_t|cannot be negative",
        "Evans,10,NA,1,10,2,-1|sd_c|cannot be negative",
        "Evans,10,about 1,1,10,2,1|mean_t|not a number",
        "Evans,10,1.5²,1,10,2,1|mean_t|not a number",
        "Evans,10,1f,1,10,2,1|mean_t|not a number",
        "Evans,10,1,1,10,#DIV/0!,1|mean_c|not a number",
        "Evans,10,1e999,1,10,2,1|mean_t|too large",
        "Evans,10,1e99,1,10,2,1|mean_t|past the limit",
        "Evans,-10,1,1,10,2,1|n_t|must be from 0",
        "Evans,10,1,1,0,2,1|n_c|each arm needs a subject",
        "Evans,2,1,1,1,2,1|n_t|between 4 and"
      })
  void refusesABadCellByRowColumnAndCause(String row, String column, String cause) {
    samples.assertRefused(CLEAN + row + "\n", "row 6", "'" + column + "'", cause);
  }

  @Test
  void listsAllBadRowsAndSkipsOrDropsThem() {
    String text = CLEAN + "Evans,10,1,-1,10,2,1\nFox, J.,10,1,1,10,2,1\nGray,10,one,1,10,2,1\n";
    samples.assertRefused(
        text,
        "row 6, column 'sd_t'",
        "row 7: it has 8 cells",
        "row 8, column 'mean_t'",
        "\n  analyze data --skip-bad-rows");
    samples.skipsBadRows = true;
    assertClean(samples.read(text));
    assertThat(samples.warnings).hasSize(3).allMatch(warning -> warning.contains("bad row"));
    samples.skipsBadRows = false;
    samples.drop = List.of("evans", "Fox", "GRAY");
    assertClean(samples.read(text));
    samples.drop = List.of("Evens");
    samples.assertRefused(text, "did you mean 'Evans'");
    samples.drop = List.of("Lee 2004");
    assertThat(samples.read("author,year,g,v\nLee,1999,1,1\nLee,2004,2,1\nKim,2004,2,1\n").names())
        .containsExactly("Lee 1999", "Kim 2004");
  }

  @Test
  void stopsWhereStudiesRecurUnderAColumnOfAnyName() {
    String text = "study,%s,g,v\nA,pain,1,1\nA,sleep,2,1\nB,pain,3,1\nB,sleep,4,1\nC,pain,5,1\n";
    for (String name : List.of("Measure", "Zielgröße", "domain")) {
      samples.where = List.of();
      samples.assertRefused(text.formatted(name), "2 outcomes", name + "=sleep");
      samples.where = List.of(name + "=pain");
      assertThat(Samples.effects(samples.read(text.formatted(name)))).containsExactly(1, 3, 5);
    }
    samples.where = List.of();
    // Neither a moderator nor the doses of trials with one control arm are outcomes.
    assertThat(samples.read("study,land,g,v\nA,x,1,1\nA,x,2,1\nB,y,3,1\nB,y,4,1\n").names())
        .hasSize(4);
    assertThat(
            samples
                .read(
                    "study,dose,ai,n1i,ci,n2i\nA,low,1,9,3,9\nA,high,2,9,3,9\nB,low,1,8,4,9\nB,high,3,8,4,9\n")
                .names())
        .hasSize(4);
    samples.read("study,Measure,g,v\nA,pain,1,1\nB,sleep,2,1\n");
    assertThat(samples.warnings).singleElement().asString().contains("--where Measure=pain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Effect", "Kennzahl", "type", "effect_measure"})
  void knowsAColumnOfMeasuresByItsValues(String name) {
    String text =
        "study,%s,Estimate,lo95,hi95\nA,aOR,2,1,4\nB,Hazard ratio,2,1,4\nC,OR,0.6,0.2,1.8\nD,HR,0.6,0.2,1.8\n"
            .formatted(name);
    samples.assertRefused(
        text, "2 effect measures", "--where %1$s=aOR --where %1$s=OR".formatted(name));
    samples.where = List.of(name + "=HR", name + "=Hazard ratio");
    for (String column : List.of("Estimate", "RR", "OR")) {
      Dataset data = samples.read(text.replace("Estimate", column));
      assertThat(data.ownScaleName()).isEqualTo("hazard ratio");
      assertThat(Samples.effects(data)[0]).isCloseTo(Math.log(2), within(1e-15));
    }
  }

  @Test
  void takesNoUnitOrPartyForAMeasure() {
    assertThat(samples.read("study,unit,party,yi,vi\nA,hr,R,1,1\nB,d,D,2,1\n").effectName())
        .isEqualTo("generic effect");
  }

  @Test
  void needsTwoUsableStudiesWithPositiveVariances() {
    samples.assertRefused("g,v\n1,1\n2,NA\n", "fewer than two usable studies", "row 2");
    samples.assertRefused("study,g,v\nA,1,\nB,2,\n", "fewer than two usable studies", "'v'");
    samples.assertRefused("g,se\n1,1\n2,-1\n", "row 3", "'se'", "must be positive");
  }

  @Test
  void warnsOfRepeatedNamesAndOfStandardErrorsCalledVariances() {
    samples.read(CLEAN.replace("Dunn", "ADAMS"));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("repeated", "'Adams' (rows 2, 5)");
    assertThat(samples.read("author,year,g,v\nLee,1999,1,1\nLee,2004,2,1\n").names())
        .containsExactly("Lee 1999", "Lee 2004");
    assertThat(samples.warnings).isEmpty();
    samples.read("study,g,v,n_t,n_c\nA,0.2,0.2,50,50\nB,0.3,0.2,50,50\n");
    assertThat(samples.warnings).singleElement().asString().contains("not standard errors");
  }

  @Test
  void readsTheOneContinuousOutcomeOfRevMan5() {
    assertClean(samples.read(REVMAN_5));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("Relapse", "--where 'Outcome Number=2'", "'Score', 4 rows");
    samples.where = List.of("outcome number=2");
    assertClean(samples.read(REVMAN_5));
    assertThat(samples.warnings).isEmpty();
    samples.where = List.of("Outcome Number=1");
    assertThat(samples.read(REVMAN_5).measure()).isEqualTo(Effect.GENERIC);
  }

  @Test
  void neverTakesAPooledRowOfRevMan5ForAStudy() {
    samples.columns = List.of("g=Effect Estimate", "se=SE");
    samples.where = List.of("Outcome Number=2");
    assertThat(samples.read(REVMAN_5.replace("0.3,,3", "0.3,0.1,3")).names())
        .containsExactly("Adams", "Bäker", "Clark", "Dunn");
  }

  @Test
  void readsRevManWebPastItsZeros() {
    String text =
        "Analysis number,Analysis name,Study,Experimental N,Experimental mean,Experimental SD,Control N,Control mean,Control SD,GIV Mean,GIV SE,Variance,Mean\n"
            + "1,Relapse,Adams,40,0.0,0.0,40,0.0,0.0,0.0,0.0,0.0,0.7\n"
            + ROWS.replaceAll("(?m)^.+$", "2,Score,$0,0.0,0.0,0.0,0");
    assertClean(samples.read(text));
    assertThat(samples.warnings)
        .singleElement()
        .asString()
        .contains("'Score', 4 rows", "--where 'Analysis number=2'");
  }

  @Test
  void listsSeveralOutcomesAndSaysHowToPickOne() {
    String text = "study,outcome,g,v\nA,pain,1,1\nA,sleep loss,2,1\nB,Pain,3,1\nB,sleep loss,4,1\n";
    samples.assertRefused(
        text, "2 outcomes", "--where outcome=pain", "--where 'outcome=sleep loss'");
    samples.where = List.of("outcome=pain");
    assertThat(Samples.effects(samples.read(text))).containsExactly(1, 3);
    samples.where = List.of("outcome=mood");
    samples.assertRefused(text, "'mood'", "'sleep loss'");
    samples.where = List.of();
    samples.columns = List.of("outcome=");
    assertThat(samples.read(text).studies().count()).isEqualTo(4);
  }

  @Test
  void takesTimePointsForOutcomesOnlyWhereAStudyHasSeveral() {
    String text = "study,time point,g,v\nA,6,1,1\nB,12,2,1\n";
    assertThat(samples.read(text).studies().count()).isEqualTo(2);
    samples.assertRefused(text + "A,12,3,1\n", "--where 'time point=12'");
  }
}
