package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.metasim.catalogue.Catalogue;
import org.metasim.figure.ImageFormat;
import org.metasim.review.analysis.Findings;
import org.metasim.review.plot.Forest;
import org.metasim.review.plot.ForestPlot;
import org.metasim.text.BadInput;

/**
 * Whatever the damage, a file gives answers or a clear error. A reader that refused everything
 * would fail: each file is read before it is damaged, and many must be read after it.
 */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class DamagedFilesTest {
  private static final List<String> TEXTS =
      List.of(
          Samples.CLEAN,
          Samples.CLEAN.replace(',', ';').replace('.', ','),
          "study,outcome,d,se,g,se,n_t,n_c\nA,x,0.52,0.4,0.5,0.39,10,12\nB,x,-0.1,0.2,-0.1,0.2,50,50\nC,x,1.3,0.5,1.2,0.47,9,9\n",
          "study ai n1i ci n2i yi vi\nA 12 50 20 52 -0.68 0.19\nB 0 20 3 21 -2.05 2.39\nC 30 110 41 108 -0.49 0.09\n",
          "study,HR,lower,upper,include\nA,2.0,1.0,4.0,yes\nA,0.6,0.2,1.8,no\nB,1.0,0.5,2.0,yes\n",
          "study,r,n\nA,0.31,60\nB,-0.12,120\nC,0.45,45\n",
          "study,arm,events,n\nA,drug,2,10\nA,placebo,4,10\nB,drug,6,20\nB,placebo,2,20\n",
          "study,cases,total\nA,12,50\nB,0,20\nC,30,110\n",
          "study,x1i,t1i,x2i,t2i\nA,12,50.5,20,52\nB,0,20,3,21\nC,30,110,41,108\n",
          "study,OR,p\nA,2.0,0.05\nB,0.6,0.3\nC,0.9,0.7\n",
          FileFormatsTest.REVIEW.replaceAll("(?s)<IV_OUTCOME.*</IPD_OUTCOME>", ""));
  private static final List<String> SCRAPS =
      List.of(
          ",", ";", "\t", "\"", "\n", "\r", "\0", "-", ".", "0", "e5", "e-7", "e300", "e-300",
          "999999", "NA", "<", ">", "/", "&", "ÿ", " ");
  private static final byte[] OLD_WORKBOOK = Samples.oldWorkbook(sheet -> {});
  private static final byte[] WORKBOOK =
      Samples.workbook(book -> Samples.fill(book.newWorksheet("Data"), Samples.CLEAN));

  @Property(tries = 2500, seed = "1")
  void text(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    check(
        damaged(TEXTS.get(random.nextInt(TEXTS.size())).getBytes(StandardCharsets.UTF_8), random),
        15);
  }

  @Example
  void everyFileIsReadBeforeItIsDamaged() {
    TEXTS.forEach(text -> assertThat(new Samples().read(text).names()).hasSizeBetween(2, 4));
    Samples.assertClean(new Samples().read(WORKBOOK));
    Samples.assertClean(new Samples().read(OLD_WORKBOOK));
  }

  /** Checksums show the damage, so what is read at all is read right. */
  @Property(tries = 300, seed = "2")
  void theArchiveOfAWorkbook(@ForAll long seed) {
    check(damaged(WORKBOOK, new SplittableRandom(seed)), 1).ifPresent(Samples::assertClean);
  }

  @Property(tries = 400, seed = "3")
  void thePartsOfAWorkbook(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Object> parts = new ArrayList<>();
    try (ZipFile in = ZipFile.builder().setByteArray(WORKBOOK).get()) {
      for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
        byte[] part = in.getInputStream(entry).readAllBytes();
        boolean hit = random.nextInt(entry.getName().contains("sheet1") ? 2 : 10) == 0;
        parts.addAll(List.of(entry.getName(), hit ? damaged(part, random) : part));
      }
    }
    check(Samples.archive(parts.toArray()), 20);
  }

  @Property(tries = 400, seed = "4")
  void theRecordsOfAnOldWorkbook(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = OLD_WORKBOOK.clone();
    random.ints(3, 0, bytes.length).forEach(place -> bytes[place] = (byte) random.nextInt());
    check(bytes, 20);
  }

  /** Over a property's tries, at least this percentage must be read, and some must be refused. */
  private static Optional<Dataset> check(byte[] bytes, int leastRead) {
    Optional<Dataset> data = answersOrRefuses(bytes);
    Statistics.collect(data.isPresent());
    Statistics.coverage(
        checker -> checker.check(true).percentage(read -> read >= leastRead && read < 95));
    return data;
  }

  private static byte[] damaged(byte[] bytes, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(bytes, StandardCharsets.ISO_8859_1));
    for (int edits = random.nextInt(1, 4); edits > 0 && !text.isEmpty(); edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(1, 12));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 -> text.delete(from, to);
        case 2 -> text.insert(from, text.substring(from, to));
        case 3 -> text.setCharAt(from, (char) random.nextInt(256));
        default -> text.insert(from, SCRAPS.get(random.nextInt(SCRAPS.size())));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Optional<Dataset> answersOrRefuses(byte[] bytes) {
    Dataset data;
    try {
      data = new Samples().read(bytes);
    } catch (BadInput e) {
      assertThat(e.getMessage()).startsWith("data").doesNotContain("Exception", "java.");
      return Optional.empty();
    }
    Findings findings = new Findings(data, Catalogue.builtIn().paper(data.measure()), 0.95);
    assertThat(findings.results()).noneMatch(result -> result.note().contains("threw"));
    Forest forest = new Forest(data, 0.95, 0, List.of(), null, data.favours(), "");
    assertThat(new String(ForestPlot.draw(forest).bytes(ImageFormat.SVG), StandardCharsets.UTF_8))
        .doesNotContain("NaN", "Infinity");
    return Optional.of(data);
  }
}
