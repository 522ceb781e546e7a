package org.metasim.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.simulation.Track;
import org.metasim.text.Words;

/** Reads the keys {@code methods}, {@code compare} and {@code differences}. */
final class MethodsReader {
  /** Null for a stored study, whose names are final and whose methods need not be at hand. */
  private final @Nullable Catalogue catalogue;

  private final MethodOffer offer;
  private final List<DataSource> sources;
  private final Mistakes mistakes;

  MethodsReader(@Nullable MethodOffer offer, List<DataSource> sources, Mistakes mistakes) {
    this.catalogue = offer == null ? null : offer.catalogue();
    this.offer = offer == null ? Catalogue::builtIn : offer;
    this.sources = sources;
    this.mistakes = mistakes;
  }

  private Catalogue known() {
    return offer.catalogue();
  }

  private MethodNames names() {
    return new MethodNames(offer, sources);
  }

  List<MethodId> defaultMethods(YamlValue study) {
    return sorted(
        study.checked(() -> names().select("paper")).stream().map(Procedure::id).toList());
  }

  /** Without a sound design, only the names are checked. */
  List<MethodId> methods(YamlValue value, boolean hasDesign) {
    Set<MethodId> methods = new LinkedHashSet<>();
    int before = mistakes.count();
    if (value.isMap()) {
      YamlValue.Keys keys =
          catalogue == null ? value.anyKeys() : value.keys(mistakes, estimands(value));
      keys.values()
          .forEach(
              (key, names) ->
                  names
                      .itemsOrNone()
                      .forEach(
                          name ->
                              mistakes
                                  .attempt(() -> select(name, Target.named(key)))
                                  .ifPresent(methods::addAll)));
    } else {
      value
          .items()
          .forEach(name -> mistakes.attempt(() -> select(name, null)).ifPresent(methods::addAll));
    }
    if (mistakes.count() > before) {
      return List.of();
    }
    if (methods.isEmpty()) {
      throw value.error("names no method");
    }
    for (DataSource source : sources) {
      if (catalogue != null
          && hasDesign
          && methods.stream().noneMatch(id -> offer.suits(known().get(id), source))) {
        throw value.error("none of these methods applies to the scenarios of " + source);
      }
    }
    return sorted(methods);
  }

  private static List<MethodId> sorted(Collection<MethodId> methods) {
    return methods.stream().sorted(Comparator.comparing(MethodId::target)).toList();
  }

  /** Returns the estimands that may be keys. A wrong name adds none, and is reported later. */
  private String[] estimands(YamlValue byEstimand) {
    Set<String> keys = new LinkedHashSet<>(names().estimands(List.of()));
    for (YamlValue names : byEstimand.anyKeys().values().values()) {
      for (YamlValue name : names.itemsOrNone()) {
        new Mistakes()
            .attempt(() -> name.checked(() -> names().estimands(List.of(name.text()))))
            .ifPresent(keys::addAll);
      }
    }
    return keys.toArray(String[]::new);
  }

  /** Returns what a name selects for an estimand; without one, for any. */
  private List<MethodId> select(YamlValue name, @Nullable Target target) {
    String text = name.text();
    if (catalogue == null) {
      String[] halves = text.split(":", 2);
      return List.of(
          target != null
              ? new MethodId(target, text)
              : new MethodId(Target.named(halves[0]), halves[halves.length - 1]));
    }
    boolean all = text.matches("(?i)(.*: *)?all");
    return name
        .checked(() -> target == null ? names().select(text) : names().selectFor(target, text))
        .stream()
        .filter(method -> !(all && method.isCostly()))
        .map(Procedure::id)
        .toList();
  }

  List<Track> pairs(YamlValue value, List<MethodId> methods) {
    Set<Track> pairs = new LinkedHashSet<>();
    for (YamlValue pair : value.itemsOrNone()) {
      List<MethodId> two =
          pair.items().stream()
              .flatMap(name -> select(name, Target.DELTA).stream())
              .distinct()
              .toList();
      if (two.size() != 2) {
        throw pair.error(
            "each item is a pair of two estimators of delta, as in [[SSW, KDB], [SSW, MP]]");
      }
      for (MethodId method : two) {
        if (catalogue != null && !catalogue.get(method).hasEstimate()) {
          throw pair.error(method.name() + " is an interval, and has no mean squared error");
        }
        if (!methods.contains(method)) {
          throw pair.error(method.name() + " is not among the study's methods for delta");
        }
      }
      Track track = new Track(two.get(0), two.get(1).name());
      if (catalogue != null && sources.stream().noneMatch(source -> offer.suits(track, source))) {
        throw pair.error("these two methods apply to different effect measures");
      }
      pairs.add(track);
    }
    return List.copyOf(pairs);
  }

  /** Returns a track for each estimand for which the study has both methods of a pair. */
  List<Track> differences(YamlValue value, List<MethodId> methods) {
    Set<Track> tracks = new LinkedHashSet<>();
    for (YamlValue pair : value.itemsOrNone()) {
      if (pair.items().size() != 2) {
        throw pair.error("each item is a pair of two methods, as in [[HKSJ_REML, REML]]");
      }
      List<MethodId> firsts = among(methods, pair.items().get(0));
      List<MethodId> seconds = among(methods, pair.items().get(1));
      List<Track> found = new ArrayList<>();
      for (MethodId first : firsts) {
        for (MethodId second : seconds) {
          Track track = new Track(first, second.name(), true);
          if (first.target().equals(second.target())
              && !first.equals(second)
              && haveAMeasureInCommon(track)) {
            found.add(track);
          }
        }
      }
      if (found.isEmpty()) {
        throw pair.error(
            "a pair is two different methods that give an estimate, an interval or a test for the same estimand, in the same scenarios");
      }
      tracks.addAll(found);
    }
    return List.copyOf(tracks);
  }

  /** Returns those of the study's methods that have a name, for I² too. */
  private List<MethodId> among(List<MethodId> methods, YamlValue name) {
    List<MethodId> named = select(name, null);
    if (named.stream().map(MethodId::name).distinct().count() != 1) {
      throw name.error("a pair takes single methods, not " + Words.quoted(name.text()));
    }
    List<MethodId> found =
        methods.stream()
            .filter(
                id ->
                    name.text().contains(":")
                        ? named.contains(id)
                        : id.name().equals(named.get(0).name()))
            .toList();
    if (found.isEmpty()) {
      throw name.error(named.get(0).name() + " is not among the study's methods");
    }
    return found;
  }

  private boolean haveAMeasureInCommon(Track pair) {
    if (catalogue == null) {
      return true;
    }
    Set<AnswerPart> shared = EnumSet.of(AnswerPart.ESTIMATE, AnswerPart.INTERVAL, AnswerPart.P);
    pair.methods().forEach(id -> shared.retainAll(comparableParts(known().get(id))));
    return !shared.isEmpty() && sources.stream().anyMatch(source -> offer.suits(pair, source));
  }

  /** An interval for δ is a test too. */
  private static Set<AnswerPart> comparableParts(Procedure method) {
    Set<AnswerPart> parts = EnumSet.copyOf(method.parts());
    if (method.hasInterval() && method.id().target().kind() == Target.Kind.EFFECT) {
      parts.add(AnswerPart.P);
    }
    return parts;
  }

  /** Returns the paper's pairs, where both are run: SSW against the corrected estimator and MP. */
  List<Track> defaultPairs(List<MethodId> methods) {
    return Stream.concat(
            sources.stream().map(source -> known().correctedEstimator(source.effect())),
            Stream.of("MP"))
        .distinct()
        .map(reference -> new Track(new MethodId(Estimand.DELTA, "SSW"), reference))
        .filter(pair -> methods.containsAll(pair.methods()))
        .toList();
  }
}
