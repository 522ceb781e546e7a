package org.metasim.report.chart;

import java.awt.Shape;
import java.util.List;
import org.metasim.figure.Drawing;
import org.metasim.figure.Pen;

/**
 * How one line looks. Any two of the first 45 styles differ in marker or dashes, so that a figure
 * can be read in grey.
 */
record LineStyle(int colour, Marker marker, List<Double> dashes) {
  /** Neighbours, and any two of the first six, also differ for a reader who cannot see green. */
  private static final int[] COLOURS = {
    0x0055C8, 0xE05A00, 0x009E8A, 0x8B1A1A, 0x56B4F0, 0x000000, 0x4CBB17, 0x4B1478, 0x6B6B00,
    0xD633C8, 0xD9B000, 0xF58CA8
  };

  private static final List<List<Double>> DASHES =
      List.of(
          List.of(),
          List.of(4.0, 1.5),
          List.of(1.0, 1.2),
          List.of(4.0, 1.2, 1.0, 1.2),
          List.of(7.0, 2.0));

  private static final List<Marker> MARKERS = List.of(Marker.values());

  static final int COUNT = COLOURS.length;

  /**
   * Returns the style with this number, from 0. Each time the colours come round, markers shift.
   */
  static LineStyle of(int number) {
    return new LineStyle(
        COLOURS[number % COUNT],
        MARKERS.get((number + number / COUNT) % MARKERS.size()),
        DASHES.get(number % DASHES.size()));
  }

  Pen pen() {
    return new Pen(colour, 0.7, dashes);
  }

  /** Draws a shape that is made of this style's markers. */
  void drawMarkers(Drawing drawing, Shape markers) {
    if (marker.isSolid()) {
      drawing.fill(markers, colour);
    } else {
      drawing.stroke(markers, Pen.solid(colour, 0.6));
    }
  }
}
