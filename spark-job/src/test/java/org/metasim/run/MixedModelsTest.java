package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.cli.Printed;
import org.metasim.design.DesignKeys;
import org.metasim.model.DesignKey;
import org.metasim.study.GeneratorReader;

/** A study of several effect measures, through Spark and Parquet. */
class MixedModelsTest {
  private static final String RARE =
      "{effect: log-or, k: 4, sizes: 20, p_c: 0.03, tau2: 0, delta: 0}";
  private static final String OTHERS =
      """
      {effect: [g, md, log-rom, fisher-z], k: 3, sizes: uniform(20,60), mean_c: 4, i2: 0.5, delta: 0.2}, \
      {effect: [log-rr, generic], k: 4, sizes: 100, p_c: [[0.1, 0.3]], se: 0.2, tau2: 0.1, delta: 0}""";
  private static final String METHODS = "methods: [DL, SSW, PI_REML]";

  @Test
  void aStudyGrowsByModelsMethodsAndReplicatesToTheBitsOfAFreshRun(@TempDir Path temporary)
      throws IOException {
    Bench bench = new Bench(temporary);
    Folder folder = bench.folder("grown");
    Printed first =
        bench.run(Bench.study("design: " + RARE, METHODS, "replicates: 600"), folder).succeeded();
    assertThat(first.out())
        .contains("dropped in 1 scenario", "fewer than 2 studies have information");
    assertThat(first.err()).contains("Events are rare");

    String larger =
        Bench.study("design: [" + RARE + ", " + OTHERS + "]", METHODS.replace("]", ", KDB]"));
    bench.run(larger, folder).succeeded();
    assertThat(folder.manifest().timing().replicatesComputed()).isEqualTo(600 + 6 * 1100);
    folder.assertEquals(bench.fresh(larger));
    bench.run(larger, folder).didNothing();
    assertThatOtherColumnsAreReserved(folder);

    assertThat(folder.query("SELECT DISTINCT effect FROM @summary WHERE method = 'KDB'"))
        .containsExactly(List.of("g"));
    assertThat(
            folder.query(
                "SELECT count(DISTINCT scenario_id) FROM @replicates WHERE method = 'SSW'"))
        .containsExactly(List.of(6L));
    assertThat(
            folder.query(
                "SELECT sizes, q, variance, se, p_c, k_mean FROM @scenarios WHERE effect = 'generic'"))
        .containsExactly(Arrays.asList(null, null, null, 0.2, null, 4.0));
    assertThat(
            folder.query("SELECT p_c, p_c_pattern, zeros FROM @scenarios WHERE effect = 'log-rr'"))
        .containsExactly(Arrays.asList(null, "0.1,0.3", "only"));

    // A study is kept if any of its 20 subjects has the event, and a replicate needs two of them.
    double kept = 1 - Math.pow(0.97, 20);
    double tooFew = new BinomialDistribution(4, kept).cumulativeProbability(1);
    List<Object> row =
        folder
            .query("SELECT DISTINCT k_mean, failures FROM @summary WHERE effect = 'log-or'")
            .get(0);
    assertThat((Double) row.get(0))
        .isCloseTo(4 * kept, within(4 * Math.sqrt(4 * kept * (1 - kept) / 1100)));
    assertThat((Long) row.get(1) / 1100.0)
        .isCloseTo(tooFew, within(4 * Math.sqrt(tooFew * (1 - tooFew) / 1100)));
  }

  /** A user's factor may take the column of a design key, and must be refused any other. */
  private static void assertThatOtherColumnsAreReserved(Folder folder) {
    List<String> keys = DesignKeys.all().stream().map(DesignKey::name).toList();
    List<List<Object>> columns =
        folder.query(
            "SELECT column_name FROM (DESCRIBE FROM @summary) UNION SELECT column_name FROM (DESCRIBE FROM @scenarios)");
    assertThat(columns)
        .hasSizeGreaterThan(30)
        .extracting(row -> row.get(0).toString().replace("_pattern", ""))
        .allMatch(name -> keys.contains(name) || GeneratorReader.RESERVED.contains(name));
  }
}
