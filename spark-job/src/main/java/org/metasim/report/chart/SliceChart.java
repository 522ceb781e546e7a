package org.metasim.report.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.report.chart.FactorRoles.Role;
import org.metasim.report.chart.LineChart.Panel;
import org.metasim.report.chart.LineChart.Point;
import org.metasim.report.chart.LineChart.Row;
import org.metasim.report.chart.LineChart.Series;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Level;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Score;
import org.metasim.report.values.Slice;
import org.metasim.report.values.Summary;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** Sorts the numbers of a slice into the panels and lines of a chart, and words its notes. */
public final class SliceChart {
  /** A number, with the index of its level in each role. */
  private record Placed(int row, int column, int line, int x, Track track, Score score) {}

  private final SimulationStudy study;
  private final Slice slice;
  private final Map<Role, Factor> factors;
  private final Map<Role, List<Level>> levels = new HashMap<>();
  private final List<Placed> numbers;

  private SliceChart(SimulationStudy study, Slice slice, FactorRoles roles, Summary summary) {
    this.study = study;
    this.slice = slice;
    this.factors = roles.factors();
    factors.forEach((role, factor) -> levels.put(role, factor.levels(slice)));
    Optional<Role> methodRole =
        factors.keySet().stream()
            .filter(role -> Factors.METHOD.equals(factors.get(role)))
            .findFirst();
    List<Placed> all = new ArrayList<>();
    for (DesignPoint point : slice.points()) {
      Map<Role, Integer> at = new EnumMap<>(Role.class);
      factors.forEach((role, factor) -> at.put(role, levels(role).indexOf(factor.of(point))));
      for (int method = 0; method < slice.tracks().size(); method++) {
        Track track = slice.tracks().get(method);
        if (methodRole.isPresent()) {
          at.put(methodRole.get(), method);
        }
        summary
            .score(point, slice.quantity().measure(), track)
            .ifPresent(
                score ->
                    all.add(
                        new Placed(
                            at.getOrDefault(Role.ROWS, 0),
                            at.getOrDefault(Role.COLUMNS, 0),
                            at.getOrDefault(Role.LINES, 0),
                            at.getOrDefault(Role.X, 0),
                            track,
                            score)));
      }
    }
    // A scenario that two blocks share is drawn once.
    numbers = all.stream().distinct().sorted(Comparator.comparingInt(Placed::x)).toList();
  }

  /** Returns the chart. The roles must tell all the slice's numbers apart. */
  public static LineChart of(
      SimulationStudy study,
      Slice slice,
      FactorRoles roles,
      Summary summary,
      String title,
      FigureFrame frame) {
    SliceChart chart = new SliceChart(study, slice, roles, summary);
    String constants =
        new Placement(List.copyOf(roles.factors().values()), slice.points()).constants();
    String caption =
        roles.factors().containsValue(Factors.METHOD)
            ? constants
            : Slice.name(slice.tracks().get(0)) + "; " + constants;
    List<String> notes = chart.notes(frame);
    Slice.droppedStudies(slice.points(), summary).ifPresent(notes::add);
    return new LineChart(
        slice.quantity().title() + ": " + caption,
        title,
        caption,
        chart.across(),
        slice.quantity().axisTitle(slice.points()),
        slice.quantity().target(study.level()),
        chart.legend(),
        chart.rows(),
        notes);
  }

  private List<Level> levels(Role role) {
    return levels.getOrDefault(role, List.of(Level.NONE));
  }

  private String phrase(Role role, int index) {
    Factor factor = factors.get(role);
    return factor == null ? "" : factor.phrase(levels(role).get(index));
  }

  private LineChart.XValues across() {
    Factor factor = Objects.requireNonNull(factors.get(Role.X));
    List<Level> across = levels(Role.X);
    List<Double> positions = across.stream().map(Level::position).toList();
    // Two sizes can share a position: 30 in a study, and 15 in each arm.
    boolean numbers =
        across.size() > 1
            && Level.areNumbers(across)
            && positions.stream().distinct().count() == across.size();
    return new LineChart.XValues(
        factor.axisTitle(slice.points()),
        across.stream().map(Level::words).toList(),
        numbers ? positions : List.of(),
        factor.isCount());
  }

  /** A method's style goes by its place in the study, so it is the same in every figure. */
  private List<Series> legend() {
    List<String> methods = study.tracks().stream().map(Slice::name).distinct().toList();
    boolean byMethod = Factors.METHOD.equals(factors.get(Role.LINES));
    return IntStream.range(0, levels(Role.LINES).size())
        .mapToObj(
            i ->
                new Series(
                    phrase(Role.LINES, i),
                    byMethod ? methods.indexOf(levels(Role.LINES).get(i).code()) : i))
        .toList();
  }

  private List<Row> rows() {
    Map<Integer, Map<Integer, Panel>> grid = new TreeMap<>();
    for (Placed number : numbers) {
      grid.computeIfAbsent(number.row, row -> new TreeMap<>())
          .computeIfAbsent(number.column, this::emptyPanel)
          .lines()
          .get(number.line)
          .add(new Point(number.x, number.score.value(), number.score.margin()));
    }
    return grid.entrySet().stream()
        .map(row -> new Row(phrase(Role.ROWS, row.getKey()), List.copyOf(row.getValue().values())))
        .toList();
  }

  private Panel emptyPanel(int column) {
    List<List<Point>> lines =
        levels(Role.LINES).stream().<List<Point>>map(level -> new ArrayList<>()).toList();
    return new Panel(column, phrase(Role.COLUMNS, column), lines);
  }

  private List<String> notes(FigureFrame frame) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "Bars: ±1.96 Monte Carlo standard errors, from %s a scenario."
            .formatted(Words.count(study.replicates(), "replicate")));
    double target = slice.quantity().target(study.level());
    if (Double.isFinite(target) && frame.shows(target)) {
      notes.add("Grey line: " + Level.of(target).words() + ".");
    }
    Map<Track, Double> failing = new LinkedHashMap<>();
    numbers.stream()
        .filter(number -> number.score.failures() > 0)
        .forEach(number -> failing.merge(number.track, number.score.failureShare(), Math::max));
    if (!failing.isEmpty()) {
      notes.add(
          slice.tracks().stream()
              .filter(failing::containsKey)
              .map(
                  track ->
                      Slice.name(track) + " " + Numbers.percent(failing.getOrDefault(track, 0.0)))
              .collect(
                  Collectors.joining(
                      ", ",
                      "Failed replicates are left out; their greatest share in a scenario: ",
                      ".")));
    }
    note(
        notes,
        "No value in some or all of these scenarios: ",
        score -> Double.isNaN(score.value()));
    note(
        notes,
        "Values beyond the axis: ",
        score -> !Double.isNaN(score.value()) && !frame.shows(score.value()));
    return notes;
  }

  private void note(List<String> notes, String words, Predicate<Score> applies) {
    List<String> names =
        numbers.stream()
            .filter(n -> applies.test(n.score))
            .map(n -> Slice.name(n.track))
            .distinct()
            .toList();
    if (!names.isEmpty()) {
      notes.add(words + String.join(", ", names) + ".");
    }
  }
}
