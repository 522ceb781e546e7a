package org.metasim.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.metasim.report.values.Slice;
import org.metasim.report.values.Sublists;
import org.metasim.simulation.Track;

/**
 * The methods of one figure.
 *
 * @param choices what tells it from the other sets; empty if it is the only one
 */
record MethodSet(List<Track> tracks, List<MenuChoice> choices) {
  static final int MAX_METHODS = 10;

  /**
   * Divides the methods among as many figures as they need. Those that rest on one estimator of τ²
   * stay together, as REML, HKSJ_REML and MKH_REML do: they differ far more than a family's
   * members.
   *
   * @param estimator names a method's estimator of τ², or the method itself if it has none
   */
  static List<MethodSet> of(List<Track> tracks, Function<Track, String> estimator) {
    if (tracks.size() <= MAX_METHODS) {
      return tracks.isEmpty() ? List.of() : List.of(new MethodSet(tracks, List.of()));
    }
    Collection<List<Track>> groups =
        tracks.stream()
            .collect(Collectors.groupingBy(estimator, LinkedHashMap::new, Collectors.toList()))
            .values();
    int largest = groups.stream().mapToInt(List::size).max().orElseThrow();
    int evenLength = Math.max(largest, Sublists.split(tracks, MAX_METHODS).get(0).size());
    List<List<Track>> sets = new ArrayList<>();
    for (List<Track> group : groups) {
      for (List<Track> part : Sublists.split(group, MAX_METHODS)) {
        int filled = sets.isEmpty() ? MAX_METHODS : sets.get(sets.size() - 1).size();
        if (filled >= evenLength || filled + part.size() > MAX_METHODS) {
          sets.add(new ArrayList<>());
        }
        sets.get(sets.size() - 1).addAll(part);
      }
    }
    return sets.stream().map(set -> new MethodSet(set, List.of(choice(set)))).toList();
  }

  private static MenuChoice choice(List<Track> set) {
    List<String> names = set.stream().map(Slice::name).toList();
    return new MenuChoice(
        "Methods", String.join(", ", names), names.get(0) + " to " + names.get(names.size() - 1));
  }
}
