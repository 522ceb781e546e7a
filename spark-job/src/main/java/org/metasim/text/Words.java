package org.metasim.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Small pieces of messages. */
public final class Words {
  private static final int MAX_QUOTED = 60;
  private static final int MAX_CHOICES = 20;

  private Words() {}

  /** Returns a number with thousands separators. */
  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns "1 scenario" or "2,160 scenarios". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the first few items, separated by commas. */
  public static String listed(Collection<?> items, int most) {
    String shown =
        items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > most ? shown + " and " + number(items.size() - most) + " more" : shown;
  }

  /** Returns "a", "a and b" or "a, b and c". */
  public static String series(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Returns a time at a precision that suits its size. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 100) {
      return whole + " s";
    }
    if (whole < 3600) {
      return whole / 60 + " min " + whole % 60 + " s";
    }
    return whole < 48 * 3600
        ? whole / 3600 + " h " + whole % 3600 / 60 + " min"
        : count(Math.round(seconds / 86400), "day");
  }

  /** Returns a size such as "1.5 GB". */
  public static String bytes(double bytes) {
    List<String> units = List.of("kB", "MB", "GB", "TB", "PB");
    int unit = (int) Math.min(units.size() - 1, Math.max(0, Math.log10(bytes) / 3 - 1));
    double size = bytes / Math.pow(1000, unit + 1);
    return (size < 10 ? Numbers.fixed(size, 1) : number(Math.round(size))) + " " + units.get(unit);
  }

  /** Returns a user's text in quotes, cut short and safe for a terminal. */
  public static String quoted(String text) {
    return "'"
        + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text)
        + "'";
  }

  /** Replaces by spaces what could break a line or drive the terminal, or is no character. */
  public static String printable(String text) {
    return text.replaceAll(
        "[\\p{Cc}\\p{Cs}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF]", " ");
  }

  /** Returns a word as it must be typed in a shell. */
  public static String shell(String word) {
    return word.matches("[\\w./:@%+=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns a label as it reads inside a sentence. */
  public static String uncapitalised(String label) {
    return label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
  }

  /** Returns a question that offers the nearest name, or else the first of the names. */
  public static String suggestion(String typed, Collection<String> names) {
    return nearest(typed, names)
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(() -> "the choices are " + listed(names, MAX_CHOICES));
  }

  /** Returns the name that is most like the typed one, if it is close enough to be a slip. */
  public static Optional<String> nearest(String typed, Collection<String> names) {
    String lower =
        typed.substring(0, Math.min(typed.length(), MAX_QUOTED)).toLowerCase(Locale.ROOT);
    ToLongFunction<String> distance = name -> editDistance(lower, name.toLowerCase(Locale.ROOT));
    return names.stream()
        .min(Comparator.comparingLong(distance))
        .filter(
            name -> {
              // 'k' is one edit from 'n', but nothing like it.
              long edits = distance.applyAsLong(name);
              return edits <= Math.max(2, lower.length() / 2)
                  && edits < Math.max(lower.length(), name.length());
            });
  }

  /** Counts a swap of two neighbours as one edit, which Commons Text's distance does not. */
  private static int editDistance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
