package org.metasim.study;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.metasim.design.Decimals;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** A value in a study file, which knows its place, so that an error can name it. */
final class YamlValue {
  /** Stands for a character that could not be decoded. */
  static final String UNREADABLE = "\uFFFD";

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((0|[1-9]\\d*(_\\d{3})*)(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");

  /** A range as R, Python or prose would have it: 2:10, 2..10, 2-10, 2 to 10. */
  private static final Pattern FOREIGN_RANGE =
      Pattern.compile(
          "(-?\\d{1,19}(?:\\.\\d{1,30})?) ?(?::|\\.\\.|-|to) ?(-?\\d{1,19}(?:\\.\\d{1,30})?)");

  private static final BigDecimal LARGEST = new BigDecimal("1e19");
  private static final int MAX_DECIMALS = 30;

  private final YamlTree.Node node;
  private final String file;
  private final String key;
  private final int line;

  YamlValue(YamlTree.Node node, String file, String key, int line) {
    this.node = node;
    this.file = file;
    this.key = key;
    this.line = line;
  }

  BadInput error(String cause) {
    return new BadInput(file + ", line " + line + (key.isEmpty() ? "" : ", " + key) + ": " + cause);
  }

  /** Builds something whose own checks throw {@link IllegalArgumentException}. */
  <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** Returns uniform(20,100) as {uniform: [20, 100]}, and anything else as it is. */
  YamlValue withCallAsKey() {
    return new YamlValue(CallNotation.asKey(node), file, key, line);
  }

  boolean isList() {
    return node instanceof YamlTree.Items;
  }

  boolean isMap() {
    return node instanceof YamlTree.Entries;
  }

  boolean isQuoted() {
    return node instanceof YamlTree.Text text && text.isQuoted();
  }

  boolean hasKey(String name) {
    return node instanceof YamlTree.Entries map
        && map.entries().stream().anyMatch(entry -> entry.key().equals(name));
  }

  /** Returns a quoted text with its spaces. */
  String verbatim() {
    String value = ((YamlTree.Text) node).value();
    if (value.length() > 200
        || !value.equals(Words.printable(value))
        || value.contains(UNREADABLE)) {
      throw error("must be one line of at most 200 printable characters, in UTF-8");
    }
    return value;
  }

  boolean is(String word) {
    return node instanceof YamlTree.Text text && text.value().equalsIgnoreCase(word);
  }

  String text() {
    if (!(node instanceof YamlTree.Text text)) {
      throw error("needs a single value, not a " + (isList() ? "list" : "set of keys"));
    }
    if (text.value().isBlank()) {
      throw error("has no value");
    }
    if (text.value().contains(UNREADABLE)) {
      throw error("has characters of an unknown encoding; save the file as UTF-8");
    }
    return text.value().strip();
  }

  /** Returns a name or a label. */
  String line() {
    String text = text();
    if (text.length() > 200 || !text.equals(Words.printable(text))) {
      throw error("must be one line of at most 200 printable characters");
    }
    return text;
  }

  /** Returns the one of the words that this is, in any letter case. */
  String choice(String... words) {
    return Stream.of(words)
        .filter(text()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    Words.quoted(text())
                        + " is not known; "
                        + Words.suggestion(text(), List.of(words))));
  }

  BigDecimal number() {
    String text = text().replace('−', '-').replace('–', '-');
    if (text.length() > 100 || !NUMBER.matcher(text).matches()) {
      throw error(Words.quoted(text()) + " is not a number" + hint(text));
    }
    BigDecimal number = new BigDecimal(text.replace("_", "")).stripTrailingZeros();
    if (number.abs().compareTo(LARGEST) > 0 || number.scale() > MAX_DECIMALS) {
      throw error(Words.quoted(text) + " is past the limits of 1e19 in size and 30 decimals");
    }
    return number;
  }

  private static String hint(String notANumber) {
    Matcher range = FOREIGN_RANGE.matcher(notANumber);
    if (range.matches()) {
      return "; write a range as {from: %s, to: %s, by: 1}"
          .formatted(range.group(1), range.group(2));
    }
    if (notANumber.matches("(?s)(seq|range|c)\\(.*")) {
      return "; write a list as [2, 5, 10], and a range as {from: 2, to: 10, by: 1}";
    }
    if (notANumber.endsWith("%")) {
      return "; write a share, such as 0.75 for 75%";
    }
    return notANumber.contains(",") || notANumber.matches("-?0\\d+")
        ? "; write decimals with a point, no thousands separator, and a list in [brackets]"
        : "";
  }

  long whole(long least, long most) {
    return whole(number(), least, most);
  }

  /** Checks a number that this value stands for, such as one in its range. */
  long whole(BigDecimal number, long least, long most) {
    if (node instanceof YamlTree.Text && text().matches("[1-9]\\d{0,2}\\.000")) {
      throw error(Words.quoted(text()) + " could mean thousands; write it without the point");
    }
    if (number.stripTrailingZeros().scale() > 0) {
      throw error("must be a whole number, but is " + Decimals.text(number));
    }
    if (number.compareTo(BigDecimal.valueOf(least)) < 0) {
      throw error("must be at least " + Words.number(least) + ", but is " + Decimals.text(number));
    }
    if (number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw error(Decimals.text(number) + " is past the limit of " + Words.number(most));
    }
    return number.longValueExact();
  }

  /** Returns a list's items, of which there may be none; or else this value alone. */
  List<YamlValue> itemsOrNone() {
    return node instanceof YamlTree.Items list
        ? list.items().stream().map(item -> new YamlValue(item, file, key, item.line())).toList()
        : List.of(this);
  }

  /** Returns a list's items, or else this value alone. */
  List<YamlValue> items() {
    List<YamlValue> items = itemsOrNone();
    if (items.isEmpty()) {
      throw error("the list is empty");
    }
    return items;
  }

  /** Returns this as a set of keys, all of which must be among those given. */
  Keys keys(String... known) {
    return keys(
        List.of(known)::contains,
        mistake -> {
          throw mistake;
        },
        known);
  }

  /** As {@link #keys(String...)}, but a wrong key is noted, and the others are still read. */
  Keys keys(Mistakes mistakes, String... known) {
    return keys(List.of(known)::contains, mistakes::add, known);
  }

  /** Returns this as a set of keys with any names. */
  Keys anyKeys() {
    return keys(
        name -> true,
        mistake -> {
          throw mistake;
        },
        "name");
  }

  private Keys keys(Predicate<String> isKnown, Consumer<BadInput> mistakes, String... known) {
    if (!(node instanceof YamlTree.Entries map)) {
      throw error("needs keys, such as '" + known[0] + ": ...'");
    }
    Map<String, YamlValue> values = new LinkedHashMap<>();
    Set<String> misspelt = new HashSet<>();
    for (YamlTree.Entry entry : map.entries()) {
      String name = entry.key();
      if (!isKnown.test(name)) {
        mistakes.accept(
            new YamlValue(entry.value(), file, key, entry.line())
                .error(
                    "unknown key "
                        + Words.quoted(name)
                        + "; "
                        + Words.suggestion(name, List.of(known))));
        Words.nearest(name, List.of(known)).ifPresent(misspelt::add);
        continue;
      }
      YamlValue value =
          new YamlValue(entry.value(), file, key.isEmpty() ? name : key + "." + name, entry.line());
      YamlValue earlier = values.put(name, value);
      if (earlier != null) {
        mistakes.accept(value.error("the key is repeated; it is also on line " + earlier.line));
      }
    }
    misspelt.removeAll(values.keySet());
    return new Keys(this, values, misspelt);
  }

  /** Returns the only key of this value, with its own value. */
  Map.Entry<String, YamlValue> oneOf(String... known) {
    Map<String, YamlValue> values = keys(known).values();
    if (values.size() != 1) {
      throw error("needs exactly one of " + String.join(", ", known));
    }
    return values.entrySet().iterator().next();
  }

  /** A key that is misspelt has been noted as a mistake, and must not be called missing too. */
  record Keys(YamlValue parent, Map<String, YamlValue> values, Set<String> misspelt) {
    Keys(YamlValue parent, Map<String, YamlValue> values) {
      this(parent, values, Set.of());
    }

    Optional<YamlValue> optional(String key) {
      return Optional.ofNullable(values.get(key));
    }

    YamlValue required(String key) {
      return optional(key).orElseThrow(() -> parent.error("the key '" + key + "' is missing"));
    }
  }
}
