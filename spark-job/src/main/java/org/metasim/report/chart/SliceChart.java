package org.metasim.report.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.report.chart.FactorRoles.Role;
import org.metasim.report.chart.LineChart.Panel;
import org.metasim.report.chart.LineChart.PanelRow;
import org.metasim.report.chart.LineChart.Point;
import org.metasim.report.chart.LineChart.Series;
import org.metasim.report.chart.LineChart.YScale;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Labels;
import org.metasim.report.values.Level;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Score;
import org.metasim.report.values.Slice;
import org.metasim.report.values.Summary;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;

/** Sorts the numbers of a slice for each measure into the panels and lines of a chart. */
public final class SliceChart {
  /** A number, with the index of its level in each role. */
  private record Placed(int row, int column, int line, int x, Track track, Score score) {}

  private final SimulationStudy study;
  private final List<Slice> slices;
  private final Slice union;
  private final Summary summary;
  private final ChartOptions options;
  private final Labels labels;
  private final Map<Role, Factor> factors;
  private final Map<Role, List<Level>> levels = new HashMap<>();

  /** The roles must tell all the numbers of a slice apart. */
  public SliceChart(
      SimulationStudy study,
      List<Slice> slices,
      FactorRoles roles,
      Summary summary,
      ChartOptions options) {
    this.study = study;
    this.slices = slices;
    this.summary = summary;
    this.options = options;
    union = Slice.union(slices);
    labels = options.labels();
    factors = roles.factors();
    List<Level> methods =
        union.tracks().stream().map(t -> Level.named(Slice.name(t), labels.method(t))).toList();
    factors.forEach(
        (role, factor) ->
            levels.put(role, isMethod(role) ? methods : factor.levels(union.points())));
  }

  /** Returns the chart, with the notes that hold in this frame. */
  public LineChart in(FigureFrame frame) {
    String constants =
        new Placement(List.copyOf(factors.values()), union.points()).constants(labels);
    String caption =
        factors.containsValue(Factors.METHOD)
            ? constants
            : labels.method(union.tracks().get(0)) + "; " + constants;
    List<PanelRow> rows = new ArrayList<>();
    ChartNotes notes = new ChartNotes(study, labels, frame);
    for (Slice slice : slices) {
      List<Placed> numbers = placed(slice);
      addRows(slice, numbers, rows);
      numbers.forEach(number -> notes.add(slice.quantity(), number.track, number.score));
    }
    List<String> sentences = notes.sentences();
    Slice.droppedStudies(union.points(), summary).ifPresent(sentences::add);
    return new LineChart(
        Slice.title(slices, labels) + ": " + caption,
        options.title(),
        caption,
        across(),
        legend(notes),
        rows,
        sentences);
  }

  private List<Placed> placed(Slice slice) {
    List<Placed> all = new ArrayList<>();
    for (DesignPoint point : slice.points()) {
      Map<Role, Integer> at = new EnumMap<>(Role.class);
      factors.forEach((role, factor) -> at.put(role, levels(role).indexOf(factor.of(point))));
      for (Track track : slice.tracks()) {
        at.replaceAll((role, index) -> isMethod(role) ? union.tracks().indexOf(track) : index);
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
    return all.stream().distinct().sorted(Comparator.comparingInt(Placed::x)).toList();
  }

  private boolean isMethod(Role role) {
    return Factors.METHOD.equals(factors.get(role));
  }

  private List<Level> levels(Role role) {
    return levels.getOrDefault(role, List.of(Level.NONE));
  }

  private String phrase(Role role, int index) {
    Factor factor = factors.get(role);
    return factor == null ? "" : labels.phrase(factor, levels(role).get(index));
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
        labels.axisTitle(factor, union.points()),
        across.stream().map(Level::words).toList(),
        numbers ? positions : List.of(),
        factor.isCount());
  }

  /** A method's style goes by its place in the study, so it is the same in every figure. */
  private List<Series> legend(ChartNotes notes) {
    if (!isMethod(Role.LINES)) {
      return IntStream.range(0, levels(Role.LINES).size())
          .mapToObj(i -> new Series(phrase(Role.LINES, i), i))
          .toList();
    }
    List<String> all = study.tracks().stream().map(Slice::name).distinct().toList();
    return union.tracks().stream()
        .map(
            track ->
                new Series(
                    labels.method(track) + (notes.alwaysFailed(track) ? " (failed)" : ""),
                    all.indexOf(Slice.name(track))))
        .toList();
  }

  private void addRows(Slice slice, List<Placed> numbers, List<PanelRow> rows) {
    Map<Integer, Map<Integer, List<Placed>>> grid =
        numbers.stream()
            .collect(
                Collectors.groupingBy(
                    Placed::row,
                    TreeMap::new,
                    Collectors.groupingBy(Placed::column, TreeMap::new, Collectors.toList())));
    if (grid.isEmpty()) {
      grid.put(0, Map.of(0, List.of()));
    }
    int firstRow = rows.size();
    grid.forEach(
        (row, columns) -> {
          int before = rows.stream().mapToInt(above -> above.panels().size()).sum();
          List<Panel> panels = new ArrayList<>();
          columns.forEach((column, own) -> panels.add(panel(column, own, before + panels.size())));
          YScale scale =
              new YScale(
                  labels.axisTitle(slice),
                  slice.quantity().benchmark(study),
                  options.freeY() ? rows.size() : firstRow);
          rows.add(new PanelRow(phrase(Role.ROWS, row), scale, panels));
        });
  }

  private Panel panel(int column, List<Placed> numbers, int index) {
    List<List<Point>> lines =
        levels(Role.LINES).stream().<List<Point>>map(level -> new ArrayList<>()).toList();
    for (Placed number : numbers) {
      lines.get(number.line).add(new Point(number.x, number.score.value(), number.score.margin()));
    }
    String letter = options.letters() ? "(" + letter(index) + ") " : "";
    return new Panel(column, letter + phrase(Role.COLUMNS, column), lines);
  }

  /** Returns a to z, and then aa, ab and so on. */
  private static String letter(int index) {
    return (index < 26 ? "" : letter(index / 26 - 1)) + (char) ('a' + index % 26);
  }
}
