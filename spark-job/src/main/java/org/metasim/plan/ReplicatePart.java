package org.metasim.plan;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.method.MethodId;
import org.metasim.performance.Span;
import org.metasim.plugin.OwnMethods;
import org.metasim.simulation.Track;
import org.metasim.study.RunningTracks;
import org.metasim.study.SimulationStudy;

/**
 * What one file of the replicates table holds. A study gives the same parts in every run, so that a
 * resumed run can recognise those that are written already.
 */
public record ReplicatePart(List<Rows> rows, double seconds) implements Serializable {
  private static final double SECONDS = 2;

  /**
   * The user's code may be slow. Its rows are spread over up to this many parts, so that all cores
   * can share them.
   */
  private static final int PARTS_FOR_UNSTATED_COST = 200;

  /**
   * The answers of some methods for the replicates after one number up to another.
   *
   * @param tracks indices into the study's tracks; the rows are those of the methods among them
   * @param isTallied whether the blocks that these rows lie in are run whole, and their tallies
   *     saved, so that the user's code is not called a second time for them
   */
  public record Rows(Scenario scenario, int from, int to, List<Integer> tracks, boolean isTallied)
      implements Serializable {
    /** Returns the replicates that must be run, in a study of so many. */
    public int computed(int replicates) {
      return isTallied ? blocks(replicates).length() : to - from;
    }

    public Span blocks(int replicates) {
      return new Span(
          from / Span.BLOCK * Span.BLOCK,
          Math.min(replicates, (to + Span.BLOCK - 1) / Span.BLOCK * Span.BLOCK));
    }
  }

  /** The rows that a folder holds, and whose tallies it holds. */
  public record Held(int kept, int replicates, Set<MethodId> methods, Set<Scenario> scenarios) {
    public static final Held NOTHING = new Held(0, 0, Set.of(), Set.of());
  }

  /** Returns the parts that the study asks for, less those that are held. */
  public static List<ReplicatePart> missing(
      SimulationStudy study, List<Scenario> scenarios, Held held, OwnMethods own) {
    if (study.kept() == 0) {
      return List.of();
    }
    RunningTracks running = study.running(own);
    List<Track> tracks = study.tracks();
    boolean isSlow = talliesItsRows(study, own.catalogue());
    List<Rows> wanted = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      Set<MethodId> old = held.scenarios.contains(scenario) ? held.methods : Set.of();
      List<Integer> all = isSlow ? running.in(scenario) : running.methodsIn(scenario);
      List<Integer> added =
          all.stream().filter(i -> Collections.disjoint(old, tracks.get(i).methods())).toList();
      List<Integer> kept =
          all.stream().filter(i -> old.containsAll(tracks.get(i).methods())).toList();
      int tallied =
          held.replicates == study.replicates()
              ? held.replicates
              : held.replicates / Span.BLOCK * Span.BLOCK;
      int untallied = Math.max(held.kept, Math.min(study.kept(), tallied));
      wanted.add(new Rows(scenario, 0, study.kept(), added, isSlow));
      wanted.add(new Rows(scenario, held.kept, untallied, kept, false));
      wanted.add(new Rows(scenario, untallied, study.kept(), kept, isSlow));
    }
    wanted.removeIf(rows -> rows.tracks.isEmpty() || rows.from >= rows.to);
    long total = wanted.stream().mapToLong(rows -> rows.computed(study.replicates())).sum();
    return pack(
        wanted,
        CostModel.repeatable(tracks, own.catalogue()),
        isSlow ? total / PARTS_FOR_UNSTATED_COST : total,
        study.replicates());
  }

  /**
   * Returns whether the study has code of the user's, which must not be called twice for a
   * replicate.
   */
  static boolean talliesItsRows(SimulationStudy study, Catalogue catalogue) {
    return study.sources().stream().anyMatch(DataSource::isGenerated)
        || !study.methods().stream().map(catalogue::get).allMatch(CostModel::hasStatedCost);
  }

  /** Cuts only where a block ends. */
  private static List<ReplicatePart> pack(
      List<Rows> wanted, CostModel model, long mostReplicates, int replicates) {
    List<ReplicatePart> parts = new ArrayList<>();
    List<Rows> current = new ArrayList<>();
    double seconds = 0;
    long room = mostReplicates;
    for (Rows rows : wanted) {
      double each =
          model.secondsAReplicate(ScenarioWork.whole(rows.scenario, 1, rows.tracks))
              + rows.tracks.size() * RunForecast.SECONDS_A_REPLICATE_ROW;
      for (int from = rows.from; from < rows.to; ) {
        double fitting = Math.max(1, Math.min((double) room, (SECONDS - seconds) / each));
        int to = (int) Math.min(rows.to, Math.ceil((from + fitting) / Span.BLOCK) * Span.BLOCK);
        Rows some = new Rows(rows.scenario, from, to, rows.tracks, rows.isTallied);
        current.add(some);
        from = to;
        seconds += some.computed(replicates) * each;
        room -= some.computed(replicates);
        if (seconds >= SECONDS || room <= 0) {
          parts.add(new ReplicatePart(current, seconds));
          current = new ArrayList<>();
          seconds = 0;
          room = mostReplicates;
        }
      }
    }
    if (!current.isEmpty()) {
      parts.add(new ReplicatePart(current, seconds));
    }
    return parts;
  }

  public boolean isTallied() {
    return rows.stream().anyMatch(Rows::isTallied);
  }

  /**
   * Returns a name that differs whenever the rows would, given the key of each track and scenario.
   */
  public String name(List<String> keys, Function<Scenario, String> savedName) {
    StringBuilder text = new StringBuilder(String.join(";", keys));
    rows.forEach(r -> text.append(List.of(savedName.apply(r.scenario), r.from, r.to, r.tracks)));
    return UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }
}
