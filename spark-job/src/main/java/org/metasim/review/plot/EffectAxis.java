package org.metasim.review.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.effect.Effect;
import org.metasim.figure.Drawing;
import org.metasim.figure.NumberAxis;
import org.metasim.figure.NumberAxis.Tick;
import org.metasim.figure.TextStyle;
import org.metasim.review.input.Dataset;
import org.metasim.review.plot.Forest.Summary;
import org.metasim.text.Numbers;

/**
 * Places and writes effects on their own scale: ratios on a log axis, and correlations and
 * proportions on a plain one. Every argument is on the scale of the analysis.
 */
final class EffectAxis {
  private static final int MOST_STEPS = 6;

  /** Beyond this logarithm, ratios would be too long to print, and the logarithms are shown. */
  private static final double LARGEST_LOG = 25;

  static final int MOST_DECIMALS = 8;

  private final Effect scale;
  private final String title;
  private final NumberAxis axis;
  private final int decimals;

  /** An axis on which distances are those of the analysis, from one effect to another. */
  EffectAxis(Dataset data, double least, double greatest) {
    boolean ratio =
        data.ownScale().transform() == Effect.Transform.LOG
            && !data.measure().isProportion()
            && Math.max(-least, greatest) < LARGEST_LOG;
    scale = ratio ? data.ownScale() : Effect.GENERIC;
    title = title(ratio ? data.ownScaleName() : data.effectName());
    axis = axis(least, greatest);
    decimals = 2;
  }

  /** An axis for a forest plot. */
  EffectAxis(Dataset data, List<Summary> studies, List<Summary> pooled) {
    List<Summary> all = Stream.concat(studies.stream(), pooled.stream()).toList();
    boolean printable =
        all.stream().flatMapToDouble(EffectAxis::numbers).allMatch(x -> Math.abs(x) < LARGEST_LOG);
    scale = printable ? data.ownScale() : Effect.GENERIC;
    title = title(printable ? data.ownScaleName() : data.effectName());
    double[] noEffect = data.measure().isProportion() ? new double[0] : new double[] {0};

    // The axis holds every estimate. It cuts off a study's interval that would dwarf the others.
    DoubleSummaryStatistics core =
        Stream.of(
                DoubleStream.of(noEffect),
                studies.stream().mapToDouble(Summary::estimate),
                pooled.stream().flatMapToDouble(EffectAxis::numbers))
            .flatMapToDouble(part -> part)
            .summaryStatistics();
    double[] widths = studies.stream().mapToDouble(s -> s.upper() - s.lower()).sorted().toArray();
    double reach = Math.max(core.getMax() - core.getMin(), 2 * widths[widths.length / 2]);
    DoubleSummaryStatistics shown =
        DoubleStream.concat(
                DoubleStream.of(noEffect), all.stream().flatMapToDouble(EffectAxis::numbers))
            .map(x -> Math.max(core.getMin() - reach, Math.min(core.getMax() + reach, x)))
            .summaryStatistics();
    axis = axis(shown.getMin(), shown.getMax());

    double narrowest =
        all.stream()
            .mapToDouble(line -> scale.onOwnScale(line.upper()) - scale.onOwnScale(line.lower()))
            .filter(width -> width > 0)
            .min()
            .orElse(1);
    decimals =
        isLog() || scale.transform() == Effect.Transform.FISHER
            ? (narrowest < 0.02 ? 3 : 2)
            : (int)
                Math.max(2, Math.min(MOST_DECIMALS, Math.ceil(-StrictMath.log10(narrowest / 2))));
  }

  private static DoubleStream numbers(Summary line) {
    return DoubleStream.of(line.estimate(), line.lower(), line.upper()).filter(Double::isFinite);
  }

  private static String title(String name) {
    return name.equals(Effect.GENERIC.words()) ? "Effect" : StringUtils.capitalize(name);
  }

  private boolean isLog() {
    return scale.transform() == Effect.Transform.LOG && !scale.isProportion();
  }

  private boolean isBounded() {
    return scale.transform() == Effect.Transform.FISHER || scale.isProportion();
  }

  private NumberAxis axis(double least, double greatest) {
    NumberAxis plain = NumberAxis.covering(place(least), place(greatest), MOST_STEPS);
    if (isBounded()) {
      double from = Math.max(scale.isProportion() ? 0 : -1, plain.min());
      double to = Math.min(1, plain.max());
      return NumberAxis.between(from, to, MOST_STEPS);
    }
    return isLog() ? new NumberAxis(plain.min(), plain.max(), ratioTicks(plain)) : plain;
  }

  /**
   * Takes the first of these series that fits: plain steps, 1 2 5, and ever fewer powers of ten.
   */
  private static List<Tick> ratioTicks(NumberAxis logs) {
    if (logs.max() - logs.min() < StrictMath.log(5)) {
      return NumberAxis.between(
              StrictMath.exp(logs.min()), StrictMath.exp(logs.max()), MOST_STEPS - 1)
          .ticks()
          .stream()
          .map(tick -> new Tick(StrictMath.log(tick.at()), tick.label()))
          .toList();
    }
    List<Tick> ticks = ticks(logs, 1, 1, 2, 5);
    for (int step = 1; ticks.size() > MOST_STEPS + 2; step++) {
      ticks = ticks(logs, step, 1);
    }
    return ticks;
  }

  private static List<Tick> ticks(NumberAxis logs, int step, int... digits) {
    List<Tick> ticks = new ArrayList<>();
    for (int power = -20 * step; power <= 20 * step; power += step) {
      for (int digit : digits) {
        BigDecimal ratio = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        double at = StrictMath.log(ratio.doubleValue());
        if (at >= logs.min() && at <= logs.max()) {
          ticks.add(
              new Tick(at, Math.abs(power) > 4 ? digit + "e" + power : ratio.toPlainString()));
        }
      }
    }
    return ticks;
  }

  private double place(double effect) {
    return isBounded() ? scale.onOwnScale(effect) : effect;
  }

  /** Returns how far along the axis an effect lies. Outside 0 to 1, it is off the axis. */
  double share(double effect) {
    return axis.share(place(effect));
  }

  /** Draws the axis at a height, with a label for each side of no effect. Returns its foot. */
  double draw(Drawing drawing, double left, double width, double y, List<String> sides) {
    double zero = left + width * Math.max(0, Math.min(1, share(0)));
    boolean labelled = !String.join("", sides).isEmpty();
    double titleAt = y + (labelled ? 32 : 21);
    TextStyle text = ForestPlot.TEXT;
    drawing.group(
        "axis",
        () -> {
          drawing.line(left, y, left + width, y, ForestPlot.LINE);
          for (Tick tick : axis.ticks()) {
            double x = left + width * axis.share(tick.at());
            drawing.line(x, y, x, y + 3, ForestPlot.LINE);
            drawing.text(x, y + 9, tick.label(), text.centred());
          }
          if (labelled) {
            drawing.text(
                zero - 5,
                y + 20,
                text.shortened(sides.get(0), zero - 5 - ForestPlot.MARGIN),
                text.rightAligned());
            drawing.text(
                zero + 5,
                y + 20,
                text.shortened(sides.get(1), drawing.width() - zero - 5 - ForestPlot.MARGIN),
                text);
          }
          drawing.text(
              left + width / 2, titleAt, title + (isLog() ? " (log scale)" : ""), text.centred());
        });
    return titleAt + 9;
  }

  String title() {
    return title;
  }

  /** Returns "0.52 [0.01, 1.03]", or the part of that which the line has. */
  String text(Summary line) {
    String limits =
        Double.isNaN(line.lower())
            ? ""
            : "[" + text(line.lower()) + ", " + text(line.upper()) + "]";
    return ((Double.isNaN(line.estimate()) ? "" : text(line.estimate())) + " " + limits).strip();
  }

  private String text(double effect) {
    double value = scale.onOwnScale(effect);
    if (Double.isInfinite(value)) {
      return value < 0 ? "−∞" : "∞";
    }
    // A ratio is never 0, so a small one keeps a digit.
    int places =
        isLog() && value > 0
            ? (int) Math.max(decimals, Math.ceil(-StrictMath.log10(value)))
            : decimals;
    return Numbers.typeset(Numbers.fixed(value, places));
  }
}
