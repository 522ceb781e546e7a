package org.metasim.report;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Slice;
import org.metasim.text.Words;

/** One figure of a report: some methods' numbers on a grid of panels. */
record ReportFigure(PanelGrid grid, MethodSet methods, Slice slice) {
  private static final int MAX_WORDS_LENGTH = 40;
  private static final int MAX_NAME_LENGTH = 160;

  /** Returns a name for each figure's files. They differ on any file system. */
  static List<String> names(List<ReportFigure> figures) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (ReportFigure figure : figures) {
      String whole =
          figure.choices().stream()
              .map(choice -> safe(choice.slug()))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("_"));
      String stem = StringUtils.left(whole, MAX_NAME_LENGTH).replaceAll("\\W+$", "");
      String name = stem;
      for (int copy = 2; !taken.add(name); copy++) {
        name = stem + "_" + copy;
      }
      names.add(name);
    }
    return names;
  }

  /** Keeps lower-case ASCII letters, digits, and the points and signs of numbers. */
  static String safe(String words) {
    String plain =
        Normalizer.normalize(words, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("(?<= )-(?=\\d)", "minus")
            .replaceAll("(?<!\\d)\\.|\\.(?!\\d)", " ")
            .replaceAll("[^a-z0-9.]+", "-");
    return StringUtils.strip(StringUtils.left(plain, MAX_WORDS_LENGTH), "-.");
  }

  List<MenuChoice> choices() {
    Quantity quantity = slice.quantity();
    MenuChoice measure =
        new MenuChoice(
            "Measure",
            quantity.title(),
            quantity.measure().key() + " " + quantity.estimand().key());
    return Stream.of(List.of(measure), grid.choices(), methods.choices())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the options of the {@code figure} command that draw it, but for {@code --out}. */
  List<String> options() {
    List<String> options = new ArrayList<>();
    options.add("--estimand " + Words.shell(slice.quantity().estimand().key()));
    options.add("--measure " + slice.quantity().measure().key());
    options.add(
        "--methods "
            + Words.shell(
                slice.tracks().stream().map(Slice::name).collect(Collectors.joining(","))));
    options.addAll(grid.roles().options());
    grid.conditions().forEach(condition -> options.add("--where " + Words.shell(condition)));
    options.add("--title " + Words.shell(slice.quantity().title()));
    return options;
  }
}
