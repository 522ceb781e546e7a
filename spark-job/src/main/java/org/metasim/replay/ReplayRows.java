package org.metasim.replay;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Studies;
import org.metasim.internal.model.Publication;
import org.metasim.results.ParquetFile;
import org.metasim.simulation.Generator;
import org.metasim.text.Words;

/**
 * The studies of a range of replicates, scenario by scenario. Each replicate is drawn when its
 * first row is asked for, so memory does not grow with their number.
 */
public final class ReplayRows implements Replay {
  private final List<Scenario> scenarios;
  private final ReplicateRange range;
  private final long seed;
  private final ReplayColumns columns;

  private int scenariosStarted;
  private String scenarioId = "";
  private String effect = "";
  private @Nullable Generator generator;
  private int replicate;
  private @Nullable Studies studies;
  private int studiesKept;
  private int nextStudy;
  private long dropped;

  /** With {@code saysReplicate}, each row starts with its scenario and replicate. */
  public ReplayRows(
      List<Scenario> scenarios, ReplicateRange range, long seed, boolean saysReplicate) {
    this.scenarios = scenarios;
    this.range = range;
    this.seed = seed;
    columns =
        new ReplayColumns(
            scenarios.stream().map(Scenario::effect).distinct().toList(), saysReplicate);
    replicate = range.last();
  }

  @Override
  public List<Type> columns() {
    return ParquetFile.columns(columns.parquetSchema());
  }

  /** Returns the number of studies to be drawn, of which some may be dropped. */
  @Override
  public long planned() {
    return scenarios.stream().mapToLong(Scenario::k).sum() * range.count();
  }

  @Override
  public List<String> notes() {
    return dropped == 0
        ? List.of()
        : List.of(
            "Studies without information"
                + (scenarios.stream()
                        .anyMatch(
                            scenario -> scenario.get(Publication.K_COUNTS).equals("conducted"))
                    ? ", or unpublished,"
                    : "")
                + " are left out, as in the run: "
                + Words.number(dropped)
                + " of "
                + Words.number(planned())
                + ".");
  }

  @Override
  public boolean hasNext() {
    while (nextStudy == studiesKept) {
      if (replicate == range.last()) {
        if (scenariosStarted == scenarios.size()) {
          return false;
        }
        start(scenarios.get(scenariosStarted++));
      }
      studies = Objects.requireNonNull(generator).draw(++replicate);
      studiesKept = studies.count();
      nextStudy = 0;
      dropped += scenarios.get(scenariosStarted - 1).k() - studiesKept;
    }
    return true;
  }

  private void start(Scenario scenario) {
    scenarioId = scenario.id();
    effect = scenario.effect().key();
    generator = new Generator(scenario, seed);
    replicate = range.first() - 1;
  }

  @Override
  public @Nullable Object[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return columns.row(scenarioId, effect, replicate, Objects.requireNonNull(studies), nextStudy++);
  }
}
