package org.metasim.report.values;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.metasim.method.MethodId;
import org.metasim.simulation.Track;
import org.metasim.text.Numbers;

/** One measure, of some methods, in some scenarios: the numbers of a figure. */
public record Slice(Quantity quantity, List<Track> tracks, List<DesignPoint> points) {
  /** Returns a method's name, or for a ratio both names, as {@code --methods} takes them. */
  public static String name(Track track) {
    return track.methods().stream().map(MethodId::name).collect(Collectors.joining("/"));
  }

  /** Says how far the dropping of studies went in these scenarios, if any were dropped. */
  public static Optional<String> droppedStudies(List<DesignPoint> points, Summary summary) {
    return points.stream()
        .filter(point -> summary.studiesUsed(point) < point.scenario().k())
        .min(Comparator.comparingDouble(point -> summary.studiesUsed(point) / point.scenario().k()))
        .map(
            point ->
                "Studies without information were dropped: at worst, %s of them."
                    .formatted(
                        Numbers.percent(1 - summary.studiesUsed(point) / point.scenario().k())));
  }
}
