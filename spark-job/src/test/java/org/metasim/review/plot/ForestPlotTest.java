package org.metasim.review.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.figure.Drawing;
import org.metasim.figure.ImageFormat;
import org.metasim.review.input.Samples;
import org.metasim.review.plot.Forest.Summary;
import org.metasim.text.BadInput;
import org.w3c.dom.NodeList;

class ForestPlotTest {
  private static final String COUNTS = "study,ai,n1i,ci,n2i\nLee,2,10,4,10\nKim,60,200,20,200\n";
  private static final String STUDY = "//g[@class='study']";

  @TempDir Path folder;

  private Forest forest(String text, double tau2) {
    return new Forest(
        new Samples().read(text),
        0.95,
        tau2,
        List.of(new Summary("REML", 0, -0.5, 0.5)),
        new Summary("PI_REML", 0, -1, 1),
        List.of("", ""),
        "I² = 50%");
  }

  private static List<String> select(Forest forest, String path) throws Exception {
    byte[] svg = ForestPlot.draw(forest).bytes(ImageFormat.SVG);
    var document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }

  /** Returns the coordinates of a study's square, x and y by turns. */
  private static double[] square(Forest forest, int study) throws Exception {
    return Pattern.compile("-?[\\d.]+")
        .matcher(select(forest, STUDY + "[" + study + "]/path[1]/@d").get(0))
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  @Test
  void givesEachStudyItsRandomEffectsWeight() throws Exception {
    // With τ² = 1 the weights are 1/2 and 1/8.
    Forest forest = forest("study,g,v\nLee,0.1,1\nKim,0.5,7\n", 1);
    assertThat(select(forest, STUDY + "/text"))
        .containsExactly(
            "Lee", "80.0%", "0.10 [−1.86, 2.06]", "Kim", "20.0%", "0.50 [−4.69, 5.69]");
    double[] large = square(forest, 1);
    double[] small = square(forest, 2);
    assertThat((large[2] - large[0]) / (small[2] - small[0])).isCloseTo(2, within(0.02));
  }

  @Test
  void showsRatiosOnALogAxisBesideTheirCounts() throws Exception {
    Forest forest = forest(COUNTS, 0);
    assertThat(select(forest, STUDY + "[1]/text"))
        .startsWith("Lee", "2", "10", "4", "10")
        .endsWith("0.38 [0.05, 2.77]");
    assertThat(select(forest, "//g[@class='diamond']/text"))
        .containsExactly(
            "Overall effect (REML)", "62", "210", "24", "210", "100%", "1.00 [0.61, 1.65]");
    assertThat(select(forest, "//g[@class='prediction']/text")).endsWith("[0.37, 2.72]");
    List<Double> ticks = new ArrayList<>();
    for (String label : List.of("0.1", "1")) {
      String path = "//g[@class='axis']/text[string(.)='" + label + "']/@x";
      ticks.add(Double.valueOf(select(forest, path).get(0)));
    }
    double[] square = square(forest, 1);
    assertThat((square[0] + square[2]) / 2)
        .isCloseTo(ticks.get(1) + Math.log10(0.375) * (ticks.get(1) - ticks.get(0)), within(0.05));
  }

  @Test
  void showsFishersZAsCorrelations() throws Exception {
    assertThat(select(forest("study,r,n\nLee,0.8,103\nKim,0.1,28\n", 0), "//text"))
        .contains("Correlation [95% CI]", "0.80 [0.72, 0.86]", "103");
  }

  @Test
  void keepsLongNamesDistinct() {
    String start = "A study with a very long name ".repeat(4);
    List<String> names =
        List.of(
            start + "north" + start,
            start + "south" + start,
            start + "south" + start + "I" + start,
            start + "2001",
            start + "2002");
    assertThat(StudyLabels.of(names)).doesNotHaveDuplicates().allMatch(s -> s.length() < 110);
    assertThat(StudyLabels.of(names.subList(0, 2)).get(1)).contains("south");
    assertThat(StudyLabels.of(names).get(4)).endsWith("2002");
  }

  @Test
  void writesTheFormatThatTheNameEndsIn() throws IOException {
    Drawing drawing = ForestPlot.draw(forest(COUNTS, 0));
    for (String[] format : new String[][] {{"svg", "<svg"}, {"PDF", "%PDF"}, {"png", "PNG"}}) {
      Path file = folder.resolve("forest." + format[0]);
      PlotFile.write(drawing, file, "--plot", folder, warning -> {});
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).substring(0, 80))
          .contains(format[1]);
    }
    assertThatThrownBy(
            () -> PlotFile.write(drawing, folder.resolve("a.jpg"), "--plot", folder, warning -> {}))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(".svg, .pdf or .png");
  }
}
