package org.metasim.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.StringSubstitutor;
import org.metasim.figure.Subscripts;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.report.markup.Html;
import org.metasim.report.values.Level;
import org.metasim.report.values.MethodGlossary;
import org.metasim.report.values.Quantity;
import org.metasim.results.Manifest;
import org.metasim.results.Results;
import org.metasim.study.DesignBlock;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Words;

/** {@code index.html}: one file with its style and script, which loads only the files beside it. */
record ReportPage(
    Results results, MethodGlossary glossary, Function<DesignBlock, Map<String, String>> outline) {
  private static final int MAX_BLOCKS = 100;

  /**
   * What the page's script knows of a figure.
   *
   * @param choices the question and the answer of each menu that leads to it
   * @param options those of the {@code figure} command
   * @param methods the keys of its methods' entries in the page's glossary
   */
  record FigureEntry(
      String name,
      String description,
      List<List<String>> choices,
      List<String> options,
      List<String> methods) {
    static FigureEntry of(String name, ReportFigure figure, String description) {
      return new FigureEntry(
          name,
          description,
          figure.choices().stream()
              .map(c -> List.of(Subscripts.plain(c.question()), Subscripts.plain(c.answer())))
              .toList(),
          figure.options(),
          figure.slice().tracks().stream()
              .flatMap(t -> t.methods().stream())
              .distinct()
              .map(ReportPage::key)
              .toList());
    }
  }

  /** Fills in {@code page.html}. The sections are markup, under the names that it has for them. */
  String html(Map<String, String> sections, List<FigureEntry> figures) throws IOException {
    String style = resource("page.css");
    String script = resource("page.js");
    Map<String, String> parts = new HashMap<>(sections);
    parts.put("name", Html.escaped(results.study().name()));
    parts.put(
        "policy",
        "default-src 'none'; img-src 'self' file: data:; style-src '%s'; script-src '%s' 'strict-dynamic'"
            .formatted(hash(style), hash(script)));
    parts.put("style", style);
    parts.put("script", script);
    parts.put("size", Html.escaped(size()));
    parts.put("facts", facts());
    parts.put("design", design());
    parts.put("glossary", methods());
    // With no '<', no text can end the script element that holds this.
    parts.put("figures", new ObjectMapper().writeValueAsString(figures).replace("<", "\\u003c"));
    return new StringSubstitutor(parts)
        .setDisableSubstitutionInValues(true)
        .replace(resource("page.html"));
  }

  /** Returns the script by which the page saves a figure, where it is opened from a disk. */
  static String savingScript(String name, byte[] svg) {
    return "saveFigure(\"%s\", \"%s\");\n"
        .formatted(name, StringEscapeUtils.escapeJson(new String(svg, StandardCharsets.UTF_8)));
  }

  private String size() {
    int scenarios = results.manifest().scenarios();
    int replicates = results.study().replicates();
    return "%s × %s = %s meta-analyses"
        .formatted(
            Words.count(scenarios, "scenario"),
            Words.count(replicates, "replicate"),
            Words.number((long) scenarios * replicates));
  }

  private String facts() {
    SimulationStudy study = results.study();
    Manifest manifest = results.manifest();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Size", size());
    facts.put("Seed", Long.toString(study.seed()));
    facts.put("Confidence level", Level.of(study.level()).words());
    if (!study.hasUsualAlpha()) {
      facts.put("Level of tests", Level.of(study.alpha()).words());
    }
    Manifest.Timing timing = manifest.timing();
    facts.put(
        "Latest run",
        "started %s; took %s on %s"
            .formatted(
                timing.started().replaceFirst("T(\\d\\d:\\d\\d).*Z", " $1 UTC"),
                Words.duration(timing.seconds()),
                Words.count(timing.cores(), "core")));
    facts.put(
        "Software",
        manifest.software().entrySet().stream()
            .map(e -> e.getKey() + " " + e.getValue())
            .collect(Collectors.joining(", ")));
    return facts.entrySet().stream()
        .map(fact -> Html.text("dt", fact.getKey()) + Html.text("dd", fact.getValue()))
        .collect(Collectors.joining());
  }

  private String design() {
    List<DesignBlock> blocks = results.study().blocks();
    List<Map<String, String>> rows = new ArrayList<>();
    for (DesignBlock block : blocks.stream().limit(MAX_BLOCKS).toList()) {
      Map<String, String> row = new LinkedHashMap<>();
      if (blocks.size() > 1 || block.label() != null) {
        row.put("label", Objects.requireNonNullElse(block.label(), "block " + (rows.size() + 1)));
      }
      row.putAll(outline.apply(block));
      rows.add(row);
    }
    List<String> keys = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    return scrolling(
            Html.table(
                "id=\"design\"",
                Html.each("th", keys),
                rows.stream()
                    .map(
                        row ->
                            Html.each(
                                "td",
                                keys.stream().map(key -> row.getOrDefault(key, "")).toList()))))
        + restInManifest(blocks.size() - MAX_BLOCKS, "more block");
  }

  private String methods() {
    StringBuilder html = new StringBuilder();
    for (Target estimand :
        results.study().methods().stream().map(MethodId::target).distinct().sorted().toList()) {
      String entries =
          results.study().methods().stream()
              .filter(id -> id.target().equals(estimand))
              .map(
                  id ->
                      Html.element(
                          "div id=\"" + Html.escaped(key(id)) + "\"",
                          Html.text("dt", id.name()) + Html.text("dd", glossary.description(id))))
              .collect(Collectors.joining());
      html.append(Html.text("h3", "Methods for " + Quantity.inWords(estimand)));
      html.append(Html.element("dl class=\"glossary\"", entries));
    }
    return html.toString();
  }

  private static String key(MethodId id) {
    return "method-" + id.target().key() + "-" + id.name();
  }

  /** Lets a table that is wider than the window scroll by itself. */
  static String scrolling(String table) {
    return Html.element("div class=\"scroll\" tabindex=\"0\"", table);
  }

  static String restInManifest(int count, String noun) {
    return count > 0 ? Html.text("p", "manifest.json lists " + Words.count(count, noun) + ".") : "";
  }

  private static String hash(String source) {
    return "sha256-" + Base64.getEncoder().encodeToString(DigestUtils.sha256(source));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has changed its line ends to LF.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
