package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.metasim.effect.Effect;
import org.metasim.method.Procedure;
import org.metasim.testing.CountCatalogue;
import org.metasim.testing.OtherJvm;
import org.metasim.testing.Scenarios;

/** As {@link PinnedBitsTest}, for the methods for rare events and few studies. */
class CountBitsTest {
  @Test
  void theyGiveThePinnedBitsHereAndWithoutVectorsOrTheJdksFastFunctions() throws Exception {
    List<String> pinned = Files.readAllLines(Path.of("src/test/resources/pinned/counts.txt"));
    assertThat(checksums()).containsExactlyElementsOf(pinned);
    List<String> plain =
        List.of(
            "-XX:TieredStopAtLevel=1", "-XX:+UnlockDiagnosticVMOptions", "-XX:-InlineMathNatives");
    assertThat(OtherJvm.run(plain, CountBitsTest.class)).containsExactlyElementsOf(pinned);
  }

  public static void main(String[] args) throws IOException {
    checksums().forEach(System.out::println);
  }

  private static List<String> checksums() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Effect effect : List.of(Effect.LOG_OR, Effect.LOG_IRR, Effect.LOGIT)) {
      List<Procedure> methods =
          CountCatalogue.sample().stream()
              .filter(method -> method.appliesTo(effect))
              .filter(method -> effect == Effect.LOG_OR || !method.appliesTo(Effect.G))
              .toList();
      ReleasedBits.ofMethods(
              methods, Map.of(Scenarios.of(effect, 4, 0.3, 0.4, 12, 60, 3_000).build(), 8))
          .forEach(line -> lines.add(line + " " + effect.key()));
    }
    return lines;
  }
}
