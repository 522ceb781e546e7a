package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.metasim.storage.FlakyFileSystem.REQUESTS;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.cli.Printed;
import org.metasim.results.ResultTable;
import org.metasim.storage.FlakyFileSystem;
import org.metasim.storage.FlakyFileSystem.Request;
import org.metasim.storage.Store;

/** Whole runs and queries on a remote store that is slow, or fails, or differs between machines. */
class FlakyStoreTest extends FinishedFolder {
  private static final String LONGER = Bench.study("replicates: 1500");
  private static final AtomicBoolean BLOCKED = new AtomicBoolean();

  @BeforeEach
  void useTheScheme() {
    FlakyFileSystem.reset();
    FlakyFileSystem.SETTINGS.forEach(System::setProperty);
  }

  @AfterEach
  void forgetTheScheme() {
    FlakyFileSystem.reset();
    FlakyFileSystem.SETTINGS.keySet().forEach(System::clearProperty);
  }

  private String remote() {
    return "flaky://" + folder;
  }

  private static boolean onExecutor() {
    return TaskContext.get() != null;
  }

  @Test
  void aStoreThatFailsEveryRequestOnceGivesTheSameBits() throws IOException {
    Set<Request> seen = ConcurrentHashMap.newKeySet();
    FlakyFileSystem.delayMillis = 1;
    FlakyFileSystem.fault =
        request -> {
          if (seen.add(request)) {
            throw new IOException("503 Slow Down");
          }
        };
    Printed run = bench.run(Bench.STUDY, remote(), "--overwrite").succeeded();

    assertThat(run.err()).doesNotContain("warning");
    assertThat(seen)
        .extracting(Request::action)
        .contains("find", "list", "read", "write", "rename", "renamed", "delete");
    folder.assertEquals(original);
  }

  @Test
  void aReadThatKeepsFailingIsNamedAndIsNotTakenForDamage() throws IOException {
    FlakyFileSystem.fault =
        request -> {
          if (request.is("read", ".tallies")) {
            throw new IOException("503 Slow Down");
          }
        };
    Printed run = bench.run(LONGER, remote(), "--master=local[1,1]");

    run.ended(1, "could not read", ".tallies: 503 Slow Down", "Once the cause is mended");
    assertThat(run.err()).doesNotContain("damaged");
    folder.assertEquals(original);
  }

  @Test
  void sparkTriesAgainWhenTheStoresOwnRetriesAreSpent() throws IOException {
    FlakyFileSystem.fault =
        request -> {
          if (request.is("read", ".tallies") && TaskContext.get().taskAttemptId() == 0) {
            throw new IOException("503 Slow Down");
          }
        };
    bench.run(LONGER, remote()).succeeded();
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(2 * 500);
  }

  @Test
  void cleanUpComesAfterTheManifestAndAfterSparkAndCannotFailTheRun() throws IOException {
    List<Boolean> wasSafe = new CopyOnWriteArrayList<>();
    FlakyFileSystem.fault =
        request -> {
          if (request.is("delete", ".tallies")) {
            wasSafe.add(SparkEnv.get() == null && folder.manifest().generation() == 2);
            throw new IOException("503 Slow Down");
          }
        };
    bench.run(LONGER, remote()).ended(0, "the results are complete, but", "503 Slow Down");
    assertThat(wasSafe).containsOnly(true);
  }

  @Test
  void anExecutorWithItsOwnCopyOfTheFolderSimulatesNothing() throws IOException {
    FlakyFileSystem.fault =
        request -> {
          if (onExecutor() && request.is("find", ".run")) {
            throw new FileNotFoundException(request.path());
          }
        };
    Printed run = bench.run(LONGER, remote());

    run.ended(2, "has a folder of its own", "all machines share");
    assertThat(run.err()).doesNotContain("carries on");
    assertThat(Probe.CALLS).hasValue(0);
    assertThat(folder.contents()).isEqualTo(original.contents());
  }

  @Test
  void anExecutorThatMayNotWriteSimulatesNothing() throws IOException {
    FlakyFileSystem.fault =
        request -> {
          if (onExecutor() && request.is("write", "")) {
            throw new AccessDeniedException(request.path());
          }
        };
    bench.run(LONGER, remote()).ended(2, "runs as the user", "may not write in", "Grant");
    assertThat(Probe.CALLS).hasValue(0);
  }

  @Test
  void aTwinTaskLeavesTheFileOfTheFirstAlone() throws IOException {
    // The first attempt stages its file, and then fails; the second is its twin.
    List<String> staged = new CopyOnWriteArrayList<>();
    List<String> deleted = new CopyOnWriteArrayList<>();
    FlakyFileSystem.fault =
        request -> {
          if (onExecutor() && request.is("delete", "/staged/")) {
            deleted.add(request.path());
          }
          if (onExecutor() && request.is("renamed", "/staged/")) {
            staged.add(request.path());
            if (staged.size() == 1) {
              throw new IllegalStateException("the executor was lost");
            }
          }
        };
    bench.run(Bench.STUDY, remote(), "--overwrite").succeeded();

    // Each of the two scenarios has a file.
    assertThat(staged).hasSize(2 + 1).doesNotHaveDuplicates().doesNotContainAnyElementsOf(deleted);
    assertThat(folder.resolve("state/staged")).doesNotExist();
    folder.assertEquals(original);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SELECT count(*) AS replicates FROM summary JOIN scenarios USING (scenario_id) | 0",
        "DESCRIBE summary | 0",
        "SELECT (SELECT count(*) FROM main.\"Replicates\") | 1",
        "FROM pragma_table_info('replicates') | 1",
        "SHOW TABLES | 1",
        "SELECT table_name FROM information_schema.tables ORDER BY 1 | 1"
      })
  void aQueryDownloadsTheReplicatesOnlyIfItNeedsThemAndThenOnce(String sql, int downloads)
      throws IOException {
    assertThat(Printed.of(List.of("query", remote(), sql)).succeeded())
        .isEqualTo(Printed.of(List.of("query", folder, sql)));
    assertThat(REQUESTS)
        .filteredOn(r -> r.is("read", "/replicates/"))
        .hasSize(downloads * folder.manifest().filesOf(ResultTable.REPLICATES).size());
    assertThat(REQUESTS).filteredOn(r -> r.is("read", "/summary/")).hasSize(1);
  }

  @Test
  void aDamagedRemoteTableIsNotQueried() throws IOException {
    folder.write(folder.manifest().files().get(0).name(), "not Parquet");
    Printed.of(List.of("query", remote(), "FROM replicates")).ended(2, "missing or damaged");
  }

  @Test
  void aRunWithoutExecutorsSaysSoAndGivesUp() throws IOException {
    try (JavaSparkContext spark =
        SparkSettings.of("local[1]", Map.of())
            .start("idle", List.of(), Store.at(folder.toString(), Map.of()))) {
      // Another job holds the only core, so that this one's task is never taken.
      JavaFutureAction<Void> other = spark.parallelize(List.of(1), 1).foreachAsync(i -> block());
      Processes.await(BLOCKED::get);
      StringWriter err = new StringWriter();
      SparkJobs jobs = new SparkJobs(spark, new Progress(new PrintWriter(err), false, false), 1);

      assertThatThrownBy(() -> jobs.collect(spark.parallelize(List.of(2), 1)))
          .hasMessageContaining("had no executor for 1 s");
      assertThat(err.toString()).contains("no executor is taking tasks", "gives up after 1 s");
      other.cancel(true);
    }
  }

  private static void block() {
    // By then the news of this task's start has gone round.
    LockSupport.parkNanos(200_000_000);
    BLOCKED.set(true);
    Processes.await(TaskContext.get()::isInterrupted);
  }

  @Test
  void aSettingWithoutEffectIsPointedOut() throws IOException {
    bench
        .run(
            Bench.STUDY,
            folder,
            "--conf=fs.s3a.encryption.algorithm=AES256",
            "--conf=spark.driver.memory=4g")
        .ended(0, "Hadoop's with spark.hadoop.", "METASIM_JAVA_OPTS");
  }
}
