package org.metasim.review.input.names;

import static org.metasim.effect.Effect.GENERIC;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;

/**
 * The one table of effect measures. Each has its words, the names that state it, as {@link
 * ColumnNames#key} gives them, and either the measures that it can be analysed as, the default
 * first, or the scale to which it is transformed. Of several columns of effects, the one whose
 * scale comes first here is used.
 */
public enum Scale {
  G(
      "Hedges's g",
      "g|hedges{0,2}g|hedgess?d|hedges|ghedges|dunb(?:iased)?|unbiasedd",
      Effect.G,
      Effect.D),
  SMD(
      "standardized mean difference",
      "smd|(?:std|standardi[sz]ed)meandiff(?:erence)?",
      Effect.G,
      Effect.D),
  /** The name says that this is an effect, but not of which kind. */
  UNSTATED(
      "effect",
      "es|te|yi?|effect|effectsize|metaes|(?:effect|point)?estimate|est|givmean|beta",
      GENERIC),
  D("Cohen's d", "d|cohens?d|stddiffinmeans", Effect.D, Effect.G),
  MD("mean difference", "w?md|meandiff(?:erence)?|diff(?:erence)?inmeans", Effect.MD),
  LOG_OR("log odds ratio", "(?:log|ln)(?:or|oddsratio|odds)|lor", Effect.LOG_OR),
  LOG_RR(
      "log risk ratio",
      "logrr|(?:log|ln)(?:riskratio|relativerisk)",
      Effect.LOG_RR,
      Effect.LOG_ROM),
  /** Ecologists write lnRR for the ratio of two means, and some physicians for that of risks. */
  LOG_ROM(
      "log response ratio",
      "lnrr?|lrr|(?:log|ln)(?:rom|responseratio|ratioofmeans)",
      Effect.LOG_ROM,
      Effect.LOG_RR),
  LOG_HR("log hazard ratio", "(?:log|ln)(?:hr|hazardratio)", GENERIC),
  LOG_IRR("log rate ratio", "(?:log|ln)(?:irr|(?:incidence)?rateratio)", GENERIC, Effect.LOG_IRR),
  LOG_RATIO("log ratio", "(?:log|ln)ratio", GENERIC),
  R("correlation", "ri?|corr?|ucor|correlation(?:coefficient)?|pearsons?r", Effect.FISHER_Z),
  FISHER_Z("Fisher's z", "zi?|zr|rz|zcorr?|fishers?zr?|zfisher", Effect.FISHER_Z),
  OR("odds ratio", "(?:a|adj|adjusted|peto)?(?:or|oddsratio)|peto", LOG_OR),
  RR("risk ratio", "(?:adj|adjusted)?(?:rr|riskratio|relativerisk)", LOG_RR),
  ROM("response ratio", "rom|responseratio|ratioofmeans", LOG_ROM),
  HR("hazard ratio", "(?:a|adj|adjusted)?(?:hr|hazardratio)", LOG_HR),
  IRR("rate ratio", "(?:a|adj|adjusted)?(?:irr|(?:incidence)?rateratio)", LOG_IRR),
  RATIO("ratio", "prevalenceratio|s[im]r|(?:[ohr]r){2,3}", LOG_RATIO),
  RD("risk difference", "rd|riskdiff(?:erence)?", GENERIC, Effect.RD),
  /** Observed minus expected events. With its variance V, the log ratio is (O − E)/V. */
  O_MINUS_E("log ratio", "oe|ome|ominuse", LOG_RATIO),
  LOGIT("logit", "logit|plo", GENERIC, Effect.LOGIT),
  LOG_P("log proportion", "pln|logp|logprop(?:ortion)?", GENERIC, Effect.LOG_P),
  ARCSINE("transformed proportion", "arcsine", GENERIC, Effect.ARCSINE),
  FREEMAN_TUKEY("transformed proportion", "freemantukey|pft", GENERIC, Effect.FREEMAN_TUKEY),
  /** A measure that has no model here. The short names are metafor's codes. */
  OTHER(
      "effect", "(?:std)?paireddifference|smcc|smcr|smcrh|smdh|romc|irln|irsd|lncvr|lnvr", GENERIC);

  /** A word that may follow any name, as in hr_adj. */
  public static final String ADJUSTED = "(?:adj|adjusted|unadj|unadjusted|crude)";

  /** A regular expression, without groups, for the name of any scale. */
  static final String ANY_NAME =
      Stream.of(values())
          .map(scale -> scale.names)
          .collect(Collectors.joining("|", "(?:", ")" + ADJUSTED + "?"));

  /** Names that often stand for something other than the effect to be analysed. */
  static final Pattern DOUBTFUL =
      Pattern.compile(
          "ri?|zi?|corr?|hr|rr|or|rd|rom|s[im]r|oe|ome|logit|logp|beta|est|(effect|point)?estimate|givmean|hedges(s?d)?|.+"
              + ADJUSTED);

  private final String words;
  private final String names;
  private final Pattern pattern;
  private final Scale analysed;

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<Effect> measures;

  Scale(String words, String names, Effect... measures) {
    this(words, names, List.of(measures), null);
  }

  Scale(String words, String names, Scale analysed) {
    this(words, names, analysed.measures, analysed);
  }

  Scale(String words, String names, List<Effect> measures, @Nullable Scale analysed) {
    this.words = words;
    this.names = names;
    this.measures = measures;
    this.analysed = analysed == null ? this : analysed;
    pattern =
        Pattern.compile(
            "(?:es|smd|effectsize|effect|estimate|yi)?(?:%s)(?:effectsize|estimate|%s)?"
                .formatted(names, ADJUSTED));
  }

  /** Returns the scale that a column's name states. */
  public static Optional<Scale> named(String name) {
    String key = ColumnNames.key(name);
    return Stream.of(values()).filter(scale -> scale.pattern.matcher(key).matches()).findFirst();
  }

  /** Returns the measure that a cell names, such as "aOR" or "Hazard ratio (95% CI)". */
  public static Optional<Scale> inCell(String cell) {
    return named(StringUtils.substringBefore(cell, '(')).filter(scale -> scale != UNSTATED);
  }

  public static Scale of(Effect measure) {
    return valueOf(measure == GENERIC ? "UNSTATED" : measure.name());
  }

  public String words() {
    return words;
  }

  public List<Effect> measures() {
    return measures;
  }

  public Effect defaultMeasure() {
    return measures.get(0);
  }

  /** Returns whether a column on this scale can be analysed as the measure. */
  public boolean serves(Effect measure) {
    return measures.contains(measure)
        || measure == GENERIC
        || this == UNSTATED
        || ((analysed == LOG_RATIO || analysed == LOG_IRR) && of(measure).asRatio().isPresent());
  }

  public boolean isSmd() {
    return this == G || this == D || this == SMD;
  }

  /** Returns whether the values are ratios, whose logarithms are analysed. */
  public boolean isRatio() {
    return analysed != this && this != O_MINUS_E;
  }

  /** Returns the scale of the values that are analysed: LOG_OR for OR, and FISHER_Z for R. */
  public Scale analysed() {
    return this == R ? FISHER_Z : analysed;
  }

  /** Returns the scale of the ratios that are on this one, or whose logarithms are. */
  public Optional<Scale> asRatio() {
    return Stream.of(values())
        .filter(scale -> scale.isRatio() && scale.analysed == analysed)
        .findFirst();
  }

  /** Puts an effect, or a limit of its interval, on the scale of the analysis. */
  public double transform(double value) {
    if (this == R) {
      return 0.5 * (StrictMath.log1p(value) - StrictMath.log1p(-value));
    }
    return isRatio() ? StrictMath.log(value) : value;
  }

  /** Returns the name that {@code --columns} takes. */
  @Override
  public String toString() {
    return this == UNSTATED || this == OTHER ? "effect" : name().toLowerCase(Locale.ROOT);
  }
}
