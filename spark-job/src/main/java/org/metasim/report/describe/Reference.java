package org.metasim.report.describe;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.metasim.report.markup.Latex;
import org.metasim.report.markup.Markdown;
import org.metasim.text.Words;

/**
 * A work that can be cited. A field that is unknown, or that it does not have, is empty.
 *
 * @param type as BibTeX names it: article, book or misc
 * @param authors each as "Surname, I. N."
 * @param year with a letter, as in 2007b, if its authors have another work of that year
 * @param source the journal, publisher or meeting
 */
record Reference(
    String type,
    List<String> authors,
    String year,
    String title,
    String source,
    String volume,
    String number,
    String pages,
    String doi) {

  private List<String> surnames() {
    return authors.stream().map(author -> StringUtils.substringBefore(author, ",")).toList();
  }

  /** Returns the form in which methods name their source, such as "Hardy and Thompson 1996". */
  String shortForm() {
    return Words.series(surnames()) + " " + year;
  }

  /** Matches the short form, or one such as "Doi and others 2015". 2007 is not 2007b. */
  Pattern mention() {
    String others = surnames().get(0) + " and others " + year;
    return Pattern.compile("(" + Pattern.quote(shortForm()) + "|" + Pattern.quote(others) + ")\\b");
  }

  /** Returns the form for running text, which names at most two authors. */
  String citation() {
    return authors.size() > 2 ? surnames().get(0) + " et al. " + year : shortForm();
  }

  /** Returns BibTeX's key, such as "hardy-thompson-1996". */
  String key() {
    String words = String.join(" ", surnames().stream().limit(2).toList()) + " " + year;
    return Normalizer.normalize(words, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9 ]", "")
        .replace(' ', '-');
  }

  private String authorList() {
    int last = authors.size() - 1;
    return (last > 0 ? String.join(", ", authors.subList(0, last)) + ", & " : "")
        + authors.get(last);
  }

  String markdown() {
    String place =
        (volume.isEmpty() ? "" : ", " + volume)
            + (number.isEmpty() ? "" : "(" + number + ")")
            + (pages.isEmpty() ? "" : ", " + pages.replace('-', '–'));
    String work =
        type.equals("article")
            ? Markdown.escaped(title) + ". *" + Markdown.escaped(source) + "*" + place
            : "*" + Markdown.escaped(title) + "*. " + Markdown.escaped(source);
    return "%s (%s). %s.%s"
        .formatted(authorList(), year, work, doi.isEmpty() ? "" : " <https://doi.org/" + doi + ">");
  }

  String bibtex() {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("author", String.join(" and ", authors).replace("ø", "{\\o}"));
    // The inner braces keep the capitals of names, which some styles would lower.
    fields.put("title", "{" + Latex.escaped(title) + "}");
    fields.put(
        switch (type) {
          case "article" -> "journal";
          case "book" -> "publisher";
          default -> "howpublished";
        },
        Latex.escaped(source));
    // BibTeX adds its own letters to the works of one author and year.
    fields.put("year", year.substring(0, 4));
    fields.put("volume", volume);
    fields.put("number", number);
    fields.put("pages", pages.replace("-", "--"));
    fields.put("doi", doi);
    return fields.entrySet().stream()
        .filter(field -> !field.getValue().isEmpty())
        .map(field -> "  " + field.getKey() + " = {" + field.getValue() + "}")
        .collect(Collectors.joining(",\n", "@" + type + "{" + key() + ",\n", "\n}\n"));
  }
}
