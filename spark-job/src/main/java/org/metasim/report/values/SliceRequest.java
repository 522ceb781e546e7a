package org.metasim.report.values;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * The options by which {@code figure} and {@code table} choose their numbers, as they were typed.
 *
 * @param methods empty for all that have a measure
 * @param conditions each as FACTOR=VALUE
 */
public record SliceRequest(
    String estimand, List<String> measures, List<String> methods, List<String> conditions) {

  /** Returns a slice for each measure. Any name that selects nothing is an error. */
  public List<Slice> resolve(SimulationStudy study, SummaryIndex index) {
    List<Target> offered =
        Stream.concat(Target.builtIn().stream(), index.estimands().stream()).toList();
    Target chosen = named("--estimand", "estimand", estimand, offered, Target::key);
    List<Measure> available = index.measures(chosen);
    if (available.isEmpty()) {
      throw new BadInput(
          "--estimand: this study ran no method for %s; it has %s"
              .formatted(chosen.key(), Words.listed(index.estimands(), 20)));
    }
    List<Quantity> quantities = new ArrayList<>();
    for (String name : measures) {
      Measure measure = measure("--measure", name);
      if (!available.contains(measure)) {
        throw new BadInput(
            "--measure: no method of this study has %s for %s; the choices are %s"
                .formatted(
                    measure.key(),
                    chosen.key(),
                    Words.listed(available.stream().map(Measure::key).toList(), 20)));
      }
      quantities.add(new Quantity(chosen, measure));
    }
    List<Track> tracks =
        tracks(
            quantities.stream().flatMap(q -> index.tracks(q).stream()).distinct().toList(), chosen);
    List<DesignPoint> points = ScenarioFilter.apply(conditions, DesignPoint.all(study));
    List<Slice> slices =
        quantities.stream().distinct().map(q -> index.slice(q, tracks, points)).toList();
    for (Slice slice : slices) {
      if (slice.tracks().isEmpty()) {
        throw new BadInput(
            "none of the chosen methods has %s in the chosen scenarios; change --methods or --where"
                .formatted(slice.quantity().measure().key()));
      }
    }
    for (Track track : methods.isEmpty() ? List.<Track>of() : tracks) {
      if (slices.stream().noneMatch(slice -> slice.tracks().contains(track))) {
        throw new BadInput(
            "--methods: " + Slice.name(track) + " applies to none of the chosen scenarios");
      }
    }
    return slices;
  }

  /** Returns the measure with this name; {@code option} is the flag that gave it. */
  public static Measure measure(String option, String name) {
    return named(option, "measure", name, List.of(Measure.values()), Measure::key);
  }

  /** A method's name also selects the pairs that it comes first in. */
  private List<Track> tracks(List<Track> available, Target chosen) {
    if (methods.isEmpty()) {
      return available;
    }
    List<Track> tracks = new ArrayList<>();
    for (String name : methods.stream().flatMap(list -> Call.split(list).stream()).toList()) {
      List<Track> matching =
          available.stream()
              .filter(
                  t ->
                      Stream.of(Slice.name(t), t.method().name())
                          .anyMatch(plain(name)::equalsIgnoreCase))
              .toList();
      if (matching.isEmpty()) {
        throw new BadInput(
            "--methods: this study has no %s of %s for %s; it has those of %s"
                .formatted(
                    String.join(" or ", measures).toLowerCase(Locale.ROOT),
                    Words.quoted(name),
                    chosen.key(),
                    Words.listed(available.stream().map(Slice::name).toList(), 30)));
      }
      tracks.addAll(matching);
    }
    return tracks.stream().distinct().toList();
  }

  /** Writes a name as the results have it: SM(.025, 0.50) as SM(0.025,0.5), and A − B as A-B. */
  private static String plain(String name) {
    String compact = name.replace(" ", "").replace('−', '-');
    try {
      return compact.contains("(") ? Call.parse(compact).toString() : compact;
    } catch (IllegalArgumentException noSingleMethod) {
      return compact;
    }
  }

  /** Returns the choice with this name, failing that in any letter case, or offers the nearest. */
  static <T> T named(
      String option, String noun, String name, List<T> choices, Function<T, String> key) {
    Map<String, T> byName = new LinkedHashMap<>();
    choices.forEach(choice -> byName.putIfAbsent(key.apply(choice), choice));
    T found =
        byName.getOrDefault(
            name.strip(),
            choices.stream()
                .filter(choice -> plain(key.apply(choice)).equalsIgnoreCase(plain(name)))
                .findFirst()
                .orElse(null));
    if (found == null) {
      throw new BadInput(
          "%s: there is no %s %s; %s"
              .formatted(
                  option, noun, Words.quoted(name), Words.suggestion(name, byName.keySet())));
    }
    return found;
  }
}
