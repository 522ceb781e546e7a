package org.metasim.report.chart;

import static org.metasim.report.chart.ChartTheme.BENCHMARK;
import static org.metasim.report.chart.ChartTheme.FRAME;
import static org.metasim.report.chart.ChartTheme.GRID;
import static org.metasim.report.chart.ChartTheme.LABEL;
import static org.metasim.report.chart.ChartTheme.MARGIN;
import static org.metasim.report.chart.ChartTheme.SMALL;
import static org.metasim.report.chart.ChartTheme.TICK;
import static org.metasim.report.chart.ChartTheme.TITLE;

import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;
import org.metasim.figure.Pen;

/**
 * A box plot for each method, of one measure over all scenarios. The whiskers reach the extremes.
 *
 * @param note under the figure; may be empty
 */
public record SpreadChart(String title, double benchmark, List<Spread> spreads, String note) {
  private static final double ROW = 11;
  private static final int INK = 0x005F96;
  private static final int BOX = 0xA9CFE8;
  private static final int ALARM = 0xB3261E;

  /** The quartiles and extremes of one method's values; all NaN if it never answered. */
  public record Spread(
      String name, double lowest, double lower, double median, double upper, double highest) {
    public Spread named(String other) {
      return new Spread(other, lowest, lower, median, upper, highest);
    }
  }

  public Drawing draw(double width) {
    Drawing drawing = new Drawing(title + ": each method's spread over the scenarios", width);
    double room = width - 2 * MARGIN;
    double top = drawing.paragraph(MARGIN, MARGIN, TITLE.wrapped(title, room, 3), TITLE) + 3;
    double names =
        Math.min(room / 2, spreads.stream().mapToDouble(s -> LABEL.width(s.name)).max().orElse(0));
    Rectangle2D box =
        new Rectangle2D.Double(
            MARGIN + names + 4, top, room - names - 12, ROW * spreads.size() + 4);
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(benchmark),
                spreads.stream().flatMapToDouble(s -> DoubleStream.of(s.lowest, s.highest)))
            .filter(Double::isFinite)
            .summaryStatistics();
    NumberAxis axis =
        range.getCount() == 0
            ? NumberAxis.covering(0, 1, 1)
            : NumberAxis.covering(range.getMin(), range.getMax(), (int) (box.getWidth() / 30));
    DoubleUnaryOperator x = value -> box.getX() + box.getWidth() * axis.share(value);

    for (NumberAxis.Tick tick : axis.ticks()) {
      double at = x.applyAsDouble(tick.at());
      drawing.line(at, top, at, box.getMaxY(), GRID);
      drawing.line(at, box.getMaxY(), at, box.getMaxY() + TICK, FRAME);
      drawing.text(at, box.getMaxY() + TICK + 5, tick.label(), SMALL.centred());
    }
    if (!Double.isNaN(benchmark)) {
      drawing.line(
          x.applyAsDouble(benchmark), top, x.applyAsDouble(benchmark), box.getMaxY(), BENCHMARK);
    }
    drawing.stroke(box, FRAME);
    for (int i = 0; i < spreads.size(); i++) {
      double y = top + 2 + ROW * (i + 0.5);
      drawing.text(
          box.getX() - 4, y, LABEL.shortened(spreads.get(i).name, names), LABEL.rightAligned());
      if (Double.isNaN(spreads.get(i).median)) {
        drawing.text(box.getX() + 4, y, "failed in every replicate", LABEL.bold().coloured(ALARM));
      } else {
        drawBox(drawing, spreads.get(i), x, y);
      }
    }
    double foot = box.getMaxY() + TICK + 11;
    drawing.setHeight(drawing.paragraph(MARGIN, foot, SMALL.wrapped(note, room), SMALL) + MARGIN);
    return drawing;
  }

  private static void drawBox(Drawing drawing, Spread spread, DoubleUnaryOperator x, double y) {
    double lower = x.applyAsDouble(spread.lower);
    double median = x.applyAsDouble(spread.median);
    Rectangle2D box =
        new Rectangle2D.Double(lower, y - 3, x.applyAsDouble(spread.upper) - lower, 6);
    drawing.line(
        x.applyAsDouble(spread.lowest), y, x.applyAsDouble(spread.highest), y, Pen.solid(INK, 0.7));
    drawing.fill(box, BOX);
    drawing.stroke(box, Pen.solid(INK, 0.5));
    drawing.line(median, y - 3.8, median, y + 3.8, Pen.solid(0x000000, 1.2));
  }
}
