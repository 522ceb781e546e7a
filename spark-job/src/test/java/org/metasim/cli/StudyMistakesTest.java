package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A wrong study file is refused with its line, key and cause, before anything is written. */
class StudyMistakesTest {
  private static final String VALID =
      """
      name: test
      seed: 1
      replicates: 10
      design:
        k: 5
        sizes: 20
        tau2: 0.5
        delta: 0
      """;

  @TempDir Path folder;

  /**
   * The first column replaces the line of its key; a key that the file lacks is added at line 9.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          replicate: 5 | line 9: unknown key 'replicate'; did you mean 'replicates'?
          Level: 0.9 | line 9: unknown key 'Level'; did you mean 'level'?
          k: 5 | line 9: unknown key 'k'; the choices are name, seed,
          name: | line 1, name: has no value
          name: [a, b] | line 1, name: needs a single value, not a list
          name: "a\\nb" | line 1, name: must be one line
          name: "a\\uFFFEb" | line 1, name: must be one line
          name: "a\\uD800b" | line 1, name: must be one line
          seed: 1.5 | line 2, seed: must be a whole number, but is 1.5
          seed: 9223372036854775808 | line 2, seed: 9223372036854775808 is past the limit
          seed: 010 | line 2, seed: '010' is not a number
          replicates: 0 | line 3, replicates: must be at least 1, but is 0
          replicates: 1000000001 | line 3, replicates: 1000000001 is past the limit of 1,000,000,000
          replicates: 10,000 | line 3, replicates: '10,000' is not a number; write decimals with a point
          replicates: 10.000 | line 3, replicates: '10.000' could mean thousands
          level: 95 | line 9, level: must be from 0.01 to 0.999999 (0.95 for 95%), but is 95
          level: 95% | line 9, level: '95%' is not a number; write a share
          keep_replicates: -1 | line 9, keep_replicates: must be at least 0
          methods: [MP, RELM] | line 9, methods: unknown method 'RELM'; did you mean 'REML'?
          methods: KNHA | line 9, methods: unknown method 'KNHA'; in metasim, write HKSJ_REML
          methods: bootstrap | line 9, methods: unknown method 'bootstrap' ('metasim methods' lists them
          methods: {prediction: paper} | line 9, methods.prediction: the paper has methods for tau2 and delta only
          methods: papre | line 9, methods: unknown method 'papre'; did you mean 'paper'?
          methods: MP, QP | line 9, methods: unknown method 'MP, QP'; a list of names goes in [brackets]
          methods: {tau2: SSW} | line 9, methods.tau2: SSW is a method for delta only
          methods: {tau: MP} | line 9, methods: unknown key 'tau'; did you mean 'tau2'?
          methods: {tau2: []} | line 9, methods: names no method
          methods: [] | line 9, methods: the list is empty
          compare: [SSW, MP] | line 9, compare: each item is a pair
          compare: [[SSW, SSW]] | line 9, compare: each item is a pair
          compare: [[SSW, HKSJ]] | line 9, compare: HKSJ_DL is an interval
          compare: [[SSW, EW]] | line 9, compare: EW is not among the study's methods
          level: *nowhere | line 9: no earlier value has the anchor 'nowhere'
          level: [0.9 | line 10: not valid YAML
          [a]: 1 | line 9: a key must be a word
          <<: 5 | line 9: << takes a set of keys
          """)
  void atTheTop(String line, String message) throws IOException {
    assertRefused(with("", line), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          size: 20 | line 9, design: unknown key 'size'; did you mean 'sizes'?
          n: 20 | line 9, design: unknown key 'n'; the choices are k, sizes,
          k: 1 | line 5, design.k: must be at least 2, but is 1
          k: 10001 | line 5, design.k: 10001 is past the limit of 10,000
          k: {from: 2, to: 3, by: 0.5} | line 5, design.k: must be a whole number, but is 2.5
          k: 5, 10 | line 5, design.k: '5, 10' is not a number; write decimals with a point, no thousands separator, and a list in [brackets]
          k: [] | line 5, design.k: the list is empty
          k: [[5, 10]] | line 5, design.k: needs a single value, not a list
          sizes: 3 | line 6, design.sizes: at size 3 with q = 0.5, a study needs between 4
          sizes: 1.000 | line 6, design.sizes: '1.000' could mean thousands
          sizes: 0+20 | line 6, design.sizes: each arm needs a subject
          sizes: [[10+12, 20]] | line 6, design.sizes: sizes given as treatment+control mix neither
          sizes: [[]] | line 6, design.sizes: the list is empty
          sizes: many | line 6, design.sizes: 'many' is not a size; write 20, 10+12, uniform(40,400)
          sizes: unifrom(5,10) | line 6, design.sizes: unknown key 'unifrom'; did you mean 'uniform'?
          sizes: normal(20) | line 6, design.sizes.normal: needs the mean, the sd
          sizes: 20:40 | line 6, design.sizes: '20:40' is not a number; write a range as {from: 20, to: 40, by: 1}
          k: 2:10 | line 5, design.k: '2:10' is not a number; write a range as {from: 2, to: 10, by: 1}
          k: seq(2, 10) | line 5, design.k: 'seq(2, 10)' is not a number; write a list as
          p_c: 0.1 | line 9, design.p_c: this key is only for log-or, log-rr, rd, but the block's effect is g
          effect: log-or | line 4, design: the key 'p_c' is missing; log-or needs it: the risk in the control arm
          effect: SMD | line 9, design.effect: 'SMD' is not known; write g for Hedges's g, or d for Cohen's d
          effect: RR | line 9, design.effect: 'RR' is not known; did you mean 'log-rr'?
          sizes: {unifrom: [5, 10]} | line 6, design.sizes: unknown key 'unifrom'; did you mean 'uniform'?
          sizes: {uniform: [10, 5]} | line 6, design.sizes.uniform: the first size must be less than the second
          sizes: {uniform: 10} | line 6, design.sizes.uniform: needs the least and the greatest size
          sizes: {uniform: [2, 10]} | line 6, design.sizes: at size 2 with q = 0.5
          sizes: {uniform: [5, 9], mix: [5, 9]} | line 6, design.sizes: needs exactly one of uniform, normal, lognormal
          sizes: {normal: {mean: 20}} | line 6, design.sizes.normal: the key 'sd' is missing
          sizes: {normal: {mean: 20, sd: 0}} | line 6, design.sizes.normal: the sd must be above 0
          sizes: {normal: {mean: 1e9, sd: 1e8, min: 1e9}} | line 6, design.sizes.normal: the mean plus the sd is past the limit
          sizes: {normal: {mean: 20, sd: 5, min: 30}} | line 6, design.sizes: normal(20,5,30) has a mean below its least size, 30
          sizes: {mix: [20]} | line 6, design.sizes.mix: a mix needs two or more sizes
          sizes: {mix: [20, {mix: [8, 9]}]} | line 6, design.sizes.mix: unknown key 'mix'; the choices are uniform, normal
          sizes: [[20, {from: 8, to: 9, by: 1}]] | line 6, design.sizes: a range gives alternatives
          sizes_of: arms | line 9, design.sizes_of: 'arms' is not known; did you mean 'arm'?
          q: 1 | line 9, design.q: must be above 0 and below 1, or an arm is empty
          q: 0.01 | line 6, design.sizes: at size 20 with q = 0.01, each arm needs a subject
          tau2: [0, -0.5] | line 7, design.tau2: cannot be negative, but is -0.5
          tau2: 0,5 | line 7, design.tau2: '0,5' is not a number; write decimals with a point
          tau2: .nan | line 7, design.tau2: '.nan' is not a number
          tau2: 1e400 | line 7, design.tau2: '1e400' is past the limits
          tau2: {from: 0, to: 1, by: 0} | line 7, design.tau2.by: the step must be above 0, but is 0
          tau2: {from: 1, to: 0, by: 1} | line 7, design.tau2.to: is below 'from'
          tau2: {from: 0, to: 1} | line 7, design.tau2: the key 'by' is missing
          tau2: {from: 0, to: 1e19, by: 1e-30} | line 7, design.tau2: this range alone passes the limit of 1,000,000 scenarios
          tau2: 1e13 | line 7, design.tau2: 10000000000000 is past the limit of 1,000,000,000,000
          delta: -1e7 | line 8, design.delta: -10000000 is past the limit of 1,000,000 in size
          i2: 0.5 | line 9, design.i2: a block takes tau2 or i2, not both
          effect: hedges | line 9, design.effect: 'hedges' is not known; the choices are g, d
          variance: large sample | line 9, design.variance: 'large sample' is not known; did you mean 'large-sample'?
          distribution: t | line 9, design.distribution: 't' is not known; write normal, {t: 5} or {skewness: 2}
          distribution: {t: 2} | line 9, design.distribution.t: t needs more than 2 degrees of freedom
          distribution: {skewness: 0} | line 9, design.distribution.skewness: the skewness must be from 0.001
          """)
  void inTheDesign(String line, String message) throws IOException {
    assertRefused(with("  ", line), message);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void inTheWholeFile(String text, String message) throws IOException {
    assertRefused(text, message);
  }

  static Stream<Arguments> inTheWholeFile() {
    String top = VALID.substring(0, VALID.indexOf("design:"));
    String thousand = "{from: 1, to: 1000, by: 1}";
    String million = "{from: 1, to: 999999, by: 1}";
    return Stream.of(
        Arguments.of("# nothing\n", "line 1: the file is empty"),
        Arguments.of("g,v\n0.1,0.2\n", "line 1: needs keys, such as 'name: ...'"),
        Arguments.of(top, "line 1: the key 'design' is missing"),
        Arguments.of(
            VALID.replace("  delta: 0\n", ""), "line 4, design: the key 'delta' is missing"),
        Arguments.of(
            VALID + "seed: 2\n", "line 9, seed: the key is repeated; it is also on line 2"),
        Arguments.of(
            VALID + "  k: 6\n", "line 9, design.k: the key is repeated; it is also on line 5"),
        Arguments.of(VALID + "---\n" + VALID, "line 10: a second YAML document starts here"),
        Arguments.of(VALID.replace("  k", "\tk"), "line 5: not valid YAML"),
        Arguments.of(
            VALID.replace("k: 5", "k:\n    - 5\n    - 1"), "line 7, design.k: must be at least 2"),
        Arguments.of(
            VALID.replace("tau2: 0.5", "i2: 75"), "line 7, design.i2: must be a share below 1"),
        Arguments.of(
            VALID + "  sizes_of: arm\n  q: 0.75\n",
            "line 6, design.sizes: these sizes fix both arms"),
        Arguments.of(
            VALID + "  effect: d\n  variance: unbiased\n",
            "line 10, design.variance: Cohen's d has only"),
        Arguments.of(
            VALID + "  effect: log-rr\n  p_c: [[0.1, 1]]\n",
            "line 10, design.p_c: a risk must be above 0 and below 1"),
        Arguments.of(
            VALID + "  effect: fisher-z\n  q: 0.5\n", "line 10, design.q: this key is only for"),
        Arguments.of(
            VALID.replace("20", "10+10") + "  effect: fisher-z\n",
            "line 6, design.sizes: a study of fisher-z has no arms"),
        Arguments.of(
            VALID + "  effect: md\n  q: [0.5, 0.05]\n",
            "line 6, design.sizes: md needs 2 subjects in each arm"),
        Arguments.of(
            VALID.replace("delta: 0", "delta: [0, 40]") + "  effect: fisher-z\n",
            "line 8, design.delta: delta must be from -30 to 30"),
        Arguments.of(
            VALID + "  effect: md\nmethods: HKSJ_KDB\n",
            "line 10, methods: HKSJ_KDB does not apply to the effect md; it is for g, d"),
        Arguments.of(
            VALID + "  effect: [g, md]\nmethods: KDB\n",
            "line 10, methods: none of these methods applies to the scenarios of md"),
        Arguments.of(VALID + "\0".repeat(900_000) + "x", "line 9: has the character U+0000"),
        Arguments.of(VALID + "#".repeat(1_000_000), "past the limit of 1 MB"),
        Arguments.of(
            VALID + "level: " + "[".repeat(500_000), "line 9: lists or keys are nested too deeply"),
        Arguments.of(
            VALID + aliasBomb(), "with its aliases expanded, the file is past the limit of 1 MB"),
        Arguments.of(
            VALID.replace("0.5", "[&r " + million + ", *r".repeat(999) + "]"),
            "line 4, design: 999,999,000 combinations pass the limit of 1,000,000 scenarios"),
        Arguments.of(
            top
                + "design:\n- &b {k: 5, sizes: 20, tau2: 0, delta: "
                + thousand
                + "}\n"
                + "- *b\n".repeat(1000),
            "design: 1,001,000 combinations pass the limit of 1,000,000 scenarios"));
  }

  private static String aliasBomb() {
    return "compare:\n- &a0 [x, x]\n"
        + IntStream.range(0, 60)
            .mapToObj(i -> "- &a" + (i + 1) + " [*a" + i + ", *a" + i + "]\n")
            .collect(Collectors.joining());
  }

  @Test
  void allMistakesAreListedInOneRun() throws IOException {
    String text =
        VALID.replace("seed: 1", "sed: 1").replace("k: 5", "k: 1").replace("tau2: 0.5", "tau2: -1")
            + "level: 95\nmethods: [RELM, DL, QQP]\n";
    Printed printed = Printed.by("plan", Files.writeString(folder.resolve("study.yaml"), text));
    printed.assertRefused(
        "line 2: unknown key 'sed'",
        "line 5, design.k",
        "line 7, design.tau2",
        "line 9, level",
        "'RELM'",
        "'QQP'");
    assertThat(printed.err()).hasLineCount(6);
  }

  @Test
  void aMissingFileAndBadOverridesAreRefused() throws IOException {
    Printed.by("plan", folder.resolve("none.yaml")).assertRefused("none.yaml: no such file");
    Path file = Files.writeString(folder.resolve("study.yaml"), VALID);
    Printed.by("plan", file, "--replicates", 0).assertRefused("--replicates must be from 1");
  }

  private static String with(String indent, String line) {
    String start = indent + line.substring(0, line.indexOf(':') + 1);
    return VALID.lines().anyMatch(old -> old.startsWith(start))
        ? VALID
            .lines()
            .map(old -> old.startsWith(start) ? indent + line : old)
            .collect(Collectors.joining("\n"))
        : VALID + indent + line + "\n";
  }

  private void assertRefused(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), text);
    Path out = folder.resolve("out");
    for (Printed printed :
        List.of(Printed.by("plan", file), Printed.by("run", file, "--out", out))) {
      printed.assertRefused("error: " + file, message);
      assertThat(printed.err()).hasLineCount(1);
    }
    assertThat(out).doesNotExist();
  }
}
