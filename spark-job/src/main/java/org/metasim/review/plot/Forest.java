package org.metasim.review.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.Dataset;

/**
 * What a forest plot shows. All numbers are on the scale of the analysis.
 *
 * @param level the level of the intervals, such as 0.95
 * @param tau2 the between-study variance in the weights 1/(v + τ²)
 * @param diamonds the estimates of the overall effect
 * @param prediction the prediction interval, if there is one; its estimate is not shown
 * @param favours the labels under the left and the right of the axis; each may be empty
 * @param caption a line of text under the plot, such as Q and I²
 */
public record Forest(
    Dataset data,
    double level,
    double tau2,
    List<Summary> diamonds,
    @Nullable Summary prediction,
    List<String> favours,
    String caption) {
  /** A named estimate with its interval. The estimate, or both limits, may be NaN. */
  public record Summary(String name, double estimate, double lower, double upper) {}
}
