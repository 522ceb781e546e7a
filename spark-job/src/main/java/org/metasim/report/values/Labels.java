package org.metasim.report.values;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.performance.Measure;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The words for methods, factors and measures: an author's own from {@code --label}, or ours. */
public record Labels(Map<String, String> byName) {
  public static final Labels NONE = new Labels(Map.of());

  /** Reads each NAME=TEXT. The name is that of a measure, a factor, or a method of the study. */
  public static Labels parse(List<String> typed, SimulationStudy study) {
    List<String> names =
        Stream.of(
                study.tracks().stream().map(Slice::name),
                Stream.of(Measure.values()).map(Measure::key),
                Factors.offered(DesignPoint.all(study)).stream().map(Factor::name))
            .flatMap(some -> some)
            .toList();
    Map<String, String> byName = new HashMap<>();
    for (String label : typed) {
      String text = StringUtils.substringAfter(label, "=").strip();
      if (text.isEmpty()) {
        throw new BadInput(
            "--label: " + Words.quoted(label) + " is not NAME=TEXT, such as k=Trials");
      }
      String name = StringUtils.substringBefore(label, "=");
      byName.put(
          SliceRequest.named("--label", "method, factor or measure", name, names, each -> each),
          text);
    }
    return new Labels(byName);
  }

  /** Returns the name of a method, or of a pair. */
  public String method(Track track) {
    return byName.getOrDefault(
        Slice.name(track),
        track.methods().stream()
            .map(id -> byName.getOrDefault(id.name(), id.name()))
            .collect(Collectors.joining(track.isDifference() ? " − " : "/")));
  }

  public String measureName(Quantity quantity) {
    return byName.getOrDefault(quantity.measure().key(), quantity.measureName());
  }

  public String title(Quantity quantity) {
    return byName.getOrDefault(quantity.measure().key(), quantity.title());
  }

  public String axisTitle(Slice slice) {
    return byName.getOrDefault(
        slice.quantity().measure().key(), slice.quantity().axisTitle(slice.points()));
  }

  public String axisTitle(Factor factor, List<DesignPoint> points) {
    return byName.getOrDefault(factor.name(), factor.axisTitle(points));
  }

  public String heading(Factor factor) {
    return byName.getOrDefault(factor.name(), factor.heading());
  }

  /** Returns words such as "K = 5". */
  public String phrase(Factor factor, Level level) {
    String own = byName.get(factor.name());
    if (own == null) {
      return factor.phrase(level);
    }
    return own + (Double.isNaN(level.position()) ? ": " : "\u00a0=\u00a0") + level.words();
  }
}
