package org.metasim.review.input.names;

import static org.metasim.review.input.names.ColumnRole.EVENTS_T;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds arms that are named after their treatments, as in Stent_Events and Stent_Total. */
final class NamedArms {
  private static final Pattern NO_ARM =
      Pattern.compile(
          "\\d*i?\\d+i?|.*(pre|post|base|change|diff|gain|pool|total|overall).*|all|tot|both|age");

  /** The names of the quantities, with a group for each of the treatment arm's roles. */
  private static final Pattern QUANTITY =
      Pattern.compile(
          ColumnRole.OF_TREATMENT.stream()
              .map(
                  role ->
                      "("
                          + ArmNames.QUANTITIES.get(role)
                          + (role == EVENTS_T ? "|" + ArmNames.LETTERS_FOR_EVENTS : "")
                          + ")")
              .collect(Collectors.joining("|")));

  private NamedArms() {}

  /** Where only one arm is known, returns the one other that has the same quantities. */
  static List<FileColumn> other(List<FileColumn> known, Map<Integer, String> names, String stage) {
    long treated = known.stream().filter(c -> ColumnRole.OF_TREATMENT.contains(c.role())).count();
    if (known.size() < 2 || (treated > 0 && treated < known.size())) {
      return List.of();
    }
    List<List<FileColumn>> arms = arms(names, stage, roles(known)::equals);
    return arms.size() == 1 ? ofArm(arms.get(0), treated > 0).toList() : List.of();
  }

  /** Where neither is known, returns the only two that have enough. The first is the treatment. */
  static List<FileColumn> both(Map<Integer, String> names) {
    List<List<FileColumn>> arms =
        arms(
            names,
            "",
            roles ->
                Stream.of(RawData.SUMMARIES, RawData.COUNTS, RawData.RATES)
                    .anyMatch(
                        raw ->
                            raw.roles().stream()
                                .allMatch(
                                    role ->
                                        !Collections.disjoint(
                                            roles, raw.ways(role.ofArm(false))))));
    return arms.size() == 2
        ? Stream.concat(ofArm(arms.get(0), false), ofArm(arms.get(1), true)).toList()
        : List.of();
  }

  /** Cuts each name into a quantity and an arm in every way, and returns the arms that pass. */
  private static List<List<FileColumn>> arms(
      Map<Integer, String> names, String stage, Predicate<Set<ColumnRole>> passes) {
    Map<String, Set<FileColumn>> byArm = new LinkedHashMap<>();
    for (Map.Entry<Integer, String> name : names.entrySet()) {
      for (String key :
          ArmNames.keys(name.getValue(), stage).filter(k -> k.length() < 50).toList()) {
        for (int cut = 1; cut < key.length(); cut++) {
          add(name, key.substring(0, cut), key.substring(cut), byArm);
          add(name, key.substring(cut), key.substring(0, cut), byArm);
        }
      }
    }
    // A name with a unit fits twice, as "red" and as "redmg".
    Set<List<Integer>> seen = new HashSet<>();
    return byArm.values().stream()
        .map(List::copyOf)
        .filter(
            arm ->
                passes.test(roles(arm)) && seen.add(arm.stream().map(FileColumn::index).toList()))
        .toList();
  }

  private static void add(
      Map.Entry<Integer, String> name,
      String quantity,
      String arm,
      Map<String, Set<FileColumn>> byArm) {
    Matcher matcher = QUANTITY.matcher(quantity);
    if (matcher.matches() && !NO_ARM.matcher(arm).matches()) {
      int group = 0;
      for (ColumnRole role : ColumnRole.OF_TREATMENT) {
        if (matcher.group(++group) != null) {
          byArm
              .computeIfAbsent(arm, unused -> new LinkedHashSet<>())
              .add(new FileColumn(name.getKey(), name.getValue(), role, arm, true));
        }
      }
    }
  }

  private static Set<ColumnRole> roles(List<FileColumn> columns) {
    return columns.stream().map(column -> column.role().ofArm(false)).collect(Collectors.toSet());
  }

  private static Stream<FileColumn> ofArm(List<FileColumn> columns, boolean control) {
    return columns.stream().map(column -> column.withRole(column.role().ofArm(control)));
  }
}
