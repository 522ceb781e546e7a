package org.metasim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factors;
import org.metasim.simulation.Generator;
import org.metasim.text.BadInput;

/** What must hold of every declared key, in every measure that has it. */
class DesignKeysTest {
  private static final Path PINNED = Path.of("src/test/resources/pinned/draws.txt");

  static Stream<Arguments> keys() {
    return Stream.of(Effect.values())
        .flatMap(
            effect ->
                DesignKeys.of(effect).stream()
                    .filter(
                        key ->
                            !key.equals(DesignKeys.EFFECT)
                                && !ProbeScenarios.examples(effect, key).isEmpty())
                    .map(key -> Arguments.of(effect, key)));
  }

  /** Returns a study whose block is a scenario, but with these alternatives for one key. */
  private static SimulationStudy study(
      Scenario scenario, DesignKey<?> varied, List<?> alternatives) {
    String block =
        scenario.keys().stream()
            .map(
                key ->
                    "  %s: %s\n"
                        .formatted(
                            key,
                            key.equals(DesignKeys.SIZES_OF)
                                ? scenario.get(key)
                                : (key.equals(varied) ? alternatives : List.of(scenario.get(key)))
                                    .stream()
                                        .map(v -> v instanceof List<?> ? v : key.text(v))
                                        .toList()))
            .collect(Collectors.joining());
    return SampleStudies.read(
        "name: keys\nseed: 1\nreplicates: 1\nmethods: [DL]\ndesign:\n" + block);
  }

  @ParameterizedTest
  @MethodSource("keys")
  void eachValueGetsItsScenarioAndItsLevel(Effect effect, DesignKey<?> key) {
    List<?> examples = ProbeScenarios.examples(effect, key);
    List<Scenario> expected =
        examples.stream().map(value -> ProbeScenarios.with(effect, key, value)).toList();
    SimulationStudy study = study(expected.get(0), key, examples);
    assertThat(study.scenarios()).containsExactlyElementsOf(expected).doesNotHaveDuplicates();
    List<DesignPoint> points = DesignPoint.all(study);
    assertThat(Factors.named("--x", key.name(), points).levels(points)).hasSameSizeAs(examples);
    for (Scenario scenario : expected) {
      Scenario shipped = SerializationUtils.clone(scenario);
      assertThat(shipped.canonicalText()).isEqualTo(scenario.canonicalText());
      assertThat(checksum(List.of(shipped), 1)).isEqualTo(checksum(List.of(scenario), 1));
    }
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aValueOutOfBoundsIsRefusedByTheReaderAndTheBuilder(Effect effect, DesignKey<?> key) {
    Scenario scenario =
        ProbeScenarios.with(effect, key, ProbeScenarios.examples(effect, key).get(0));
    Object wrong =
        switch (key.form()) {
          case WHOLE -> 2_000_000_000;
          case NUMBER -> new BigDecimal("1e18");
          case PER_STUDY -> PerStudy.of(1e18);
          default -> "wrong";
        };
    if (!key.equals(DesignKeys.SIZES_OF)) {
      assertThatThrownBy(() -> study(scenario, key, List.of(wrong)))
          .isInstanceOf(BadInput.class)
          .hasMessageMatching("study.yaml, line \\d+, design." + key + ": .*");
    }
    if (!(wrong instanceof String) || key.form() == DesignKey.Form.WORD) {
      assertThatThrownBy(() -> ProbeScenarios.with(effect, key, wrong))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aKeyIsProbedOnlyWhereAStudyChangesIt() {
    SimulationStudy study =
        SampleStudies.read(
            """
            {name: a, seed: 1, replicates: 1,
             design: {effect: logit, k: 2, sizes: 9, tau2: 0, delta: 0, zeros: always}}""");
    assertThat(ProbeScenarios.ofKeys(Effect.LOGIT, study.blocks()).keySet())
        .contains("zeros=always", "sizes=poisson(30,8,200)")
        .noneMatch(name -> name.startsWith("selection"));
  }

  /**
   * A change that moves a line changes a seed's studies, and must raise a version. Folders store
   * the fingerprints of the basic probes, so a new key must add lines and move none.
   */
  @Test
  void theDrawsArePinned() throws IOException {
    assertThat(checksums()).containsExactlyElementsOf(Files.readAllLines(PINNED));
  }

  /** Prints the lines of the pinned file. */
  public static void main(String[] args) {
    checksums().forEach(System.out::println);
  }

  private static List<String> checksums() {
    List<String> lines = new ArrayList<>();
    for (Effect effect : Effect.values()) {
      lines.add(checksum(ProbeScenarios.ofEveryBranch(effect), 10) + " " + effect.key());
    }
    keys()
        .forEach(
            arguments -> {
              Effect effect = (Effect) arguments.get()[0];
              DesignKey<?> key = (DesignKey<?>) arguments.get()[1];
              if (!ProbeScenarios.COVERED.contains(key)) {
                List<Scenario> probes =
                    ProbeScenarios.examples(effect, key).stream()
                        .map(v -> ProbeScenarios.with(effect, key, v))
                        .toList();
                lines.add(checksum(probes, 10) + " " + effect.key() + " " + key);
              }
            });
    return lines;
  }

  private static String checksum(List<Scenario> scenarios, int replicates) {
    CRC32 crc = new CRC32();
    for (Scenario scenario : scenarios) {
      Generator generator = new Generator(scenario, 1);
      for (int replicate = 1; replicate <= replicates; replicate++) {
        Studies studies = generator.draw(replicate);
        for (int i = 0; i < studies.count(); i++) {
          crc.update(
              ByteBuffer.allocate(16)
                  .putDouble(studies.effect(i))
                  .putDouble(studies.variance(i))
                  .array());
        }
      }
    }
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
