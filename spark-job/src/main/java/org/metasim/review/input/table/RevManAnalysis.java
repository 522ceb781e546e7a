package org.metasim.review.input.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a RevMan file states about the analysis that a row is in.
 *
 * @param measure RevMan's name for the effect measure; may be empty
 * @param readyMade whether effects were entered, and not the data of the arms
 * @param logScale whether those effects are logarithms; null if the file does not say
 * @param swapped whether the subjects without the event are to be counted
 * @param hasTotal whether the subgroups are pooled with each other
 * @param favours the labels to the left and right of no effect; each may be empty
 */
public record RevManAnalysis(
    String measure,
    boolean readyMade,
    @Nullable Boolean logScale,
    boolean swapped,
    boolean hasTotal,
    List<String> favours) {
  /** For a row of any other file. */
  public static final RevManAnalysis NONE =
      new RevManAnalysis("", false, null, false, true, List.of("", ""));
}
