package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.SE;
import static org.metasim.review.input.names.ColumnRole.TIME_T;
import static org.metasim.review.input.names.ColumnRole.V;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.Settings;
import org.metasim.review.input.effects.ScaleEvidence.Finding;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.BadInput;

/**
 * Decides which columns the effects come from, and which measure they are. A column that the user
 * names comes first. Then come arm summaries, a ready-made g or d, counts, and any other effect.
 */
public final class MeasureChoice {
  private final UsableColumns usable;
  private final Header header;
  private final ReadRequest request;
  private final Consumer<String> warn;
  private final ReadyMadeColumns columns;
  private final ScaleEvidence evidence;
  private final Optional<Finding> byRevMan;
  private final Optional<Finding> stated;

  public MeasureChoice(UsableColumns usable, Consumer<String> warn) {
    this.usable = usable;
    this.warn = warn;
    header = usable.header();
    request = usable.request();
    columns = new ReadyMadeColumns(usable);
    evidence = new ScaleEvidence(usable);
    byRevMan = StatedMeasure.byRevMan(usable);
    stated = byRevMan.or(() -> StatedMeasure.byColumn(header));
  }

  public EffectSource source() {
    boolean named = usable.has(EFFECT) && header.isMapped(EFFECT, V);
    boolean generic = request.wants(Effect.GENERIC);
    RawData raw = named ? null : rawData().orElse(null);
    boolean settled = raw != null && (request.effect() != null || binding(raw).isPresent());
    if (raw != null && !generic && (raw == RawData.SUMMARIES ? !yieldsToReadyMade() : settled)) {
      return from(raw);
    }
    Optional<FileColumn> best = columns.best();
    if (best.isPresent()
        && (raw != RawData.COUNTS
            || (generic ? !isOfCounts(best.get()) : beatsCounts(best.get())))) {
      return new ReadyMadeChoice(usable, stated.orElse(null), warn).of(best.get());
    }
    if (raw == null) {
      throw nothingToUse(named);
    }
    return from(raw);
  }

  /** Returns the raw data that give the measure that is asked for, or else the best there are. */
  private Optional<RawData> rawData() {
    if (request.effect() != null && !request.wants(Effect.GENERIC)) {
      return RawData.giving(request.effect()).filter(usable::has);
    }
    return Stream.of(RawData.values())
        .filter(usable::has)
        .filter(
            raw ->
                switch (raw) {
                  case SUMMARIES -> !(usable.has(RawData.COUNTS) && header.isMapped(EVENTS_T));
                  // metafor's x1i counts the events in the person-time t1i.
                  case COUNTS ->
                      !(usable.has(RawData.RATES)
                          && (header.isMapped(TIME_T)
                              || usable.one(EVENTS_T).key().startsWith("x")));
                  case RATES -> true;
                  case PROPORTIONS -> usable.haveOneArm() || isOwnLayout(raw);
                })
        .findFirst();
  }

  /** Arm summaries under doubtful names yield to a g whose name leaves no doubt. */
  private boolean yieldsToReadyMade() {
    return (request.effect() == null || request.wants(Effect.G, Effect.D))
        && !header.isMapped(MEAN_T)
        && usable.needs(RawData.SUMMARIES).stream()
            .anyMatch(need -> need.columns().get(0).inferred())
        && columns
            .best()
            .filter(c -> !c.inferred() && (c.scale().isSmd() || c.scale() == Scale.UNSTATED))
            .isPresent();
  }

  /** Returns what the file's own effects are, by their name or their values. */
  private Optional<Finding> ownEffects(RawData raw) {
    return columns.ranked().stream()
        .flatMap(
            column ->
                column.scale() == Scale.UNSTATED
                    ? evidence.byValues(column).stream()
                    : Stream.of(new Finding(column.scale(), "")))
        .filter(finding -> raw.measureOf(finding.scale()).isPresent())
        .findFirst();
  }

  /** Returns a measure that leaves no choice: RevMan's, or that of a file that metasim wrote. */
  private Optional<Effect> binding(RawData raw) {
    return byRevMan
        .or(() -> isOwnLayout(raw) ? ownEffects(raw).or(() -> stated) : Optional.empty())
        .flatMap(finding -> raw.measureOf(finding.scale()));
  }

  /** What replay and {@code analyze --studies} print has the effects beside the raw data. */
  private boolean isOwnLayout(RawData raw) {
    List<String> names = header.names();
    return raw.roles().stream().allMatch(role -> names.contains(role.toString()))
        && (names.containsAll(List.of("yi", "vi"))
            || (names.contains("v")
                && raw.measures().stream().anyMatch(m -> names.contains(m.key()))));
  }

  private EffectSource from(RawData raw) {
    Optional<Finding> own = ownEffects(raw);
    // A column named MD beside arm summaries is often just a step on the way to g.
    Optional<Finding> ofFile =
        stated.or(
            () -> own.filter(found -> found.scale() != Scale.MD || !found.reason().isEmpty()));
    Effect measure =
        Optional.ofNullable(request.effect())
            .filter(wanted -> wanted != Effect.GENERIC)
            .or(() -> binding(raw))
            .orElseGet(() -> usual(raw, ofFile));
    Settings settings =
        request.over(
            Settings.DEFAULTS.and(BinaryOutcome.ZEROS, own.map(Finding::zeros).orElse("only")));
    if (raw == RawData.PROPORTIONS && settings.get(BinaryOutcome.ZEROS).equals("tacc")) {
      throw usable.error(
          "--zeros tacc shares the correction between two arms, and a proportion has one");
    }
    return EffectSource.of(usable, measure, settings);
  }

  /** Counts follow a file that has risk ratios. Any other measure of the file's is only offered. */
  private Effect usual(RawData raw, Optional<Finding> ofFile) {
    Effect usual = raw.measures().get(0);
    Effect suggested =
        ofFile.map(found -> raw.measureOf(found.scale()).orElse(Effect.GENERIC)).orElse(usual);
    if (suggested == Effect.LOG_RR) {
      return suggested;
    }
    if (suggested != usual && (suggested != Effect.GENERIC || raw == RawData.COUNTS)) {
      warn.accept(
          "The file's own measure is the %s, but the %s give the %s.%s"
              .formatted(
                  ofFile.orElseThrow().scale().words(),
                  raw,
                  usual.words(),
                  suggested == Effect.GENERIC
                      ? ""
                      : " --effect " + suggested.key() + " analyses the file's."));
    }
    return usual;
  }

  private static boolean isOfCounts(Scale scale) {
    return RawData.COUNTS.measureOf(scale).filter(measure -> measure != Effect.RD).isPresent();
  }

  private boolean isOfCounts(FileColumn effect) {
    return columns.precision(effect).ways().isEmpty() && !effect.scale().isSmd();
  }

  /** An effect that is no ratio of the counts is what the file's author meant to pool. */
  private boolean beatsCounts(FileColumn effect) {
    Scale scale = effect.scale();
    if (scale.isSmd()) {
      return true;
    }
    if (header.isMapped(EVENTS_T)
        || effect.inferred()
        || isOfCounts(effect)
        || isOfCounts(scale)
        || (scale == Scale.UNSTATED
            && stated
                .or(() -> evidence.byValues(effect))
                .filter(found -> isOfCounts(found.scale()))
                .isPresent())) {
      return false;
    }
    warn.accept(
        "Column %s is used, and not the counts, since it is not their odds ratio or risk ratio. --effect log-or, log-rr or rd uses the counts."
            .formatted(effect));
    return true;
  }

  private BadInput nothingToUse(boolean named) {
    Effect wanted = request.effect();
    Optional<RawData> raw = Stream.of(RawData.values()).filter(usable::has).findFirst();
    if (wanted != null && raw.isPresent() && !named) {
      return usable.error(
          "--effect %s cannot be computed from %s, which give %s"
              .formatted(wanted.key(), raw.get(), raw.get().choices(null)));
    }
    return usable.has(EFFECT) && (usable.has(V) || usable.has(SE))
        ? usable.error(
            "it is unclear which variance or standard error belongs to %s; name it with --columns v=COLUMN or se=COLUMN"
                .formatted(columns.ranked().get(0)))
        : usable.whatIsLacking();
  }

  /** Returns a line on what RevMan states, if it states anything. */
  public Optional<String> followed(EffectSource source) {
    List<String> parts = new ArrayList<>();
    byRevMan.ifPresent(
        found ->
            parts.add(
                found.reason()
                    + (found.scale().serves(source.measure())
                        ? ", and that is followed"
                        : ", but that is not followed")));
    if (usable.revMan().swapped() && source instanceof EventCounts) {
      parts.add(
          "events and non-events are swapped, as the file states, so the subjects without the event are counted");
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "RevMan: " + String.join("; ", parts) + ". --ignore-revman reads the bare data.");
  }
}
