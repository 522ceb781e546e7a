package org.metasim.report.chart;

import static org.metasim.report.chart.ChartTheme.BENCHMARK;
import static org.metasim.report.chart.ChartTheme.FRAME;
import static org.metasim.report.chart.ChartTheme.GRID;
import static org.metasim.report.chart.ChartTheme.SMALL;
import static org.metasim.report.chart.ChartTheme.TICK;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;
import org.metasim.figure.Pen;
import org.metasim.report.chart.LineChart.Point;

/**
 * Draws the inside of one panel.
 *
 * @param box where the panel lies on the page
 * @param sideBySide whether the lines' points at one value are shifted apart
 */
record PanelPainter(
    Drawing drawing, Rectangle2D box, HorizontalAxis x, NumberAxis y, boolean sideBySide) {

  /** A line with less room than this for each point has markers on only some of them. */
  private static final double MARKER_ROOM = 5;

  void drawBackground(double benchmark, boolean labelled) {
    Path2D grid = new Path2D.Double();
    Path2D frame = new Path2D.Double(box);
    for (NumberAxis.Tick tick : y.ticks()) {
      double at = height(tick.at());
      grid.append(new Line2D.Double(box.getX(), at, box.getMaxX(), at), false);
      frame.append(new Line2D.Double(box.getX() - TICK, at, box.getX(), at), false);
      if (labelled) {
        drawing.text(box.getX() - TICK - 1.5, at, tick.label(), SMALL.rightAligned());
      }
    }
    drawing.stroke(grid, GRID);
    if (isInRange(benchmark)) {
      drawing.line(box.getX(), height(benchmark), box.getMaxX(), height(benchmark), BENCHMARK);
    }
    drawing.stroke(frame, FRAME);
  }

  /**
   * Draws the line, error bars and markers of the series that is {@code index} of {@code count}.
   */
  void drawSeries(List<Point> points, LineStyle style, int index, int count) {
    Path2D line = new Path2D.Double();
    Path2D bars = new Path2D.Double();
    Path2D markers = new Path2D.Double();
    double radius = box.getWidth() < 100 ? 1.5 : 1.9;
    int stride = x.isNumeric() ? (int) Math.ceil(points.size() * MARKER_ROOM / box.getWidth()) : 1;
    double previousAt = Double.NaN;
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      double at =
          box.getX() + (sideBySide ? x.place(point.x(), index, count) : x.place(point.x(), 0, 1));
      if (i > 0 && x.isNumeric()) {
        addVisiblePart(line, previousAt, points.get(i - 1).value(), at, point.value());
      }
      if (point.margin() > 0) {
        addVisiblePart(
            bars, at, point.value() - point.margin(), at, point.value() + point.margin());
      }
      if (isInRange(point.value()) && (i + index) % stride == 0) {
        markers.append(style.marker().at(at, height(point.value()), radius), false);
      }
      previousAt = at;
    }
    drawing.stroke(line, style.pen());
    drawing.stroke(bars, Pen.solid(style.colour(), 0.45));
    style.drawMarkers(drawing, markers);
  }

  /** Adds the part of the segment between two values that lies within the vertical axis. */
  private void addVisiblePart(Path2D path, double x1, double value1, double x2, double value2) {
    if (!Double.isFinite(value1 + value2)
        || Math.max(value1, value2) < y.min()
        || Math.min(value1, value2) > y.max()) {
      return;
    }
    Point2D start = nearestInRange(x1, value1, x2, value2);
    Point2D end = nearestInRange(x2, value2, x1, value1);
    if (!start.equals(path.getCurrentPoint())) {
      path.moveTo(start.getX(), start.getY());
    }
    path.lineTo(end.getX(), end.getY());
  }

  /**
   * Returns the first place that is in range, on the way from one end of a segment to the other.
   */
  private Point2D nearestInRange(double at, double value, double otherAt, double otherValue) {
    double kept = Math.max(y.min(), Math.min(y.max(), value));
    double along = isInRange(value) ? 0 : (kept - value) / (otherValue - value);
    return new Point2D.Double(at + along * (otherAt - at), height(kept));
  }

  private boolean isInRange(double value) {
    return value >= y.min() && value <= y.max();
  }

  private double height(double value) {
    return box.getMaxY() - box.getHeight() * y.share(value);
  }
}
