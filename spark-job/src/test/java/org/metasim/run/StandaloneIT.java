package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.cli.Printed;
import org.metasim.run.Processes.Gate;
import org.metasim.run.Processes.Running;

/** Runs from the archive, unpacked in a path with a space, unless the build made none. */
class StandaloneIT {
  private static Path submit = Processes.SUBMIT;

  @RegisterExtension final Processes processes = new Processes();
  private Bench bench;
  private Folder state;

  @BeforeAll
  static void unpack(@TempDir Path temporary) throws IOException {
    if (Boolean.getBoolean("skipArchive")) {
      return;
    }
    try (ZipFile zip = ZipFile.builder().setPath(System.getProperty("archive")).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Path file = temporary.resolve("an archive").resolve(entry.getName());
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
          assertThat(file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0)).isTrue();
        }
        if (file.endsWith("submit/metasim")) {
          submit = file.getParent();
        }
      }
    }
    assertThat(submit).startsWith(temporary);
  }

  @BeforeEach
  void prepare(@TempDir Path temporary) throws IOException {
    Probe.reset();
    bench = new Bench(temporary);
    state = bench.folder("the cluster");
  }

  @AfterEach
  void stop() throws IOException {
    standalone("stop").succeeded();
  }

  private Printed standalone(String... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(submit.resolve("standalone"), "--dir", state));
    command.addAll(List.of(arguments));
    return processes.start(bench, Map.of(), command).outcome();
  }

  private ProcessHandle process(String name) throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readString(state.resolve(name + ".pid")).strip()))
        .orElseThrow();
  }

  /** One that has ended but is not reaped yet has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private Running run(String study, Folder out, String master, Gate gate) throws IOException {
    List<Object> command =
        bench.arguments(
            study,
            out,
            "--master",
            master,
            "--conf=spark.metasim.task.seconds=0.000001",
            "--conf=spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "--conf=spark.executorEnv." + Probe.GATE + "=" + gate.file());
    command.add(0, submit.resolve("metasim"));
    return processes.start(bench, Map.of(), command);
  }

  /** A worker starts an executor's log with its command. */
  private void assertThatExecutorsHaveTheLaunchersOptionsAndThenTheUsers() throws IOException {
    List<String> options = Files.readAllLines(submit.resolveSibling("conf").resolve("jit.options"));
    try (Stream<Path> files = Files.walk(state.resolve("worker-1"))) {
      assertThat(files.filter(file -> file.endsWith("stderr")).findFirst().orElseThrow())
          .content()
          .containsSubsequence(options.stream().filter(line -> !line.startsWith("#")).toList())
          .containsSubsequence(options.get(options.size() - 1), "-XX:TieredStopAtLevel=1");
    }
  }

  @Test
  void aClusterThatLosesAWorkerGivesTheLocalBits() throws IOException {
    String master = standalone("start", "--port=0", "--cores=1").succeeded().out().strip();
    assertThat(master).matches("spark://127\\.0\\.0\\.1:\\d+");
    assertThat(standalone("start").succeeded().out().strip()).isEqualTo(master);
    List<ProcessHandle> all =
        new ArrayList<>(List.of(process("master"), process("worker-1"), process("worker-2")));

    // One method of each kind. CI runs them all on a cluster under a stock Spark.
    String methods = "methods: [paper, PROBE, SMC, DLB, PI_REML, TF_DL, 3PSM, EGGER, PL_ML]";
    String study = Bench.study("replicates: 4100", methods);
    Folder out = bench.folder("results");
    Gate gate = Gate.shut(bench);
    Running run = run(study, out, master, gate);
    run.runUntil(() -> gate.waiting().size() == 2);
    ProcessHandle executor = ProcessHandle.of(gate.waiting().get(0)).orElseThrow();
    assertThatExecutorsHaveTheLaunchersOptionsAndThenTheUsers();
    executor.parent().orElseThrow().destroyForcibly();
    executor.destroyForcibly();
    gate.open();

    run.outcome().succeeded();
    assertThat(state.resolve("master.log")).content().contains("Removing worker");
    out.assertEquals(bench.fresh(study));
    standalone("status").ended(0, "master: running", ": not running");

    // An extension is in full swing when the cluster is stopped.
    String longer = study.replace("4100", "9000");
    Gate second = Gate.shut(bench);
    Running extension = run(longer, out, master, second);
    extension.runUntil(second::isReached);
    all.add(ProcessHandle.of(second.waiting().get(0)).orElseThrow());
    standalone("stop").ended(0, "Stopped");
    assertThat(all).noneMatch(StandaloneIT::runs);
    standalone("status").ended(1, "No master");
    extension.kill();

    bench.run(study, out, "--master", master).didNothing();
    bench.run(longer, out, "--master", master).ended(1, "no Spark master answers");
    bench.run(longer, out).succeeded();
    out.assertEquals(bench.fresh(longer));
  }

  @Test
  void aReusedPidIsLeftAlone() throws IOException {
    Process bystander = processes.start(bench, Map.of(), List.of("sleep", 600)).process();
    state.write("standalone.mark", "metasim-standalone-" + "0".repeat(32));
    state.write("master.pid", bystander.pid() + "\n");
    state.write("worker-1.pid", "not a pid");

    standalone("status").ended(1, "No master");
    standalone("stop").ended(0, "No cluster");
    assertThat(bystander.isAlive()).isTrue();
  }

  @Test
  void aStartThatFailsLeavesNothing() throws IOException {
    standalone("start", "--workers=0").ended(2, "--workers must be");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      standalone("start", "--port=" + taken.getLocalPort()).ended(1, "is in use");
    }
    assertThat(state.files("", ".pid")).isEmpty();
  }
}
