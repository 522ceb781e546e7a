package org.metasim.report.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.metasim.report.values.DesignPoint;
import org.metasim.study.SampleStudies;

class SelectionTextTest {
  @Test
  void theAccountHasEveryRuleLawAndCorrectionThatIsUsed() {
    List<DesignPoint> design =
        DesignPoint.all(
            SampleStudies.read(
                """
                name: a
                seed: 1
                replicates: 1
                design:
                  - {k: 5, tau2: 0, delta: 0, sizes: "gamma(40,20,5)", sizes_of: arm, practices: high,
                     selection: [carter-high, {step: {cuts: 0.05, chances: [1, 0.3], sides: 2}}]}
                  - {k: 5, tau2: 0, delta: 0, sizes: 40, effect: [log-rr, logit], zeros: always,
                     p_c: "logit-normal(0.1,0.5)", double_zeros: keep}
                """));
    Prose prose = new Prose();
    new MechanismText(prose, design).write();
    new DesignText(prose, design).write(design.size());

    assertThat(prose.references()).anyMatch(work -> work.citation().equals("Carter et al. 2019"));
    assertThat(
            prose.blocks().stream()
                .flatMap(block -> block.passages().stream())
                .map(Prose.Passage::words)
                .collect(Collectors.joining()))
        .contains(
            "with the chances 0.4 and 0.5 (high)",
            "from 1 to 0.05, between 0.05 and 0.1, and for any other from 0.2 to 0,",
            "with the chance 1 for a two-sided p below 0.05, and 0.3 otherwise",
            "A size gamma(mean,sd,min,max) was gamma.",
            "The law logit-normal(p,s) has a normal logit",
            "A study with no events was kept for every method.",
            "one half to every cell of every study")
        .doesNotContain("Student's t test", "Share under selection", "tacc");
  }
}
