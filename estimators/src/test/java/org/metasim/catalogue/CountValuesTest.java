package org.metasim.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.testing.Accuracy;

/** The answers of the methods for counts and few studies, against an independent program's. */
class CountValuesTest {
  private static final Path FOLDER = Path.of("src/test/resources/reference/counts");

  private static List<String> rows(String name) throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve(name + ".csv"));
    return lines.subList(1, lines.size());
  }

  static Stream<String> expectedRows() throws IOException {
    return Stream.concat(
        rows("expected").stream().map(row -> row + ","), rows("expected-options").stream());
  }

  @ParameterizedTest
  @MethodSource("expectedRows")
  void matchesTheIndependentAnswer(String line) throws IOException {
    String[] row = line.split(",", -1);
    Effect measure = Effect.withKey(row[1]).orElseThrow();
    Procedure method = Catalogue.builtIn().get(new MethodId(Target.named(row[2]), row[3]));
    Answer answer =
        method.answer(Analysis.of(studies(row[0], measure, settings(row[8]), method), 0.95));
    if (line.contains("NaN")) {
      assertThat(answer.failure()).as(line).containsAnyOf("infinite", "at least 3 studies");
      return;
    }
    assertThat(answer.failure()).as(line).isNull();
    assertThat(method.hasEstimate()).as(line).isEqualTo(!row[4].isEmpty());
    assertThat(method.hasInterval()).as(line).isEqualTo(!row[5].isEmpty());
    double[] found = {answer.estimate(), answer.interval().lower(), answer.interval().upper()};
    for (int i = 0; i < found.length; i++) {
      if (!row[4 + i].isEmpty()) {
        Accuracy.assertClose(
            line, found[i], Double.parseDouble(row[4 + i]), Double.parseDouble(row[7]));
      }
    }
  }

  private static Settings settings(String options) {
    Settings settings = Settings.DEFAULTS;
    for (String option : options.split(" ", -1)) {
      if (!option.isEmpty()) {
        settings =
            settings.and(
                option.startsWith("zeros") ? BinaryOutcome.ZEROS : BinaryOutcome.DOUBLE_ZEROS,
                option.substring(option.indexOf('=') + 1));
      }
    }
    return settings;
  }

  private static Studies studies(String name, Effect measure, Settings settings, Procedure method)
      throws IOException {
    String[] header = Files.readAllLines(FOLDER.resolve(name + ".csv")).get(0).split(",", -1);
    List<StudyData> studies = new ArrayList<>();
    for (String line : rows(name)) {
      String[] cells = line.split(",", -1);
      StudyData study = new StudyData();
      if (measure == Effect.GENERIC) {
        studies.add(study.setEstimate(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
        continue;
      }
      for (int i = 1; i < header.length; i++) {
        study.set(Column.valueOf(header[i].toUpperCase(Locale.ROOT)), Double.parseDouble(cells[i]));
      }
      if (Models.of(measure).estimate(study, settings)
          || (method.usesEveryStudy() && BinaryOutcome.keepsCounts(measure, settings))) {
        studies.add(study);
      }
    }
    return Studies.withUninformative(measure, studies);
  }
}
