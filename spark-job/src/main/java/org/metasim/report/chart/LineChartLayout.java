package org.metasim.report.chart;

import static org.metasim.report.chart.ChartTheme.LABEL;
import static org.metasim.report.chart.ChartTheme.MARGIN;
import static org.metasim.report.chart.ChartTheme.SMALL;
import static org.metasim.report.chart.ChartTheme.TICK;
import static org.metasim.report.chart.ChartTheme.TITLE;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;
import org.metasim.figure.TextStyle;
import org.metasim.report.chart.LineChart.Panel;
import org.metasim.report.chart.LineChart.PanelRow;
import org.metasim.report.chart.LineChart.YScale;
import org.metasim.text.BadInput;

/** Sets out a chart from top to bottom: title, caption, legend, panels, and notes. */
final class LineChartLayout {
  private static final double GAP = 7;
  private static final double MIN_PANEL_WIDTH = 55;
  private static final double MIN_PANEL_HEIGHT = 30;

  /** Panels that are free to wrap do so at this width. */
  private static final double ROOMY_PANEL_WIDTH = 90;

  /** The height that all panels share, so that the figure fits on a page with its caption. */
  private static final double PANELS_HEIGHT = 360;

  /** The room allowed for the vertical axis when the panels are counted. */
  private static final double USUAL_AXIS_WIDTH = 40;

  private final LineChart chart;
  private final Drawing drawing;
  private final List<LineStyle> styles;
  private final List<PanelRow> rows;
  private final double left;
  private final double panelWidth;
  private final double panelHeight;
  private final HorizontalAxis x;
  private final Map<YScale, NumberAxis> y = new HashMap<>();
  private final boolean sideBySide;
  private final List<String> notes;

  /** How far down the page has been filled. */
  private double top = MARGIN;

  private LineChartLayout(
      LineChart chart, FigureFrame frame, List<PanelRow> rows, double panelHeight) {
    this.chart = chart;
    this.rows = rows;
    this.panelHeight = panelHeight;
    drawing = new Drawing(chart.description(), frame.width());
    styles = chart.legend().stream().map(series -> LineStyle.of(series.style())).toList();
    int steps = (int) Math.max(3, Math.min(7, panelHeight / 13));
    chart.scales().forEach(scale -> y.put(scale, chart.verticalAxis(scale, frame, steps)));
    int titleLines = rows.stream().mapToInt(row -> yTitle(row).size()).max().orElseThrow();
    double labels =
        y.values().stream().mapToDouble(axis -> axis.widestLabel(SMALL)).max().orElse(0);
    left = MARGIN + titleLines * LABEL.lineHeight() + 2 + labels + TICK + 1.5;
    panelWidth = (frame.width() - MARGIN - left + GAP) / columns(rows) - GAP;
    x = new HorizontalAxis(chart.x(), panelWidth);
    sideBySide = !x.isNumeric() || chart.shiftsPoints(frame);
    notes = chart.notes().isEmpty() ? List.of() : chart.notesIn(frame);
  }

  static Drawing draw(LineChart chart, FigureFrame frame) {
    List<PanelRow> rows = wrapped(chart.rows(), frame.width() - USUAL_AXIS_WIDTH);
    double panelWidth = (frame.width() - USUAL_AXIS_WIDTH) / columns(rows);
    double panelHeight =
        Math.max(55, Math.min(Math.min(0.8 * panelWidth, 200), PANELS_HEIGHT / rows.size()));
    Drawing drawing = new LineChartLayout(chart, frame, rows, panelHeight).drawAll();
    if (frame.height().isEmpty()) {
      return drawing;
    }
    // The text can wrap differently once the panels change, so the height is approached twice.
    double height = frame.height().getAsDouble();
    for (int pass = 0; pass < 2; pass++) {
      double rest = drawing.height() - rows.size() * panelHeight;
      panelHeight = (height - rest) / rows.size();
      if (panelHeight < MIN_PANEL_HEIGHT) {
        throw new BadInput(
            "--height: this figure needs at least %dmm"
                .formatted(
                    (long)
                        Math.ceil(
                            (rest + rows.size() * MIN_PANEL_HEIGHT) / Drawing.POINTS_PER_MM)));
      }
      drawing = new LineChartLayout(chart, frame, rows, panelHeight).drawAll();
    }
    drawing.setHeight(height);
    return drawing;
  }

  private static int columns(List<PanelRow> rows) {
    return 1
        + rows.stream()
            .flatMap(row -> row.panels().stream())
            .mapToInt(Panel::column)
            .max()
            .orElseThrow();
  }

  /** Breaks each row that is too long for the width into rows of about equal length. */
  private static List<PanelRow> wrapped(List<PanelRow> rows, double room) {
    int columns = columns(rows);
    boolean grid = rows.size() > 1 || columns <= 3;
    int most =
        (int) Math.max(1, (room + GAP) / (GAP + (grid ? MIN_PANEL_WIDTH : ROOMY_PANEL_WIDTH)));
    if (columns <= most) {
      return rows;
    }
    int length = (int) Math.ceil(columns / Math.ceil((double) columns / most));
    List<PanelRow> wrapped = new ArrayList<>();
    for (PanelRow row : rows) {
      for (int i = 0; i < row.panels().size(); i++) {
        if (i % length == 0) {
          wrapped.add(new PanelRow(i == 0 ? row.heading() : "", row.scale(), new ArrayList<>()));
        }
        Panel panel = row.panels().get(i);
        wrapped
            .get(wrapped.size() - 1)
            .panels()
            .add(new Panel(i % length, panel.title(), panel.lines()));
      }
    }
    return wrapped;
  }

  private Drawing drawAll() {
    paragraph(chart.title(), TITLE, 4);
    paragraph(chart.caption(), LABEL, 6);
    drawing.group("legend", this::legend);
    double first = Double.NaN;
    for (int row = 0; row < rows.size(); row++) {
      double foot = drawRow(row);
      first = Double.isNaN(first) ? foot - panelHeight : first;
      if (row + 1 == rows.size() || !sharesTitle(rows.get(row), rows.get(row + 1))) {
        drawYTitle(yTitle(rows.get(row)), (first + foot) / 2);
        first = Double.NaN;
      }
    }
    double room = drawing.width() - MARGIN - left;
    top =
        drawing.paragraph(
            left + room / 2, top + 1, LABEL.wrapped(x.title(), room), LABEL.centred());
    top += notes.isEmpty() ? 0 : 4;
    paragraph(String.join(" ", notes), SMALL, 30);
    drawing.setHeight(top + MARGIN);
    return drawing;
  }

  private static boolean sharesTitle(PanelRow one, PanelRow other) {
    return one.scale().title().equals(other.scale().title());
  }

  /** One title stands beside all the rows of a measure. */
  private List<String> yTitle(PanelRow row) {
    long count = rows.stream().filter(other -> sharesTitle(row, other)).count();
    return LABEL.wrapped(row.scale().title(), Math.max(65, count * panelHeight + 10));
  }

  private void drawYTitle(List<String> lines, double middle) {
    for (int i = 0; i < lines.size(); i++) {
      drawing.text(
          MARGIN + (i + 0.5) * LABEL.lineHeight(),
          middle,
          lines.get(i),
          LABEL.centred().turned(90));
    }
  }

  private void paragraph(String words, TextStyle style, int mostLines) {
    List<String> lines = style.wrapped(words, drawing.width() - 2 * MARGIN, mostLines);
    top = drawing.paragraph(MARGIN, top, lines, style) + (lines.isEmpty() ? 0 : 1);
  }

  private void legend() {
    if (chart.legend().get(0).name().isEmpty()) {
      return;
    }
    double sample = x.isNumeric() ? 18 : 6;
    double right = drawing.width() - MARGIN;
    double at = MARGIN;
    top += 2;
    for (int i = 0; i < styles.size(); i++) {
      LineStyle style = styles.get(i);
      String name = LABEL.shortened(chart.legend().get(i).name(), right - MARGIN - sample - 3);
      double length = sample + 3 + LABEL.width(name);
      if (at > MARGIN && at + length > right) {
        at = MARGIN;
        top += LABEL.lineHeight() + 1;
      }
      double middle = top + LABEL.lineHeight() / 2;
      if (x.isNumeric()) {
        drawing.line(at, middle, at + sample, middle, style.pen());
      }
      style.drawMarkers(drawing, style.marker().at(at + sample / 2, middle, 2));
      drawing.text(at + sample + 3, middle, name, LABEL);
      at += length + 9;
    }
    top += LABEL.lineHeight() + 1;
  }

  /** Draws a row of panels with their titles, and returns the height of the panels' foot. */
  private double drawRow(int index) {
    PanelRow row = rows.get(index);
    top += 4;
    top =
        drawing.paragraph(
            left,
            top,
            LABEL.bold().wrapped(row.heading(), drawing.width() - MARGIN - left, 3),
            LABEL.bold());
    double titles =
        LABEL.lineHeight()
            * row.panels().stream().mapToInt(panel -> title(panel).size()).max().orElseThrow();
    top += titles + 1.5;
    double foot = top + panelHeight;
    boolean anyLabelled = false;
    for (Panel panel : row.panels()) {
      // Only the lowest panel of a column has labels under it.
      boolean labelled =
          rows.subList(index + 1, rows.size()).stream()
              .flatMap(below -> below.panels().stream())
              .noneMatch(below -> below.column() == panel.column());
      anyLabelled |= labelled;
      drawing.group("panel", () -> drawPanel(panel, row, labelled));
    }
    top = foot + (anyLabelled ? x.height() : TICK);
    return foot;
  }

  private List<String> title(Panel panel) {
    return LABEL.wrapped(panel.title(), panelWidth + GAP / 2, 5);
  }

  private void drawPanel(Panel panel, PanelRow row, boolean labelsBelow) {
    Rectangle2D box =
        new Rectangle2D.Double(
            left + panel.column() * (panelWidth + GAP), top, panelWidth, panelHeight);
    List<String> title = title(panel);
    drawing.paragraph(
        box.getCenterX(), top - 1.5 - title.size() * LABEL.lineHeight(), title, LABEL.centred());
    PanelPainter painter =
        new PanelPainter(drawing, box, x, Objects.requireNonNull(y.get(row.scale())), sideBySide);
    painter.drawBackground(row.scale().benchmark(), panel.equals(row.panels().get(0)));
    x.draw(drawing, box.getX(), box.getMaxY(), labelsBelow);
    for (int i = 0; i < styles.size(); i++) {
      painter.drawSeries(panel.lines().get(i), styles.get(i), i, styles.size());
    }
  }
}
