package org.metasim.report.chart;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Slice;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Which factor goes across a figure, and which make its lines, columns and rows. */
public record FactorRoles(Map<Role, Factor> factors) {
  /** More panels than this could not be read on a page. */
  private static final int MAX_PANELS = 100;

  /** The ways in which a figure can show a factor. */
  public enum Role {
    X,
    LINES,
    COLUMNS,
    ROWS;

    public String flag() {
      return "--" + name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Reads the roles that the user gave, and checks that they tell all the slices' numbers apart.
   * Unless they are placed otherwise, heterogeneity goes across and the methods make the lines.
   */
  public static FactorRoles resolve(Map<Role, @Nullable String> names, List<Slice> slices) {
    Slice slice = Slice.union(slices);
    List<DesignPoint> points = slice.points();
    Map<Role, Factor> factors = new EnumMap<>(Role.class);
    names.forEach(
        (role, name) -> {
          if (name == null) {
            return;
          }
          Factor factor = Factors.named(role.flag(), name, points);
          if (factors.containsValue(factor)) {
            throw new BadInput(role.flag() + ": " + factor.name() + " already has a place");
          }
          factors.put(role, factor);
        });
    new Placement(List.copyOf(factors.values()), points)
        .unplaced().stream()
            .filter(Factor::isHeterogeneity)
            .findFirst()
            .ifPresent(factor -> factors.putIfAbsent(Role.X, factor));
    List<String> freeFlags =
        Stream.of(Role.values())
            .filter(role -> !factors.containsKey(role))
            .filter(
                role ->
                    role != Role.LINES
                        || slice.tracks().size() == 1
                        || factors.containsValue(Factors.METHOD))
            .map(Role::flag)
            .toList();
    String remedy =
        "with "
            + (freeFlags.isEmpty()
                ? "--x, --lines, --columns or --rows instead of another factor"
                : String.join(" or ", freeFlags));
    Placement placement = new Placement(List.copyOf(factors.values()), points);
    List<Factor> unplaced = placement.unplaced();
    if (!unplaced.isEmpty()) {
      throw placement.error(unplaced, remedy);
    }
    if (!factors.containsValue(Factors.METHOD)) {
      factors.putIfAbsent(factors.containsKey(Role.X) ? Role.LINES : Role.X, Factors.METHOD);
    }
    if (!factors.containsKey(Role.X)) {
      throw new BadInput("--x: name the factor that goes across, such as tau2 or method");
    }
    if (!factors.containsValue(Factors.METHOD) && slice.tracks().size() > 1) {
      List<String> methods = slice.tracks().stream().map(Slice::name).toList();
      throw new BadInput(
          "method varies but has no place, and nothing is averaged:\n  method: %s\nPlace it %s, or choose one, as in --methods %s"
              .formatted(Words.listed(methods, 8), remedy, methods.get(0)));
    }
    FactorRoles roles = new FactorRoles(factors);
    roles.checkCounts(slice, slices.size());
    return roles;
  }

  private void checkCounts(Slice slice, int measures) {
    int lines = count(Role.LINES, slice);
    if (lines > LineChart.MAX_LINES) {
      throw new BadInput(
          "the figure would have %d lines, but at most %d can be told apart; choose fewer with %s"
              .formatted(
                  lines,
                  LineChart.MAX_LINES,
                  Factors.METHOD.equals(factors.get(Role.LINES)) ? "--methods" : "--where"));
    }
    long panels = (long) measures * count(Role.ROWS, slice) * count(Role.COLUMNS, slice);
    if (panels > MAX_PANELS) {
      throw new BadInput(
          "the figure would have %s panels, but the limit is %d; choose fewer with --where or --methods"
              .formatted(Words.number(panels), MAX_PANELS));
    }
  }

  private int count(Role role, Slice slice) {
    Factor factor = factors.get(role);
    return factor == null ? 1 : factor.levels(slice).size();
  }

  /** Returns the options of {@code figure} that give these roles. */
  public List<String> options() {
    List<String> options = new ArrayList<>();
    new EnumMap<>(factors)
        .forEach(
            (role, factor) -> {
              if (role != Role.LINES || !factor.equals(Factors.METHOD)) {
                options.add(role.flag() + " " + Words.shell(factor.name()));
              }
            });
    return options;
  }
}
