package org.metasim.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;

/**
 * What a figure shows, whatever its size: rows of panels that share a horizontal axis and a legend.
 *
 * @param description for a screen reader
 * @param title above the figure; may be empty, as may the caption below it
 * @param legend the lines that a panel can have; a lone one with an empty name is not listed
 * @param notes paragraphs under the figure
 */
public record LineChart(
    String description,
    String title,
    String caption,
    XValues x,
    List<Series> legend,
    List<PanelRow> rows,
    List<String> notes) {

  /** The most lines that can be told apart. */
  public static final int MAX_LINES = LineStyle.COUNT;

  /** The share of the vertical axis past which error bars would hide each other. */
  private static final double LONG_BAR = 0.05;

  /**
   * The values along the horizontal axis.
   *
   * @param positions in rising order; empty if the values are names, which no line joins
   * @param counts whether they are counts, which get a tick each, and a log scale if far apart
   */
  public record XValues(
      String title, List<String> labels, List<Double> positions, boolean counts) {}

  /**
   * An entry of the legend.
   *
   * @param style any number from 0, which decides its colour, marker and dashes
   */
  public record Series(String name, int style) {}

  /**
   * A vertical axis. Rows with equal ones have the same range.
   *
   * @param benchmark where a grey line crosses each panel, or NaN for none
   * @param number tells apart the axes that have one title
   */
  public record YScale(String title, double benchmark, int number) {}

  /** Panels side by side, under a heading that may be empty. */
  public record PanelRow(String heading, YScale scale, List<Panel> panels) {}

  /**
   * One pair of axes.
   *
   * @param lines the points of each series of the legend, from left to right
   */
  public record Panel(int column, String title, List<List<Point>> lines) {}

  /**
   * A value with its error bar. A value of NaN leaves a gap in the line.
   *
   * @param x the index of its place among the {@link XValues}
   * @param margin half the length of the bar
   */
  public record Point(int x, double value, double margin) {}

  /** Lays the chart out. Text keeps its size at any width; the panels shrink, or wrap. */
  public Drawing draw(FigureFrame frame) {
    return LineChartLayout.draw(this, frame);
  }

  public LineChart withoutCaptionAndNotes() {
    return new LineChart(description, title, "", x, legend, rows, List.of());
  }

  /** Returns the notes, with one on the shifting of points if that is needed in this frame. */
  public List<String> notesIn(FigureFrame frame) {
    String shifted = "Points are shifted a little sideways, to keep their bars apart.";
    return shiftsPoints(frame) ? Stream.concat(notes.stream(), Stream.of(shifted)).toList() : notes;
  }

  boolean shiftsPoints(FigureFrame frame) {
    return legend.size() > 1
        && !x.positions.isEmpty()
        && scales().stream().anyMatch(scale -> hasLongBars(scale, frame));
  }

  private boolean hasLongBars(YScale scale, FigureFrame frame) {
    NumberAxis y = verticalAxis(scale, frame, 1);
    double usualMargin = points(scale).mapToDouble(Point::margin).average().orElse(0);
    return usualMargin > LONG_BAR * (y.max() - y.min());
  }

  List<YScale> scales() {
    return rows.stream().map(PanelRow::scale).distinct().toList();
  }

  NumberAxis verticalAxis(YScale scale, FigureFrame frame, int steps) {
    if (frame.yRange().isPresent()) {
      return NumberAxis.between(frame.yRange().get().low(), frame.yRange().get().high(), steps);
    }
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(scale.benchmark),
                points(scale)
                    .flatMapToDouble(
                        p -> DoubleStream.of(p.value() - p.margin(), p.value() + p.margin())))
            .filter(Double::isFinite)
            .summaryStatistics();
    return range.getCount() == 0
        ? NumberAxis.covering(0, 1, steps)
        : NumberAxis.covering(range.getMin(), range.getMax(), steps);
  }

  private Stream<Point> points(YScale scale) {
    return rows.stream()
        .filter(row -> row.scale.equals(scale))
        .flatMap(row -> row.panels.stream())
        .flatMap(panel -> panel.lines.stream())
        .flatMap(List::stream)
        .filter(point -> Double.isFinite(point.value));
  }
}
