package org.metasim.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.testing.Accuracy;

/** Every correction and test against an independent program's answers. */
class BiasValuesTest {
  private static final Path FOLDER = Path.of("src/test/resources/reference/bias");

  /** These need a search or an integral, and are held to 1e-6. The rest are held to 1e-8. */
  private static final String SEARCHED = ".*(SM|PUNI|PCURVE|HC|ML|QP|EGGER_RE).*";

  private static List<String> lines(String name) {
    try {
      return Files.readAllLines(FOLDER.resolve(name + ".csv"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Studies studies(String name, Effect measure) {
    List<String> lines = lines("datasets/" + name);
    String[] header = lines.get(0).toUpperCase(Locale.ROOT).split(",", -1);
    List<StudyData> studies = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      StudyData study = new StudyData();
      for (int i = 3; i < header.length; i++) {
        study.set(Column.valueOf(header[i]), Double.parseDouble(cells[i]));
      }
      if (measure.isSmd()) {
        Smd smd = measure == Effect.G ? Smd.HEDGES_G : Smd.COHENS_D;
        study.setSampling(smd.in(study.get(Column.N_T), study.get(Column.N_C)));
      }
      studies.add(study.setEstimate(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])));
    }
    return Studies.of(measure, studies);
  }

  static Stream<String> expectedRows() {
    assertThat(lines("expected")).hasSize(1 + 957);
    return lines("expected").stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("expectedRows")
  void matchesTheIndependentAnswer(String line) {
    List<String> row = Call.split(line.replace("\"", ""));
    Analysis analysis =
        Analysis.of(studies(row.get(0), Effect.withKey(row.get(1)).orElseThrow()), 0.95);
    Procedure method = Catalogue.builtIn().get(new MethodId(Target.named(row.get(2)), row.get(3)));
    Answer answer = method.answer(analysis);
    if (row.get(8).equals("failed")) {
      assertThat(answer.failure()).as(line).isNotNull().doesNotContain("threw", "finite");
      return;
    }
    assertThat(answer.failure()).as(line).isNull();
    double[] found = {
      answer.estimate(), answer.interval().lower(), answer.interval().upper(), method.p(analysis)
    };
    double accuracy = row.get(3).matches(SEARCHED) ? 1e-6 : 1e-8;
    for (int i = 0; i < found.length; i++) {
      if (row.get(4 + i).isEmpty()) {
        assertThat(found[i]).as(line).isNaN();
      } else {
        Accuracy.assertClose(line, found[i], Double.parseDouble(row.get(4 + i)), accuracy);
      }
    }
  }
}
