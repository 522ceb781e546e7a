package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.P;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.Settings;
import org.metasim.review.input.effects.ScaleEvidence.Finding;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** Decides what a column of ready-made effects measures, and which other columns go with it. */
final class ReadyMadeChoice {

  private final Header header;

  private final UsableColumns usable;
  private final ReadRequest request;
  private final @Nullable Finding stated;
  private final Consumer<String> warn;
  private final ReadyMadeColumns columns;
  private final ScaleEvidence evidence;

  ReadyMadeChoice(UsableColumns usable, @Nullable Finding stated, Consumer<String> warn) {
    this.usable = usable;
    this.stated = stated;
    this.warn = warn;
    header = usable.header();
    request = usable.request();
    columns = new ReadyMadeColumns(usable);
    evidence = new ScaleEvidence(usable);
  }

  ReadyMadeEffects of(FileColumn column) {
    Need precision = columns.precision(column);
    Optional<Finding> found =
        column.scale() == Scale.UNSTATED ? finding(column, precision) : otherRatio(column.scale());
    FileColumn effect = found.map(finding -> column.withScale(finding.scale())).orElse(column);
    String reason = found.map(finding -> "That is because " + finding.reason() + ". ").orElse("");
    Scale scale = effect.scale();
    Effect wanted = request.effect();
    if (wanted != null && !scale.serves(wanted)) {
      throw usable.error(
          "--effect is %s, but column %s holds %s%s. Leave out --effect, or insist with %s"
              .formatted(
                  wanted.key(),
                  effect,
                  scale == Scale.OTHER ? "another measure" : "the " + scale.words(),
                  found.map(finding -> ": " + finding.reason()).orElse(""),
                  "--columns "
                      + Words.shell(wanted.key().replace('-', '_') + "=" + effect.reference())));
    }
    if (wanted != null && (wanted != Effect.GENERIC || !precision.ways().isEmpty())) {
      return source(effect, precision, wanted, reason);
    }
    if (scale == Scale.UNSTATED) {
      return unstated(effect, precision);
    }
    if (scale == Scale.D && "unbiased".equals(request.variance())) {
      return source(effect, precision, Effect.G, reason);
    }
    Effect measure =
        scale == Scale.R && !usable.has(N) && columns.limits(effect).isEmpty()
            ? Effect.GENERIC
            : scale.defaultMeasure();
    return source(effect, precision, measure, reason + otherMeasures(effect, measure));
  }

  /** People call any ratio RR or OR in a column's name. Which one it is, a cell says better. */
  private Optional<Finding> otherRatio(Scale named) {
    if (stated == null
        || header.isMapped(EFFECT)
        || named.asRatio().isEmpty()
        || named == Scale.O_MINUS_E) {
      return Optional.empty();
    }
    String reason = stated.reason();
    return stated
        .scale()
        .asRatio()
        .filter(ratio -> ratio.analysed() != named.analysed())
        .filter(
            ratio ->
                ratio.defaultMeasure() == Effect.GENERIC
                    || !named.measures().contains(ratio.defaultMeasure()))
        .map(ratio -> new Finding(named.isRatio() ? ratio : ratio.analysed(), reason));
  }

  private static String otherMeasures(FileColumn effect, Effect measure) {
    if (effect.key().matches("(ln|log|l)?rr")
        && effect.scale().serves(Effect.LOG_ROM)
        && measure != Effect.GENERIC) {
      return measure == Effect.LOG_RR
          ? "For a ratio of means, use --effect log-rom."
          : "For a ratio of risks, use --effect log-rr.";
    }
    return Scale.named(effect.name()).equals(Optional.of(effect.scale()))
            || measure == Effect.GENERIC
        ? ""
        : "To change it: --effect generic, or --columns with the right scale.";
  }

  /** Asks what the file states, then the other columns, then the limits, then the variances. */
  private Optional<Finding> finding(FileColumn column, Need precision) {
    Optional<Boolean> ratios =
        columns.limits(column).flatMap(limits -> evidence.areRatios(column, limits));
    Optional<Finding> byLimits =
        ratios
            .filter(are -> are && !request.wants(Effect.G, Effect.D, Effect.MD, Effect.FISHER_Z))
            .map(are -> new Finding(Scale.RATIO, "its limits are symmetric only on the log scale"));
    if (header.isMapped(ColumnRole.EFFECT) && request.effect() != null) {
      return stated != null && stated.scale().isRatio() && stated.scale().serves(request.effect())
          ? Optional.of(loggedOrNot(column, stated, ratios))
          : byLimits;
    }
    if (stated != null) {
      return Optional.of(stated.scale().isRatio() ? loggedOrNot(column, stated, ratios) : stated);
    }
    boolean fishersZ =
        request.effect() == null
            && precision.ways().stream()
                .anyMatch(way -> way.size() == 1 && evidence.areOfFishersZ(way.get(0)));
    return evidence
        .byValues(column)
        .or(() -> byLimits)
        .or(
            () ->
                Optional.of(new Finding(Scale.FISHER_Z, "its variances are 1/(n − 3)"))
                    .filter(finding -> fishersZ));
  }

  /** "OR" in a column of measures does not say whether the effects are ratios or logarithms. */
  private Finding loggedOrNot(FileColumn column, Finding ratio, Optional<Boolean> byLimits) {
    Finding logged = new Finding(ratio.scale().analysed(), ratio.reason());
    if (column.key().matches("yi|te|givmean|metaes") || !evidence.isAlwaysPositive(column)) {
      return logged;
    }
    if (byLimits.isEmpty() && !column.key().equals("effectestimate")) {
      throw usable.error(
          "%s, but nothing says whether %s holds the ratios or their logarithms; use %s or %s"
              .formatted(
                  ratio.reason(),
                  column,
                  column.withScale(ratio.scale()).option(),
                  column.withScale(logged.scale()).option()));
    }
    return byLimits.orElse(true) ? ratio : logged;
  }

  /** An effect that nothing names is g only where its arm sizes or the options speak for that. */
  private ReadyMadeEffects unstated(FileColumn effect, Need precision) {
    boolean given = !precision.ways().isEmpty();
    if (!given && !usable.hasArmSizes() && request.variance() == null) {
      throw usable.error(
          "nothing says what %s measures, and its variance depends on that. Give --effect g, d or fisher-z, or name a variance with --columns v=COLUMN"
              .formatted(effect));
    }
    if (precision.columns().equals(usable.all(P)) && given && evidence.isAlwaysPositive(effect)) {
      throw usable.error(
          "nothing says whether %s holds ratios, and the standard error from p depends on that. For ratios, or else for differences:%s%s"
              .formatted(
                  effect,
                  request.commandWith(effect.withScale(Scale.RATIO).option()),
                  request.commandWith("--effect generic")));
    }
    String change = "--effect names its measure.";
    if (request.variance() != null) {
      return source(effect, precision, Effect.G, "That is because --variance is for g; " + change);
    }
    // A name such as "estimate" or "GIV Mean" is given to every measure, with or without sizes.
    if (usable.hasArmSizes() && !(given && effect.inferred())) {
      ReadyMadeEffects asG =
          source(effect, precision, Effect.G, "That is because of its arm sizes; " + change);
      if (asG.precision().ways().isEmpty()) {
        warn.accept(
            "Nothing says what %s measures. It is taken to be Hedges's g, since only for g and d do the arm sizes give the variance; --effect g confirms that."
                .formatted(effect));
        return asG;
      }
      List<StudyData> studies = evidence.studies(asG);
      if (ScaleEvidence.haveVariancesOfG(studies)) {
        return asG;
      }
      if (!usable.has(RawData.COUNTS)) {
        warnThatItIsNotG(effect, ScaleEvidence.varianceOverThatOfG(studies), change);
      }
    }
    return source(effect, precision, Effect.GENERIC, "Nothing says what it measures; " + change);
  }

  private void warnThatItIsNotG(FileColumn effect, double varianceRatio, String change) {
    warn.accept(
        ScaleEvidence.isOdd(varianceRatio)
            ? "Column %s is not taken for g: its variances are typically %s times those of g with these arms. Check that variances and standard errors are not mixed up; %s"
                .formatted(effect, Numbers.significant(varianceRatio, 2), change)
            : "Column %s is not taken for g: its variances are not those of g with these arms; %s"
                .formatted(effect, change));
  }

  private ReadyMadeEffects source(FileColumn column, Need given, Effect measure, String reason) {
    FileColumn effect =
        measure == Effect.GENERIC && column.scale() == Scale.R
            ? column.withScale(Scale.OTHER)
            : column;
    Need precision = columns.orSizes(effect, given, measure);
    Need sizes = columns.sizes(effect, precision, measure);
    if (sizes.ways().isEmpty()
        && (precision.ways().isEmpty() || ReadyMadeEffects.converts(effect.scale(), measure))) {
      throw usable.error(
          precision.ways().isEmpty()
              ? "as %s, the effects in %s need a variance (v), a standard error (se), confidence limits (lower, upper)%s"
                  .formatted(
                      measure.key(),
                      effect,
                      measure == Effect.FISHER_Z ? " or the size (n)" : " or raw data")
              : "without the arm sizes, column %s cannot be turned into %s; leave out --effect and --variance"
                  .formatted(effect, measure.words()));
    }
    Scale pooled =
        effect.scale() == Scale.O_MINUS_E && stated != null && stated.scale().isRatio()
            ? stated.scale()
            : effect.scale();
    boolean unnamed =
        measure != Effect.GENERIC || pooled == Scale.UNSTATED || pooled == Scale.OTHER;
    String words = unnamed ? measure.words() : pooled.analysed().words();
    return new ReadyMadeEffects(
        effect, precision, sizes, measure, words, request.over(Settings.DEFAULTS), reason);
  }
}
