package org.metasim.review.input.checks;

import static org.metasim.review.input.names.ColumnRole.P;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.DesignKey;
import org.metasim.model.Models;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.review.input.effects.EffectSource;
import org.metasim.review.input.effects.EventCounts;
import org.metasim.review.input.effects.PrintedInterval;
import org.metasim.review.input.effects.ReadyMadeColumns;
import org.metasim.review.input.effects.ReadyMadeEffects;
import org.metasim.review.input.effects.ScaleEvidence;
import org.metasim.review.input.effects.StudyReader;
import org.metasim.review.input.names.ArmNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.rows.StudyNames;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.Numbers;

/** Warns of numbers that can be analysed, but may not be what the user means. */
public final class DataWarnings {
  private static final double INCREDIBLE_EFFECT = 10;

  /** Halves of an interval that differ by more than this share of its width are lopsided. */
  private static final double LOPSIDED = 0.1;

  private final UsableColumns usable;
  private final Header header;
  private final List<StudyRow> studies;
  private final StudyNames names;
  private final Consumer<String> warn;

  public DataWarnings(
      UsableColumns usable, List<StudyRow> studies, StudyNames names, Consumer<String> warn) {
    this.usable = usable;
    header = usable.header().withRows(studies.stream().map(StudyRow::row).toList());
    this.studies = studies;
    this.names = names;
    this.warn = warn;
  }

  public void raise(EffectSource source, List<FileColumn> used) {
    Effect measure = source.measure();
    if (source instanceof ReadyMadeEffects readyMade) {
      ofReadyMade(readyMade, used);
      if (usable.has(RawData.SUMMARIES)
          && measure.isSmd()
          && header.isMapped(ColumnRole.EFFECT, ColumnRole.V)) {
        StudyReader raw =
            new StudyReader(header, EffectSource.of(usable, measure, source.settings()), w -> {});
        contradictions(
            readyMade.effect(),
            measure,
            study -> raw.peek(study.row()).map(StudyData::effect).orElse(Double.NaN),
            StudyRow::effect,
            "The column is used.");
      }
    } else {
      new ReadyMadeColumns(usable)
          .ranked().stream().findFirst().ifPresent(column -> againstRawData(column, measure));
      ofGuessedArms(used);
    }
    if (measure != Effect.MD && measure != Effect.GENERIC && !measure.isProportion()) {
      warnOf(
          study -> Math.abs(study.effect()) > INCREDIBLE_EFFECT,
          "The effect size is beyond ±10 in %s. Check for a slip, such as a standard error given as an SD.");
    }
    warnOf(
        study -> study.row().hidden(),
        "The sheet hides %s, but hidden studies are analysed too. Select with --where.");
    for (DesignKey<String> key : usable.request().keys().keySet()) {
      boolean applies =
          key.equals(StandardizedMeanDifference.VARIANCE)
              ? measure.isSmd()
              : source instanceof EventCounts && Models.of(measure).keys().contains(key);
      if (!applies) {
        warn.accept(
            "--%s changes nothing for these effects.".formatted(key.name().replace('_', '-')));
      }
    }
  }

  /** Of two arms that are named after treatments, only their order says which is the control. */
  private void ofGuessedArms(List<FileColumn> used) {
    if (used.stream()
        .allMatch(
            c ->
                c.inferred()
                    && !ArmNames.namesArm(c.owner(), true)
                    && !ArmNames.namesArm(c.owner(), false)
                    && ColumnRole.OF_ARMS.contains(c.role()))) {
      List<FileColumn> exchanged =
          used.stream()
              .map(c -> c.withRole(c.role().ofArm(ColumnRole.OF_TREATMENT.contains(c.role()))))
              .toList();
      warn.accept(
          "The arm of %s is taken for the treatment, since it comes first. If it is the control:%s"
              .formatted(used.get(0), usable.request().commandWith(FileColumn.option(exchanged))));
    }
  }

  private void ofReadyMade(ReadyMadeEffects source, List<FileColumn> used) {
    FileColumn effect = source.effect();
    for (List<FileColumn> way : source.precision().ways()) {
      FileColumn first = way.get(0);
      if (!used.contains(first) || first.role() == P) {
        continue;
      }
      if (way.size() == 2) {
        warnOf(
            study ->
                PrintedInterval.of(study.row(), effect, way).lopsidedness(effect.scale())
                    > LOPSIDED,
            "The limits are lopsided in %s: the effect is not midway between them"
                + (effect.scale().isRatio() ? " on the log scale" : "")
                + ". The standard error from their width may be poor; check for a slip.");
      } else if (effect.scale().isRatio()
          && !ReadyMadeColumns.isOfLogs(first)
          && !effect.key().equals("effectestimate")) {
        warn.accept(
            "Column %s is taken to be of the logarithm of %s, not of the ratio itself. Check that it is."
                .formatted(first, effect));
      } else {
        oddVariances(first);
      }
    }
    if (effect.key().equals("z") && source.precision().ways().isEmpty()) {
      warn.accept(
          "Column %s is taken for Fisher's z of a correlation. Check that it is no test statistic."
              .formatted(effect));
    }
  }

  private void oddVariances(FileColumn column) {
    double ratio = ScaleEvidence.varianceOverThatOfG(studies.stream().map(StudyRow::data).toList());
    if (ScaleEvidence.isOdd(ratio)) {
      warn.accept(
          "The variances from column %s are typically %s times those of two independent arms of these sizes. Check that it holds %s."
              .formatted(
                  column,
                  Numbers.significant(ratio, 2),
                  column.role() == ColumnRole.V
                      ? "variances, and not standard errors"
                      : "standard errors, and not variances"));
    }
  }

  /** Compares a ready-made effect with that from the raw data, if it should be the same measure. */
  private void againstRawData(FileColumn column, Effect measure) {
    Scale scale =
        column.scale() != Scale.UNSTATED
            ? column.scale()
            : new ScaleEvidence(usable)
                .byValues(column)
                .map(ScaleEvidence.Finding::scale)
                .orElse(column.inferred() ? Scale.OTHER : Scale.UNSTATED);
    if (scale.serves(measure)) {
      NumberReader numbers =
          new NumberReader(header.grid(), header.rows(), List.of(column), w -> {});
      contradictions(
          column,
          measure,
          StudyRow::effect,
          study ->
              ReadyMadeEffects.conversion(scale, measure, study.data())
                  * scale.transform(numbers.peek(study.row(), column)),
          "The %s are used; %s uses the column."
              .formatted(RawData.giving(measure).orElseThrow(), column.option()));
    }
  }

  /** Rounded summaries, and d given for g, account for differences of up to about a tenth. */
  private void contradictions(
      FileColumn column,
      Effect measure,
      ToDoubleFunction<StudyRow> computed,
      ToDoubleFunction<StudyRow> given,
      String whichIsUsed) {
    Predicate<StudyRow> opposite =
        study -> computed.applyAsDouble(study) * given.applyAsDouble(study) < 0;
    List<StudyRow> contradicted =
        studies.stream()
            .filter(
                study -> {
                  double gap = Math.abs(computed.applyAsDouble(study) - given.applyAsDouble(study));
                  return gap > 0.05 + 0.1 * Math.abs(study.effect())
                      || (gap > 0.05 && opposite.test(study));
                })
            .toList();
    if (!contradicted.isEmpty()) {
      StudyRow first = contradicted.get(0);
      warn.accept(
          "Column %s contradicts the %s in %s%s. %s has %s, where they give %s = %s. %s"
              .formatted(
                  column,
                  RawData.giving(measure).orElseThrow(),
                  StudyRow.numbers(contradicted),
                  contradicted.stream().allMatch(opposite) ? ", with the opposite sign" : "",
                  names.cited(first.row()),
                  first.row().cell(column),
                  measure.key(),
                  Numbers.fixed(computed.applyAsDouble(first), 3),
                  whichIsUsed));
    }
  }

  /** Returns the notes on sizes that are not whole, or that the file gives only as a total. */
  public List<String> notesOnSizes(Effect measure, List<FileColumn> used) {
    Optional<FileColumn> total =
        used.stream().filter(c -> c.role() == ColumnRole.N && measure.hasArms()).findFirst();
    Predicate<StudyRow> fractional =
        study ->
            used.stream()
                    .anyMatch(
                        column ->
                            ColumnRole.COUNTS.contains(column.role())
                                && NumberReader.roughly(study.row().cell(column)) % 1 > 0)
                && Stream.of(
                        Column.N_T,
                        Column.N_C,
                        Column.N,
                        Column.EVENTS_T,
                        Column.EVENTS_C,
                        Column.EVENTS)
                    .anyMatch(column -> study.data().get(column) % 1 > 0);
    return Stream.concat(
            total
                .map(
                    column ->
                        "Sizes: equal arms are assumed, each half of %s, where the arms' own are not given."
                            .formatted(column))
                .stream(),
            rowsWhere(fractional)
                .map(
                    rows ->
                        "Sizes: fractional in %s. They are used as they are, and rounded only where a method or a simulation needs whole subjects."
                            .formatted(rows))
                .stream())
        .toList();
  }

  private void warnOf(Predicate<StudyRow> test, String sentence) {
    rowsWhere(test).ifPresent(rows -> warn.accept(sentence.replace("%s", rows)));
  }

  private Optional<String> rowsWhere(Predicate<StudyRow> test) {
    return Optional.of(studies.stream().filter(test).toList())
        .filter(found -> !found.isEmpty())
        .map(StudyRow::numbers);
  }
}
