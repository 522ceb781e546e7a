package org.metasim.replay;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The columns of a replay, which has a row for each study.
 *
 * <p>They are {@code study}, the estimate and its variance, and the model's raw columns. The
 * estimate and variance are {@code g, v} or {@code d, v} where all scenarios have that measure, and
 * else {@code yi, vi}. Several replicates start with {@code scenario_id, replicate}. Several
 * measures also have {@code effect}, and the raw columns of them all, empty where a model lacks
 * one.
 */
final class ReplayColumns {
  private static final Set<Column> COUNTS =
      EnumSet.of(Column.N_T, Column.N_C, Column.N, Column.EVENTS_T, Column.EVENTS_C, Column.EVENTS);

  private final boolean saysReplicate;
  private final boolean saysEffect;
  private final List<Column> raw;
  private final List<String> names = new ArrayList<>();
  private final StringBuilder parquetSchema = new StringBuilder();
  private final List<String> studyLabels = new ArrayList<>();

  /** Takes the distinct measures of the scenarios. */
  ReplayColumns(List<Effect> effects, boolean saysReplicate) {
    this.saysReplicate = saysReplicate;
    saysEffect = effects.size() > 1;
    raw =
        effects.stream().sorted().flatMap(effect -> effect.columns().stream()).distinct().toList();
    if (saysReplicate) {
      addText("scenario_id");
      addNumber("required int32", "replicate");
    }
    if (saysEffect) {
      addText("effect");
    }
    addText("study");
    boolean namedByMeasure = !saysEffect && effects.get(0).isSmd();
    addNumber("optional double", namedByMeasure ? effects.get(0).key() : "yi");
    addNumber("optional double", namedByMeasure ? "v" : "vi");
    for (Column column : raw) {
      addNumber(COUNTS.contains(column) ? "optional int32" : "optional double", column.key());
    }
  }

  private void addText(String name) {
    names.add(name);
    parquetSchema.append("required binary ").append(name).append(" (STRING);");
  }

  private void addNumber(String type, String name) {
    names.add(name);
    parquetSchema.append(type).append(' ').append(name).append(';');
  }

  String parquetSchema() {
    return parquetSchema.toString();
  }

  /** Returns the cells of one study, counting from 0: text, integers, doubles and nulls. */
  @Nullable Object[] row(
      String scenarioId, String effect, int replicate, Studies studies, int study) {
    @Nullable Object[] cells = new Object[names.size()];
    int next = 0;
    if (saysReplicate) {
      cells[next++] = scenarioId;
      cells[next++] = replicate;
    }
    if (saysEffect) {
      cells[next++] = effect;
    }
    cells[next++] = label(study);
    cells[next++] = studies.effect(study);
    cells[next++] = studies.variance(study);
    for (Column column : raw) {
      cells[next++] = studies.has(column) ? cell(column, studies.get(column, study)) : null;
    }
    return cells;
  }

  private static Object cell(Column column, double value) {
    if (COUNTS.contains(column)) {
      return (int) value;
    }
    return value;
  }

  private String label(int study) {
    while (studyLabels.size() <= study) {
      studyLabels.add("S" + (studyLabels.size() + 1));
    }
    return studyLabels.get(study);
  }
}
