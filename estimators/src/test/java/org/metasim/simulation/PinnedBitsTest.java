package org.metasim.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.design.Scenario;
import org.metasim.design.Sizes;
import org.metasim.effect.Studies;
import org.metasim.method.Procedure;
import org.metasim.testing.BiasCatalogue;
import org.metasim.testing.OtherJvm;

/**
 * The promise that a seed gives the same bits on every JDK and processor. A change that moves a
 * checksum must raise the version of the generator or of the methods that it touches.
 */
class PinnedBitsTest {
  @Test
  void theFirstStudiesOfAReplicateArePinned() {
    Studies studies = new Generator(Scenario.of(Sizes.of(2, 0.5, 20), 0.5, 1), 20181120).draw(1);
    assertThat(new double[] {studies.effect(0), studies.effect(1)})
        .containsExactly(0.2462154578828753, 1.2721090075883985);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add-modules=jdk.incubator.vector",
        "-XX:-UseSuperWord",
        "-XX:TieredStopAtLevel=1"
      })
  void everyMethodGivesThePinnedBitsWithAndWithoutVectors(String option) throws Exception {
    assertThat(OtherJvm.run(List.of(option), PinnedBitsTest.class))
        .containsExactlyElementsOf(
            Stream.concat(pinned("first-release").stream(), pinned("later").stream()).toList());
  }

  /** Prints the first release's checksums, and then those of every later model and method. */
  public static void main(String[] args) throws IOException {
    Set<String> released =
        pinned("first-release").stream()
            .map(line -> line.split(" ", 2)[1])
            .collect(Collectors.toSet());
    Map<Boolean, List<Procedure>> methods =
        BiasCatalogue.others().stream()
            .collect(
                Collectors.partitioningBy(method -> released.contains(method.id().toString())));
    ReleasedBits.of(methods.get(true)).forEach(System.out::println);
    LaterBits.of(methods.get(false)).forEach(System.out::println);
  }

  private static List<String> pinned(String name) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/pinned", name + ".txt"));
  }
}
