package org.metasim.cli;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Call;
import org.metasim.method.Procedure;
import org.metasim.study.MethodNames;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** What {@code --methods} selects in {@code analyze} and {@code advise}. */
final class ReviewMethods {
  private final List<String> names;
  private final Catalogue catalogue;
  private final Predicate<Procedure> isWanted;
  private final List<Procedure> oneByOne;

  /** Selects among the methods for τ², δ and prediction. Refuses a name that selects none. */
  ReviewMethods(List<String> names, Catalogue catalogue) {
    this(names, catalogue, method -> method.id().target().asEstimand().isPresent());
  }

  private ReviewMethods(List<String> names, Catalogue catalogue, Predicate<Procedure> isWanted) {
    this.names = rejoined(names);
    this.catalogue = catalogue;
    this.isWanted = isWanted;
    oneByOne =
        this.names.stream()
            .filter(name -> !isSet(name))
            .flatMap(name -> select(name, List.of(Effect.values())))
            .toList();
  }

  /** Selects tests, I² and the user's own estimands too. */
  static ReviewMethods ofAnyEstimand(List<String> names, Catalogue catalogue) {
    return new ReviewMethods(names, catalogue, method -> true);
  }

  /** Undoes the split of a list at the commas within a name, as in SM(0.025,0.5). */
  static List<String> rejoined(List<String> names) {
    return names.isEmpty() ? names : Call.split(String.join(",", names));
  }

  private static boolean isSet(String name) {
    return name.matches("(?i)(.*:\\s*)?(paper|all)");
  }

  /** Returns whether {@code paper} or {@code all} is named, for every estimand. */
  boolean hasSet() {
    return names.stream().anyMatch(name -> isSet(name) && !name.contains(":"));
  }

  /** Returns the methods that were named one by one, in the user's order. */
  List<Procedure> oneByOne() {
    return oneByOne;
  }

  /** Returns all that is selected, by estimand. A set gives only what applies to the measure. */
  List<Procedure> selected(Effect measure) {
    return names.stream()
        .flatMap(name -> select(name, isSet(name) ? List.of(measure) : List.of(Effect.values())))
        .distinct()
        .sorted(Comparator.comparing(method -> method.id().target()))
        .toList();
  }

  private Stream<Procedure> select(String name, List<Effect> measures) {
    List<Procedure> named;
    try {
      named = new MethodNames(catalogue, measures).select(name).stream().filter(isWanted).toList();
    } catch (IllegalArgumentException e) {
      throw new BadInput("--methods: " + e.getMessage(), e);
    }
    if (named.isEmpty() && !isSet(name)) {
      throw new BadInput(
          "--methods: %s is no method for tau2, delta or prediction".formatted(Words.quoted(name)));
    }
    return named.stream();
  }
}
