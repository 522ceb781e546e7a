package org.metasim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MethodsCommandTest {
  /** Returns each method's name, or its family's where it has one. */
  private static List<String> names() {
    return Printed.by("methods", "--format", "csv").rows().stream()
        .map(row -> row.get("family").isEmpty() ? row.get("method") : row.get("family"))
        .distinct()
        .toList();
  }

  @Test
  void everyMethodOrItsFamilyHasAnEntry() {
    String list = Printed.by("methods").succeeded().out();
    assertThat(names())
        .contains("DL", "HKSJ_X", "NNF")
        .allSatisfy(
            name -> assertThat(list).containsPattern("\n  " + Pattern.quote(name) + "\\*? +\\S"));
  }

  @Test
  void anEntrySaysWhatTheMethodGivesAndWhereItApplies() {
    assertThat(Printed.by("methods").succeeded().out().replaceAll("\\s+", " "))
        .contains(
            "Gives an estimate and interval, only for log-or. Source: Kulinskaya and Dollinger 2015.",
            "Gives an interval. Slow, so not in 'all'. Source: Nagashima",
            "sample-size-weighted mean Gives an interval, but not for generic.",
            "For example: HKSJ_DL*, HKSJ_REML, HKSJ_KDB* ");
  }

  @Test
  void theManualHasEveryMethodOrItsFamily() throws IOException {
    StringBuilder pages = new StringBuilder();
    try (var paths = Files.newDirectoryStream(Path.of("../docs/reference"), "*methods.md")) {
      for (Path page : paths) {
        pages.append(Files.readString(page));
      }
    }
    String manual = pages.toString();
    assertThat(names()).allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
  }
}
