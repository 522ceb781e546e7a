package org.metasim.method;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Arms;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.numerics.Vectors;
import org.metasim.testing.OtherJvm;
import org.metasim.testing.RandomStudies;

/** The lanes against the scalar code, bit for bit, on wide random inputs and at every width. */
class LanesTest {
  private static final List<Procedure> METHODS =
      Catalogue.builtIn().all().stream()
          .filter(m -> m.lineage().stream().allMatch(LanesTest::hasLanes))
          .toList();
  private static final double[] LEVELS = {0.95, 0.5, 0.95, 0.99, Analysis.MAX_LEVEL};

  private static boolean hasLanes(Method method) {
    return method instanceof LaneEstimator || method instanceof LaneInterval;
  }

  @Test
  void thePathThatThisProcessorTakesGivesTheScalarBits() {
    assertThat(differences(50)).isEmpty();
  }

  @Test
  void vectorsAreChosenExceptOnAnX86WithoutAvx2() {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    boolean isX86 = System.getProperty("os.arch").matches("amd64|x86_64");
    assertThat(Vectors.inUse())
        .isEqualTo(!isX86 || Integer.parseInt(jvm.getVMOption("UseAVX").getValue()) >= 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void everyWidthGivesTheScalarBits(int bits) throws Exception {
    assertThat(OtherJvm.run(OtherJvm.withVectorsOf(bits), LanesTest.class, "15"))
        .containsExactly(bits + "-bit vectors", "[]");
  }

  /** Lanes that handed every replicate to the scalar code would give its bits too. */
  private static void assertThatTheLanesAnswerOrdinaryData() {
    BatchAnalysis batch = BatchAnalysis.of(wide(new SplittableRandom(1), 10, 100, true), 0.95);
    assertThat(batch.usesLanes()).isTrue();
    for (Procedure procedure : Catalogue.builtIn().paper()) {
      Answers out = new Answers(100);
      out.clear(100);
      if (procedure.hasInterval()) {
        ((LaneInterval) procedure.method()).limits(batch.lanes(), out);
        assertThat(out.nextImproperInterval(0)).as("%s", procedure.id()).isEqualTo(100);
      }
      if (procedure.hasEstimate()) {
        ((LaneEstimator) procedure.method()).estimates(batch.lanes(), out.estimates());
        assertThat(out.hasFiniteEstimates()).as("%s", procedure.id()).isTrue();
      }
    }
  }

  /** Prints the path, and the differences in as many batches as the argument says. */
  public static void main(String[] args) {
    assertThatTheLanesAnswerOrdinaryData();
    System.out.println(Vectors.path());
    System.out.println(differences(Integer.parseInt(args[0])));
  }

  private static List<String> differences(int batches) {
    List<String> differences = new ArrayList<>();
    for (int seed = 0; seed < batches && differences.size() < 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int k = seed == 10 ? 300 : new int[] {2, 3, 4, 5, 10, 30, 40}[seed % 7];
      Batch batch = wide(random, k, k > 100 ? 9 : random.nextInt(4, 70), false);
      BatchAnalysis analysis = BatchAnalysis.of(batch, LEVELS[seed % LEVELS.length]);
      List<Analysis> singles = new ArrayList<>();
      for (int j = 0; j < batch.size(); j++) {
        singles.add(Analysis.of(batch.studies(j), analysis.level()));
      }
      Answers answers = new Answers(batch.size());
      for (Procedure method : METHODS) {
        method.answer(analysis, answers);
        for (int j = 0; j < batch.size(); j++) {
          if (!same(answers, j, method.answer(singles.get(j)))) {
            differences.add(method.id() + " in lane " + j + " of batch " + seed);
          }
        }
      }
    }
    return differences;
  }

  private static boolean same(Answers answers, int j, Answer single) {
    Interval limits = single.interval();
    return Objects.equals(answers.failure(j), single.failure())
        && answers.isEmpty(j) == limits.isEmpty()
        && answers.isInPieces(j) == limits.isInPieces()
        && Stream.of(
                Double.compare(answers.estimates()[j], single.estimate()),
                Double.compare(answers.lowers()[j], limits.lower()),
                Double.compare(answers.uppers()[j], limits.upper()),
                Double.compare(answers.standardErrors()[j], limits.standardError()))
            .allMatch(order -> order == 0);
  }

  /** Fills each lane with its own wide random data, and a few with extreme or identical effects. */
  private static Batch wide(SplittableRandom random, int k, int size, boolean ordinary) {
    Batch batch = Batch.of(Effect.G, k, size, false);
    for (int j = 0; j < size; j++) {
      Studies studies = RandomStudies.wideOfSize(random, k);
      double scale = random.nextInt(12) > 0 ? 1 : new double[] {0, 1e-170, 1e150}[j % 3];
      for (int i = 0; i < k; i++) {
        int arm = !ordinary && random.nextInt(20 * k) == 0 ? 2 : 10 * random.nextInt(2, 5);
        var sampling = Smd.HEDGES_G.in(new Arms(arm, arm));
        double effect = ordinary ? random.nextGaussian() : scale * studies.effect(i);
        double variance = ordinary ? sampling.variance(effect) : studies.variance(i);
        batch.set(i, j, new StudyData().setSampling(sampling).setEstimate(effect, variance));
      }
    }
    batch.setSize(size);
    return batch;
  }
}
