package org.metasim.catalogue;

import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;

/** The rules for the names of methods, and their aliases. Letter case never matters. */
final class Names {
  private static final Map<String, String> ALIASES =
      Map.of("PM", "MP", "EB", "MP", "CA", "HE", "HKSJ", "HKSJ_DL");
  private static final Pattern VALID_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,39}");

  private Names() {}

  /** Refuses a user's method whose name is malformed, reserved or among those that are taken. */
  static void check(Method method, Predicate<String> isTaken) {
    String name = method.name();
    if (name == null || !VALID_NAME.matcher(name).matches()) {
      throw refusal(
          method, "a name is a letter followed by at most 39 letters, digits or underscores");
    }
    String upper = upper(name);
    if (upper.equals("ALL")
        || upper.equals("PAPER")
        || isTaken.test(upper)
        || ALIASES.containsKey(upper)) {
      throw refusal(method, "that name is taken");
    }
    for (MethodFamily family : BuiltIn.FIRST_FAMILIES) {
      if (!family.prefix().isEmpty() && upper.startsWith(family.prefix())) {
        throw refusal(method, "names that start with " + family.prefix() + " are reserved");
      }
    }
  }

  static IllegalArgumentException refusal(Method method, String reason) {
    return new IllegalArgumentException(
        method.getClass().getName() + " is named '" + method.name() + "', but " + reason);
  }

  static String unaliased(String name) {
    for (MethodFamily family : BuiltIn.FAMILIES) {
      if (name.startsWith(family.prefix())) {
        String meant = ALIASES.get(name.substring(family.prefix().length()));
        if (meant != null) {
          return family.prefix() + meant;
        }
      }
    }
    return name;
  }

  static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
