package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  private static final String TOP = "name: test\nseed: 1\nreplicates: 1900\n";

  @TempDir Path folder;

  private Printed plan(String rest) throws IOException {
    Printed printed =
        Printed.by("plan", Files.writeString(folder.resolve("study.yaml"), TOP + rest));
    assertThat(printed.status()).as(printed.err()).isZero();
    return printed;
  }

  @Test
  void thePapersStudyHasItsScenariosAndMethods() {
    Printed printed = Printed.by("plan", "../conf/smd-paper.yaml");
    assertThat(printed.out())
        .contains(
            "2,160 scenarios x 10,000 replicates",
            "17 methods, giving 11 estimates and 13 intervals",
            "MSE ratios: SSW/KDB, SSW/MP");
    assertThat(printed.err()).isEmpty();
  }

  @Test
  void csvCarriesTheOverrideAndItsMonteCarloError() {
    CSVRecord row =
        Printed.by("plan", "../conf/quick.yaml", "--replicates", 1900, "--format", "csv")
            .rows()
            .get(0);
    assertThat(row.get("scenarios")).isEqualTo("24");
    assertThat(Double.parseDouble(row.get("coverage_mcse"))).isCloseTo(0.005, within(1e-15));
  }

  @Test
  void anErrorGivesTheReplicatesThatReachIt() {
    // 0.95 * 0.05 / 0.002² = 11,875 exactly.
    assertThat(Printed.by("plan", "../conf/quick.yaml", "--mcse", 0.002).succeeded().out())
        .contains("x 11,875 replicates", "--replicates 11875", "Estimated time");
    Printed.by("plan", "../conf/quick.yaml", "--mcse", 2).assertRefused("--mcse must be above 0");
    Printed.by("plan", "../conf/quick.yaml", "--mcse", 1e-9).assertRefused("more than the limit");
  }

  @Test
  void aBareNameLeavesISquaredOutAndAPairNeedsAMeasureInCommon() throws IOException {
    String design = "design: {k: 5, sizes: 20, tau2: 0, delta: 0}\n";
    assertThat(plan(design + "methods: [DL, MP, i2:MP]\ndifferences: [[DL, MP]]").out())
        .containsPattern("i2 +MP\n")
        .contains("Differences: tau2 DL - MP, delta DL - MP\n");
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            TOP + design + "methods: [DL, QP]\ndifferences: [[DL, QP]]");
    Printed.by("plan", file).assertRefused("line 6, differences: a pair is two different methods");
  }

  @Test
  void alternativesAndPatternsAreSpelledOut() throws IOException {
    Printed printed = plan("design: {k: [4, 5], sizes: [20, 40, [20, 40]], tau2: 0, delta: 0}");
    assertThat(printed.out())
        .contains(
            "20, 40 (alternatives, each the size of every study); [20, 40] (a pattern, repeated up to k)");
    assertThat(printed.err()).contains("has 2 entries, which does not divide k = 5");
  }

  @Test
  void aScenarioThatOccursTwiceCountsOnce() throws IOException {
    Printed printed =
        plan(
            """
            design:
            - {k: 4, sizes: [20, [20, 20], 10+10], tau2: 0.50, delta: 0}
            - {k: 4, sizes: 10, sizes_of: arm, tau2: 5e-1, delta: -0.0, label: again}
            """);
    assertThat(printed.out())
        .contains("1 scenario x", "Repeated scenarios run once, which leaves out 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sizes: 6 | MP | the MSE of an estimate of tau2 can be infinite
          sizes: 5, sizes_of: arm | MP | as few as 10 subjects, so the Monte Carlo error of the MSE of tau2 is understated
          sizes: {uniform: [6, 99]} | HKSJ_KDB | KDB and the methods built on it will fail
          sizes: 11 | KDB | KDB and the methods built on it may fail or mislead
          sizes: {normal: {mean: 50, sd: 9}} | SSW_H | as few as 4 subjects, so SSW_H will fail
          sizes: 40, distribution: {t: 4} | MP | on 4 or fewer that MSE is infinite
          """)
  void smallStudiesAndHeavyTailsAreWarnedOf(String keys, String method, String warning)
      throws IOException {
    assertThat(plan("design: {k: 5, tau2: 1, delta: 0, " + keys + "}\nmethods: " + method).err())
        .contains(warning);
  }

  @Test
  void kdbExactNeedsNoWarning() throws IOException {
    assertThat(plan("design: {k: 5, tau2: 1, delta: 0, sizes: 11}\nmethods: KDB_EXACT").err())
        .isEmpty();
  }
}
