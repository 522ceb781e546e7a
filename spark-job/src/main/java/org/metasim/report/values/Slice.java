package org.metasim.report.values;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.metasim.method.MethodId;
import org.metasim.simulation.Track;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** One measure, of some methods, in some scenarios: the numbers of a figure. */
public record Slice(Quantity quantity, List<Track> tracks, List<DesignPoint> points) {
  /** Returns a method's name, or a pair's as A/B or A-B, as {@code --methods} takes them. */
  public static String name(Track track) {
    return track.methods().stream()
        .map(MethodId::name)
        .collect(Collectors.joining(track.isDifference() ? "-" : "/"));
  }

  /** Returns the first slice's measure, for the methods and in the scenarios of any of them. */
  public static Slice union(List<Slice> slices) {
    return new Slice(
        slices.get(0).quantity,
        slices.stream().flatMap(slice -> slice.tracks.stream()).distinct().toList(),
        slices.stream().flatMap(slice -> slice.points.stream()).distinct().toList());
  }

  /** Returns the titles of the slices' measures as one. */
  public static String title(List<Slice> slices, Labels labels) {
    List<String> titles = new ArrayList<>();
    for (Slice slice : slices) {
      String title = labels.title(slice.quantity);
      // An acronym such as MSE keeps its capitals, and so do an author's words.
      boolean lower = title.equals(slice.quantity.title()) && title.matches("[A-Z][a-z].*");
      titles.add(lower && !titles.isEmpty() ? Words.uncapitalised(title) : title);
    }
    return Words.series(titles);
  }

  /**
   * Says how far the dropping of studies went in these scenarios, if any were dropped. How many a
   * generator gives is part of its design.
   */
  public static Optional<String> droppedStudies(List<DesignPoint> points, Summary summary) {
    return points.stream()
        .filter(point -> !point.scenario().isGenerated())
        .filter(point -> summary.studiesUsed(point) < point.scenario().k())
        .min(Comparator.comparingDouble(point -> summary.studiesUsed(point) / point.scenario().k()))
        .map(
            point ->
                "%s were dropped: at worst, %s of them."
                    .formatted(
                        Losses.droppedKind(points),
                        Numbers.percent(1 - summary.studiesUsed(point) / point.scenario().k())));
  }
}
