package org.metasim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.cli.Printed;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.performance.TallyTree;
import org.metasim.results.ResultTable;
import org.metasim.results.Results;
import org.metasim.results.TallyFile;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;

/**
 * A folder of format 1, as the first release wrote it. Every later version must open it, so once
 * that release is out it is never made again.
 */
class FormatOneTest {
  private static final Folder STORED = new Folder(Path.of("src/test/resources/format-1/results"));
  private static final Path STUDY = Path.of("src/test/resources/format-1/study.yaml");

  @Test
  void itOpensWhole() throws IOException {
    Results results = Results.openFinished(STORED.toString());
    assertThat(results.manifest().formatVersion()).isEqualTo(1);
    assertThat(results.study().replicates()).isEqualTo(600);
    for (ResultTable table : ResultTable.values()) {
      assertThat(results.files(table)).hasSize(1);
    }
    assertThat(STORED.query("SELECT scenario_id FROM @scenarios"))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(
            results.study().scenarios().stream().map(s -> List.<Object>of(s.id())).toList());
    assertThat(STORED.query("SELECT count(*) FROM @replicates WHERE status IN ('ok', 'empty')"))
        .containsExactly(List.of(2L * 5 * 5));
  }

  @Test
  void itsTalliesGiveItsSummary() throws IOException {
    Results results = Results.open(STORED.toString());
    SimulationStudy study = results.study();
    List<String> keys =
        study.tracks().stream()
            .map(track -> results.manifest().versions().key(track, results.study()))
            .toList();
    Map<String, List<TallyFile.Piece>> pieces =
        TallyFile.read(results.folder().store(), results.folder().tallyFiles().get(0), keys)
            .orElseThrow();

    List<List<Object>> rows =
        STORED.query(
            "SELECT scenario_id, estimand, method, reference, measure, value FROM @summary WHERE value IS NOT NULL");
    assertThat(rows).hasSizeGreaterThan(30);
    for (List<Object> row : rows) {
      Estimand estimand = Estimand.valueOf(row.get(1).toString().toUpperCase(Locale.ROOT));
      int track =
          study
              .tracks()
              .indexOf(new Track(new MethodId(estimand, (String) row.get(2)), (String) row.get(3)));
      TallyTree tree =
          TallyTree.of(
              pieces.get((String) row.get(0)).stream()
                  .filter(piece -> piece.track() == track)
                  .map(TallyFile.Piece::node)
                  .toList());
      Measure measure =
          Stream.of(Measure.values())
              .filter(m -> m.key().equals(row.get(4)))
              .findAny()
              .orElseThrow();
      assertThat(tree.gaps(600)).isEmpty();
      assertThat(tree.total().measures(estimand).get(measure).value())
          .as("%s", row)
          .isCloseTo((Double) row.get(5), within(1e-12));
    }
  }

  @Test
  void itIsReplayed() throws IOException {
    List<Object> row =
        STORED
            .query(
                "SELECT scenario_id, estimate FROM @replicates WHERE method = 'EW' AND replicate = 3")
            .get(0);
    Printed replay =
        Printed.of(List.of("replay", STORED, "--scenario", row.get(0), "--replicate", 3));

    double mean =
        replay
            .succeeded()
            .out()
            .lines()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo((Double) row.get(1), within(1e-14));
  }

  @Test
  void itExtendsToTheBitsOfAFreshRun(@TempDir Path temporary) throws IOException {
    Bench bench = new Bench(temporary);
    Folder copy = STORED.copy("", bench.folder("copy"));
    String longer = Files.readString(STUDY).replace("replicates: 600", "replicates: 900");
    Printed run = bench.run(longer, copy);

    run.succeeded();
    assertThat(copy.manifest().timing().replicatesComputed()).isEqualTo(2 * 400);
    copy.assertEquals(bench.fresh(longer));
  }
}
