package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.run.Processes.Gate;
import org.metasim.run.Processes.Running;

class KilledDriverIT extends FinishedFolder {
  private static final String LONGER = Bench.study("replicates: 5000", "keep_replicates: all");
  private static Folder longer;

  @RegisterExtension final Processes processes = new Processes();

  @BeforeAll
  static void runLonger() throws IOException {
    longer = bench.fresh(LONGER);
  }

  private Running start(Folder out, Map<String, String> environment) throws IOException {
    return processes.metasim(
        bench,
        environment,
        bench.arguments(
            LONGER,
            out,
            "--master=local[1]",
            "--conf=spark.metasim.checkpoint.seconds=0.000000001"));
  }

  /** Returns a run that has done six blocks, and waits in the seventh. */
  private Running stalled(Folder out) throws IOException {
    Gate gate = Gate.shut(bench);
    Running run = start(out, gate.environment());
    run.runUntil(gate::isReached);
    return run;
  }

  private void assertCarriesOn(Folder out, long replicatesLeft) throws IOException {
    bench.run(LONGER, out).succeeded();
    assertThat(out.manifest().timing().replicatesComputed()).isEqualTo(replicatesLeft);
    out.assertEquals(longer);
  }

  @Test
  void oneFolderSurvivesAKillAtEachStage() throws IOException {
    Folder out = bench.folder("killed");
    Running starting = start(out, Gate.shut(bench).environment());
    starting.runUntil(() -> Files.exists(out.resolve("state/lock")));
    starting.kill();

    Running simulating = stalled(out);
    bench.run(LONGER, out).ended(2, "another run is writing");
    bench.run(LONGER, out, "--overwrite").ended(2, "another run is writing");
    simulating.kill();
    assertThat(out.manifest().complete()).isFalse();
    assertThat(out.resolve("summary")).doesNotExist();
    assertCarriesOn(out.copy("", bench.folder("copy")), 10_000 - 1500);

    Running storing = start(out, Map.of());
    storing.runUntil(
        () -> !out.files("state/staged", "").isEmpty() || Files.exists(out.resolve("summary")));
    storing.kill();

    Running publishing = start(out, Map.of());
    publishing.runUntil(() -> Files.exists(out.resolve("replicates")));
    publishing.kill();
    assertCarriesOn(out, 0);
    assertThat(out.files("state/staged", ".parquet")).isEmpty();
  }

  @Test
  void resultsSurviveKillsDuringTheirExtension() throws IOException {
    stalled(folder).kill();
    folder.assertEquals(original);

    Running publishing = start(folder, Map.of());
    publishing.runUntil(() -> Files.exists(folder.resolve(ResultTable.REPLICATES.fileName(2, 0))));
    publishing.kill();
    // Whichever manifest the kill left, all that it lists is whole.
    Results results = Results.openFinished(folder.toString());
    for (ResultTable table : ResultTable.values()) {
      assertThat(results.files(table)).isNotEmpty();
    }
    bench.run(LONGER, folder).succeeded();
    folder.assertEquals(longer);
  }

  @Test
  void ctrlCSaysHowToCarryOn() throws IOException {
    Folder out = bench.folder("interrupted");
    Running run = stalled(out);
    // A build in the background inherits an ignored SIGINT. Java handles the two signals alike.
    processes.start(
        bench,
        Map.of(),
        List.of("bash", "-c", "kill -INT $0; sleep 1; kill -TERM $0", run.process().pid()));

    assertThat(run.outcome().status()).isIn(130, 143);
    assertThat(run.outcome().err())
        .contains("Interrupted. Finished work is saved")
        .doesNotContain("error", "\tat ");
    assertThat(out.manifest().complete()).isFalse();
    assertCarriesOn(out, 10_000 - 1500);
  }

  @Test
  void aDiskThatTakesNoMoreCostsNoResults() throws IOException {
    // The rows of a method that states no cost would be spread over many small files.
    String builtIn = "methods: {tau2: [MP, DL], delta: [SSW, MP]}";
    Folder out = bench.fresh(Bench.study(builtIn));
    String large = Bench.study(builtIn, "replicates: 20000", "keep_replicates: all");
    // Room for the libraries that Java unpacks, but not for the replicates.
    List<Object> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                "ulimit -f 1000 && exec \"$0\" \"$@\"",
                Processes.SUBMIT.resolve("metasim")));
    command.addAll(bench.arguments(large, out));
    processes
        .start(bench, Map.of("LC_ALL", "C"), command)
        .outcome()
        .ended(1, "File too large", "Finished work is saved");
    out.assertEquals(bench.fresh(Bench.study(builtIn)));

    bench.run(large, out).succeeded();
    // The kept rows are written first, so the failed run had tallied nothing. The old blocks stay.
    assertThat(out.manifest().timing().replicatesComputed()).isEqualTo(2 * (20_000 - 1_000));
    out.assertEquals(bench.fresh(large));
  }
}
