package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.effects;
import static org.metasim.review.input.Samples.variances;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;

/** Rows that belong together, and columns that say how to treat a row. */
class DependenceTest {
  private static final String NESTED =
      """

      1,Lee,0.82,0.09
      2,Lee,0.91,0.09
      3,Lee,0.77,0.08
      4,Kim,0.05,0.06
      5,Roy,0.18,0.07
      6,Roy,0.12,0.07
      """;

  private final Samples samples = new Samples();

  @ParameterizedTest
  @ValueSource(
      strings = {"id,References", "id,Paper ID", "study,article", "ES_ID,Publication", "Nr,Quelle"})
  void combinesAsMetaforsUnweightedAggregate(String names) {
    samples.read(names + ",yi,vi" + NESTED);
    assertThat(samples.warnings).singleElement().asString().contains("3 studies", "--combine");
    samples.combine = 0.6;
    Dataset data = samples.read(names + ",yi,vi" + NESTED);
    assertThat(samples.warnings).isEmpty();
    assertThat(effects(data))
        .containsExactly(new double[] {0.833333333333, 0.05, 0.15}, within(1e-12));
    assertThat(variances(data))
        .containsExactly(new double[] {0.0635163058869, 0.06, 0.056}, within(1e-12));
    assertThat(data.names()).startsWith("Lee").endsWith("Roy");
  }

  @Test
  void findsAColumnOfCitationsUnderAnyName() {
    samples.read("g,v,woher\n1,1,Lee (2001)\n2,1,Kim 2003\n3,1,\"lee, 2001\"\n");
    assertThat(samples.warnings).singleElement().asString().contains("'woher'", "rows 2, 4");
  }

  @Test
  void saysWhenRepeatsCannotBeChecked() {
    for (String text : List.of("g,v\n1,1\n2,1\n", "id,g,v\n1,1,1\n2,2,1\n")) {
      samples.combine = null;
      samples.read(text);
      assertThat(samples.warnings).singleElement().asString().contains("were not checked");
      samples.combine = 0.5;
      samples.assertRefused(text, "--columns study=");
    }
  }

  @Test
  void takesNoCategoryAndNoNamesakeForAStudy() {
    samples.read("study,source,g,v\n1,thesis,1,1\n2,journal,2,1\n3,thesis,1,1\n4,thesis,1,1\n");
    assertThat(samples.warnings).isEmpty();
    samples.read("study,author,g,v\nLee 2001,Lee,1,1\nLee 2005,Lee,2,1\n");
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void takesNoReviewForAStudy() {
    for (String names : List.of("Study,Author", "StudyID,first author", "Study,woher")) {
      assertThat(
              samples.read(names + ",g,v\nReview A,Lee 2001,1,1\nReview A,Kim 2003,2,1\n").names())
          .containsExactly("Lee 2001", "Kim 2003");
      assertThat(samples.warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "stimulus_valence,pos,neg,2",
    "sexual orientation,low,high,2",
    "direction,left,right,2",
    "effect direction,positive,negative,-2",
    "sign,1,-1,-2"
  })
  void offersNoReversalForAModeratorOrForSignsThatAreInPlace(
      String name, String usual, String odd, double effect) {
    samples.read("study,g,v,%s\nA,1,1,%s\nB,%s,1,%s\n".formatted(name, usual, effect, odd));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void refusesACorrelationThatNoEffectsCanHave() {
    samples.combine = -0.6;
    samples.assertRefused("id,paper,yi,vi" + NESTED, "3 effects in rows 2, 3, 4");
    samples.combine = 0.5;
    samples.assertRefused("study,g,v\nA,1,1\nA,2,1\n", "from one study");
  }

  @Test
  void combinesOutcomesAndSharedControlsAndDropsTheSizes() {
    samples.combine = 0.5;
    assertThat(effects(samples.read("study,outcome,g,v\nA,pain,1,1\nA,sleep,2,1\nB,pain,3,1\n")))
        .containsExactly(1.5, 3);
    Dataset data =
        samples.read(Samples.HEADER + "Lee low,9,3,1,9,2,1\nLee high,9,4,1,9,2,1\nKim,9,5,1,9,3,1");
    assertThat(data.names()).containsExactly("Lee", "Kim");
    assertThat(data.measure()).isEqualTo(Effect.G);
    assertThat(data.studies().hasSizes()).isFalse();
    assertThat(data.reading()).anyMatch(line -> line.contains("sizes and raw data are dropped"));
    assertThat(samples.read(Samples.CLEAN).studies().hasSizes()).isTrue();
  }

  @Test
  void takesEqualCountsForASharedControlOnlyWithinAStudy() {
    String text = "study,ai,n1i,ci,n2i\nLee 2001 low,3,20,5,20\n%s,4,20,5,20\nRoy,1,20,2,20\n";
    samples.read(text.formatted("Lee 2001 high"));
    assertThat(samples.warnings).singleElement().asString().contains("share a control arm");
    for (String other : List.of("Kim 2001", "Lee 2005")) {
      samples.read(text.formatted(other));
      assertThat(samples.warnings).isEmpty();
    }
  }

  @Test
  void neverPoolsSimulatedReplicates() {
    String text =
        "scenario_id,replicate,study,yi,vi\na,1,S1,1,1\na,1,S2,2,1\na,2,S1,3,1\na,2,S2,4,1";
    samples.combine = 0.5;
    samples.assertRefused(text, "2 simulated replicates", "--where replicate=1");
    samples.where = List.of("replicate=2");
    assertThat(effects(samples.read(text))).containsExactly(3, 4);
    samples.combine = null;
    samples.where = List.of();
    samples.assertRefused(text.replaceAll("(?m)^\\w+,", ""), "--where replicate=1");
  }

  @Test
  void poolsUnderAModeratorThatIsCalledOutcome() {
    assertThat(samples.read("study,outcome,g,v\nA,pain,1,1\nB,sleep,2,1\n").names()).hasSize(2);
    assertThat(samples.warnings).singleElement().asString().contains("--where outcome=pain");
    String namesakes =
        "study,outcomes,g,v\nA,1,1,1\nA,4,1,1\nB,4,1,1\nC,2,1,1\nD,2,1,1\nE,2,1,1\nF,2,1,1";
    assertThat(samples.read(namesakes).names()).hasSize(7);
  }

  @ParameterizedTest
  @CsvSource({
    "higher_better,yes,no,--reverse higher_better=no",
    "HigherIsBetter,TRUE,FALSE,--reverse HigherIsBetter=FALSE",
    "lower_better,0,1,--reverse lower_better=1",
    "reverse_scored,,x,--reverse reverse_scored=x",
    "direction,1,-1,--reverse direction=-1",
    "Scale direction,positive,negative,--reverse 'Scale direction=negative'",
    "coding,higher is better,lower is better,--reverse 'coding=lower is better'",
    "include,1,0,--where include=1",
    "in_meta,Y,N,--where in_meta=Y",
    "exclude,,duplicate,--where exclude=",
    "Excluded,no,yes,--where Excluded=no",
    "status,included,excluded,--where status=included"
  })
  void offersTheOptionThatAColumnCallsFor(String name, String usual, String odd, String option) {
    String cell = usual == null ? "" : usual;
    String text = "study,g,v,%s\nA,1,1,%s\nB,2,1,%s\nC,3,1,%s\n".formatted(name, cell, odd, cell);
    assertThat(effects(samples.read(text))).containsExactly(1, 2, 3);
    assertThat(samples.warnings).singleElement().asString().contains(option + " ");
    List<String> item = List.of(option.split(" ", 2)[1].replace("'", ""));
    boolean selects = option.startsWith("--where");
    samples.where = selects ? item : List.of();
    samples.reverse = selects ? List.of() : item;
    assertThat(effects(samples.read(text)))
        .containsExactly(selects ? new double[] {1, 3} : new double[] {1, -2, 3});
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void reversesTheRawDataWithTheEffect() {
    samples.reverse = List.of("study=A");
    samples.effect = Effect.LOG_RR;
    Dataset reversed = samples.read("study,ai,n1i,ci,n2i\nA,3,20,9,25\nB,1,9,2,9\n");
    samples.reverse = List.of();
    Dataset swapped = samples.read("study,ai,n1i,ci,n2i\nA,9,25,3,20\nB,1,9,2,9\n");
    assertThat(effects(reversed)).containsExactly(effects(swapped), within(1e-15));
    for (Column column : Effect.LOG_RR.columns()) {
      assertThat(reversed.studies().get(column, 0)).isEqualTo(swapped.studies().get(column, 0));
    }
  }

  @Test
  void warnsOfANetwork() {
    samples.read("study,TE,seTE,treat1,treat2\nA,1,1,x,y\nB,2,1,x,z\nC,2,1,x,z\n");
    assertThat(samples.warnings).singleElement().asString().contains("--where treat2=z");
  }
}
