package org.metasim.internal.method;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A method's name with its arguments, or one such argument: a number, a word, or a word with
 * arguments. Its text is canonical: the method's name in upper case, words in lower case, the
 * shortest decimals, and no spaces.
 */
public record Call(String name, List<Call> arguments) implements Serializable {
  private static final int MAX_LENGTH = 200;
  private static final Pattern WORD = Pattern.compile("\\w[\\w.-]*");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d{1,2})?");

  /** Reads a method's name; throws {@link IllegalArgumentException} if it is malformed. */
  public static Call parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("a method's name has at most 200 characters");
    }
    Call call = term(text.strip().toLowerCase(Locale.ROOT));
    return new Call(call.name.toUpperCase(Locale.ROOT), call.arguments);
  }

  private static Call term(String text) {
    if (NUMBER.matcher(text).matches()) {
      return new Call(new BigDecimal(text).stripTrailingZeros().toPlainString(), List.of());
    }
    int open = text.indexOf('(');
    String name = open < 0 ? text : text.substring(0, open).strip();
    if (!WORD.matcher(name).matches() || (open >= 0 && !text.endsWith(")"))) {
      throw new IllegalArgumentException(
          "each argument is a number or a word, and each bracket must close, as in SM(0.025,0.5)");
    }
    List<String> inside = open < 0 ? List.of() : split(text.substring(open + 1, text.length() - 1));
    return new Call(name, inside.stream().map(Call::term).toList());
  }

  /** Splits a list at the commas that are outside all brackets. */
  public static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == ',' && depth <= 0) {
        items.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    items.add(list.substring(start).strip());
    return items;
  }

  public boolean isNumber() {
    return NUMBER.matcher(name).matches();
  }

  /** Returns an argument's value; throws {@link IllegalArgumentException} if it is no number. */
  public double number() {
    if (!isNumber()) {
      throw new IllegalArgumentException("'" + this + "' is not a number");
    }
    return Double.parseDouble(name);
  }

  @Override
  public String toString() {
    return arguments.isEmpty()
        ? name
        : arguments.stream().map(Call::toString).collect(Collectors.joining(",", name + "(", ")"));
  }
}
