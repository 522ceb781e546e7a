package org.metasim.review.input.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.RevManAnalysis;
import org.metasim.text.BadInput;

/**
 * Reads the analyses of RevMan 5's own file, .rm5, into a table with a row for each result. A row's
 * number is its line in the file.
 */
final class RevManXml {
  private static final String COLUMNS =
      "Comparison Number,Outcome Number,Outcome name,Subgroup Number,Subgroup,Effect Measure,Applicability,Study,"
          + "Events 1,Mean 1,SD 1,Total 1,Events 2,Mean 2,SD 2,Total 2,GIV Mean,GIV SE,O-E,Variance";

  /** The attributes that fill the columns of numbers. */
  private static final List<String> ATTRIBUTES =
      List.of(
          "EVENTS_1 MEAN_1 SD_1 TOTAL_1 EVENTS_2 MEAN_2 SD_2 TOTAL_2 ESTIMATE SE O_E VAR"
              .split(" "));

  /** For each kind of result, the attributes that the user entered. The rest are RevMan's. */
  private static final Map<String, Pattern> ENTERED =
      Map.of(
          "CONT_DATA", Pattern.compile("(MEAN|SD|TOTAL)_."),
          "DICH_DATA", Pattern.compile("(EVENTS|TOTAL)_."),
          "IV_DATA", Pattern.compile("ESTIMATE|SE"),
          "IPD_DATA", Pattern.compile("O_E|VAR"));

  private final Map<String, String> studyNames = new HashMap<>();
  private final List<RevManAnalysis> analyses = new ArrayList<>();
  private final CellGrid grid;

  // The numbers and texts of the comparison, outcome and subgroup that are being read.
  private final Map<String, String> section = new HashMap<>();
  private XmlReader.@Nullable Element outcome;

  private RevManXml(String file) {
    grid = new CellGrid(file, "");
    grid.add(0, List.of(COLUMNS.split(",")));
  }

  static boolean isReview(String start) {
    String text = start.replace("\0", "");
    return text.contains("<COCHRANE_REVIEW") && text.indexOf('<') < 8;
  }

  static Header read(byte[] bytes, String file, ReadRequest request) {
    RevManXml review = new RevManXml(file);
    // The studies' names may come after the analyses, so they have a pass of their own.
    XmlReader.read(bytes, file, review::noteStudy, element -> {});
    XmlReader.read(bytes, file, review::start, review::end);
    if (review.analyses.isEmpty()) {
      throw new BadInput(file + ": this review has no analysis with the results of studies");
    }
    Header header = Header.find(review.grid, request, review.grid.rows().get(0).size());
    return header.withRows(
        IntStream.range(0, header.rows().size())
            .mapToObj(i -> header.rows().get(i).in(review.analyses.get(i)))
            .toList());
  }

  private void noteStudy(XmlReader.Element element) {
    if (element.name.equals("STUDY") && !element.get("NAME").isEmpty()) {
      studyNames.put(element.get("ID"), element.get("NAME"));
    }
  }

  /** A section without a number of its own gets that after its predecessor's. */
  private void start(XmlReader.Element element) {
    String kind = kind(element);
    if (List.of("COMPARISON", "OUTCOME", "SUBGROUP").contains(kind)) {
      int next = NumberUtils.toInt(section.get(kind)) + 1;
      section.put(kind, String.valueOf(NumberUtils.toInt(element.get("NO"), next)));
      if (kind.equals("COMPARISON")) {
        section.remove("OUTCOME");
      } else if (kind.equals("OUTCOME")) {
        section.keySet().retainAll(List.of("COMPARISON", "OUTCOME"));
        outcome = element;
      }
    } else if (ENTERED.containsKey(element.name) && outcome != null) {
      add(element, ENTERED.get(element.name), outcome);
    }
  }

  /** Returns OUTCOME for DICH_OUTCOME, CONT_OUTCOME and the like. */
  private static String kind(XmlReader.Element element) {
    return element.name.substring(element.name.lastIndexOf('_') + 1);
  }

  private void end(XmlReader.Element element) {
    if (element.name.equals("NAME") && element.parent != null) {
      section.put(kind(element.parent) + " NAME", element.text());
    } else if (element.name.startsWith("GRAPH_LABEL")) {
      section.put(element.name, element.text());
    }
  }

  private void add(XmlReader.Element result, Pattern entered, XmlReader.Element settings) {
    UnaryOperator<String> text = key -> section.getOrDefault(key, "");
    String id = result.get("STUDY_ID");
    List<String> cells =
        new ArrayList<>(
            List.of(
                section.getOrDefault("COMPARISON", "0"),
                text.apply("OUTCOME"),
                text.apply("OUTCOME NAME"),
                section.getOrDefault("SUBGROUP", "0"),
                text.apply("SUBGROUP NAME"),
                settings.get("EFFECT_MEASURE"),
                result.get("EXCLUDED").equals("YES") ? "EXCLUDED" : "SUBGROUP_AND_OVERALL",
                // RevMan's id for "Lee & Wu 2004" is STD-Lee-_x0026_-Wu-2004.
                studyNames.getOrDefault(
                    id, XmlReader.unescaped(id.replaceFirst("^STD-", "").replace('-', ' ')))));
    ATTRIBUTES.forEach(name -> cells.add(entered.matcher(name).matches() ? result.get(name) : ""));
    BitSet typed = new BitSet();
    typed.set(cells.size() - ATTRIBUTES.size(), cells.size());
    grid.add(result.line, cells, typed, false);
    // What RevMan shows differs from what was entered only if that is a logarithm.
    double shown = NumberUtils.toDouble(result.get("EFFECT_SIZE"));
    boolean logScale =
        shown > 0 && Math.abs(shown - NumberUtils.toDouble(result.get("ESTIMATE"))) > 0.5;
    analyses.add(
        new RevManAnalysis(
            settings.get("EFFECT_MEASURE"),
            result.name.startsWith("I"),
            logScale ? Boolean.TRUE : BooleanUtils.toBooleanObject(settings.get("LOG_DATA")),
            settings.get("SWAP_EVENTS").equals("YES"),
            !List.of("SUB", "NO").contains(settings.get("TOTALS")),
            List.of(text.apply("GRAPH_LABEL_1"), text.apply("GRAPH_LABEL_2"))));
  }
}
