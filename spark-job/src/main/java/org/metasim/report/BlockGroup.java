package org.metasim.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Level;
import org.metasim.text.Words;

/**
 * The scenarios that are drawn together: those of the blocks that share a label and their factors,
 * on one scale.
 *
 * @param name tells the groups apart; empty for a lone one without a label
 * @param conditions the values of {@code --where} that select the group
 */
record BlockGroup(
    String name, List<String> conditions, List<Factor> factors, List<DesignPoint> points) {

  /** A longer label is not worth typing; the blocks' numbers select the group instead. */
  private static final int MAX_TYPED_LABEL = 40;

  private record Likeness(
      String label, String scale, List<Factor> factors, boolean heterogeneityVaries) {
    static Likeness of(List<DesignPoint> points) {
      List<Factor> factors =
          Factors.of(points).stream().filter(f -> points.stream().anyMatch(f::isChosenIn)).toList();
      return new Likeness(
          points.get(0).label(),
          points.get(0).scale(),
          // Only g has a choice of variance formula, which must not part it from d.
          factors.stream().filter(f -> !f.is(StandardizedMeanDifference.VARIANCE)).toList(),
          factors.stream().anyMatch(f -> f.isHeterogeneity() && f.variesIn(points)));
    }
  }

  static List<BlockGroup> of(List<DesignPoint> design) {
    Map<Likeness, List<DesignPoint>> alike = new LinkedHashMap<>();
    design.stream()
        .collect(
            Collectors.groupingBy(
                p -> List.of(p.block(), p.scale()), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            part ->
                alike.computeIfAbsent(Likeness.of(part), unused -> new ArrayList<>()).addAll(part));
    boolean mixed = alike.keySet().stream().map(Likeness::scale).distinct().count() > 1;
    List<BlockGroup> groups = new ArrayList<>();
    Set<String> names = new HashSet<>();
    alike.forEach(
        (likeness, points) -> {
          List<Likeness> onScale =
              alike.keySet().stream().filter(other -> other.scale.equals(likeness.scale)).toList();
          List<Integer> blocks = points.stream().map(DesignPoint::block).distinct().toList();
          List<String> words = new ArrayList<>();
          List<String> conditions = new ArrayList<>();
          if (mixed) {
            words.add(likeness.scale);
            conditions.add(
                "effect=" + listed(points.stream().map(p -> p.scenario().effect().key())));
          }
          if (!likeness.label.isEmpty()) {
            words.add(likeness.label);
          } else if (onScale.size() > 1) {
            words.add((blocks.size() > 1 ? "blocks " : "block ") + Words.listed(blocks, 3));
          }
          if (onScale.size() > 1) {
            boolean byLabel =
                isTypable(likeness.label)
                    && onScale.stream().filter(other -> other.label.equals(likeness.label)).count()
                        == 1;
            conditions.add(
                byLabel ? "label=" + likeness.label : "block=" + listed(blocks.stream()));
          }
          String name = String.join(", ", words);
          for (int copy = 2; !names.add(name); copy++) {
            name = String.join(", ", words) + " (" + copy + ")";
          }
          List<Factor> factors =
              Factors.of(points).stream()
                  .filter(f -> points.stream().anyMatch(f::isChosenIn))
                  .toList();
          groups.add(new BlockGroup(name, conditions, factors, points));
        });
    return groups;
  }

  private static String listed(Stream<?> values) {
    return values.distinct().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static boolean isTypable(String label) {
    return !label.isEmpty()
        && label.length() <= MAX_TYPED_LABEL
        && label.equals(Words.printable(label))
        && !label.equals(Level.NONE.code());
  }
}
