package org.metasim.study;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;

/**
 * Which of a study's tracks run in a scenario: those whose methods suit its source of data.
 *
 * @param indices for each source, indices into the study's tracks
 * @param methods how many of the study's first tracks are methods; the rest are pairs
 */
public record RunningTracks(Map<DataSource, List<Integer>> indices, int methods)
    implements Serializable {
  public List<Integer> in(Scenario scenario) {
    return Objects.requireNonNull(indices.get(DataSource.of(scenario)));
  }

  /** Returns them without the pairs. */
  public List<Integer> methodsIn(Scenario scenario) {
    return in(scenario).stream().filter(track -> track < methods).toList();
  }
}
