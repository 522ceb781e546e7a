package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Made-up files, each with a kind of trap that public files have. The numbers are metafor 3.8's
 * REML estimate of δ and its limits, with the large-sample variance for g.
 */
class ReviewFilesTest {
  private static Printed analyzed(String file, String options) {
    return Printed.of(
        Stream.of(
                List.of("analyze", "src/test/resources/review/" + file),
                List.of("--methods", "REML", "--format", "csv"),
                options == null ? List.of() : List.of(options.split(" (?=--)|(?<=--[a-z]{1,9}) ")))
            .flatMap(List::stream)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          fisher-z.csv | | 0.3192 | | | Fisher's z
          log-odds-ratio.csv | | -0.5967 | | | log odds ratio
          two-by-two-table.csv | | 1.2235 | 0.4680 | 1.9790 | log odds ratio
          id-beats-article.csv | | 0.4509 | | | 6 rows are from 3 studies
          direction-column.csv | --variance large-sample | -0.0213 | | | --reverse higher_better=no
          direction-column.csv | --variance large-sample --reverse higher_better=no | 0.5506 | 0.3409 | 0.7603 | rows 3, 5, 6
          included-column.csv | --variance large-sample --where Included in analysis=Yes | 0.2283 | 0.0076 | 0.4490 | Read 5
          fractional-size.csv | --variance large-sample | 0.4742 | 0.1107 | 0.8378 | fractional in rows 2, 3
          confidence-limits.csv | | 0.3196 | 0.0214 | 0.6177 | width/(2z)
          total-size-only.csv | | 0.3449 | 0.1237 | 0.5662 | equal arms
          sd-or-se-by-row.csv | --variance large-sample | 0.3308 | 0.0822 | 0.5793 | Read 5
          outcomes-is-a-count.csv | | 0.3832 | 0.1786 | 0.5878 | Read 5
          pre-post-names.csv | --variance large-sample | 0.4585 | 0.1811 | 0.7360 | after the treatment
          i-and-c-names.csv | --variance large-sample | 0.2710 | -0.0200 | 0.5620 | n_t = 'ni'
          hedges-d.csv | | 0.7822 | 0.2351 | 1.3292 | Hedges's g
          spaces.txt | --variance large-sample | 0.2710 | -0.0200 | 0.5620 | Read 3
          review.rm5 | --variance large-sample | 0.2710 | -0.0200 | 0.5620 | Read 3
          """)
  void givesMetaforsResultAndSaysHow(
      String file, String options, double estimate, Double lower, Double upper, String said) {
    Printed printed = analyzed(file, options);
    assertThat(printed.number("delta", "REML", "estimate")).isCloseTo(estimate, within(5e-5));
    if (lower != null) {
      assertThat(printed.number("delta", "REML", "lower")).isCloseTo(lower, within(5e-5));
      assertThat(printed.number("delta", "REML", "upper")).isCloseTo(upper, within(5e-5));
    }
    assertThat(printed.err()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          references-column.csv | 'Paper A' (rows 2, 3, 4, 5) | --combine 0.5
          id-beats-article.csv | repeated in 'article' | --combine 0.5
          shared-control.csv | share a control arm: 'Trial A low dose' (rows 2, 3, 4) | --combine 0.5
          direction-column.csv | no sign is changed | --reverse higher_better=no
          included-column.csv | marks row 4 as not included | --where Included in analysis=Yes
          """)
  void warnsUntilTheOptionThatItOffersIsGiven(String file, String warning, String option) {
    String err = analyzed(file, null).succeeded().err();
    assertThat(err).contains("warning", warning);
    assertThat(err.replace("'", "")).contains(option);
    assertThat(analyzed(file, option).succeeded().err()).doesNotContain("warning");
  }

  @Test
  void stopsAtMixedMeasures() {
    analyzed("measure-column.csv", null).assertRefused("3 effect measures", "--where measure=SMD");
    assertThat(analyzed("measure-column.csv", "--where measure=SMD").succeeded().err())
        .contains("Read 3", "Hedges's g");
  }

  @Test
  void listsTheWayOutAndThenTheLargestOutcome() {
    Printed printed = analyzed("outcome-list-order.csv", null);
    printed.assertRefused("43 outcomes");
    assertThat(printed.err())
        .containsSubsequence("--columns outcome=", "--where outcome=recall", "task 1");
  }

  @Test
  void neverTakesARowOfDataForTheHeader() {
    analyzed("data-row-as-header.csv", null).assertRefused("row 1", "'paper', 'treated_resp'");
  }

  @Test
  void refusesBadOptions() {
    analyzed("fisher-z.csv", "--effect or").assertRefused("log-or", "generic");
    analyzed("fisher-z.csv", "--effect g").assertRefused("Fisher's z", "--columns g=yi");
    analyzed("two-by-two-table.csv", "--effect md").assertRefused("log-or, log-rr or rd");
    analyzed("two-by-two-table.csv", "--zeros never").assertRefused("only, always or tacc");
    analyzed("shared-control.csv", "--combine 50").assertRefused("-1 to 1");
    analyzed("shared-control.csv", "--combine NaN").assertRefused("-1 to 1");
    analyzed("direction-column.csv", "--reverse higher_better=maybe").assertRefused("'yes', 'no'");
    analyzed("direction-column.csv", "--reverse higher_better").assertRefused("COLUMN=VALUE");
  }
}
