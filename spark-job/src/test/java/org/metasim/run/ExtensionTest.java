package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.metasim.run.Bench.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.metasim.cli.Printed;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.results.Results;

class ExtensionTest extends FinishedFolder {
  private static final String MORE_SCENARIOS =
      "design: {k: 5, sizes: 20, tau2: [1, 0.5, 0], delta: 0.5}";
  private static final String MORE_METHODS =
      "methods: {tau2: [QP, PROBE, MP], delta: [SSW, MP, HKSJ_DL]}";

  /** The changed lines, the replicates to simulate, and the calls of the method that is stored. */
  static Stream<Arguments> extensions() {
    return Stream.of(
        // The partial block, from 1,001, is computed again.
        Arguments.of(List.of("replicates: 2600"), 2 * 1600, 2 * 1600),
        Arguments.of(List.of("replicates: 1101"), 2 * 101, 2 * 101),
        Arguments.of(List.of(MORE_SCENARIOS), 1100, 1100),
        Arguments.of(List.of(MORE_METHODS), 2 * 1100, 0),
        Arguments.of(List.of("compare: [[SSW, MP]]"), 2 * 1100, 0),
        Arguments.of(List.of("keep_replicates: all"), 0, 2 * 1080),
        Arguments.of(List.of("name: \"τ² 'again' \\\"😀\\\" \\\\\""), 0, 0),
        Arguments.of(
            List.of("design: {label: new, k: 5, sizes: 20, tau2: [0, 0.5], delta: 0.5}"), 0, 0),
        Arguments.of(
            List.of("replicates: 1500", "keep_replicates: 30", MORE_SCENARIOS, MORE_METHODS),
            3 * 1500,
            2 * (500 + 10) + 1500));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void computesOnlyWhatIsMissingAndEqualsAFreshRun(List<String> lines, long replicates, long calls)
      throws IOException {
    String study = study(lines.toArray(String[]::new));
    bench.run(study, folder).succeeded();

    assertThat(Probe.CALLS.get()).isEqualTo(calls);
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(replicates);
    assertThat(folder.manifest().generation()).isEqualTo(2);
    assertThat(folder.tallies()).hasSize(1);
    folder.assertEquals(bench.fresh(study));
    bench.run(study, folder).didNothing();
  }

  @Test
  void theSameStudyChangesNothingHoweverItIsWritten() throws IOException {
    bench.run(Bench.STUDY, folder).didNothing();
    bench.run(Bench.STUDY, folder.path().toUri()).didNothing();
    bench
        .run(
            study(
                "design: {k: 5, sizes: [[20, 20]], tau2: [0.50, 0], delta: 0.5}",
                "methods: {delta: [MP, SSW], tau2: [PROBE, MP]}"),
            folder)
        .didNothing();
    assertThat(folder.contents()).isEqualTo(original.contents());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seed: 8 | seed: the folder has 7, not 8
          level: 0.9 | level: the folder has 0.95, not 0.9
          replicates: 1099 | replicates: the folder has 1100, more than 1099
          keep_replicates: 19 | keep_replicates: the folder keeps 20, more than 19
          design: {k: 5, sizes: 20, tau2: [0, 1], delta: 0.5} | 1 scenario that the study lacks
          methods: {tau2: [QP, PROBE], delta: [SSW, MP]} | 1 method that the study lacks: tau2 MP
          """)
  void anythingElseIsRefusedByName(String line, String difference) throws IOException {
    bench.run(study(line), folder).ended(2, difference, "--overwrite");
    assertThat(folder.contents()).isEqualTo(original.contents());
  }

  @Test
  void aStoredPairCannotBeDropped() throws IOException {
    bench.run(study("compare: [[SSW, MP]]"), folder).succeeded();
    bench.run(Bench.STUDY, folder).ended(2, "compare: the folder has 1 pair");
  }

  @Test
  void aMethodWhoseNumbersDifferIsRefusedWhetherOrNotItSaysSo() throws IOException {
    Probe.version = 2;
    bench
        .run(study("replicates: 2000"), folder)
        .ended(2, "PROBE: this build's numbers differ (version 2");
    Probe.version = 1;
    Probe.shift = 1e-12;
    bench
        .run(study("replicates: 2000"), folder)
        .ended(2, "PROBE: this build's numbers differ (version 1");
    assertThat(folder.contents()).isEqualTo(original.contents());
  }

  @Test
  void anEditedMethodIsComputedAgainOnRequestAndAStopHalfWayLosesNothing() throws IOException {
    Probe.shift = 0.5;
    bench.run(Bench.STUDY, folder).ended(2, "--recompute PROBE ");
    bench.run(Bench.STUDY, folder, "--recompute", "PORBE").ended(2, "did you mean 'PROBE'");
    Object[] options = {
      "--recompute", "probe", "--master", "local[1]", "--conf", "spark.metasim.task.seconds=0.00001"
    };
    Probe.callsBeforeCrash = 1_200;
    bench.run(Bench.STUDY, folder, options).ended(1, "the probe crashed");
    folder.assertEquals(original);

    Probe.reset();
    Probe.shift = 0.5;
    assertThat(bench.run(Bench.STUDY, folder, options).succeeded().err())
        .contains("Computing PROBE again");
    assertThat(Probe.CALLS.get()).isBetween(1_000L, 1_250L);
    folder.assertEquals(bench.fresh(Bench.STUDY));
    bench.run(Bench.STUDY, folder).didNothing();
  }

  @Test
  void aCorrectedMethodOrDrawIsComputedAgainAndTheRestIsKept() throws IOException {
    String study =
        study(
            "design: {effect: [log-or, log-rr], k: 5, sizes: 40, p_c: 0.3, tau2: 0.1, delta: 0}",
            "methods: {tau2: [KD, PROBE]}");
    Folder expected = bench.fresh(study);
    Folder old = expected.copy("", bench.folder("corrected"));
    ObjectMapper json = new ObjectMapper();
    JsonNode manifest = json.readTree(old.resolve("manifest.json").toFile());
    ((ObjectNode) manifest.at("/versions/by_measure/log-rr/model")).put("version", 2);
    ((ObjectNode) manifest.at("/versions/by_measure/log-or/methods/tau2 KD")).put("version", 1);
    old.write("manifest.json", json.writeValueAsBytes(manifest));
    Printed.of(List.of("replay", old, "--replicate", 1)).ended(2, "scenarios of log-rr");
    assertThat(Results.open(old.toString()).isOwn(new MethodId(Estimand.TAU2, "KD"))).isFalse();
    assertThat(Results.open(old.toString()).isOwn(new MethodId(Estimand.TAU2, "PROBE"))).isTrue();

    Probe.reset();
    assertThat(bench.run(study, old).succeeded().err())
        .contains("Computing the scenarios of log-rr again", "Computing KD again");
    assertThat(Probe.CALLS.get()).isEqualTo(1100);
    assertThat(old.manifest().timing().replicatesComputed()).isEqualTo(2 * 1100);
    old.assertEquals(expected);
    bench.run(study, old).didNothing();
  }

  @Test
  void anotherGeneratorIsRefusedByRunAndReplay() throws IOException {
    String fingerprint = folder.manifest().versions().generator().fingerprint();
    folder.write(
        "manifest.json",
        Files.readString(folder.resolve("manifest.json")).replace(fingerprint, "0"));

    bench.run(Bench.STUDY, folder).ended(2, "the generator: this build's numbers differ");
    String id = folder.manifest().failures().get(0).scenarioId();
    Printed.of(List.of("replay", folder, "--scenario", id, "--replicate", 1))
        .ended(2, "another generator");
  }
}
