package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.metasim.cli.Printed.EXAMPLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.method.Method;
import org.metasim.plugin.UserJar;

/** The expected numbers are metafor 3.8's for the same made-up counts, from rma and predict. */
class AnalyzeHeadlineTest {
  @TempDir Path folder;
  private Path counts;

  @BeforeEach
  void writeCounts() throws IOException {
    counts =
        Files.writeString(
            folder.resolve("counts.csv"),
            """
            events_t,n_t,events_c,n_c
            4,50,11,48
            9,80,10,82
            2,25,9,26
            15,120,14,118
            0,30,5,31
            30,200,61,190
            """);
  }

  private String headline(Object... options) {
    Object[] args = Stream.concat(Stream.of("analyze", counts), Stream.of(options)).toArray();
    String out = Printed.by(args).succeeded().out();
    return out.substring(0, out.indexOf("The methods compared")).replaceAll("\\s+", " ");
  }

  @Test
  void leadsWithRemlAndHksjOnBothScales() {
    assertThat(headline())
        .containsSubsequence(
            "odds ratio 0.4722, 95% confidence interval 0.2070 to 1.0774",
            "log odds ratio -0.7504, 95% confidence interval -1.5753 to 0.0745",
            "standard error 0.3209, p = 0.0665",
            "τ² 0.2600, 95% confidence interval 0.0000 to 4.9558",
            "I² = 52.0%, 95% confidence interval 0.0% to 95.3% (QP)",
            "Cochran's Q = 10.4166 on 5 df",
            "odds ratio 0.1004 to 2.2217",
            "log odds ratio -2.2991 to 0.7983");
    assertThat(headline("--methods", "all")).isEqualTo(headline());
  }

  @Test
  void leadsWithANamedMethodAndNeverMixesTwoFits() {
    assertThat(headline("--methods", "REML,PI_DL"))
        .contains("-1.3565 to -0.1443", "p = 0.0152", "-1.9192 to 0.4184")
        .doesNotContain("PI_DL");
    assertThat(headline("--methods", "PI_DL,PL")).contains("(HKSJ_DL)", "(DL)", "(PL)", "(PI_DL)");
    assertThat(headline("--methods", "SSW_MP")).contains("(SSW_MP)", "(MP)", "(PISSW_MP)");
    assertThat(headline("--methods", "FE")).contains("(FE)").doesNotContain("prediction");
  }

  @Test
  void givesProgramsTheStandardErrorAndP() {
    Printed printed = Printed.by("analyze", counts, "--methods", "HKSJ_REML,REML", "--format=csv");
    assertThat(printed.number("delta", "HKSJ_REML", "se")).isCloseTo(0.32089697074, within(1e-8));
    assertThat(printed.number("delta", "HKSJ_REML", "p")).isCloseTo(0.06651357988, within(1e-8));
    assertThat(printed.number("delta", "REML", "se")).isCloseTo(0.30922708533, within(1e-8));
    assertThat(printed.number("delta", "REML", "p")).isCloseTo(0.01523962668, within(1e-8));
    assertThat(printed.cell("tau2", "REML", "p")).isEmpty();
  }

  @Test
  void keepsTheRowsOfTheFirstReleaseWithOrWithoutSizes() throws IOException {
    Path bare = Files.writeString(folder.resolve("bare.csv"), "yi,vi\n0.1,0.1\n0.9,0.2\n");
    for (Object data : List.of(EXAMPLE, bare)) {
      assertThat(Printed.by("analyze", data, "--format=csv").rows())
          .extracting(row -> row.get("method"))
          .containsExactly(
              "Q I2 E_KDB DL REML MP J KDB QP BJ PL DL REML MP J KDB HKSJ_DL HKSJ_KDB SSW SSW_KDB"
                  .split(" "));
    }
  }

  @Test
  void showsAStatisticThatIsNamed() {
    assertThat(Printed.by("analyze", EXAMPLE, "--methods", "e_kdb").out())
        .containsPattern("statistic +E_KDB +\\d");
    assertThat(Printed.by("analyze", counts, "--methods", "E_KDB").out())
        .contains("no answer: needs standardized mean differences");
  }

  private Path userMethod(String name) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".java"),
        """
        import org.metasim.method.*;
        public class %s implements Tau2Estimator {
          public String name() { return "%s"; }
          public double estimate(Analysis analysis) { return 0.25; }
        }
        """
            .formatted(name, name));
  }

  @Test
  void treatsAUsersMethodAlikeWhateverItsName() throws Exception {
    Path estimators =
        Path.of(Method.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar =
        UserJar.build(
            folder.resolve("own.jar"),
            estimators.toString(),
            List.of(userMethod("Q"), userMethod("KDBX")));
    Path small =
        Files.writeString(folder.resolve("small.csv"), "g,v,n_t,n_c\n0.1,0.3,4,4\n0.9,0.2,20,20\n");
    Printed printed =
        Printed.by("analyze", small, "--methods", "Q,KDBX", "--jars", jar, "--format=csv");
    assertThat(printed.number("tau2", "Q", "estimate")).isEqualTo(0.25);
    assertThat(printed.number("statistic", "Q", "estimate")).isCloseTo(0.64 / 0.5, within(1e-12));
    assertThat(printed.cell("tau2", "KDBX", "note")).isEmpty();
    assertThat(printed.err()).doesNotContain("KDB's", "for KDB");

    Path study = folder.resolve("advice.yaml");
    Printed advice =
        Printed.by("advise", small, "--methods=Q", "--jars", jar, "--out", study, "--format=csv");
    assertThat(advice.cell("tau2", "Q", "chosen")).isEqualTo("estimator");
    assertThat(advice.err().replaceAll("\\s+", " ")).contains("a method of your own", "--jars");
  }
}
