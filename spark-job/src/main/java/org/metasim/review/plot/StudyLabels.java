package org.metasim.review.plot;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Shortens very long names, so that those which differ still do. */
final class StudyLabels {
  private static final int HEAD = 60;
  private static final int TAIL = 40;

  /** The letters that are kept before the first that differs. */
  private static final int LEAD = 12;

  private StudyLabels() {}

  /** Keeps a name's start and end; or, if another has the same, the place where they differ. */
  static List<String> of(List<String> names) {
    Map<String, List<String>> alike =
        names.stream()
            .distinct()
            .collect(Collectors.groupingBy(name -> shortened(name, Integer.MAX_VALUE)));
    Map<String, String> labels = new HashMap<>();
    for (List<String> group : alike.values()) {
      int[] first = group.get(0).codePoints().toArray();
      int difference =
          group.stream()
              .skip(1)
              .mapToInt(name -> Arrays.mismatch(first, name.codePoints().toArray()))
              .min()
              .orElse(Integer.MAX_VALUE);
      List<String> shown = group.stream().map(name -> shortened(name, difference - LEAD)).toList();
      boolean distinct = shown.stream().distinct().count() == shown.size();
      for (int i = 0; i < group.size(); i++) {
        labels.put(group.get(i), shown.get(i) + (distinct ? "" : " [" + (i + 1) + "]"));
      }
    }
    return names.stream().map(name -> labels.getOrDefault(name, name)).toList();
  }

  /** Returns the name's start, then the part from this place, or else its end. */
  private static String shortened(String name, int place) {
    int[] letters = name.codePoints().toArray();
    if (letters.length <= HEAD + TAIL + 1) {
      return name;
    }
    int from = Math.max(HEAD, Math.min(place, letters.length - TAIL));
    return new String(letters, 0, HEAD)
        + (from > HEAD ? "…" : "")
        + new String(letters, from, TAIL)
        + (from + TAIL < letters.length ? "…" : "");
  }
}
