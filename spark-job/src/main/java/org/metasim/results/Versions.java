package org.metasim.results;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.plugin.OwnMethods;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;

/**
 * What decides a build's numbers: the random streams, each source of data, and each method by its
 * estimand and name.
 *
 * @param generator with {@code methods}, what the keys of saved tallies are made of
 * @param byMeasure the fuller check, for each effect measure and user's generator of the study. A
 *     folder of the first release has none, and is checked by the other two.
 */
public record Versions(
    Version generator, Map<String, Version> methods, Map<String, OfMeasure> byMeasure)
    implements Serializable {
  /**
   * A version as declared, and a checksum of answers for fixed inputs, which catches most changes
   * that the author forgot to declare.
   */
  public record Version(int version, String fingerprint) implements Serializable {
    @Override
    public String toString() {
      return "version " + version + ", fingerprint " + fingerprint;
    }
  }

  /**
   * A source of data, and the methods on its studies.
   *
   * @param keys a fingerprint for each newer branch of a model's draw that the study takes
   * @param probe the scenario on which a user's generator is fingerprinted; else empty
   * @param mark follows a scenario's id in saved tallies, so that those of other draws are not read
   */
  public record OfMeasure(
      Version model,
      Map<String, Version> methods,
      Map<String, String> keys,
      String probe,
      String mark)
      implements Serializable {
    OfMeasure marked(String other) {
      return new OfMeasure(model, methods, keys, probe, other);
    }

    /** Returns whether two builds draw the same studies, as far as both have been fingerprinted. */
    boolean drawsAs(OfMeasure other) {
      return model.equals(other.model)
          && keys.entrySet().stream()
              .allMatch(
                  key ->
                      key.getValue().equals(other.keys.getOrDefault(key.getKey(), key.getValue())));
    }
  }

  /** Returns this build's versions of built-in models. */
  public static Versions of(SimulationStudy study, Catalogue catalogue) {
    return of(study, OwnMethods.of(catalogue), Map.of());
  }

  /** Returns this build's versions, on the probes of a stored folder where it has any. */
  public static Versions of(SimulationStudy study, OwnMethods own, Map<String, OfMeasure> stored) {
    Map<String, OfMeasure> byMeasure = new LinkedHashMap<>();
    Map<String, Version> first = new LinkedHashMap<>();
    for (DataSource source : study.sources()) {
      List<Procedure> methods =
          study.methods().stream()
              .map(own.catalogue()::get)
              .filter(method -> own.suits(method, source))
              .toList();
      OfMeasure measure =
          Fingerprints.of(
              source, study.blocks(), study.seed(), methods, own, stored.get(source.toString()));
      byMeasure.put(source.toString(), measure);
      if (source.toString().equals(Effect.D.key()) && first.isEmpty()) {
        // The first release took its fingerprints on g, also for a study of d.
        first.putAll(Fingerprints.ofMethods(methods, Effect.G));
      }
      measure.methods().forEach(first::putIfAbsent);
    }
    return new Versions(Fingerprints.ofGenerator(), first, byMeasure);
  }

  /**
   * Returns whether this build, with the user's scripts, draws a source's studies as the stored run
   * did.
   */
  public boolean drawsAreThisBuilds(DataSource source, SimulationStudy study, OwnMethods own) {
    OfMeasure stored = byMeasure.get(source.toString());
    return (source.isGenerated() || generator.equals(Fingerprints.ofGenerator()))
        && (stored == null
            || stored.drawsAs(
                Fingerprints.of(source, study.blocks(), study.seed(), List.of(), own, stored)));
  }

  /** Returns the name under which a scenario's tallies are saved. */
  public String savedName(Scenario scenario) {
    OfMeasure source = byMeasure.get(DataSource.of(scenario).toString());
    return scenario.id() + (source == null ? "" : source.mark);
  }

  /**
   * Returns a text that differs whenever a track's numbers would, for one scenario and replicate.
   */
  public String key(Track track, SimulationStudy study) {
    StringBuilder key =
        new StringBuilder()
            .append(study.seed())
            .append(' ')
            .append(Double.doubleToLongBits(study.level()));
    key.append(' ').append(generator.version()).append(':').append(generator.fingerprint());
    for (MethodId method : track.methods()) {
      Version version = Objects.requireNonNull(methods.get(method.toString()));
      key.append(' ')
          .append(method)
          .append(' ')
          .append(version.version())
          .append(':')
          .append(version.fingerprint());
    }
    if (!study.hasUsualAlpha()) {
      key.append(" alpha ").append(Double.doubleToLongBits(study.alpha()));
    }
    return key.append(track.isDifference() ? " difference" : "").toString();
  }
}
