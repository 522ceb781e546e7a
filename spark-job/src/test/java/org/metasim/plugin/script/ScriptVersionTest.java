package org.metasim.plugin.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScriptVersionTest {
  private static final String CONSTANT = "\nlimit <- 10";
  private static final String INNER = "inner\ninner <- function(x) min(x, limit)";
  private static final String OUTER = "outer\nouter <- function(x) do.call(\"inner\", list(x))";
  private static final String METHOD = "tau2_A\ntau2_A <- function(studies, level) outer(1)";
  private static final String OTHER = "delta_B\ndelta_B <- function(studies, level) 2";

  private static int version(String... statements) {
    return ScriptVersion.checksum(
        List.of("tau2_A"),
        Stream.of(statements).map(text -> List.of(text.split("\n", 2))).toList());
  }

  @Test
  void followsEverythingThatTheMethodMayReach() {
    assertThat(
            List.of(
                version(CONSTANT, INNER, OUTER, METHOD),
                version(CONSTANT.replace("10", "11"), INNER, OUTER, METHOD),
                version(CONSTANT, INNER.replace("min", "max"), OUTER, METHOD),
                version(CONSTANT, INNER, OUTER, METHOD.replace("(1)", "(2)")),
                version(CONSTANT, INNER, OUTER, METHOD, "%o%\n`%o%` <- function(a, b) a"),
                version(CONSTANT, INNER, OUTER, METHOD, OTHER, "\nlimit <- delta_B()"),
                version(CONSTANT, INNER, OUTER, METHOD, OTHER + "0", "\nlimit <- delta_B()")))
        .doesNotHaveDuplicates()
        .allMatch(version -> version > 0);
  }

  @Test
  void ignoresFunctionsThatItNeverMentions() {
    assertThat(
            version(
                OTHER,
                CONSTANT,
                INNER,
                "out\nout <- function() 1",
                "n.sim\nn.sim <- 5",
                OUTER,
                METHOD))
        .isEqualTo(version(CONSTANT, INNER, OUTER, METHOD));
  }
}
