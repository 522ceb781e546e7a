package org.metasim.results;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.design.DataSource;
import org.metasim.method.Method;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.plugin.OwnMethods;
import org.metasim.plugin.script.Scripts;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * What a run must compute again because its code is not the folder's. A built-in method or model
 * whose version has risen is computed again at once; the user's own code, only if {@code
 * --recompute} names it. Anything else is a conflict.
 */
public final class Recomputation {
  private final Set<MethodId> methods = new LinkedHashSet<>();
  private final Set<DataSource> sources = new LinkedHashSet<>();
  private final Map<String, Set<String>> namesByCause = new LinkedHashMap<>();
  private final Set<String> conflicts = new LinkedHashSet<>();
  private final Set<String> cures = new LinkedHashSet<>();
  private final Results stored;
  private final Versions was;
  private final Versions now;
  private final OwnMethods own;
  private final Set<String> asked;

  /**
   * Compares a folder with the study that is to extend it. The names are those of {@code
   * --recompute}.
   */
  public Recomputation(
      Results stored, SimulationStudy study, OwnMethods own, Collection<String> names) {
    this.stored = stored;
    this.own = own;
    this.was = stored.manifest().versions();
    this.now = Versions.of(study, own, was.byMeasure());
    this.asked = names.stream().map(Recomputation::plain).collect(Collectors.toSet());
    if (now.generator().version() <= was.generator().version()
        && !now.generator().equals(was.generator())) {
      conflicts.add(differ("the generator", was.generator(), now.generator()));
      return;
    }
    stored.study().sources().stream()
        .filter(study.sources()::contains)
        .forEach(this::compareSource);
    if (conflicts.isEmpty() || !cures.isEmpty()) {
      stored.study().methods().stream()
          .filter(study.methods()::contains)
          .forEach(this::compareMethod);
    }
  }

  /** Returns a name without its function's prefix and letter case. */
  private static String plain(String name) {
    return name.strip()
        .replaceFirst("^(batch_)?(tau2|delta|prediction|method|generate|truth)_", "")
        .toUpperCase(Locale.ROOT);
  }

  /** Refuses a name of {@code --recompute} that stands for nothing in a study. */
  public static void checkNames(
      Collection<String> names, SimulationStudy study, Catalogue catalogue) {
    Set<String> known = new LinkedHashSet<>();
    study
        .methods()
        .forEach(id -> catalogue.get(id).lineage().forEach(part -> known.add(plain(part.name()))));
    study.sources().stream()
        .filter(DataSource::isGenerated)
        .forEach(source -> known.add(plain(source.generator())));
    for (String name : names) {
      if (!known.contains(plain(name))) {
        throw new BadInput(
            "--recompute: the study has no method or generator "
                + Words.quoted(name)
                + "; "
                + Words.suggestion(name, known));
      }
    }
  }

  private void compareSource(DataSource source) {
    Versions.OfMeasure current = Objects.requireNonNull(now.byMeasure().get(source.toString()));
    Versions.OfMeasure old = was.byMeasure().getOrDefault(source.toString(), current);
    if (source.isGenerated() && asked.contains(plain(source.generator()))) {
      redraw(source, "as --recompute asks");
    } else if (source.isGenerated() && !old.drawsAs(current)) {
      conflicts.add("generate_" + source.generator() + ", its truth or what they use has changed");
      cures.add(source.generator());
    } else if (!now.generator().equals(was.generator())
        || current.model().version() > old.model().version()) {
      redraw(source, "whose draw has been corrected");
    } else if (!old.drawsAs(current)) {
      conflicts.add(differ("the model of " + source, old.model(), current.model()));
    }
  }

  private void redraw(DataSource source, String cause) {
    sources.add(source);
    namesByCause
        .computeIfAbsent(cause, unused -> new LinkedHashSet<>())
        .add("the scenarios of " + source);
  }

  private void compareMethod(MethodId id) {
    Procedure method = own.catalogue().get(id);
    Optional<Method> ownBasis = own.catalogue().ownBasis(method);
    if (method.lineage().stream().anyMatch(part -> asked.contains(plain(part.name())))) {
      recompute(id, "as --recompute asks");
    } else if (ownBasis.isPresent() && method.hasInterval() && mayHaveFailedForInfinity(id)) {
      recompute(id, "since an infinite limit is now an answer");
    } else {
      for (List<Versions.Version> pair : storedAndCurrent(id.toString())) {
        Versions.Version old = pair.get(0);
        Versions.Version current = pair.get(1);
        boolean isSameCode =
            old.version() == current.version() || old.version() == Scripts.formerVersion(method);
        if (isSameCode && old.fingerprint().equals(current.fingerprint())) {
          continue;
        }
        if (hasBuiltInPartRisen(method, old) && stored.isOwn(id) == ownBasis.isPresent()) {
          recompute(id, "whose version has risen");
        } else {
          conflicts.add(
              Scripts.functionOf(method)
                  .map(function -> function + ", or what it uses, has changed")
                  .orElseGet(
                      () ->
                          stored.isOwn(id) && ownBasis.isEmpty()
                              ? id
                                  + ": the folder has your own method of that name; give its --jars or --scripts"
                              : differ(id, old, current)));
          cures.add(ownBasis.map(Method::name).orElse(id.name()));
        }
        return;
      }
    }
  }

  /** Version 0.1 counted an infinite limit as a failure. */
  private boolean mayHaveFailedForInfinity(MethodId id) {
    return stored.manifest().isOfFirstReleases()
        && stored.manifest().failures().stream()
            .anyMatch(
                failure ->
                    (failure.estimand() + " " + failure.method()).equals(id.toString())
                        && failure.reason().contains("not a finite number"));
  }

  /** Other draws change every method's fingerprint, so only the sources that stay are compared. */
  private List<List<Versions.Version>> storedAndCurrent(String method) {
    Versions.Version absent = new Versions.Version(0, "none");
    if (was.byMeasure().isEmpty()) {
      return List.of(
          List.of(
              was.methods().getOrDefault(method, absent),
              now.methods().getOrDefault(method, absent)));
    }
    List<List<Versions.Version>> pairs = new ArrayList<>();
    was.byMeasure()
        .forEach(
            (source, old) -> {
              Versions.OfMeasure current = now.byMeasure().get(source);
              if (current != null && old.drawsAs(current)) {
                pairs.add(
                    List.of(
                        old.methods().getOrDefault(method, absent),
                        current.methods().getOrDefault(method, absent)));
              }
            });
    return pairs;
  }

  /**
   * A method's version is a sum, so the built-in parts explain a rise up to their own share of it.
   */
  private boolean hasBuiltInPartRisen(Procedure method, Versions.Version old) {
    int ownShare =
        method.lineage().stream()
            .filter(part -> own.catalogue().isOwn(part) || Scripts.isFunction(part))
            .mapToInt(part -> part.version() - 1)
            .sum();
    int builtInShare = method.version() - 1 - ownShare;
    return IntStream.of(method.version(), Scripts.formerVersion(method))
        .map(version -> version - old.version())
        .anyMatch(
            rise ->
                rise > 0 && rise <= builtInShare + (old.version() == 0 && ownShare == 0 ? 1 : 0));
  }

  private void recompute(MethodId id, String cause) {
    methods.add(id);
    namesByCause.computeIfAbsent(cause, unused -> new LinkedHashSet<>()).add(id.name());
  }

  private static String differ(Object what, Versions.Version old, Versions.Version current) {
    return what + ": this build's numbers differ (" + current + ") from the folder's (" + old + ")";
  }

  public Results stored() {
    return stored;
  }

  public Set<MethodId> methods() {
    return methods;
  }

  public Set<DataSource> sources() {
    return sources;
  }

  public boolean isEmpty() {
    return namesByCause.isEmpty();
  }

  public Set<String> conflicts() {
    return conflicts;
  }

  /** Returns the names that {@code --recompute} would need to settle conflicts. */
  public Set<String> cures() {
    return cures;
  }

  /** Returns a sentence for each cause. */
  public List<String> notes() {
    return namesByCause.entrySet().stream()
        .map(
            cause ->
                "Computing "
                    + Words.listed(cause.getValue(), 12)
                    + " again, "
                    + cause.getKey()
                    + ". The other results are kept.")
        .toList();
  }

  /**
   * Returns the versions to save tallies under. What stays keeps its key. What is computed again
   * gets one that the folder's tallies cannot have, and that is the same if this run is killed and
   * repeated.
   */
  public Versions versions() {
    String generation = "generation " + stored.manifest().generation();
    Map<String, Versions.Version> keys = new LinkedHashMap<>(now.methods());
    was.methods().forEach((method, old) -> keys.replace(method, old));
    for (MethodId id : methods) {
      List<?> everywhere =
          now.byMeasure().values().stream()
              .map(source -> source.methods().get(id.toString()))
              .toList();
      keys.put(
          id.toString(),
          new Versions.Version(
              own.catalogue().get(id).version(), Fingerprints.ofText(generation + everywhere)));
    }
    Map<String, Versions.OfMeasure> byMeasure = new LinkedHashMap<>(now.byMeasure());
    for (DataSource source : stored.study().sources()) {
      Versions.OfMeasure old = was.byMeasure().get(source.toString());
      byMeasure.computeIfPresent(
          source.toString(),
          (name, current) ->
              current.marked(
                  sources.contains(source)
                      ? "@" + Fingerprints.ofText(generation + current.mark())
                      : old == null ? "" : old.mark()));
    }
    return new Versions(now.generator(), keys, byMeasure);
  }
}
