package org.metasim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.text.BadInput;

/** Mistakes in the keys of counts, laws and selection. */
class DesignMistakesTest {
  /** Returns a study with these lines, parted by semicolons, from line 8 on. */
  private static SimulationStudy read(String lines) {
    return SampleStudies.read(
        "name: a\nseed: 1\nreplicates: 1\ndesign:\n  k: 5\n  tau2: 0.1\n  delta: 0.2\n  "
            + lines.replace("; ", "\n  ")
            + (lines.matches(".*\\b(sizes|se):.*") ? "" : "\n  sizes: 40"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          selection: {step: {cuts: [0.5, 0.025], chances: [1, 1, 0]}} | line 8, design.selection.step.cuts: the cuts must increase
          selection: {step: {cuts: 1, chances: [1, 0]}} | step.cuts: the cuts must increase, from above 0 to below 1, but are 1
          selection: {step: {cuts: 0.05, chances: [1, 1.2]}} | step.chances: a chance must be from 0 to 1, but is 1.2
          selection: {step: {cuts: 0.05, chances: 1}} | step.chances: needs 2 chances
          selection: {step: {cuts: 0.05, chances: [1, 0], sides: 3}} | step.sides: '3' is not known
          selection: {step: {cuts: 0.05}} | the key 'chances' is missing
          selection_rest: {smooth: [0.2, -0.1, 0.5]} | line 8, design.selection_rest.smooth: a chance must be from 0 to 1
          selection: {smooth: [0.2, 0.1]} | needs three chances
          selection: signifcant | did you mean 'significant'?
          selection: step | write {step: {cuts:
          selection_share: 75 | line 8, design.selection_share: must be from 0 to 1
          effect: log-or; p_c: 0.1; selection_test: [z, t] | line 10, design.selection_test: log-or cannot have selection_test: t
          effect: md; practices: high | line 9, design.practices: this key is only for g, d, but the block's effect is md
          practices: [none, low]; sizes: [40, 41] | line 8, design.practices: these need equal arms, which the sizes 41
          practices: low; q: [0.5, 0.3] | line 8, design.practices: these need equal arms
          practices: low; sizes: uniform(3,9); sizes_of: arm | these need 4 subjects in each arm, but an arm can have 3
          effect: logit; zeros: tacc | line 9, design.zeros: logit cannot have zeros: tacc; its choices are only, always
          effect: arcsine; zeros: always | line 9, design.zeros: this key is only for
          effect: logit; q: 0.5 | line 9, design.q: this key is only for
          effect: rd; p_c: 0.1; double_zeros: keep | design.double_zeros: this key is only for log-or, log-rr, log-irr
          effect: log-irr | the key 'rate_c' is missing; log-irr needs it
          effect: log-irr; rate_c: 0.1; follow_up: 0 | line 10, design.follow_up: must be from
          effect: rd; p_c: uniform(5,30) | line 9, design.p_c: a risk must be above 0 and below 1 (0.05 for 5%), but is 5
          effect: rd; p_c: uniform(0.3,0.1) | the first number must be less than the second
          effect: rd; p_c: logit-normal(0.1) | write logit-normal(p,s)
          effect: rd; p_c: logit-normal(0.1,0) | s must be above 0
          effect: rd; p_c: log-normal(0.1,1) | unknown key 'log-normal'; did you mean 'logit-normal'?
          effect: rd; p_c: [[0.1, uniform(0.1,0.2)]] | a pattern holds numbers
          effect: generic; se: chisq(0.25,5,6) | line 9, design.se: chisq(0.25,5,6) accepts under 1% of its draws
          effect: generic; se: 0.1; sizes: 40 | line 10, design.sizes: a generic effect takes se or sizes, not both
          sizes: [40, poisson(10,30)] | line 8, design.sizes: poisson(10,30) accepts under 1% of its draws
          sizes: negbin(120,10,20) | negbin needs an sd whose square is above the mean
          sizes: gamma(50,0,10) | the mean and the sd must be above 0
          sizes: lognormal(50,30,20,10) | needs a min, and a max above it
          sizes: inverse-gamma(1.2,20) | inverse-gamma(shape,scale,min,max) needs a min
          sizes: empirical(20,3) | a study needs between 4 and
          """)
  void aMistakeHasItsLineAndCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          selection: {step: {cuts: 0.0250, chances: [1.0, 0]}} | selection: significant
          selection: smooth(0.2,0.05,0.5) | selection: carter-medium
          selection: [step(cuts(0.05),chances(1,0.3),sides(2))] | selection: {step: {cuts: 0.05, chances: [1, 0.3], sides: 2}}
          selection: none; selection_share: 1; practices: none; k_counts: published | effect: g
          sizes: {gamma: {mean: 50, sd: 20, min: 10}} | sizes: [gamma(50, 20.0, 10)]
          effect: rd; p_c: {uniform: [0, 0.50]}; split: 0 | effect: rd; p_c: [uniform(0,0.5)]
          """)
  void twoSpellingsGiveOneScenario(String one, String other) {
    assertThat(read(one).scenarios()).hasSize(1).isEqualTo(read(other).scenarios());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          selection_share: 0.5 | The key selection_share has no effect, since no study is under a rule
          selection: significant; selection_rest: positive | The key selection_rest has no effect, since selection_share is 1
          """)
  void aKeyThatChangesNothingIsWarnedOf(String lines, String warning) {
    SimulationStudy study = read(lines);
    assertThat(StudyWarnings.of(study, study.scenarios()))
        .singleElement()
        .asString()
        .startsWith(warning);
  }
}
