package org.metasim.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.metasim.catalogue.Catalogue;
import org.metasim.study.SampleStudies;
import org.metasim.study.SimulationStudy;

/** The manifest gives back the study that was run. */
class StoredStudyTest {
  private static SimulationStudy throughTheManifest(SimulationStudy study) throws IOException {
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT,
            true,
            1,
            study.seed(),
            1,
            Map.of(),
            new Manifest.Timing("", 0, "", 1, 0, 0, 0, 0),
            List.of(),
            study.written(),
            Versions.of(study, Catalogue.builtIn()),
            Manifest.Own.NOTHING,
            List.of());
    return Manifest.parse(manifest.toJson(), "manifest.json")
        .orElseThrow()
        .parseStudy("manifest.json");
  }

  @Test
  void everyKeyComesBack() throws IOException {
    SimulationStudy study = SampleStudies.read(SampleStudies.EVERY_KEY);
    assertThat(throughTheManifest(study)).isEqualTo(study);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "007",
        "1e3",
        "*a &b",
        "<<",
        "it's \"so\" \\n \\",
        "# {[: ,",
        "</script>",
        "=1+1",
        "😀 研究 τ²",
        "a\uFEFFb",
        "%s ${x}",
        "---"
      })
  void anyNameOrLabelComesBack(String name) throws IOException {
    String quoted = "'" + name.replace("'", "''") + "'";
    SimulationStudy study =
        SampleStudies.read(
            "name: %s\nseed: 1\nreplicates: 1\nmethods: QP\ndesign: {label: %s, k: 2, sizes: 4, tau2: 0, delta: 0}"
                .formatted(quoted, quoted));
    assertThat(study.name()).isEqualTo(name).isEqualTo(study.blocks().get(0).label());
    assertThat(throughTheManifest(study)).isEqualTo(study);
  }

  @Test
  void aRangeSpelledOutMayPassTheSizeOfAStudyFile() throws IOException {
    SimulationStudy study =
        SampleStudies.read(
            "name: a\nseed: 1\nreplicates: 1\ndesign: {k: 2, sizes: 4, tau2: 0, delta: {from: 1e-20, to: 5, by: 1e-4}}");
    assertThat(throughTheManifest(study).equals(study)).isTrue();
  }
}
