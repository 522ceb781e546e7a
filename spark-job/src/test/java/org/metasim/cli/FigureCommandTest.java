package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.csv.CSVRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class FigureCommandTest {
  private static final String BIAS = "--estimand tau2 --measure bias ";
  private static final String FIRST_BLOCK = BIAS + "--where block=1 --where q=0.75 ";
  private static final String ONE_PANEL =
      FIRST_BLOCK + "--where k=3 --where delta=-.50 --where sizes=12,16,18";

  @TempDir Path folder;

  private Printed draw(String options, String file, Object... more) {
    return SampleResults.command(
        "figure", SampleResults.awkward(), options + " --out " + folder.resolve(file), more);
  }

  private SvgFile drawn(String options, Object... more) {
    draw(options, "a.svg", more).succeeded();
    return SvgFile.read(folder.resolve("a.svg"));
  }

  /** Returns what takes a place on the page to the number that two labels of an axis imply. */
  private static DoubleUnaryOperator scale(
      SvgFile panel, String anchor, String coordinate, double offset) {
    List<Element> labels =
        panel.all("text").stream()
            .filter(t -> t.getAttribute("text-anchor").equals(anchor))
            .toList();
    // The outermost labels may be moved inwards.
    Element first = labels.get(1);
    Element last = labels.get(labels.size() - 2);
    double from = Double.parseDouble(first.getTextContent().replace('−', '-'));
    double to = Double.parseDouble(last.getTextContent().replace('−', '-'));
    double start = SvgFile.number(first, coordinate) - offset;
    double end = SvgFile.number(last, coordinate) - offset;
    return at -> from + (to - from) * (at - start) / (end - start);
  }

  /** Reads the panel as a person would: by its legend and its tick labels. */
  @Test
  void barsLieWhereTheAxesSayThatTheValuesAre() {
    SvgFile figure = drawn(ONE_PANEL + " --methods kdb,DL,MP");
    SvgFile legend = figure.groups("legend").get(0);
    assertThat(legend.words()).isEqualTo("KDB DL MP");
    SvgFile panel = figure.groups("panel").get(0);
    DoubleUnaryOperator x = scale(panel, "middle", "x", 0);
    DoubleUnaryOperator y = scale(panel, "end", "y", 0.35 * 7);
    List<String> methods = List.of("KDB", "DL", "MP");
    for (int m = 0; m < methods.size(); m++) {
      String colour = legend.all("path").get(2 * m).getAttribute("stroke");
      double[] bars =
          SvgFile.coordinates(
              panel.all("path").stream()
                  .filter(p -> p.getAttribute("stroke").equals(colour))
                  .toList()
                  .get(1));
      String sql =
          "SELECT tau2, value, mcse FROM summary WHERE k = 3 AND sizes = '12,16,18' AND q = 0.75 AND delta = -0.5 AND estimand = 'tau2' AND measure = 'bias' AND method = '%s' ORDER BY tau2"
              .formatted(methods.get(m));
      List<CSVRecord> rows =
          Printed.by("query", SampleResults.awkward(), sql, "--format", "csv").rows();
      assertThat(bars).hasSize(12);
      for (int i = 0; i < 3; i++) {
        double value = Double.parseDouble(rows.get(i).get("value"));
        double margin = 1.96 * Double.parseDouble(rows.get(i).get("mcse"));
        // Places are rounded to 0.01 point; across, a point may be shifted by 3% of the axis.
        assertThat(y.applyAsDouble(bars[4 * i + 1])).isCloseTo(value - margin, within(5e-4));
        assertThat(y.applyAsDouble(bars[4 * i + 3])).isCloseTo(value + margin, within(5e-4));
        assertThat(x.applyAsDouble(bars[4 * i]))
            .isCloseTo(Double.parseDouble(rows.get(i).get("tau2")), within(0.034));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIRST_BLOCK + "--where delta=0.5 --columns k --rows sizes",
        FIRST_BLOCK + "--where delta=0.5 --x k --lines tau2 --columns method --rows sizes",
        FIRST_BLOCK + "--where k=5 --where tau2=1 --x method --lines delta --columns sizes",
        BIAS + "--where block=4 --x sizes --columns k --rows effect",
        BIAS + "--where block=4 --x tau2 --lines n_mean --columns effect --rows method --where k=5",
        BIAS + "--where label=shapes --x distribution --y-range -0.1,0.1",
        BIAS + "--where label=tiny"
      })
  void anyFactorTakesAnyRoleAtAnyWidth(String options) {
    for (String width : List.of("40mm", "85mm", "170mm")) {
      SvgFile figure = drawn(options, "--width", width);
      assertThat(figure.root().getAttribute("width")).isEqualTo(width);
      figure.assertLegible();
    }
  }

  @Test
  void linesDifferWithoutTheirColours() {
    SvgFile legend =
        drawn(ONE_PANEL.replace("tau2 --measure bias", "delta --measure coverage"))
            .groups("legend")
            .get(0);
    List<Element> paths = legend.all("path");
    assertThat(paths).hasSize(16);
    List<String> looks =
        IntStream.range(0, 8)
            .mapToObj(
                i -> {
                  Element marker = paths.get(2 * i + 1);
                  double[] line = SvgFile.coordinates(paths.get(2 * i));
                  double[] first =
                      SvgFile.coordinates(
                          marker.getAttribute("d").contains("C") ? paths.get(2 * i) : marker);
                  // A marker is known by its filling, its segments, and where it starts.
                  return List.of(
                          marker.hasAttribute("stroke"),
                          marker.getAttribute("d").replaceAll("[^A-Z]", ""),
                          Math.round(first[0] - line[0]),
                          Math.round(first[1] - line[1]))
                      .toString();
                })
            .toList();
    assertThat(looks).doesNotHaveDuplicates();
  }

  /** Returns the colour and dashes of a legend's line, and the outline of its marker. */
  private static List<String> style(SvgFile figure, int line) {
    List<Element> paths = figure.groups("legend").get(0).all("path");
    return List.of(
        paths.get(2 * line).getAttribute("stroke"),
        paths.get(2 * line).getAttribute("stroke-dasharray"),
        paths.get(2 * line + 1).getAttribute("d").replaceAll("[^A-Z]", ""));
  }

  @Test
  void aMethodLooksTheSameInEveryFigure() {
    SvgFile all = drawn(ONE_PANEL);
    assertThat(all.groups("legend").get(0).words()).isEqualTo("DL REML MP J KDB");
    SvgFile other =
        drawn(ONE_PANEL.replace("tau2 --measure bias", "delta --measure width --methods J,REML"));
    assertThat(style(other, 0)).isEqualTo(style(all, 3)).doesNotContainAnyElementsOf(style(all, 0));
    assertThat(style(other, 1)).isEqualTo(style(all, 1));
  }

  private static List<List<String>> verticalTicks(SvgFile figure) {
    return figure.groups("panel").stream()
        .map(
            panel ->
                panel.all("text").stream()
                    .filter(t -> t.getAttribute("text-anchor").equals("end"))
                    .map(Element::getTextContent)
                    .toList())
        .filter(ticks -> !ticks.isEmpty())
        .distinct()
        .toList();
  }

  @Test
  void eachMeasureHasItsRowsAndItsScale() {
    String options =
        FIRST_BLOCK.replace("bias", "bias,coverage") + "--where delta=0.5 --columns k --rows sizes";
    SvgFile figure = drawn(options, "--letters");
    figure.assertLegible();
    assertThat(figure.words())
        .contains(
            "Bias of τ²", "Coverage of τ²", "(a) K = 3", "(h) K = 5", "Grey lines: 0 and 0.9.");
    assertThat(figure.groups("legend").get(0).words()).contains("DL", "QP");
    assertThat(verticalTicks(figure)).hasSize(2);
    String widths =
        options.replace("bias,coverage", "width").replace("k --rows sizes", "sizes --rows k");
    assertThat(verticalTicks(drawn(widths))).hasSize(1);
    assertThat(verticalTicks(drawn(widths, "--free-y"))).hasSize(2);
  }

  @Test
  void anAuthorNamesMethodsFactorsAndMeasures() {
    SvgFile figure =
        drawn(
            FIRST_BLOCK + "--where delta=0.5 --where sizes=20 --columns k --methods DL,MP",
            "--label=dl=Der=<Simonian>",
            "--label=k=Trials",
            "--label=tau2=Spread",
            "--label=q=Share",
            "--label=bias=Error");
    assertThat(figure.words())
        .contains("Der=<Simonian> MP", "Trials = 3", "Spread", "Share = 0.75", "Error")
        .doesNotContain("DL", "K =", "τ²");
  }

  @Test
  void pdfAndPngHaveTheSizeAskedFor() throws IOException {
    draw(ONE_PANEL, "a.pdf", "--width", "8.5cm", "--height", "4in", "--title", "Fig. <1> & τ")
        .succeeded();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(240.94f, within(0.01f));
      assertThat(pdf.getPage(0).getMediaBox().getHeight()).isCloseTo(288, within(0.01f));
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("Fig. <1> & τ", "Between-study variance, τ²");
    }
    draw(ONE_PANEL, "a.png", "--width", "2in").succeeded();
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(1200);
  }

  @Test
  void theNotesCanGoToTheCaption() {
    Printed printed = draw(ONE_PANEL, "a.svg", "--no-notes", "--y-range=0,0.01").succeeded();
    assertThat(printed.out().replace('\u00a0', ' '))
        .contains("K = 3", "±1.96", "Values beyond the axis: ");
    assertThat(SvgFile.read(folder.resolve("a.svg")).words()).doesNotContain("K = 3", "±1.96");
  }

  @Test
  void aMethodHasPointsOnlyWhereItApplies() {
    Path out = folder.resolve("a.svg");
    SampleResults.command(
            "figure",
            SampleResults.mixed(),
            BIAS
                + "--methods REML,KDB --where block=2 --where var_t=2,none --columns effect --out "
                + out)
        .succeeded();
    SvgFile figure = SvgFile.read(out);
    String kdb = figure.groups("legend").get(0).all("path").get(2).getAttribute("stroke");
    assertThat(figure.groups("legend").get(0).words()).isEqualTo("REML KDB");
    assertThat(figure.groups("panel"))
        .hasSize(3)
        .filteredOn(
            panel -> panel.all("path").stream().anyMatch(p -> p.getAttribute("stroke").equals(kdb)))
        .singleElement()
        .satisfies(panel -> assertThat(panel.words()).startsWith("Hedges's g"));
    assertThat(figure.words()).doesNotContain("No value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        FIRST_BLOCK + "--columns k | sizes, delta vary but have no place",
        FIRST_BLOCK
            + "--columns k --where delta=0.5 | with --rows, or fix its value, as in --where sizes=20",
        FIRST_BLOCK + "--lines k --rows sizes --columns delta | method varies but has no place",
        BIAS + "--where block=6,7 --columns k | sizes varies",
        BIAS + "--where block=6,7 --columns k --rows k | k already has a place",
        ONE_PANEL + " --x tua2 | did you mean 'tau2'?",
        ONE_PANEL + " --x p_c | these scenarios have no p_c",
        ONE_PANEL + " --methods QP | no bias of 'QP' for tau2; it has those of DL, REML",
        ONE_PANEL + " --where tau2=0,7 | no scenario has tau2 = '0,7'; its values are 0, ",
        ONE_PANEL + " --where i2=0.5 | no scenario has all of",
        ONE_PANEL + " --where k | is not FACTOR=VALUE",
        ONE_PANEL + " --y-range 0,1 --free-y | contradict each other",
        ONE_PANEL + " --label RELM=x | did you mean 'REML'?",
        ONE_PANEL + " --label REML | is not NAME=TEXT",
        ONE_PANEL + " --width 85 | not a length with its unit",
        ONE_PANEL + " --width 5mm | from 40mm to 1000mm",
        ONE_PANEL + " --width 40mm --height 40mm | needs at least",
        ONE_PANEL + " --y-range 1,0 | not two rising numbers",
        "--estimand delta --measure zero_rate | no method of this study has zero_rate for delta",
        "--estimand prediction --measure coverage | ran no method for prediction",
        "--estimand tau --measure bias | did you mean 'tau2'?"
      })
  void refusesAndWritesNothing(String options, String message) {
    draw(options, "a.svg").assertRefused(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesAFileThatItCannotWrite() {
    draw(ONE_PANEL, "a.eps").assertRefused("must end in .svg, .pdf or .png");
    draw(ONE_PANEL, "missing/a.pdf").assertRefused("does not exist");
  }
}
