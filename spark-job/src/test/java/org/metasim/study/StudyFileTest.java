package org.metasim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.metasim.study.SampleStudies.EVERY_KEY;
import static org.metasim.study.SampleStudies.read;

import java.nio.charset.Charset;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.metasim.design.Scenario;
import org.metasim.text.BadInput;

class StudyFileTest {
  private static final String TOP = "name: test\nseed: 1\nreplicates: 10\n";
  private static final String SMALL = TOP + "design: {k: 5, sizes: 20, tau2: 0, delta: 0}\n";

  private static final List<String> DEBRIS =
      List.of(
          "", " ", "\n", "\t", "[", "]", "{", "}", ",", ": ", "- ", "-", "+", "0", "9", ".", "e9",
          "#", "\"", "'", "\\", "\"\\U", "\"\\x", "*base", "&base ", "<<: ", "!!", "!<%", "? ", "|",
          ">", "---\n", "%YAML ", "\0", "\u0085", "😀", "mix: ", "all");

  @Test
  void everyKeyIsRead() {
    SimulationStudy study = read(EVERY_KEY);
    assertThat(
            List.<Object>of(
                study.name(), study.seed(), study.replicates(), study.level(), study.kept()))
        .containsExactly("every key, naïvely", Long.MIN_VALUE, 1000, 0.9, 1000);
    assertThat(study.methods().toString())
        .isEqualTo("[tau2 MP, tau2 QP, delta SSW, delta HKSJ_DL, delta EW, delta HE]");
    assertThat(study.compare())
        .extracting(pair -> pair.method().name() + "/" + pair.reference())
        .containsExactly("SSW/EW", "HE/SSW");
    assertThat(study.scenarios())
        .hasSize(3 * 4 * 2 * 4 * 2 + 3 * 2 * 4 * 2 + 4 * 2 * 3 * 3)
        .extracting(Scenario::canonicalText)
        .contains(
            "k=20;sizes=12,16,18;q=0.7;tau2=0.3;delta=-0.5",
            "k=3;sizes=9+9,4+20;tau2=0.1;delta=-0.5;effect=d",
            "k=4;sizes=8,normal(20,6,5);sizes_of=arm;i2=0;delta=0.5;distribution=t(4.5)",
            "k=4;sizes=mix(20,uniform(100,200));sizes_of=arm;i2=0.75;delta=0.5;variance=large-sample;distribution=skewness(-2)");
  }

  @Test
  void defaultsSpelledOutChangeNothing() {
    assertThat(
            read(
                TOP
                    + """
                    level: 0.95
                    keep_replicates: 0
                    methods: paper
                    compare: [[SSW, KDB], [SSW, MP]]
                    design: {k: [5], sizes: [[20]], sizes_of: study, q: 0.50, tau2: 0.0, delta: 0,
                             effect: g, variance: unbiased, distribution: normal}
                    """))
        .isEqualTo(read(SMALL));
  }

  /** The ids are those of docs/reference/study-file.md, from sha256sum. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      s07f84bcefc881ba2 | k: 3, sizes: {uniform: [5, 10]}, sizes_of: arm, i2: 0.750, delta: 1e1, effect: d, distribution: {t: 5}
      sde110a9d48cca070 | k: 4, sizes: {mix: [20, {normal: {min: 10, mean: 60, sd: 20}}]}, tau2: 1, delta: 0, variance: large-sample, distribution: {skewness: 2}
      """)
  void idsArePinned(String id, String design) {
    assertThat(read(TOP + "design: {" + design + "}").scenarios())
        .extracting(Scenario::id)
        .containsExactly(id);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sizes: uniform(20,100) | sizes: {uniform: [20, 100]}
      sizes: [normal(60, 20), 8, normal(60,20,10)] | sizes: [{normal: {mean: 60, sd: 20}}, 8, {normal: {mean: 60, sd: 20, min: 10}}]
      sizes: [[mix(40,uniform(2000,4000),9), 20]] | sizes: [[{mix: [40, {uniform: [2000, 4000]}, 9]}, 20]]
      sizes: 20, distribution: [t(5), skewness(-2)] | sizes: 20, distribution: [{t: 5}, {skewness: -2}]
      """)
  void valuesMayBeWrittenAsPlanPrintsThem(String printed, String keys) {
    assertThat(read(SMALL.replace("sizes: 20", printed)))
        .isEqualTo(read(SMALL.replace("sizes: 20", keys)));
  }

  @Test
  void eachMeasureOfABlockCombinesOnlyItsOwnKeys() {
    SimulationStudy study =
        read(
            TOP
                + "design: {effect: [generic, log-or], k: 4, tau2: 0, delta: 0, sizes: [20, 40], zeros: only, p_c: [[0.1, 0.20, 0.1, 0.2, 0.9]], se: [0.3, [0.3, 0.3]]}");
    assertThat(study.scenarios())
        .extracting(Scenario::canonicalText)
        .containsExactly(
            "k=4;sizes=20;tau2=0;delta=0;effect=log-or;p_c=0.1,0.2",
            "k=4;sizes=40;tau2=0;delta=0;effect=log-or;p_c=0.1,0.2",
            "k=4;tau2=0;delta=0;effect=generic;se=0.3");
  }

  @Test
  void aRangeIsExactAndStopsAtItsEnd() {
    assertThat(read(SMALL.replace("tau2: 0", "tau2: {from: 0.1, to: 0.55, by: 0.2}")).scenarios())
        .extracting(Scenario::tau2)
        .containsExactly(0.1, 0.3, 0.5);
  }

  @Test
  void ownKeysWinOverMergedOnesAndEarlierOverLater() {
    SimulationStudy study =
        read(TOP + "design: {<<: [{k: 5, tau2: 1}, {k: 6, sizes: 20}], tau2: 0, delta: 0}");
    assertThat(study).isEqualTo(read(SMALL));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true"
  })
  void howTheFileWasSavedChangesNothing(String encoding, boolean marked) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String text = (marked ? "\uFEFF" : "") + EVERY_KEY.replace("\n", lineEnd);
      assertThat(read(text.getBytes(Charset.forName(encoding)))).isEqualTo(read(EVERY_KEY));
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1252, Marín", "windows-1251, Тест", "Shift_JIS, 表示"})
  void aCodePageIsHarmlessInACommentButNotGuessedInAName(String encoding, String word) {
    Charset codePage = Charset.forName(encoding);
    assertThat(read(("# " + word + "\n" + SMALL).getBytes(codePage))).isEqualTo(read(SMALL));
    assertThatThrownBy(() -> read(SMALL.replace("test", word).getBytes(codePage)))
        .hasMessageContainingAll("line 1, name", "save the file as UTF-8");
  }

  @Test
  void whatAWordProcessorDoesChangesNothing() {
    assertThat(read(EVERY_KEY.replace(' ', '\u00A0').replace("-0.5", "−0.5")))
        .isEqualTo(read(EVERY_KEY));
  }

  @ParameterizedTest
  @CsvSource({"../../up, up", "/etc/x, etc-x", "'..', study", "a b:c, a-b-c", "τ² 研究, τ²-研究"})
  void aNameLeadsToOneFolder(String name, String folder) {
    assertThat(read(SMALL.replace("test", '"' + name + '"')).folderName()).isEqualTo(folder);
  }

  @Property(tries = 4000, seed = "7")
  void aDamagedFileIsReadOrRefusedWithItsLine(@ForAll long damage) {
    SplittableRandom random = new SplittableRandom(damage);
    StringBuilder text = new StringBuilder(EVERY_KEY);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), DEBRIS.get(random.nextInt(DEBRIS.size())));
    }
    try {
      SimulationStudy study = read(text.toString());
      if (study.blocks().stream().mapToDouble(DesignBlock::combinations).sum() < 1000) {
        List<Scenario> scenarios = study.scenarios();
        assertThat(scenarios).allMatch(s -> s.tau2() >= 0 && Double.isFinite(s.tau2()));
        assertThat(StudyWarnings.of(study, scenarios)).doesNotHaveDuplicates();
      }
    } catch (BadInput refusal) {
      assertThat(refusal.getMessage().split("\nerror: "))
          .as(text.toString())
          .allMatch(mistake -> mistake.matches("study\\.yaml, line \\d+[,:] [^\\n]+"));
    }
  }
}
