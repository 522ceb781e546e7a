package org.metasim.report.values;

import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.query.Database;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;

/**
 * Which methods have which measures in a folder's {@code summary}, under which models and
 * generators.
 */
public final class SummaryIndex {
  private final List<Track> tracks;
  private final Map<Summary.RowKey, Set<String>> sources = new HashMap<>();

  private SummaryIndex(List<Track> tracks) {
    this.tracks = tracks;
  }

  public static SummaryIndex read(Database database, SimulationStudy study) throws SQLException {
    SummaryIndex index = new SummaryIndex(study.tracks());
    database.forEachRow(
        "SELECT DISTINCT "
            + Summary.RowKey.COLUMNS
            + ", concat(effect, ' ', generator) FROM "
            + Summary.withColumn("summary", "generator", "VARCHAR"),
        List.of(),
        row ->
            index
                .sources
                .computeIfAbsent(Summary.RowKey.of(row), key -> new HashSet<>())
                .add(row.getString(5)));
    return index;
  }

  /** Returns the estimands that the study has methods for. */
  public List<Target> estimands() {
    return tracks.stream().map(track -> track.method().target()).distinct().sorted().toList();
  }

  /** Returns the measures that some method has for the estimand. */
  public List<Measure> measures(Target estimand) {
    return Stream.of(Measure.values())
        .filter(measure -> !tracks(new Quantity(estimand, measure)).isEmpty())
        .toList();
  }

  /** Returns the methods, or pairs of them, that have the quantity in any scenario. */
  public List<Track> tracks(Quantity quantity) {
    return tracks.stream().filter(track -> !sources(quantity, track).isEmpty()).toList();
  }

  /** Keeps the methods that apply to one of the scenarios, and the scenarios with one of them. */
  public Slice slice(Quantity quantity, List<Track> wanted, Collection<DesignPoint> points) {
    Set<String> present = points.stream().map(SummaryIndex::source).collect(Collectors.toSet());
    List<Track> kept =
        wanted.stream()
            .filter(track -> sources(quantity, track).stream().anyMatch(present::contains))
            .toList();
    Set<String> covered =
        kept.stream()
            .flatMap(track -> sources(quantity, track).stream())
            .collect(Collectors.toSet());
    return new Slice(
        quantity, kept, points.stream().filter(point -> covered.contains(source(point))).toList());
  }

  private static String source(DesignPoint point) {
    return point.effectKey() + " " + point.scenario().find(DesignKeys.GENERATOR).orElse("");
  }

  private Set<String> sources(Quantity quantity, Track track) {
    return track.method().target().equals(quantity.estimand())
            && track.isDifference() == quantity.isDifference()
        ? sources.getOrDefault(Summary.RowKey.of(quantity.measure(), track), Set.of())
        : Set.of();
  }
}
