package org.metasim.review.input.names;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The names that programs and people give to columns. Case, spaces and punctuation don't count. */
public final class ColumnNames {
  private static final int MAX_LENGTH = 200;

  /** No real table has more known names, and comparing them costs their number squared. */
  private static final int MAX_KNOWN = 200;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  static final String SE = "se|stderr|sterr|stderror|sterror|standarderror";
  private static final String VARIANCE = "v|var|variance|samplingvariance";

  /** Captures the name of the effect that a variance, standard error or limit belongs to. */
  private static final String OWNER = "(" + Scale.ANY_NAME + "|giv)";

  private static final String CI = "(?:ci|cl|conf|confidence|interval|int|limit|lim|bound)";
  private static final String OF_STUDY =
      "(?:id|identifier|no|nr|num|number|name|label|code|key|ref|title|(?:and)?(?:year|date))?";
  private static final Pattern LEVEL = Pattern.compile("(80|90|95|99)(?:pct|percent)?");
  private static final Pattern BOTH_LIMITS =
      Pattern.compile(OWNER + "?(?:ci|confint|confidenceinterval)" + OWNER + "?");

  /** The names of a column of study names, the most telling first. */
  public static final List<Pattern> STUDIES =
      Stream.of(
              "study",
              "study(?:name|label|lbl|orsubgroup)|studlab|slab|metastudylabel|studies",
              "(?:first|lead)?authors?(?:and)?(?:year|date)",
              "(?:first|lead)?authors?(?:name)?",
              "trialname",
              "name",
              "study" + OF_STUDY + "|primarystudy",
              "trials?" + OF_STUDY,
              "label",
              "shorttitle",
              "(?:short|full)?(?:citation|reference|ref|paper|article|publication|manuscript|report)s?"
                  + OF_STUDY
                  + "|pubid|doi|pmid|bibkey|citekey",
              "source|title",
              "id")
          .map(Pattern::compile)
          .toList();

  /** The names of a column that says which arm a row is of. */
  public static final Pattern ARM =
      Pattern.compile(
          "(?:study|trial)?(?:arm|group|treatment|treat|trt|tx|t|intervention|condition|allocation)+(?:name|label)?");

  private static final Map<ColumnRole, Pattern> PLAIN =
      new EnumMap<>(
          Map.of(
              ColumnRole.STUDY,
              Pattern.compile(StringUtils.join(STUDIES, "|")),
              ColumnRole.YEAR,
              Pattern.compile("year|studyyear|yearofstudy|pubyear|publicationyear"),
              ColumnRole.OUTCOME,
              Pattern.compile(
                  "(?:outcome|endpoint)(?:s|name|id|measure|type|variable)?|dependentvariable"),
              ColumnRole.MEASURE,
              Pattern.compile(
                  "sm|(?:es|effect|effectsize|summary)?(?:measure|metric)|(?:es|effect|effectsize|measure)type|typeofeffect(?:size)?"),
              ColumnRole.N,
              Pattern.compile(
                  "ni?|nn|ntot(?:al)?|tot(?:al)?n|total|(?:total)?sample(?:size|n)|n?(?:participants|subjects)|nobs|n?randomi[sz]ed"),
              ColumnRole.V,
              precision(VARIANCE, "vi"),
              ColumnRole.SE,
              precision(SE, "sei"),
              ColumnRole.P,
              Pattern.compile("p|pval|pvalues?"),
              ColumnRole.ANALYSIS,
              Pattern.compile(
                  "(?:outcome|endpoint|comparison)number|analysis(?:group|name|number)"),
              ColumnRole.OCCASION,
              Pattern.compile("time|timepoint|followup|comparison|scale|replicate")));

  private static final Map<ColumnRole, Pattern> LIMITS =
      new EnumMap<>(
          Map.of(
              ColumnRole.LOWER, limit("lower|low|lo|lb|ll|lwr", "l", "start|min|left|from"),
              ColumnRole.UPPER, limit("upper|high|hi|up|ub|ul|upr", "u|h", "end|max|right|to")));

  private ColumnNames() {}

  /** "DV" names a dependent variable, and not the variance of d. */
  private static Pattern precision(String words, String metafor) {
    return Pattern.compile(
        "(?:meta)?(?:%1$s|%2$s)(?:of)?%3$s?|(?!dv$|hrv$)%3$s(?:%1$s)"
            .formatted(words, metafor, OWNER));
  }

  /** The words name a limit by themselves. The letters and the endings need a "CI" beside them. */
  private static Pattern limit(String words, String letters, String endings) {
    return Pattern.compile(
        "(?:meta)?%1$s?(?:%2$s{0,2}(?:%3$s)%2$s{0,2}|%2$s{1,2}(?:%4$s|%5$s)|(?:%4$s)%2$s)%1$s?"
            .formatted(OWNER, CI, words, letters, endings));
  }

  /** Returns a name's letters and digits, in lower case. */
  public static String key(String name) {
    String start = name.substring(0, Math.min(name.length(), MAX_LENGTH));
    return PUNCTUATION
        .matcher(Normalizer.normalize(start, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** Returns the level that a limit's name states, as in "90% CI lower", or else 0.95. */
  public static double levelOf(FileColumn limit) {
    Matcher level = LEVEL.matcher(limit.key());
    return level.find() ? Integer.parseInt(level.group(1)) / 100.0 : 0.95;
  }

  /** Returns what a name means by itself, with no other names beside it. */
  public static Optional<FileColumn> alone(String name) {
    return ofWholeStudy(0, name)
        .or(() -> ArmNames.ofOneArm(0, name))
        .or(() -> ArmNames.alone(name))
        .or(() -> match(LIMITS, key(name), 0, name));
  }

  /** Returns the columns of a header whose names are known, from left to right. */
  public static List<FileColumn> recognise(List<String> names) {
    List<FileColumn> columns = new ArrayList<>();
    Map<Integer, String> worded = new TreeMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).chars().anyMatch(Character::isLetter)) {
        worded.put(i, names.get(i));
        ofWholeStudy(i, names.get(i)).ifPresent(columns::add);
      }
    }
    List<FileColumn> ofArms = ArmNames.recognise(worded, columns);
    ofArms.forEach(column -> worded.remove(column.index()));
    columns.removeIf(column -> worded.remove(column.index()) == null);
    columns.addAll(ofArms);
    worded.forEach(
        (index, name) -> {
          columns.addAll(limits(index, name));
          ArmNames.ofOneArm(index, name).ifPresent(columns::add);
        });
    return columns.stream()
        .sorted(Comparator.comparingInt(FileColumn::index))
        .limit(MAX_KNOWN)
        .toList();
  }

  private static Optional<FileColumn> ofWholeStudy(int index, String name) {
    String key = key(name);
    Optional<Scale> scale = Scale.named(key);
    if (scale.isPresent()) {
      boolean doubtful = Scale.DOUBTFUL.matcher(key).matches();
      return Optional.of(new FileColumn(index, name, ColumnRole.EFFECT, scale.get(), "", doubtful));
    }
    return match(PLAIN, key, index, name);
  }

  private static List<FileColumn> limits(int index, String name) {
    // In a name such as l95, the level stands for "CI".
    String key = LEVEL.matcher(key(name)).replaceFirst("ci").replace("cici", "ci");
    Matcher both = BOTH_LIMITS.matcher(key);
    if (both.matches()) {
      return LIMITS.keySet().stream()
          .map(role -> new FileColumn(index, name, role, Scale.UNSTATED, owner(both), true))
          .toList();
    }
    return match(LIMITS, key, index, name).stream().toList();
  }

  private static Optional<FileColumn> match(
      Map<ColumnRole, Pattern> patterns, String key, int index, String name) {
    for (Map.Entry<ColumnRole, Pattern> entry : patterns.entrySet()) {
      Matcher matcher = entry.getValue().matcher(key);
      if (matcher.matches()) {
        String owner = key.equals("vi") || key.equals("sei") ? "yi" : owner(matcher);
        return Optional.of(new FileColumn(index, name, entry.getKey(), owner, false));
      }
    }
    return Optional.empty();
  }

  private static String owner(Matcher matcher) {
    for (int group = 1; group <= matcher.groupCount(); group++) {
      if (matcher.group(group) != null) {
        return matcher.group(group).equals("giv") ? "givmean" : matcher.group(group);
      }
    }
    return "";
  }
}
