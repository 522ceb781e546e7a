package org.metasim.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.text.Words;

/** Turns the names that users type into methods. */
public final class MethodNames {
  private static final String HKSJ = "HKSJ_REML, or HKSJ_ and another estimator of tau2";

  /** What other programs call our methods. These get a hint, since some leave a choice open. */
  private static final Map<String, String> NAMES_ELSEWHERE =
      Map.of(
          "KNHA", HKSJ,
          "HK", HKSJ,
          "KH", HKSJ,
          "ADHOC", "MKH_REML, or MKH_ and another estimator of tau2",
          "WALD", "the name of the estimator of tau2, such as REML",
          "EE", "FE",
          "CE", "FE",
          "FIXED", "FE",
          "COMMON", "FE");

  private final Catalogue catalogue;
  private final MethodOffer offer;
  private final List<DataSource> sources;

  /** Creates names for the methods that apply to at least one of these measures. */
  public MethodNames(Catalogue catalogue, List<Effect> measures) {
    this(() -> catalogue, measures.stream().map(effect -> new DataSource("", effect)).toList());
  }

  /** Creates names for the methods that suit at least one of these sources. */
  public MethodNames(MethodOffer offer, List<DataSource> sources) {
    this.catalogue = offer.catalogue();
    this.offer = offer;
    this.sources = sources;
  }

  /**
   * Returns the keys of all estimands. A method with arguments has its own only once it is named in
   * full.
   */
  List<String> estimands(List<String> names) {
    Stream<Target> ofMethods =
        Stream.concat(
                catalogue.allTargets().stream(),
                names.stream().flatMap(name -> catalogue.namedForAnyTarget(name.strip()).stream()))
            .map(method -> method.id().target());
    return Stream.concat(Target.builtIn().stream(), ofMethods).map(Target::key).distinct().toList();
  }

  /** As {@link #select(String)}, with only the methods for some estimands. */
  public List<Procedure> select(String name, Set<Estimand> estimands) {
    return select(name).stream()
        .filter(method -> method.id().target().asEstimand().filter(estimands::contains).isPresent())
        .toList();
  }

  /**
   * Returns what NAME, ESTIMAND:NAME, {@code paper} or {@code all} selects.
   *
   * @throws IllegalArgumentException with the cause or the nearest name, if it selects nothing
   */
  public List<Procedure> select(String name) {
    String[] halves = name.split(":", 2);
    if (halves.length == 1) {
      return select(name, (Procedure method) -> !Catalogue.isMappedToISquared(method));
    }
    String key = halves[0].strip();
    List<String> keys = estimands(List.of(halves[1]));
    String known = keys.contains(key) ? key : key.toLowerCase(Locale.ROOT);
    if (!keys.contains(known)) {
      throw new IllegalArgumentException(
          "unknown estimand " + Words.quoted(key) + "; " + Words.suggestion(key, keys));
    }
    return selectFor(Target.named(known), halves[1].strip());
  }

  /** As {@link #select(String)}, for one estimand. */
  public List<Procedure> selectFor(Target target, String name) {
    // The paper's methods for τ² are also methods for I².
    if (target.equals(Target.I2) && name.equalsIgnoreCase("paper")) {
      return selectFor(Target.TAU2, name).stream()
          .map(tau2 -> catalogue.get(new MethodId(target, tau2.id().name())))
          .toList();
    }
    return select(name, (Procedure method) -> method.id().target().equals(target));
  }

  private List<Procedure> select(String name, Predicate<Procedure> isWanted) {
    List<Procedure> named =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "paper" ->
              sources.stream()
                  .flatMap(source -> catalogue.paper(source.effect()).stream())
                  .distinct()
                  .toList();
          case "all" -> catalogue.allTargets().stream().filter(this::applies).toList();
          default -> catalogue.namedForAnyTarget(name);
        };
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown method " + Words.quoted(name) + hint(name, isWanted));
    }
    List<Procedure> selected = named.stream().filter(isWanted).toList();
    if (selected.isEmpty() && name.equalsIgnoreCase("all")) {
      return selected;
    }
    if (selected.isEmpty()) {
      String others =
          named.stream()
              .filter(p -> !Catalogue.isMappedToISquared(p))
              .map(p -> p.id().target().key())
              .distinct()
              .collect(Collectors.joining(" and "));
      throw new IllegalArgumentException(
          name.equalsIgnoreCase("paper")
              ? "the paper has methods for " + others + " only"
              : named.get(0).id().name() + " is a method for " + others + " only");
    }
    for (Procedure method : selected) {
      if (!applies(method)) {
        throw new IllegalArgumentException(whyNot(method));
      }
    }
    return selected;
  }

  private String whyNot(Procedure method) {
    String name = method.id().name();
    String all = sources.stream().map(DataSource::toString).collect(Collectors.joining(", "));
    if (catalogue.ownBasis(method).isPresent() && measuresOf(method).isEmpty()) {
      return name + " reads a column that the data of " + all + " lack";
    }
    if (sources.stream().noneMatch(DataSource::isGenerated)) {
      return "%s does not apply to the effect %s; it is for %s"
          .formatted(name, all, measuresOf(method));
    }
    return sources.stream().anyMatch(source -> method.appliesTo(source.effect()))
        ? "%s needs the columns yi and vi, which %s does not give".formatted(name, all)
        : "%s does not apply to %s; it needs the key effect, with one of %s, and that measure's columns"
            .formatted(name, all, measuresOf(method));
  }

  private boolean applies(Procedure method) {
    return sources.stream().anyMatch(source -> offer.suits(method, source));
  }

  /** Returns the keys of the effect measures that a method applies to. */
  public static String measuresOf(Procedure method) {
    return keys(Stream.of(Effect.values()).filter(method::appliesTo));
  }

  private static String keys(Stream<Effect> effects) {
    return effects.map(Effect::key).collect(Collectors.joining(", "));
  }

  private String hint(String name, Predicate<Procedure> isWanted) {
    if (name.contains(",") && !name.contains("(")) {
      return "; a list of names goes in [brackets]";
    }
    String ours = NAMES_ELSEWHERE.get(name.toUpperCase(Locale.ROOT));
    if (ours != null) {
      return "; in metasim, write " + ours;
    }
    List<String> names =
        Stream.concat(
                catalogue.allTargets().stream()
                    .filter(p -> isWanted.test(p) && applies(p))
                    .map(p -> p.id().name()),
                Stream.of("paper", "all"))
            .toList();
    return Words.nearest(name, names).map(near -> "; did you mean '" + near + "'?").orElse("")
        + " ('metasim methods' lists them, and your own need --jars or --scripts)";
  }
}
