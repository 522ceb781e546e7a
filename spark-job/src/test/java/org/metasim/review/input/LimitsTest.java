package org.metasim.review.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.review.input.table.CellGrid;

/** A file within the limits is read in a heap of 1 GB, and any other is refused. */
class LimitsTest {
  private static final String THREE = "study,yi,vi\nA,0.1,0.2\nB,0.5,0.1\nC,0.3,0.1\n";

  /** Runs in a JVM of its own, whose heap no other test shares. */
  public static void main(String[] args) {
    Samples samples = new Samples();
    String wide =
        "g,v" + ",x".repeat(800) + "\n" + ("1,1" + ",12".repeat(800) + "\n").repeat(20_000);
    assertThat(wide.length()).isGreaterThan(48_000_000);
    assertThat(samples.read(wide).names()).hasSize(20_000);
    samples.assertRefused("g,v\n" + "1,1\n".repeat(1_000_001), "1,000,000 rows");
    samples.assertRefused("g,v\n1,1\n" + ",".repeat(49_000_000), "row 3", "16,384 cells");
    samples.assertRefused("g v\n" + "1 1\n".repeat(1_000_001), "2,000,000 cells");

    String three = Samples.xmlRows(THREE);
    samples.assertRefused(
        Samples.strictWorkbook("", 0, three + "<row><c r='ZZZZZZ5'><v>1</v></c></row>"),
        "past the last column");
    String[] wideSheets = new String[30];
    Arrays.fill(wideSheets, "<row><c r='XFD1'><v>1</v></c></row>".repeat(1000));
    samples.assertRefused(Samples.strictWorkbook("", 0, wideSheets), "50 MB");
    String longName = "<si><t>" + "x".repeat(32_000) + "</t></si>";
    samples.assertRefused(
        Samples.strictWorkbook(
            longName, 0, three + Samples.xmlRows("<c t='s'><v>0</v></c>,1,1").repeat(20_000)),
        "50 MB");
    samples.assertRefused(
        Samples.strictWorkbook(" ".repeat(CellGrid.MAX_BYTES), 0, three), "unpacked", "50 MB");
    samples.assertRefused(Samples.strictWorkbook("<a>".repeat(1_000_000), 0, three), "damaged");
    byte[] nested = THREE.getBytes(StandardCharsets.UTF_8);
    for (int depth = 0; depth < 5; depth++) {
      nested = Samples.archive("inner.zip", nested);
    }
    samples.assertRefused(nested, "Unpack it");
  }

  @Test
  void hugeFilesFitInAHeapOfOneGigabyte(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  /** Each size and count is drawn on a log scale, up to where their product is about a megabyte. */
  @Property(tries = 20, seed = "1")
  void aTableOfAnyShapeIsReadWhole(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    IntUnaryOperator upTo = most -> (int) Math.pow(Math.max(1, most), random.nextDouble());
    int rows = 1 + upTo.applyAsInt(3000);
    int columns = upTo.applyAsInt(Math.min(16_000, 30_000 / rows));
    String name = "x".repeat(upTo.applyAsInt(Math.min(32_000, 300_000 / rows)));
    StringBuilder text =
        new StringBuilder(
            "A title\n".repeat(upTo.applyAsInt(100)) + "study,yi,vi" + ",note".repeat(columns));
    for (int i = 0; i < rows; i++) {
      text.append("\n")
          .append(name)
          .append(i)
          .append(",")
          .append(i)
          .append(",2")
          .append(",a".repeat(columns));
    }
    String[] sheets = new String[upTo.applyAsInt(300)];
    Arrays.fill(sheets, Samples.xmlRows("Read me"));
    sheets[random.nextInt(sheets.length)] = Samples.xmlRows(text.toString());
    byte[] bytes =
        random.nextBoolean()
            ? Samples.strictWorkbook("", 0, sheets)
            : text.toString().getBytes(StandardCharsets.UTF_8);
    Dataset data =
        new Samples().read(random.nextBoolean() ? bytes : Samples.archive("data.csv", bytes));
    assertThat(Samples.effects(data))
        .containsExactly(IntStream.range(0, rows).asDoubleStream().toArray());
    assertThat(data.names()).endsWith(name + (rows - 1));
  }
}
