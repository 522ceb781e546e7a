package org.metasim.review.input;

import java.util.ArrayList;
import java.util.List;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.model.Settings;

/**
 * The studies in a data file.
 *
 * @param all every study, with any that only the methods of counts use
 * @param studies those with an effect, and the raw columns that all of them give
 * @param settings the variance formula for g, and what is done about zeros in counts
 * @param effectName what is pooled, such as "Hedges's g" or, for a generic effect that the file
 *     names, "log hazard ratio"
 * @param reading sentences that say how the file was read
 * @param favours the file's labels for the left and the right of no effect; each may be empty
 */
public record Dataset(
    List<Study> all,
    Studies studies,
    Settings settings,
    String effectName,
    List<String> reading,
    List<String> favours) {
  private static final String LOG = "log ";

  public record Study(String name, StudyData data) {}

  public Dataset(
      List<Study> all,
      Effect measure,
      Settings settings,
      String effectName,
      List<String> reading,
      List<String> favours) {
    this(
        all,
        Studies.of(measure, all.stream().map(Study::data).filter(StudyData::canBePooled).toList()),
        settings,
        effectName,
        reading,
        favours);
  }

  /** Returns the names of the {@link #studies}. */
  public List<String> names() {
    return all.stream().filter(study -> study.data.canBePooled()).map(Study::name).toList();
  }

  /** Returns the studies for a method of counts that uses those without information too. */
  public Studies everyStudy() {
    return Studies.withUninformative(measure(), all.stream().map(Study::data).toList());
  }

  /** Returns these data without one of {@link #all}. Two with an effect must remain. */
  public Dataset without(int index) {
    List<Study> rest = new ArrayList<>(all);
    rest.remove(index);
    return new Dataset(rest, measure(), settings, effectName, reading, favours);
  }

  public Effect measure() {
    return studies.measure();
  }

  /**
   * Returns the measure whose {@link Effect#onOwnScale} suits these effects. That is their own,
   * except that a generic log ratio, such as a log hazard ratio, goes as the log risk ratio does.
   */
  public Effect ownScale() {
    return isGenericRatio() ? Effect.LOG_RR : measure();
  }

  /** Returns the name of an effect on its own scale, such as "odds ratio" or "hazard ratio". */
  public String ownScaleName() {
    if (isGenericRatio()) {
      return effectName.substring(LOG.length());
    }
    return measure() == Effect.GENERIC ? effectName : measure().ownScaleWords();
  }

  private boolean isGenericRatio() {
    return measure() == Effect.GENERIC
        && effectName.startsWith(LOG)
        && effectName.endsWith("ratio");
  }
}
