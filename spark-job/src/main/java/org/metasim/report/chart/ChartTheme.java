package org.metasim.report.chart;

import org.metasim.figure.Pen;
import org.metasim.figure.TextStyle;

/** The text styles, pens and spacing that all charts share. Lengths are in points. */
final class ChartTheme {
  static final TextStyle TITLE = TextStyle.of(10).bold();
  static final TextStyle LABEL = TextStyle.of(8);
  static final TextStyle SMALL = TextStyle.of(TextStyle.SMALLEST);

  static final Pen FRAME = Pen.solid(0x666666, 0.5);
  static final Pen GRID = Pen.solid(0xE8E8E8, 0.4);
  static final Pen BENCHMARK = Pen.solid(0xA0A0A0, 1);

  /** The white border of a figure. */
  static final double MARGIN = 3;

  static final double TICK = 2;

  private ChartTheme() {}
}
