package org.metasim.results;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;

/**
 * What decides a build's numbers: the generator, and each method by its estimand and name.
 *
 * @param generator with {@code methods}, what the keys of saved tallies are made of
 * @param byMeasure the fuller check, for each effect measure of the study. A folder of the first
 *     release has none, and is checked by the other two.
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

  /** A measure's model, over every branch of its draw, and the methods on that model's studies. */
  public record OfMeasure(Version model, Map<String, Version> methods) implements Serializable {}

  /** Returns this build's versions. No method is run on a measure that the study does not have. */
  public static Versions of(SimulationStudy study, Catalogue catalogue) {
    List<Procedure> methods = study.methods().stream().map(catalogue::get).toList();
    Map<String, OfMeasure> byMeasure = new LinkedHashMap<>();
    Map<String, Version> first = new LinkedHashMap<>();
    for (Effect effect : study.effects()) {
      OfMeasure measure =
          new OfMeasure(Fingerprints.ofModel(effect), Fingerprints.ofMethods(methods, effect));
      byMeasure.put(effect.key(), measure);
      if (effect == Effect.D && first.isEmpty()) {
        // The first release took its fingerprints on g, also for a study of d.
        first.putAll(Fingerprints.ofMethods(methods, Effect.G));
      }
      measure.methods().forEach(first::putIfAbsent);
    }
    return new Versions(Fingerprints.ofGenerator(), first, byMeasure);
  }

  /** Returns a sentence for everything whose numbers are not those of a stored folder. */
  public List<String> changesSince(Versions stored) {
    Map<String, String> changes = new LinkedHashMap<>();
    compare("the generator", stored.generator, generator, changes);
    stored.byMeasure.forEach(
        (key, was) ->
            compare(
                "the model of " + key, was.model, byMeasure.getOrDefault(key, was).model, changes));
    // Other draws change every method's fingerprint, which would only hide the cause.
    if (changes.isEmpty()) {
      if (stored.byMeasure.isEmpty()) {
        compare(stored.methods, methods, changes);
      }
      stored.byMeasure.forEach(
          (key, was) -> compare(was.methods, byMeasure.getOrDefault(key, was).methods, changes));
    }
    return List.copyOf(changes.values());
  }

  private static void compare(
      Map<String, Version> stored, Map<String, Version> now, Map<String, String> changes) {
    stored.forEach((method, was) -> compare(method, was, now.getOrDefault(method, was), changes));
  }

  private static void compare(String what, Version was, Version now, Map<String, String> changes) {
    if (!now.equals(was)) {
      changes.putIfAbsent(
          what,
          what + ": this build's numbers differ (" + now + ") from the folder's (" + was + ")");
    }
  }

  /** Returns these versions under the keys that an unchanged folder's tallies already have. */
  public Versions continuing(Versions stored) {
    Map<String, Version> kept = new LinkedHashMap<>(methods);
    kept.putAll(stored.methods);
    return new Versions(generator, kept, byMeasure);
  }

  /** Returns whether this build draws the studies of a measure as the stored run did. */
  public boolean drawsAreThisBuilds(Effect effect) {
    OfMeasure stored = byMeasure.get(effect.key());
    return generator.equals(Fingerprints.ofGenerator())
        && (stored == null || stored.model.equals(Fingerprints.ofModel(effect)));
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
