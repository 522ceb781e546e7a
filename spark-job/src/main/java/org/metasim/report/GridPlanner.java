package org.metasim.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.design.DesignKeys;
import org.metasim.report.chart.FactorRoles;
import org.metasim.report.chart.FactorRoles.Role;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Level;
import org.metasim.report.values.Sublists;

/**
 * Divides a group's scenarios among figures. One factor goes across, up to two make the panels, and
 * each combination of the others has a grid to itself. Each of those others then makes the panels
 * of one more grid, so that every factor is compared somewhere.
 */
final class GridPlanner {
  static final int MAX_ACROSS = 101;

  private static final int MAX_SIDE = 5;
  private static final int MAX_WRAPPED = 12;

  private final BlockGroup group;
  private final Map<Factor, List<Level>> levels = new HashMap<>();
  private final List<Factor> varying;
  private final Factor across;

  /** That of the columns, then that of the rows. */
  private final List<Factor> panelFactors;

  private final List<Factor> others;

  /** For a factor with too many levels for one grid, the run of levels that each belongs to. */
  private final Map<Factor, Map<Level, MenuChoice>> pages = new LinkedHashMap<>();

  GridPlanner(BlockGroup group) {
    this.group = group;
    group.factors().forEach(factor -> levels.put(factor, factor.levels(group.points())));
    varying = group.factors().stream().filter(factor -> factor.variesIn(group.points())).toList();
    across = chooseAcross();
    panelFactors = varying.stream().filter(f -> !f.equals(across)).limit(2).toList();
    others = varying.stream().filter(f -> !f.equals(across) && !panelFactors.contains(f)).toList();
    panelFactors.forEach(this::paginate);
  }

  private List<Level> levels(Factor factor) {
    return Objects.requireNonNull(levels.get(factor));
  }

  /** Prefers heterogeneity, then the number with the most values, among factors that give lines. */
  private Factor chooseAcross() {
    List<Factor> preferred =
        group.factors().stream()
            .sorted(
                Comparator.comparing((Factor f) -> !f.isHeterogeneity())
                    .thenComparing(f -> !Level.areNumbers(levels(f)))
                    .thenComparing(f -> -levels(f).size()))
            .toList();
    return preferred.stream()
        .filter(varying::contains)
        .filter(this::variesAlone)
        .findFirst()
        .orElse(preferred.get(0));
  }

  /** Returns whether two scenarios differ in this factor and in no other. */
  private boolean variesAlone(Factor factor) {
    List<Factor> rest = varying.stream().filter(f -> !f.equals(factor)).toList();
    Map<List<Level>, Level> seen = new HashMap<>();
    return group.points().stream()
        .anyMatch(
            p ->
                !seen.computeIfAbsent(p.levels(rest), unused -> factor.of(p)).equals(factor.of(p)));
  }

  private void paginate(Factor factor) {
    List<List<Level>> runs =
        Sublists.split(levels(factor), panelFactors.size() == 1 ? MAX_WRAPPED : MAX_SIDE);
    if (runs.size() > 1) {
      Map<Level, MenuChoice> pageOf = new HashMap<>();
      for (List<Level> run : runs) {
        String span = run.get(0).words() + " to " + run.get(run.size() - 1).words();
        MenuChoice page =
            new MenuChoice(factor.title(), span, slug(factor) + " from " + run.get(0).code());
        run.forEach(level -> pageOf.put(level, page));
      }
      pages.put(factor, pageOf);
    }
  }

  private static String slug(Factor factor) {
    return factor.is(DesignKeys.SIZES) ? "n" : factor.name();
  }

  /** Returns the grids, each to be made only if it is wanted: a design can have very many. */
  List<Supplier<PanelGrid>> grids() {
    List<Supplier<PanelGrid>> grids = new ArrayList<>();
    group.points().stream()
        .collect(Collectors.groupingBy(this::choices, LinkedHashMap::new, Collectors.toList()))
        .forEach((choices, points) -> grids.add(() -> grid(choices, panelFactors, points)));
    others.forEach(factor -> grids.add(() -> comparison(factor)));
    return grids;
  }

  private List<MenuChoice> choices(DesignPoint point) {
    List<MenuChoice> choices = firstChoices(panelFactors, "");
    for (Factor factor : others) {
      Level level = factor.of(point);
      choices.add(new MenuChoice(factor.title(), level.words(), slug(factor) + " " + level.code()));
    }
    pages.forEach(
        (factor, pageOf) -> choices.add(Objects.requireNonNull(pageOf.get(factor.of(point)))));
    return choices;
  }

  private List<MenuChoice> firstChoices(List<Factor> panels, String slug) {
    List<MenuChoice> choices = new ArrayList<>();
    if (!group.name().isEmpty()) {
      choices.add(new MenuChoice("Design", group.name(), group.name()));
    }
    if (!others.isEmpty()) {
      String names =
          panels.stream()
              .map(
                  f ->
                      f.heading().contains(" ")
                          ? StringUtils.uncapitalize(f.heading())
                          : f.heading())
              .collect(Collectors.joining(" and "));
      choices.add(new MenuChoice("Panels", names, slug));
    }
    return choices;
  }

  /** Compares a factor's levels, with the factors that have no place held near their middle. */
  private PanelGrid comparison(Factor compared) {
    List<Factor> panels = List.of(compared, panelFactors.get(0));
    List<Factor> held =
        varying.stream().filter(f -> !f.equals(across) && !panels.contains(f)).toList();
    Comparator<List<DesignPoint>> best =
        Comparator.<List<DesignPoint>>comparingInt(points -> -compared.levels(points).size())
            .thenComparingInt(
                points -> held.stream().mapToInt(f -> stepsFromMiddle(f, points.get(0))).sum());
    List<DesignPoint> points =
        group.points().stream()
            .collect(
                Collectors.groupingBy(p -> p.levels(held), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .min(best)
            .orElseThrow();
    for (Factor factor : panels) {
      points = thinned(points, factor, MAX_SIDE);
    }
    return grid(firstChoices(panels, "by " + slug(compared)), panels, points);
  }

  /** Names have no middle, so the first of them stands for it. */
  private int stepsFromMiddle(Factor factor, DesignPoint point) {
    List<Level> all = levels(factor);
    int middle = Level.areNumbers(all) ? (all.size() - 1) / 2 : 0;
    return Math.abs(all.indexOf(factor.of(point)) - middle);
  }

  private static List<DesignPoint> thinned(List<DesignPoint> points, Factor factor, int most) {
    Set<Level> kept = new HashSet<>(Sublists.thin(factor.levels(points), most));
    return points.stream().filter(point -> kept.contains(factor.of(point))).toList();
  }

  private PanelGrid grid(List<MenuChoice> choices, List<Factor> panels, List<DesignPoint> points) {
    Map<Role, Factor> roles = new EnumMap<>(Map.of(Role.X, across, Role.LINES, Factors.METHOD));
    for (int i = 0; i < panels.size(); i++) {
      roles.put(i == 0 ? Role.COLUMNS : Role.ROWS, panels.get(i));
    }
    List<String> conditions = new ArrayList<>(group.conditions());
    for (Factor factor : varying) {
      List<Level> shown = factor.levels(points);
      if (shown.size() < levels(factor).size() && !factor.equals(across)) {
        // Conditions on one factor add up, so the group's wider one must go.
        conditions.removeIf(condition -> condition.startsWith(factor.name() + "="));
        conditions(factor, shown).forEach(conditions::add);
      }
    }
    return new PanelGrid(
        choices, conditions, new FactorRoles(roles), thinned(points, across, MAX_ACROSS));
  }

  /** Where a factor has patterns, a list of values could be taken for one. */
  private Stream<String> conditions(Factor factor, Collection<Level> shown) {
    Stream<String> codes = shown.stream().map(Level::code);
    return Level.areNumbers(levels(factor))
        ? Stream.of(codes.collect(Collectors.joining(",", factor.name() + "=", "")))
        : codes.map(code -> factor.name() + "=" + code);
  }
}
