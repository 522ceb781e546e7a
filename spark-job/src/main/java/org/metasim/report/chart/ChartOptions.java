package org.metasim.report.chart;

import org.metasim.report.values.Labels;

/**
 * An author's choices of how a chart reads.
 *
 * @param title above the figure; may be empty
 * @param freeY whether each row of panels has a vertical scale of its own, and not each measure
 * @param letters whether the panels are lettered (a), (b) and so on
 */
public record ChartOptions(String title, Labels labels, boolean freeY, boolean letters) {
  public static ChartOptions titled(String title) {
    return new ChartOptions(title, Labels.NONE, false, false);
  }
}
