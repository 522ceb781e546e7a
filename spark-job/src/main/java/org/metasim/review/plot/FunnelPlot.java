package org.metasim.review.plot;

import static org.metasim.review.plot.ForestPlot.BLUE;
import static org.metasim.review.plot.ForestPlot.LINE;
import static org.metasim.review.plot.ForestPlot.MARGIN;
import static org.metasim.review.plot.ForestPlot.TEXT;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.metasim.effect.StudyData;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;
import org.metasim.figure.NumberAxis.Tick;
import org.metasim.figure.Pen;
import org.metasim.review.input.Dataset;
import org.metasim.review.plot.Forest.Summary;

/**
 * A funnel plot: each study's effect against its standard error, over the regions in which a study
 * is significant. Lengths are in points.
 */
public final class FunnelPlot {
  private static final double LEFT = 46;
  private static final double WIDTH = 250;
  private static final double HEIGHT = 190;
  private static final double RADIUS = 2.2;

  /** A region that reaches z standard errors from no effect. Each covers part of the one before. */
  private record Contour(double z, int grey, String label) {}

  private static final List<Contour> CONTOURS =
      List.of(
          new Contour(1e6, 0xf0f0f0, "p < 0.01"),
          new Contour(2.5758293, 0xd9d9d9, "0.01 < p < 0.05"),
          new Contour(1.9599640, 0xbdbdbd, "0.05 < p < 0.1"),
          new Contour(1.6448536, 0xffffff, "p > 0.1"));

  private final List<StudyData> studies;
  private final Summary overall;
  private final List<StudyData> filled;
  private final String filledBy;
  private final boolean hasContours;
  private final EffectAxis effects;
  private final NumberAxis errors;
  private final Drawing drawing;

  /** The filled studies are those that the named trim and fill adds. There may be none. */
  public FunnelPlot(Dataset data, Summary overall, List<StudyData> filled, String filledBy) {
    this.overall = overall;
    this.filled = filled;
    this.filledBy = filledBy;
    studies = data.all().stream().map(Dataset.Study::data).filter(StudyData::canBePooled).toList();
    // A proportion has no value that means no effect.
    hasContours = !data.measure().isProportion();
    double largest =
        Math.sqrt(studies.stream().mapToDouble(StudyData::variance).max().orElseThrow());
    errors = NumberAxis.between(0, 1.06 * largest, 5);
    DoubleSummaryStatistics shown =
        DoubleStream.concat(
                Stream.concat(studies.stream(), filled.stream()).mapToDouble(StudyData::effect),
                hasContours
                    ? DoubleStream.of(-2 * largest, 2 * largest, overall.estimate())
                    : DoubleStream.of(overall.estimate()))
            .filter(Double::isFinite)
            .summaryStatistics();
    effects = new EffectAxis(data, shown.getMin(), shown.getMax());
    double legend =
        Math.max(
            TEXT.width("Overall effect (" + overall.name() + ")"),
            TEXT.width("Filled by " + filledBy));
    drawing =
        new Drawing(
            "Funnel plot of " + studies.size() + " studies", LEFT + WIDTH + 26 + legend + MARGIN);
  }

  public Drawing draw() {
    Rectangle2D frame = new Rectangle2D.Double(LEFT, MARGIN, WIDTH, HEIGHT);
    double key = LEFT + WIDTH + 14;
    double y = MARGIN + 5;
    for (Contour contour : hasContours ? CONTOURS : List.<Contour>of()) {
      double reach = contour.z() * errors.max();
      Area region =
          new Area(
              Drawing.polygon(x(0), MARGIN, x(-reach), MARGIN + HEIGHT, x(reach), MARGIN + HEIGHT));
      region.intersect(new Area(frame));
      drawing.fill(region, contour.grey());
      Shape swatch = new Rectangle2D.Double(key - 4, y - 4, 8, 8);
      drawing.fill(swatch, contour.grey());
      drawing.stroke(swatch, Pen.solid(0x777777, 0.4));
      y = label(contour.label(), y);
    }
    if (Double.isFinite(overall.estimate())) {
      Pen pen = Pen.solid(BLUE, 0.9).dashed(3, 2);
      drawing.line(x(overall.estimate()), MARGIN, x(overall.estimate()), MARGIN + HEIGHT, pen);
      drawing.line(key - 4, y, key + 4, y, pen);
      y = label("Overall effect (" + overall.name() + ")", y);
    }
    drawing.group("studies", () -> studies.forEach(study -> drawing.fill(dot(study), 0)));
    drawing.fill(dot(key, y), 0);
    y = label("Study", y);
    if (!filled.isEmpty()) {
      drawing.group("filled", () -> filled.forEach(study -> drawing.stroke(dot(study), LINE)));
      drawing.stroke(dot(key, y), LINE);
      label("Filled by " + filledBy, y);
    }
    drawing.stroke(frame, LINE);
    for (Tick tick : errors.ticks()) {
      drawing.line(LEFT - 3, y(tick.at()), LEFT, y(tick.at()), LINE);
      drawing.text(LEFT - 5, y(tick.at()), tick.label(), TEXT.rightAligned());
    }
    drawing.text(MARGIN, MARGIN + HEIGHT / 2, "Standard error", TEXT.centred().turned(90));
    drawing.setHeight(effects.draw(drawing, LEFT, WIDTH, MARGIN + HEIGHT, List.of()) + MARGIN / 2);
    return drawing;
  }

  /** Writes a line of the legend, and returns the height of the next. */
  private double label(String words, double y) {
    drawing.text(LEFT + WIDTH + 24, y, words, TEXT);
    return y + 13;
  }

  private Shape dot(StudyData study) {
    return dot(x(study.effect()), y(Math.sqrt(study.variance())));
  }

  private static Shape dot(double x, double y) {
    return new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS);
  }

  private double x(double effect) {
    return LEFT + WIDTH * effects.share(effect);
  }

  private double y(double standardError) {
    return MARGIN + HEIGHT * errors.share(standardError);
  }
}
