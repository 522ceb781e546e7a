package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.review.input.Samples.assertClean;
import static org.metasim.review.input.Samples.effects;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.effect.Effect;

/** Tables with a row for each arm. */
class ArmRowsTest {
  private static final String COUNTS =
      "Lee,%1$s,2,10\nLee,%2$s,4,10\nKim,%2$s,2,20\nKim,%1$s,6,20\n";
  private static final double[] LOG_OR = {Math.log(0.375), Math.log(27 / 7.0)};
  private final Samples samples = new Samples();

  @ParameterizedTest
  @CsvSource({"arm,active,placebo,events", "Gruppe,Yoga,Usual care,deaths", "t,Stent,Control,r"})
  void pairsTheRowsInAnyOrder(String column, String treated, String control, String events) {
    Dataset data =
        samples.read(
            "study,%s,%s,n\n".formatted(column, events) + COUNTS.formatted(treated, control));
    assertThat(effects(data)).containsExactly(LOG_OR, within(1e-14));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void pairsMeansUnderANameThatStandsOnce() {
    String rows =
        Samples.ROWS.replaceAll("(?m)^([^,]+)((?:,[^,\n]+){3})(.+)$", "$1,drug$2\n,placebo$3");
    assertClean(samples.read("study,group,n,mean,sd\n" + rows));
    samples.assertRefused(
        "study,group,n,mean,sd\n" + rows.replace("190.5", "-1"), "row 3, column 'sd of placebo'");
    assertThat(
            samples
                .read(
                    "study,arm,events,n\nLee,placebo,4,10\n,drug,2,10\nKim,placebo,2,20\n,drug,6,20\n")
                .names())
        .containsExactly("Lee", "Kim");
    samples.drop = List.of("Bäker");
    assertThat(effects(samples.read("study,group,n,mean,sd\n" + rows)))
        .containsExactly(new double[] {Samples.G[0], Samples.G[2], Samples.G[3]}, within(1e-11));
  }

  @Test
  void saysWhereTheControlIsAGuess() {
    String text = "study,treatment,events,n\n" + COUNTS.formatted("stent", "surgery");
    assertThat(effects(samples.read(text))).containsExactly(LOG_OR, within(1e-14));
    assertThat(samples.warnings).singleElement().asString().contains("--control stent");
    String network = text + "Kim,balloon,1,20\nRoy,stent,1,9\n";
    samples.assertRefused(network, "\n  analyze data --control stent");
    samples.control = "Surgery";
    assertThat(samples.read(network).names()).containsExactly("Lee", "Kim", "Kim");
    assertThat(samples.warnings.toString())
        .contains("('Roy') is left out", "2 treatments", "share a control arm");
    samples.assertRefused(network + "Lee,surgery,1,9\n", "row 8", "control arm in row 3 already");
  }

  @Test
  void neverPoolsArmsAsProportionsUnasked() {
    String text = "study,sex,events,n\n" + COUNTS.formatted("women", "men");
    samples.assertRefused(text, "--columns arm=sex", "--effect logit");
    samples.assertRefused("arm,events,n\ndrug,1,9\nplacebo,2,9\n", "arm");
    samples.assertRefused(
        "study,Events,N,Events (SoC),N (SoC)\nA,1,9,3,8\nB,5,9,4,7\n",
        "events_t=Events,n_t=N,events_c=Events (SoC)");
    samples.effect = Effect.LOGIT;
    assertThat(samples.read(text.replace("study", "id")).names()).hasSize(4);
  }

  @Test
  void pairsEachOutcomeByItself() {
    String rows = COUNTS.formatted("drug", "placebo");
    String text =
        "study,arm,events,n,outcome\n"
            + rows.replace("\n", ",death\n")
            + rows.replace(",2,", ",1,").replace("\n", ",stroke\n");
    samples.assertRefused(text, "2 outcomes");
    samples.where = List.of("outcome=death");
    assertThat(effects(samples.read(text))).containsExactly(LOG_OR, within(1e-14));
  }
}
