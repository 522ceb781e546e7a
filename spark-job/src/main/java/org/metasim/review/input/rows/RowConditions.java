package org.metasim.review.input.rows;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.Words;

/** The COLUMN=VALUE items of {@code --where} or {@code --reverse}. */
public final class RowConditions {
  private static final int MAX_LISTED = 40;
  private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{C}]+");
  private static final Pattern WHOLE = Pattern.compile("^(-?\\d+)[.,]0+$");

  private final Map<Integer, Set<String>> wanted = new TreeMap<>();

  /** Throws if an item names no column, or a value that none of the rows has. */
  RowConditions(Header header, String option, List<String> items) {
    for (String item : items) {
      Map.Entry<String, String> pair = ReadRequest.split(item, option + " takes COLUMN=VALUE");
      FileColumn column = header.namedBy(option, pair.getKey());
      wanted
          .computeIfAbsent(column.index(), unused -> new HashSet<>())
          .add(present(pair.getValue(), column, header));
    }
  }

  /** Returns a value in its comparable form, or throws if no row has it in the column. */
  static String present(String value, FileColumn column, Header header) {
    String wanted = comparable(value);
    if (header.rows().stream().noneMatch(row -> comparable(row.cell(column)).equals(wanted))) {
      List<String> values =
          header.rows().stream()
              .map(row -> row.cell(column))
              .distinct()
              .limit(1000)
              .map(Words::quoted)
              .toList();
      throw header.error(
          "no study has %s in column %s; the values are %s"
              .formatted(Words.quoted(value), column, Words.listed(values, MAX_LISTED)));
    }
    return wanted;
  }

  public boolean concern(int index) {
    return wanted.containsKey(index);
  }

  /** Returns whether a row has one of the values of each column. */
  boolean allHold(FileRow row) {
    return wanted.entrySet().stream().allMatch(condition -> holds(condition, row));
  }

  public boolean anyHolds(FileRow row) {
    return wanted.entrySet().stream().anyMatch(condition -> holds(condition, row));
  }

  private static boolean holds(Map.Entry<Integer, Set<String>> condition, FileRow row) {
    return condition.getValue().contains(comparable(row.cell(condition.getKey())));
  }

  /** Ignores letter case, and takes 2.0 for 2, but not outcome 1.10 for outcome 1.1. */
  public static String comparable(String text) {
    String spaced = StringUtils.isAlphanumeric(text) ? text : SPACES.matcher(text).replaceAll(" ");
    return (text.endsWith("0") ? WHOLE.matcher(spaced).replaceFirst("$1") : spaced)
        .toLowerCase(Locale.ROOT);
  }

  /** Returns the options, such as {@code --where a=1 --where a=2}, that pick these rows' values. */
  public static String options(String option, Header header, int index, List<FileRow> rows) {
    String name = header.names().get(index);
    boolean plain = !name.contains("=") && header.indicesOf(name).size() == 1 && !name.isEmpty();
    return grouped(rows, row -> comparable(row.cell(index))).stream()
        .map(
            same ->
                Words.printable((plain ? name : "#" + (index + 1)) + "=" + same.get(0).cell(index)))
        .map(item -> option + " " + Words.shell(item))
        .collect(Collectors.joining(" "));
  }

  /** Returns the items that have each key, in the order in which the keys first occur. */
  public static <T> List<List<T>> grouped(List<T> items, Function<T, Object> key) {
    return List.copyOf(
        items.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
