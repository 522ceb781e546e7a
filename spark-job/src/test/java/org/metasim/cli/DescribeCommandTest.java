package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.metasim.method.Method;
import org.metasim.plugin.UserJar;

class DescribeCommandTest {
  private static String describe(Path folder, String format) {
    return Printed.by("describe", folder, "--format", format).succeeded().out();
  }

  private static Set<String> keys(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .flatMap(match -> Stream.of(match.group(1).split(",")))
        .collect(Collectors.toSet());
  }

  @Test
  void followsAdempAndStatesWhatWasRun() {
    String text = describe(SampleResults.awkward(), "markdown");
    assertThat(text.lines().filter(line -> line.startsWith("### ")).map(line -> line.substring(4)))
        .containsExactly(
            "Aims",
            "Data-generating mechanisms",
            "Estimands",
            "Methods",
            "Performance measures",
            "Replicates and seed",
            "Failures",
            "Software");
    assertThat(text)
        .contains(
            "[State the aims",
            "Study size, n: 20 and (12, 16, 18, 20, 84).",
            "True effects: normal, t on 5 df and skewness −2.",
            "For Cohen's d",
            "nominal level 90%",
            "100 replicates, so a coverage of 90% has a Monte Carlo standard error of 3.0 percentage",
            "the seed 7",
            "KDB for τ²: 200 replicates, in 2 of ",
            "(DerSimonian and Laird 1986)",
            "*Controlled Clinical Trials*, 7(3), 177–188.",
            "\\</script\\>")
        .doesNotContain("odds ratio", "prediction", "dropped");
  }

  @Test
  void describesEveryModelOfAMixedStudy() {
    assertThat(describe(SampleResults.mixed(), "markdown"))
        .contains(
            "For the log odds ratio",
            "For the log risk ratio",
            "For Hedges's g",
            "For the mean difference",
            "For the log ratio of means",
            "For Fisher's z",
            "For the generic effect",
            "μ_C (for log ratio of means): 4.",
            "only for Hedges's g",
            "not for generic effect",
            "the true effect of a new study",
            "Studies without information were dropped in 16 scenarios",
            "QP and REML for τ²: ",
            "added ½ to every cell",
            "poor below 12",
            "For I² we computed the bias",
            "(HKSJ_REML − REML) were paired")
        .containsPattern("\\(on Spark \\S+ and Java \\S+\\)");
  }

  @Test
  void theBibtexHasExactlyWhatTheLatexCites() {
    Path folder = SampleResults.mixed();
    String latex = describe(folder, "latex");
    assertThat(keys(describe(folder, "bibtex"), "@\\w+\\{([^,]+),"))
        .contains("morris-white-2019", "higgins-thompson-2009", "higgins-thompson-2002")
        .isEqualTo(keys(latex, "\\\\citep\\{([^}]+)}"));
    assertThat(latex)
        .contains("\\(\\sigma^2 {}_{T}\\)", "HKSJ\\_REML")
        .doesNotContain("τ", "²", "−");
  }

  @Test
  void creditsNoOneWithAMethodThatOnlySharesAName(@TempDir Path folder, @TempDir Path sources)
      throws Exception {
    FileUtils.copyDirectory(SampleResults.mixed().toFile(), folder.toFile());
    File file = folder.resolve("manifest.json").toFile();
    ObjectMapper json = new ObjectMapper();
    var manifest = json.readTree(file);
    ((ArrayNode) manifest.at("/own/methods")).add("prediction HTS_REML");
    json.writeValue(file, manifest);
    assertThat(describe(folder, "markdown"))
        .contains("HTS_REML: [describe your own method here]")
        .doesNotContain("Spiegelhalter");

    Path source =
        Files.writeString(
            sources.resolve("Wide.java"),
            """
            import org.metasim.method.*;
            public class Wide implements PredictionInterval {
              public String name() { return "HTS_REML"; }
              public String description() { return "a *wide* interval"; }
              public String reference() { return "Author 2030"; }
              public void limits(Analysis analysis, Interval out) { out.set(-7, 8); }
            }
            """);
    Path estimators =
        Path.of(Method.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = UserJar.build(sources.resolve("own.jar"), estimators.toString(), List.of(source));
    assertThat(Printed.by("describe", folder, "--jars", jar).succeeded().out())
        .contains("HTS_REML: a \\*wide\\* interval; Author 2030 [check these words")
        .doesNotContain("Spiegelhalter");
  }
}
