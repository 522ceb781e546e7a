package org.metasim.report.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * The factors that a figure or table tells apart. Every other factor must have one value, because
 * nothing is averaged.
 */
public record Placement(List<Factor> placed, List<DesignPoint> points) {
  /** Returns the factors that vary and have no place. */
  public List<Factor> unplaced() {
    List<Factor> unplaced =
        Factors.of(points).stream()
            .filter(factor -> placed.stream().noneMatch(other -> other.standsFor(factor, points)))
            .filter(factor -> factor.variesIn(points))
            .toList();
    return unplaced.isEmpty() ? partingScenariosOfOnePlace() : unplaced;
  }

  /** A stand-in can fail to part two scenarios, as n_mean does 40 and uniform(20,60). */
  private List<Factor> partingScenariosOfOnePlace() {
    Map<List<Level>, DesignPoint> taken = new HashMap<>();
    for (DesignPoint point : points) {
      DesignPoint other = taken.putIfAbsent(point.levels(placed), point);
      if (other != null && !other.scenario().equals(point.scenario())) {
        return Factors.of(points).stream()
            .filter(factor -> !factor.of(point).equals(factor.of(other)))
            .limit(1)
            .toList();
      }
    }
    return List.of();
  }

  /**
   * Returns the error for factors without a place.
   *
   * @param remedy how to give them one, such as "with --rows k,q"
   */
  public BadInput error(List<Factor> unplaced, String remedy) {
    List<String> lines = new ArrayList<>();
    List<String> conditions = new ArrayList<>();
    for (Factor factor : unplaced) {
      List<String> codes =
          factor.levels(points).stream().map(l -> Words.printable(l.code())).toList();
      lines.add(
          "  " + factor.name() + ": " + Words.listed(codes.stream().map(Words::shell).toList(), 8));
      conditions.add("--where " + Words.shell(factor.name() + "=" + codes.get(0)));
    }
    boolean one = unplaced.size() == 1;
    return new BadInput(
        "%s %s no place, and nothing is averaged:\n%s\nPlace %s %s, or fix %s, as in %s"
            .formatted(
                unplaced.stream().map(Factor::name).collect(Collectors.joining(", ")),
                one ? "varies but has" : "vary but have",
                String.join("\n", lines),
                one ? "it" : "them",
                remedy,
                one ? "its value" : "their values",
                String.join(" ", conditions)));
  }

  /** Returns words such as "K = 5; n = 20; τ² = 0; δ = 1; q = 0.5; Hedges's g". */
  public static String describe(DesignPoint point) {
    return Factors.of(List.of(point)).stream()
        .filter(factor -> factor.isWorthSayingIn(point))
        .map(factor -> factor.phrase(factor.of(point)))
        .collect(Collectors.joining("; "));
  }

  /** Says what all the scenarios share, as in "unequal sizes; δ = 0; q = 0.5; Hedges's g". */
  public String constants(Labels words) {
    List<String> phrases = new ArrayList<>();
    List<Level> labels = Factors.LABEL.levels(points);
    if (labels.size() == 1 && !labels.contains(Level.NONE) && !placed.contains(Factors.LABEL)) {
      phrases.add(labels.get(0).words());
    }
    for (Factor factor : Factors.of(points)) {
      if (placed.stream().noneMatch(other -> other.standsFor(factor, points))) {
        points.stream()
            .filter(factor::isWorthSayingIn)
            .findFirst()
            .ifPresent(point -> phrases.add(words.phrase(factor, factor.of(point))));
      }
    }
    if (points.stream().anyMatch(DesignPoint::isCut)) {
      phrases.add("patterns are cut at K");
    }
    return String.join("; ", phrases);
  }
}
