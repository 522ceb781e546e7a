package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.metasim.run.Bench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;

/** Runs that failed, and folders that were damaged or left half changed. */
class RecoveryTest extends FinishedFolder {
  private static final String LONGER = study("replicates: 3000", "keep_replicates: 40");
  private static final String ONE_TASK = "--conf=spark.metasim.task.seconds=1000";
  private static final String EVERY_BLOCK = "--conf=spark.metasim.checkpoint.seconds=0.000000001";
  private static Folder longer;

  @BeforeAll
  static void runLonger() throws IOException {
    longer = bench.fresh(LONGER);
  }

  private static void crash(String study, Folder folder, int calls, Object... more)
      throws IOException {
    Probe.reset();
    Probe.callsBeforeCrash = calls;
    Object[] options =
        Stream.concat(Stream.of("--master=local[1]", ONE_TASK, EVERY_BLOCK), Stream.of(more))
            .toArray();
    bench.run(study, folder, options).ended(1, "the probe crashed", "Finished work is saved");
    Probe.reset();
  }

  private static void flipAByte(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void workIsSavedInsideAScenarioInOneFileATask() throws IOException {
    Folder stopped = bench.folder("stopped");
    crash(LONGER, stopped, 1300);

    assertThat(stopped.manifest().complete()).isFalse();
    assertThat(stopped.resolve("summary")).doesNotExist();
    assertThatThrownBy(() -> Results.openFinished(stopped.toString()))
        .hasMessageContaining("has not finished");
    // The task that writes a scenario's kept replicates tallies their block too.
    assertThat(stopped.tallies()).hasSize(2 + 1);
    bench.run(LONGER, stopped, "--seed", 8).ended(2, "seed: the folder has 7");

    bench.run(LONGER, stopped).succeeded();
    assertThat(stopped.manifest().timing().replicatesComputed()).isEqualTo(6000 - 1250);
    stopped.assertEquals(longer);
  }

  @Test
  void aFailedExtensionLeavesTheResultsAndCanBeCarriedOnOrCutShort() throws IOException {
    crash(LONGER, folder, 1300);
    folder.assertEquals(original);
    bench.run(Bench.STUDY, folder).didNothing();

    Folder shorter = folder.copy("", bench.folder("shorter"));
    bench.run(study("replicates: 1700"), shorter).succeeded();
    shorter.assertEquals(bench.fresh(study("replicates: 1700")));

    bench.run(LONGER, folder).succeeded();
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(4000 - 1250);
    folder.assertEquals(longer);
  }

  @Test
  void anInterruptedOverwriteKeepsNothingOfTheOldStudy() throws IOException {
    crash(LONGER, folder, 300, "--overwrite", "--seed=8");
    assertThat(folder.manifest().complete()).isFalse();
    assertThat(folder.resolve("summary")).doesNotExist();

    bench.run(LONGER, folder, "--seed=8").succeeded();
    folder.assertEquals(bench.fresh(LONGER.replace("seed: 7", "seed: 8")));
  }

  @Test
  void aSubmissionOverwritesOnceHoweverOftenItsDriverStarts() throws IOException {
    crash(LONGER, folder, 1300, "--overwrite", "--conf=spark.metasim.submission=first");
    crash(LONGER, folder, 300, "--overwrite", "--conf=spark.metasim.submission=second");

    bench.run(LONGER, folder, "--overwrite", "--conf=spark.metasim.submission=second").succeeded();
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(6000 - 250);
    assertThat(folder.resolve("state/staged")).doesNotExist();
    folder.assertEquals(longer);
  }

  @ParameterizedTest
  @ValueSource(strings = {"changed", "cut", "emptied"})
  void damagedTalliesAreComputedAgain(String damage) throws IOException {
    Path file = folder.tallies().get(0);
    switch (damage) {
      case "changed" -> flipAByte(file);
      case "cut" -> Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
      default -> Files.write(file, new byte[0]);
    }

    bench.run(LONGER, folder).ended(0, file.getFileName() + " is damaged");
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(6000);
    assertThat(file).doesNotExist();
    folder.assertEquals(longer);
  }

  @ParameterizedTest
  @EnumSource(ResultTable.class)
  void aDamagedTableIsNotReadButRebuiltWithoutSimulating(ResultTable table) throws IOException {
    flipAByte(folder.files(table.key(), ".parquet").get(0));
    assertThatThrownBy(() -> Results.open(folder.toString()).files(table))
        .hasMessageContaining("missing or damaged");

    bench.run(Bench.STUDY, folder).ended(0, "will be rebuilt");
    assertThat(folder.manifest().timing().replicatesComputed()).isZero();
    folder.assertEquals(original);
  }

  @Test
  void aFinalWriteThatFailsIsUndone() throws IOException {
    String obstacle = ResultTable.SUMMARY.fileName(2, 0);
    folder.write(obstacle + "/file", "in the way");
    bench.run(LONGER, folder).ended(1, "stopped");
    Files.delete(folder.resolve(obstacle + "/file"));
    Files.delete(folder.resolve(obstacle));
    folder.assertEquals(original);

    bench.run(LONGER, folder).succeeded();
    assertThat(folder.manifest().timing().replicatesComputed()).isZero();
    folder.assertEquals(longer);
  }

  @Test
  void theManifestDecidesAtEachStepOfAFinalWrite() throws IOException {
    Folder extended = original.copy("", bench.folder("extended"));
    bench.run(LONGER, extended).succeeded();
    byte[] next = Files.readAllBytes(extended.resolve("manifest.json"));

    // Killed between the moves.
    extended.copy("replicates", folder);
    extended.copy("scenarios", folder);
    folder.write("state/manifest.json.next", next);
    bench.run(Bench.STUDY, folder).didNothing();
    assertThat(folder.contents()).isEqualTo(original.contents());

    // Killed halfway through a rename that is a delete and a move.
    extended.copy("", folder);
    Files.move(folder.resolve("manifest.json"), folder.resolve("state/manifest.json.next"));
    assertThat(folder.manifest()).isEqualTo(extended.manifest());
    bench.run(LONGER, folder).didNothing();
    folder.assertEquals(longer);

    // Killed before the old files went.
    original.copy("summary", folder);
    bench.run(LONGER, folder).didNothing();
    folder.assertEquals(longer);
  }

  @Test
  void hundredsOfTasksAreMergedInTwoStepsToTheSameBits() throws IOException {
    String study =
        study(
            "replicates: 35100",
            "keep_replicates: 0",
            "methods: {tau2: [PROBE], delta: [SSW, MP]}",
            "compare: [[SSW, MP]]");
    bench
        .run(study, folder, "--overwrite", "--conf=spark.metasim.task.seconds=0.000001")
        .succeeded();

    assertThat(folder.manifest().timing().tasks()).isEqualTo(2 * 141);
    folder.assertEquals(bench.fresh(study));
  }
}
