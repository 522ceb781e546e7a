package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.plugin.UserJar;

/** Follows docs/how-to/own-methods.md, with the launcher and the example's own files. */
class OwnMethodIT {
  private static final Path STUDY = UserJar.EXAMPLE_STUDY.toAbsolutePath();

  @RegisterExtension final Processes processes = new Processes();
  private Bench bench;
  private Path jar;

  @BeforeEach
  void compileTheExample(@TempDir Path temporary) throws IOException {
    bench = new Bench(temporary);
    jar =
        UserJar.build(
            bench.path("average.jar"), "target/runtime/metasim-job.jar", List.of(UserJar.EXAMPLE));
  }

  private String metasim(Object... arguments) throws IOException {
    return processes.metasim(bench, Map.of(), List.of(arguments)).outcome().succeeded().out();
  }

  private String standalone(String action) throws IOException {
    List<?> command =
        List.of(
            Processes.SUBMIT.resolve("standalone"),
            action,
            "--dir",
            bench.path("cluster"),
            "--port=0",
            "--workers=1");
    return processes.start(bench, Map.of(), command).outcome().succeeded().out().strip();
  }

  @Test
  void itIsListedAndAnalysesAFile() throws IOException {
    assertThat(metasim("methods", "--jars", jar))
        .contains("the average of MP and KDB", "HKSJ_AVG", "SSW_AVG");
    Path studies = Path.of("../conf/example-studies.csv").toAbsolutePath();
    Map<String, Double> tau2 =
        metasim("analyze", studies, "--methods=MP,KDB,AVG", "--jars", jar, "--format=csv")
            .lines()
            .filter(line -> line.startsWith("tau2,"))
            .map(line -> line.split(",", -1))
            .collect(Collectors.toMap(cells -> cells[1], cells -> Double.valueOf(cells[2])));
    assertThat(tau2.get("AVG"))
        .isGreaterThan(tau2.get("MP"))
        .isEqualTo((tau2.get("MP") + tau2.get("KDB")) / 2);
  }

  @Test
  void itRunsHereAndOnTheClusterAndIsReported() throws IOException {
    metasim("run", STUDY, "--jars", jar);
    Folder local = bench.folder("results/average");
    assertThat(
            local.query(
                """
                SELECT sum(if(method = 'AVG', -2, 1) * value) FROM @summary
                WHERE estimand = 'tau2' AND measure = 'bias' GROUP BY scenario_id
                """))
        .as("the bias of an average is the average of the biases")
        .hasSize(3)
        .allSatisfy(row -> assertThat((Double) row.get(0)).isCloseTo(0, within(1e-12)));

    Folder remote = bench.folder("remote");
    try {
      String quickStart = "--conf=spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1";
      metasim(
          "run",
          STUDY,
          "--jars",
          jar,
          "--master",
          standalone("start"),
          "--out",
          remote,
          quickStart);
    } finally {
      standalone("stop");
    }
    assertThat(remote.manifest().timing().master()).startsWith("spark://127.0.0.1:");
    remote.assertEquals(local);

    metasim("report", remote);
    assertThat(remote.resolve("report/index.html")).content().contains("HKSJ_AVG");
  }
}
