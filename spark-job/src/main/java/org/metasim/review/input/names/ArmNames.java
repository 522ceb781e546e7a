package org.metasim.review.input.names;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.MEAN;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_C;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_T;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.SD;
import static org.metasim.review.input.names.ColumnRole.SD_T;
import static org.metasim.review.input.names.ColumnRole.SE_T;
import static org.metasim.review.input.names.ColumnRole.TIME;
import static org.metasim.review.input.names.ColumnRole.TIME_T;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of an arm's columns: a quantity and an arm, in either order. Some names mean what they
 * do only beside others: d is a count beside a, b and c.
 */
public final class ArmNames {
  private static final String TREATMENT =
      "t|e|a|1i?|tr|trt|tx|treat|treated|treatment|exp|exper|experiment|experimental|int|interv|intervention|active|drug|cases|case(?!s$)|[eit]g";
  private static final String CONTROL =
      "c|b|2i?|0|con|cont|contr|controls?|ctr|ctrl|ctl|cntrl|placebo|plac?|pbo|comp|comparison|comparator|sham|cg";
  private static final String RARE_TREATMENT = "[te]i|exposed";
  private static final String RARE_CONTROL =
      "ci|(?:un|non|not)(?:exposed|treated)|waitlist|tau|(?:usual|standard)care";

  static final Map<ColumnRole, String> QUANTITIES =
      Map.of(
          N_T,
          "n|size|samplesize|total|num|number|participants|subjects",
          MEAN_T,
          "m|means?|avg|average",
          SD_T,
          "s|sd|std|stdev|stddev|standarddeviation",
          SE_T,
          ColumnNames.SE + "|sem",
          EVENTS_T,
          "(?:n|num|numberof|noof)?(?:events?|deaths?|responders?)|evt?|cases|dead|died|pos|positives?|success|successes",
          NONEVENTS_T,
          "non?(?:events?|cases|deaths?|responders?)|neg|negatives?|alive|survived|survivors|failures?",
          TIME_T,
          "time|(?:person|patient)(?:time|years)|py|pyears|pt|t(?=[12]i$)");

  /** These letters name events only if the column then proves to hold whole numbers. */
  static final String LETTERS_FOR_EVENTS = "x|r|e|d";

  /** The words for the end of a study. Of several in one file, the first is used. */
  private static final List<String> STAGES =
      List.of("post(test|treatment|intervention)", "post", "after", "final", "endpoint");

  /** The names of a quantity of a row's only arm. Its size is known as the whole study's. */
  private static final Map<ColumnRole, Pattern> OF_ONE_ARM =
      Map.of(
          MEAN, Pattern.compile(QUANTITIES.get(MEAN_T) + "|mi"),
          SD, Pattern.compile(QUANTITIES.get(SD_T) + "|sdi"),
          EVENTS,
              Pattern.compile(
                  QUANTITIES.get(EVENTS_T)
                      + "|(?:n|numberof|noof)(?:cases|positives?)|infected|xi?"),
          TIME, Pattern.compile(QUANTITIES.get(TIME_T) + "|ti"));

  private static final Pattern KNOWN_TREATMENT =
      Pattern.compile(arm(TREATMENT + "|" + RARE_TREATMENT));
  private static final Pattern KNOWN_CONTROL = Pattern.compile(arm(CONTROL + "|" + RARE_CONTROL));

  /** A way to spell a role. */
  private record Spelling(ColumnRole role, Pattern pattern, boolean rare) {}

  private static final List<Spelling> SPELLINGS = spellings();

  private ArmNames() {}

  private static String arm(String names) {
    return "(?:group|grp|arm)?(" + names + ")(?:group|grp|arm)?";
  }

  private static List<Spelling> spellings() {
    List<Spelling> spellings = new ArrayList<>();
    for (boolean rare : List.of(false, true)) {
      for (boolean control : List.of(false, true)) {
        String usual = control ? CONTROL : TREATMENT;
        String other = control ? RARE_CONTROL : RARE_TREATMENT;
        String arm = arm(rare ? other : usual);
        for (ColumnRole quantity : ColumnRole.OF_TREATMENT) {
          String words = "(?:" + QUANTITIES.get(quantity) + ")";
          spellings.add(
              new Spelling(
                  quantity.ofArm(control), Pattern.compile(words + arm + "|" + arm + words), rare));
        }
        spellings.add(
            new Spelling(
                EVENTS_T.ofArm(control),
                Pattern.compile("(?:" + LETTERS_FOR_EVENTS + ")" + arm),
                true));
      }
    }
    return spellings;
  }

  /** Returns what a name means by itself. */
  public static Optional<FileColumn> alone(String name) {
    return match(0, name, "");
  }

  /** Returns what a name such as "Events" or "SD" means, which names no arm. */
  static Optional<FileColumn> ofOneArm(int index, String name) {
    String key = ColumnNames.key(name);
    // R gives the name X to the row numbers in a file's first column.
    return OF_ONE_ARM.entrySet().stream()
        .filter(role -> role.getValue().matcher(key).matches() && !(index == 0 && key.equals("x")))
        .map(role -> new FileColumn(index, name, role.getKey(), "", key.length() < 3))
        .findFirst();
  }

  /** Returns whether a cell, such as "Placebo", names the control, or else the treatment. */
  public static boolean namesArm(String cell, boolean control) {
    return (control ? KNOWN_CONTROL : KNOWN_TREATMENT).matcher(ColumnNames.key(cell)).matches();
  }

  /** Returns the columns of the arms, given those that are known to be of the whole study. */
  static List<FileColumn> recognise(Map<Integer, String> names, List<FileColumn> ofWholeStudy) {
    Map<Integer, String> free = new TreeMap<>(names);
    List<FileColumn> columns = new ArrayList<>(byCompany(free));
    columns.forEach(column -> free.remove(column.index()));
    // The total ni turns out to be an arm's size if nc is beside it.
    ofWholeStudy.stream()
        .filter(column -> column.role() != ColumnRole.N)
        .forEach(column -> free.remove(column.index()));
    List<FileColumn> plain = atStage(free, "");
    columns.addAll(count(plain, MEAN_T) == 1 ? plain : withLastStage(free, plain));
    // By itself, n_cases counts events, and is no arm's size.
    if (columns.stream().allMatch(column -> column.key().equals("ncases"))
        && count(ofWholeStudy, EFFECT) == 0) {
      return NamedArms.both(free);
    }
    boolean spread = count(columns, MEAN_T) == 0 && count(columns, SD_T) + count(columns, SE_T) > 0;
    // The x of an arm that has an SD but no other mean is its mean, as in Xe, Se, Ne.
    return columns.stream()
        .map(
            x ->
                spread && x.key().startsWith("x")
                    ? x.withRole(MEAN_T.ofArm(x.role() != EVENTS_T))
                    : x)
        .toList();
  }

  /** Returns the cells of a 2×2 table, and the SD that is called Se. */
  private static List<FileColumn> byCompany(Map<Integer, String> names) {
    Map<String, Integer> positions = new HashMap<>();
    names.forEach((index, name) -> positions.putIfAbsent(ColumnNames.key(name), index));
    Map<String, ColumnRole> roles = new HashMap<>();
    for (String end : List.of("i", "")) {
      if (roles.isEmpty() && positions.keySet().containsAll(List.of("a" + end, "c" + end))) {
        roles.putAll(Map.of("a" + end, EVENTS_T, "c" + end, EVENTS_C));
        roles.putAll(Map.of("b" + end, NONEVENTS_T, "d" + end, NONEVENTS_C));
      }
    }
    if (positions.containsKey("sc")
        && (positions.containsKey("me") || positions.containsKey("xe"))) {
      roles.put("se", SD_T);
    }
    List<FileColumn> columns = new ArrayList<>();
    names.forEach(
        (index, name) -> {
          ColumnRole role = roles.get(ColumnNames.key(name));
          if (role != null) {
            columns.add(new FileColumn(index, name, role, role == SD_T ? "e" : "", false));
          }
        });
    return columns;
  }

  /** Of a file with means before and after the treatment, takes those after it. */
  private static List<FileColumn> withLastStage(
      Map<Integer, String> names, List<FileColumn> plain) {
    for (String stage : STAGES) {
      List<FileColumn> last = atStage(names, stage);
      if (count(last, MEAN_T) > 0) {
        return Stream.concat(
                last.stream(), plain.stream().filter(column -> count(last, column.role()) == 0))
            .toList();
      }
    }
    return plain;
  }

  /** Returns whether a column was chosen for being measured after the treatment. */
  public static boolean isOfLastStage(FileColumn column) {
    return column.inferred()
        && STAGES.stream().anyMatch(stage -> Pattern.compile(stage).matcher(column.key()).find());
  }

  private static long count(List<FileColumn> columns, ColumnRole role) {
    return columns.stream().filter(column -> column.role() == role).count();
  }

  private static List<FileColumn> atStage(Map<Integer, String> names, String stage) {
    List<FileColumn> known = new ArrayList<>();
    Map<Integer, String> unknown = new TreeMap<>();
    names.forEach(
        (index, name) ->
            match(index, name, stage).ifPresentOrElse(known::add, () -> unknown.put(index, name)));
    known.addAll(NamedArms.other(known, unknown, stage));
    return known;
  }

  /** Returns a name's key without the stage, and then also without a unit in brackets. */
  static Stream<String> keys(String name, String stage) {
    return Stream.of(name, name.split("[(\\[（]", 2)[0])
        .distinct()
        .map(ColumnNames::key)
        .flatMap(
            key ->
                stage.isEmpty()
                    ? Stream.of(key)
                    : Stream.of(key.replaceFirst(stage, "")).filter(rest -> !rest.equals(key)));
  }

  private static Optional<FileColumn> match(int index, String name, String stage) {
    for (String key : keys(name, stage).toList()) {
      for (Spelling spelling : SPELLINGS) {
        Matcher matcher = spelling.pattern().matcher(key);
        if (matcher.matches()) {
          String arm = matcher.group(matcher.group(1) != null ? 1 : 2);
          return Optional.of(
              new FileColumn(
                  index, name, spelling.role(), arm, spelling.rare() || !stage.isEmpty()));
        }
      }
    }
    return Optional.empty();
  }
}
