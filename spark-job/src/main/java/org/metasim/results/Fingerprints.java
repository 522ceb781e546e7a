package org.metasim.results;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.design.Sizes;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.AnswerPart;
import org.metasim.method.Answers;
import org.metasim.method.Procedure;
import org.metasim.model.Models;
import org.metasim.plugin.OwnMethods;
import org.metasim.plugin.script.SeenFrames;
import org.metasim.simulation.Generator;
import org.metasim.simulation.Runner;
import org.metasim.study.DesignBlock;
import org.metasim.study.ProbeScenarios;

/** Checksums of what this build computes on fixed inputs. Manifests store them. */
final class Fingerprints {
  private static final double LEVEL = 0.95;

  private final CRC32 crc = new CRC32();

  private Fingerprints() {}

  /** Covers the streams and the standard draw of g. Every folder's tallies are keyed by it. */
  static Versions.Version ofGenerator() {
    Fingerprints sum = new Fingerprints();
    sum.add(new Generator(Scenario.of(Sizes.of(200, 0.75, 4, 9, 50), 1, 1), 0).draw(1));
    return sum.version(Generator.VERSION);
  }

  /**
   * Covers a source of data and some methods on it. A user's generator is taken on one of its own
   * scenarios, which stays the same for as long as a folder is extended.
   */
  static Versions.OfMeasure of(
      DataSource source,
      List<DesignBlock> blocks,
      long seed,
      List<Procedure> methods,
      OwnMethods own,
      Versions.@Nullable OfMeasure stored) {
    Fingerprints sum = new Fingerprints();
    List<DesignBlock> ofSource =
        blocks.stream().filter(block -> block.sources().contains(source)).toList();
    Versions.OfMeasure found;
    if (source.isGenerated()) {
      List<Scenario> all =
          ofSource.stream()
              .flatMap(block -> block.scenarios().stream())
              .filter(scenario -> scenario.effect() == source.effect())
              .toList();
      Scenario probe =
          all.stream()
              .filter(scenario -> stored != null && scenario.id().equals(stored.probe()))
              .findFirst()
              .orElse(all.get(0));
      SeenFrames.firstNumbers(own.source(probe, seed, LEVEL)).forEach(sum::add);
      List<Answers> answers = new Runner(own.source(probe, seed, LEVEL), methods).run(0, 2);
      found =
          new Versions.OfMeasure(
              sum.version(own.scripts().version(source)),
              ofAnswers(methods, List.of(answers)),
              Map.of(),
              probe.id(),
              "");
    } else {
      Effect effect = source.effect();
      ProbeScenarios.ofEveryBranch(effect)
          .forEach(probe -> sum.add(new Generator(probe, 0).draw(1)));
      Map<String, String> keys = new LinkedHashMap<>();
      ProbeScenarios.ofKeys(effect, ofSource)
          .forEach(
              (name, probe) -> {
                Fingerprints ofKey = new Fingerprints();
                ofKey.add(new Generator(probe, 0).draw(1));
                keys.put(name, ofKey.version(0).fingerprint());
              });
      found =
          new Versions.OfMeasure(
              sum.version(Models.of(effect).version()), ofMethods(methods, effect), keys, "", "");
    }
    return found.marked(
        "@" + ofText(found.model() + " " + found.methods() + found.keys().values()));
  }

  static String ofText(String text) {
    Fingerprints sum = new Fingerprints();
    sum.crc.update(text.getBytes(StandardCharsets.UTF_8));
    return sum.version(0).fingerprint();
  }

  /** Covers the answers on four data sets, of those methods that apply to the measure. */
  static Map<String, Versions.Version> ofMethods(List<Procedure> all, Effect effect) {
    List<Procedure> methods = all.stream().filter(method -> method.appliesTo(effect)).toList();
    List<Answers> homogeneous =
        new Runner(ProbeScenarios.of(effect, 5, 0), 0, LEVEL, methods).run(0, 1);
    List<Answers> heterogeneous =
        new Runner(ProbeScenarios.of(effect, 5, 0.5), 0, LEVEL, methods).run(1, 4);
    return ofAnswers(methods, List.of(homogeneous, heterogeneous));
  }

  private static Map<String, Versions.Version> ofAnswers(
      List<Procedure> methods, List<List<Answers>> runs) {
    Map<String, Versions.Version> versions = new LinkedHashMap<>();
    for (int i = 0; i < methods.size(); i++) {
      Fingerprints sum = new Fingerprints();
      for (List<Answers> run : runs) {
        sum.add(run.get(i), methods.get(i).parts());
      }
      versions.put(methods.get(i).id().toString(), sum.version(methods.get(i).version()));
    }
    return versions;
  }

  private void add(Studies studies) {
    for (int i = 0; i < studies.count(); i++) {
      add(studies.effect(i) * studies.variance(i));
    }
  }

  private void add(Answers answers, Set<AnswerPart> parts) {
    for (int j = 0; j < answers.size(); j++) {
      add(answers.estimates()[j]);
      add(answers.lowers()[j]);
      add(answers.uppers()[j]);
      if (parts.contains(AnswerPart.STANDARD_ERROR)) {
        add(answers.standardErrors()[j]);
      }
      if (parts.contains(AnswerPart.P)) {
        add(answers.pValues()[j]);
      }
    }
  }

  private void add(double number) {
    crc.update(ByteBuffer.allocate(Long.BYTES).putLong(Double.doubleToLongBits(number)).array());
  }

  private Versions.Version version(int declared) {
    return new Versions.Version(declared, HexFormat.of().toHexDigits((int) crc.getValue()));
  }
}
