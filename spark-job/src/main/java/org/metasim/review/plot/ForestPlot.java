package org.metasim.review.plot;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.metasim.effect.Studies;
import org.metasim.figure.Drawing;
import org.metasim.figure.Pen;
import org.metasim.figure.TextStyle;
import org.metasim.review.plot.Forest.Summary;
import org.metasim.text.Numbers;

/**
 * A forest plot. Each study has its raw data, its interval, and a square whose area is its weight.
 * Below them stand the diamonds and the prediction interval. Lengths are in points.
 */
public final class ForestPlot {
  static final double MARGIN = 8;
  private static final double GAP = 7;
  private static final double ROW = 13;
  private static final double NAME_WIDTH = 170;
  private static final double PLOT_WIDTH = 170;
  private static final double LARGEST_SQUARE = 9;
  static final int BLUE = 0x1f5fa8;
  private static final int GREY = 0x9aa5b1;
  static final Pen LINE = Pen.solid(0x000000, 0.6);
  private static final Pen NO_EFFECT = Pen.solid(0x777777, 0.5).dashed(1.5, 2);
  static final TextStyle TEXT = TextStyle.of(8);
  private static final TextStyle NUMBER = TEXT.rightAligned();

  private final Forest forest;
  private final List<Summary> studies;
  private final List<Summary> diamonds;
  private final List<Summary> prediction;
  private final double[] weights;
  private final double heaviest;
  private final List<RawDataColumn> raw;
  private final EffectAxis axis;
  private final String estimatesTitle;

  /** The right edge of each column of raw data. */
  private final List<Double> rawEdges = new ArrayList<>();

  private final double namesEdge;
  private final double plotLeft;
  private final double weightsEdge;
  private final double right;
  private final Drawing drawing;

  private ForestPlot(Forest forest) {
    this.forest = forest;
    Studies all = forest.data().studies();
    studies = intervals(forest);
    diamonds = forest.diamonds().stream().map(line -> named("Overall effect", line)).toList();
    prediction =
        Stream.ofNullable(forest.prediction())
            .filter(line -> !Double.isNaN(line.lower()))
            .map(line -> new Summary(line.name(), Double.NaN, line.lower(), line.upper()))
            .map(line -> named("Prediction interval", line))
            .toList();
    double[] precisions =
        IntStream.range(0, all.count()).mapToDouble(i -> 1 / (all.variance(i) + tau2())).toArray();
    double total = DoubleStream.of(precisions).sum();
    weights = DoubleStream.of(precisions).map(precision -> precision / total).toArray();
    heaviest = DoubleStream.of(weights).max().orElseThrow();
    raw = RawDataColumn.of(all);
    List<Summary> pooled = Stream.concat(diamonds.stream(), prediction.stream()).toList();
    axis = new EffectAxis(forest.data(), studies, pooled);
    estimatesTitle = "%s [%s CI]".formatted(axis.title(), Numbers.level(forest.level()));

    namesEdge =
        MARGIN
            + Math.max(
                Math.min(NAME_WIDTH, widest(TEXT, studies.stream().map(Summary::name))),
                widest(
                    TEXT.bold(),
                    Stream.concat(Stream.of("Study"), pooled.stream().map(Summary::name))));
    plotLeft = placeRawColumns() + 2 * GAP;
    weightsEdge = plotLeft + PLOT_WIDTH + 2 * GAP + TEXT.bold().width("Weight");
    Stream<String> estimates = Stream.concat(studies.stream(), pooled.stream()).map(axis::text);
    right =
        weightsEdge
            + 2 * GAP
            + widest(TEXT.bold(), Stream.concat(Stream.of(estimatesTitle), estimates));
    drawing = new Drawing("Forest plot of " + studies.size() + " studies", right + MARGIN);
  }

  /** Lays out and draws the plot. */
  public static Drawing draw(Forest forest) {
    return new ForestPlot(forest).draw();
  }

  private static List<Summary> intervals(Forest forest) {
    Studies all = forest.data().studies();
    List<String> labels = StudyLabels.of(forest.data().names());
    double z = Math.sqrt(2) * Erf.erfInv(forest.level());
    List<Summary> intervals = new ArrayList<>();
    for (int i = 0; i < all.count(); i++) {
      double reach = z * Math.sqrt(all.variance(i));
      intervals.add(
          new Summary(labels.get(i), all.effect(i), all.effect(i) - reach, all.effect(i) + reach));
    }
    return intervals;
  }

  private static Summary named(String what, Summary line) {
    return new Summary(
        what + " (" + line.name() + ")", line.estimate(), line.lower(), line.upper());
  }

  /** Without an estimate of τ², the weights are those of a fixed effect. */
  private double tau2() {
    return Double.isFinite(forest.tau2()) ? Math.max(0, forest.tau2()) : 0;
  }

  private static double widest(TextStyle style, Stream<String> texts) {
    return texts.mapToDouble(style::width).max().orElse(0);
  }

  /** Finds each column's right edge, and returns the last. An arm's name must fit over its own. */
  private double placeRawColumns() {
    double edge = namesEdge;
    for (int i = 0; i < raw.size(); i++) {
      RawDataColumn column = raw.get(i);
      boolean first = i == 0 || !raw.get(i - 1).arm().equals(column.arm());
      boolean alone = raw.stream().filter(other -> other.arm().equals(column.arm())).count() == 1;
      Stream<String> bold = Stream.of(column.title(), column.total(), alone ? column.arm() : "");
      edge +=
          (first ? 2 * GAP : GAP)
              + Math.max(widest(TEXT.bold(), bold), widest(TEXT, column.cells().stream()));
      rawEdges.add(edge);
    }
    return edge;
  }

  private Drawing draw() {
    double top = drawTitles();
    double y = top + 2;
    for (int i = 0; i < studies.size(); i++) {
      y = drawStudy(i, y);
    }
    y += 2;
    drawing.line(MARGIN, y, right, y, LINE);
    y += 2;
    for (int i = 0; i < diamonds.size(); i++, y += ROW) {
      drawDiamond(diamonds.get(i), y + ROW / 2, i == 0);
    }
    for (Summary interval : prediction) {
      drawPrediction(interval, y + ROW / 2);
      y += ROW;
    }
    y += 3;
    if (!forest.data().measure().isProportion()) {
      drawing.line(x(0), top, x(0), y, NO_EFFECT);
    }
    y = axis.draw(drawing, plotLeft, PLOT_WIDTH, y, forest.favours());
    String note =
        (forest.caption().isEmpty() ? "" : forest.caption() + ". ")
            + "The squares' areas are the weights, "
            + (tau2() > 0 ? "1/(v + τ²)." : "1/v.");
    TextStyle small = TextStyle.of(TextStyle.SMALLEST);
    drawing.setHeight(
        drawing.paragraph(MARGIN, y, small.wrapped(note, right - MARGIN), small) + MARGIN);
    return drawing;
  }

  /** Returns the height of the rule under the titles. */
  private double drawTitles() {
    double y = MARGIN + ROW / 2;
    if (raw.stream().anyMatch(column -> !column.arm().isEmpty())) {
      int half = raw.size() / 2;
      drawArm(raw.get(0).arm(), namesEdge, rawEdges.get(half - 1), y);
      drawArm(raw.get(half).arm(), rawEdges.get(half - 1), rawEdges.get(raw.size() - 1), y);
      y += ROW - 2;
    }
    drawing.text(MARGIN, y, "Study", TEXT.bold());
    for (int i = 0; i < raw.size(); i++) {
      drawing.text(rawEdges.get(i), y, raw.get(i).title(), NUMBER.bold());
    }
    drawing.text(weightsEdge, y, "Weight", NUMBER.bold());
    drawing.text(right, y, estimatesTitle, NUMBER.bold());
    drawing.line(MARGIN, y + ROW / 2, right, y + ROW / 2, LINE);
    return y + ROW / 2;
  }

  private void drawArm(String arm, double previousEdge, double edge, double y) {
    drawing.text((previousEdge + 2 * GAP + edge) / 2, y, arm, TEXT.bold().centred());
  }

  /** Draws a study below this height, and returns the foot of its row. */
  private double drawStudy(int index, double top) {
    Summary study = studies.get(index);
    List<String> name = TEXT.wrapped(study.name(), namesEdge - MARGIN + 0.01);
    double height = ROW + Math.max(0, name.size() - 1) * TEXT.lineHeight();
    double y = top + height / 2;
    drawing.group(
        "study",
        () -> {
          drawing.paragraph(MARGIN, y - name.size() * TEXT.lineHeight() / 2, name, TEXT);
          for (int i = 0; i < raw.size(); i++) {
            drawing.text(rawEdges.get(i), y, raw.get(i).cells().get(index), NUMBER);
          }
          double side = Math.max(0.8, LARGEST_SQUARE * Math.sqrt(weights[index] / heaviest));
          double centre = x(study.estimate());
          // The square is pale, so that an interval shorter than it still shows.
          drawing.fill(new Rectangle2D.Double(centre - side / 2, y - side / 2, side, side), GREY);
          drawing.line(centre, y - 1, centre, y + 1, LINE);
          drawing.line(x(study.lower()), y, x(study.upper()), y, LINE);
          drawArrowIfCut(study.lower(), y);
          drawArrowIfCut(study.upper(), y);
          drawing.text(weightsEdge, y, Numbers.percent(weights[index], 1), NUMBER);
          drawing.text(right, y, axis.text(study), NUMBER);
        });
    return top + height;
  }

  private void drawArrowIfCut(double limit, double y) {
    double share = axis.share(limit);
    if (share < 0 || share > 1) {
      double base = x(limit) + (share < 0 ? 4 : -4);
      drawing.fill(Drawing.polygon(x(limit), y, base, y - 2, base, y + 2), 0);
    }
  }

  private void drawDiamond(Summary line, double y, boolean withTotals) {
    TextStyle style = diamonds.size() == 1 ? TEXT.bold() : TEXT;
    drawing.group(
        "diamond",
        () -> {
          drawing.text(MARGIN, y, line.name(), style);
          for (int i = 0; i < raw.size() && withTotals; i++) {
            drawing.text(rawEdges.get(i), y, raw.get(i).total(), style.rightAligned());
          }
          double centre =
              Double.isNaN(line.estimate())
                  ? (x(line.lower()) + x(line.upper())) / 2
                  : x(line.estimate());
          if (Double.isNaN(line.lower())) {
            drawing.fill(new Ellipse2D.Double(centre - 2.5, y - 2.5, 5, 5), BLUE);
          } else {
            // A diamond of no width would vanish.
            double left = Math.min(x(line.lower()), centre - 0.7);
            double end = Math.max(x(line.upper()), centre + 0.7);
            drawing.fill(Drawing.polygon(left, y, centre, y - 4, end, y, centre, y + 4), BLUE);
          }
          if (diamonds.size() == 1) {
            drawing.text(weightsEdge, y, "100%", style.rightAligned());
          }
          drawing.text(right, y, axis.text(line), style.rightAligned());
        });
  }

  private void drawPrediction(Summary line, double y) {
    drawing.group(
        "prediction",
        () -> {
          drawing.text(MARGIN, y, line.name(), TEXT);
          Pen pen = Pen.solid(BLUE, 1);
          drawing.line(x(line.lower()), y, x(line.upper()), y, pen);
          drawing.line(x(line.lower()), y - 2.5, x(line.lower()), y + 2.5, pen);
          drawing.line(x(line.upper()), y - 2.5, x(line.upper()), y + 2.5, pen);
          drawing.text(right, y, axis.text(line), NUMBER);
        });
  }

  private double x(double effect) {
    return plotLeft + PLOT_WIDTH * Math.max(0, Math.min(1, axis.share(effect)));
  }
}
